package cube

import (
	"cmp"
	"math"
	"slices"

	"graunt/engine/internal/read/frame"
)

// sample sets a dimension's labels side by side. Each row is one period under one label of every other dimension.
// A label with no row there has 0, and one whose value is missing has NaN.
type sample [][]float64

// sampleOf takes the rows from the groups that have the most labels, and then the most totals, whose counts are the largest.
func (c *Cube) sampleOf(at int) sample {
	const enough, mostGroups = 300, 40
	type group struct {
		strands []*strand
		totals  int
	}
	var groups []*group
	index := map[uint64]*group{}
	for _, s := range c.strands {
		hash, totals := uint64(0), 0
		for other, id := range s.labels {
			if d := c.Dimensions[other]; other != at && !d.Coarse {
				if hash = (hash + uint64(id) + 1) * 0x9E3779B97F4A7C15; d.Labels[id].Total {
					totals++
				}
				hash ^= hash >> 29
			}
		}
		if index[hash] == nil {
			index[hash] = &group{totals: totals}
			groups = append(groups, index[hash])
		}
		index[hash].strands = append(index[hash].strands, s)
	}
	slices.SortStableFunc(groups, func(a, b *group) int { return cmp.Or(len(b.strands)-len(a.strands), b.totals-a.totals) })
	var rows sample
	stride := int32(len(c.Periods)/(2*enough)) | 1
	for _, g := range groups[:min(len(groups), mostGroups)] {
		if len(rows) >= enough || len(g.strands) < len(groups[0].strands) && len(rows) > 0 || g.totals < groups[0].totals && len(rows) >= enough/6 {
			break
		}
		placed := map[int32][]float64{}
		for _, s := range g.strands {
			_ = s.Each(func(period int32, value float64, _ frame.Place) {
				i := s.periods[period]
				if i%stride != 0 {
					return
				}
				if placed[i] == nil {
					placed[i] = make([]float64, len(c.Dimensions[at].Labels))
					rows = append(rows, placed[i])
				}
				placed[i][s.labels[at]] += value
			})
		}
	}
	return rows
}

// sums adds up each label's values.
func (s sample) sums(labels int) []float64 {
	sums := make([]float64, labels)
	for _, row := range s {
		for id, value := range row {
			if value > 0 {
				sums[id] += value
			}
		}
	}
	return sums
}

// manyParts is the number of parts from which one or two that are missing hardly change their sum.
const manyParts = 8

// comparison is one label against the sum of some others, in the periods that have both.
type comparison struct {
	whole, rest []float64
	parts       int
}

func (s sample) compare(whole int, parts []int) comparison {
	c := comparison{parts: len(parts)}
	for _, row := range s {
		rest := 0.0
		for _, id := range parts {
			if !math.IsNaN(row[id]) || len(parts) < manyParts {
				rest += row[id]
			}
		}
		if row[whole] > 0 && rest > 0 {
			c.whole, c.rest = append(c.whole, row[whole]), append(c.rest, rest)
		}
	}
	return c
}

func sumOf(values []float64) (sum float64) {
	for _, value := range values {
		sum += value
	}
	return sum
}

// ratio is the whole over the rest, or NaN where nothing was compared.
func (c comparison) ratio() float64 { return sumOf(c.whole) / sumOf(c.rest) }

// share returns the part of the periods that pass a test.
func (c comparison) share(test func(whole, rest float64) bool) float64 {
	passed := 0
	for i, whole := range c.whole {
		if test(whole, c.rest[i]) {
			passed++
		}
	}
	return float64(passed) / float64(max(1, len(c.whole)))
}

// varied reports whether the whole takes so many values that chance could not match them all.
func (c comparison) varied() bool {
	const fewestValues = 6
	return len(slices.Compact(slices.Sorted(slices.Values(c.whole)))) >= fewestValues
}

func (c comparison) exact() bool {
	return c.share(func(whole, rest float64) bool { return math.Abs(whole-rest) <= 1e-9*whole }) == 1
}

// multiple returns how many times over the rest make up the whole in most periods, or 0 if they do not.
// Many parts may miss by a little, as small counts are hidden and outlying places left in or out. Few must
// agree closely and often, as chance could otherwise do it.
func (c comparison) multiple() int {
	const ample, fewestExact = 10_000, 3
	many := c.parts >= manyParts
	if c.exact() && len(c.whole) >= fewestExact && sumOf(c.whole) >= 100 || c.tracks() {
		return 1
	}
	for times := 1; times == 1 || times <= 3 && many; times++ {
		slack, needed := 0.005, 0.8
		if many && times == 1 {
			slack, needed = 0.03, 0.5
		}
		agreed := c.share(func(whole, rest float64) bool { return math.Abs(rest/float64(times)-whole) <= slack*whole })
		if agreed >= needed && (many || c.varied() || sumOf(c.whole) >= ample) {
			return times
		}
	}
	return 0
}

// tracks reports whether the whole is a little over the rest, and follows them more closely than other deaths could.
// For separate Poisson counts, Σ (w − ρr)² / (w + r) over n periods is χ² with n − 1 degrees of freedom, and more with
// overdispersion. It must be under that distribution's 0.0001 quantile, by Wilson and Hilferty's approximation.
func (c comparison) tracks() bool {
	const z = -3.72
	ratio := c.ratio()
	if !(ratio >= 0.98 && ratio <= 1.06) || !c.varied() {
		return false
	}
	statistic := 0.0
	for i, whole := range c.whole {
		gap := whole - ratio*c.rest[i]
		statistic += gap * gap / (whole + c.rest[i])
	}
	freedom := float64(len(c.whole) - 1)
	variance := 2 / (9 * freedom)
	return statistic/freedom < min(0.5, math.Pow(1-variance+z*math.Sqrt(variance), 3))
}
