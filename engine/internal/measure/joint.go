package measure

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/stat"
	"gonum.org/v1/gonum/stat/distuv"

	"graunt/engine/internal/forecast"
	"graunt/engine/internal/list"
	"graunt/engine/internal/result"
	"graunt/engine/internal/simulate"
)

// divider gives joint draws to a forecast that bounds only the sum of its strata:
//
//	deaths[s] = Poisson(μ[s]) + c μ[s] X[group of s]
//
// X is the relative error that is not chance: winters, epidemics and a trend that went astray. Its covariance among broad groups of
// age and sex is that of their rates' past changes from year to year, and c makes the sum as uncertain as the forecast says.
type divider struct {
	// group is each stratum's. errors has the draws of X for each group.
	group  []int
	errors [][]float64
	// normals and uniforms are the same random sample on two scales, twice over. Each stratum reads it from a place of its own.
	normals, uniforms []float64
	offsets           []int
	draws             [][]float64
}

// groupStarts are the ages at which the broad groups start.
var groupStarts = []int{0, 15, 45, 65, 75, 85}

func (a *ages) newDivider(random simulate.Source, draws, before int) *divider {
	d := &divider{offsets: random.Perm(draws)}
	for k, s := range a.Strata {
		group, found := slices.BinarySearch(groupStarts, s.Band.From)
		if !found {
			group--
		}
		if s.Sex == "male" {
			group += len(groupStarts)
		}
		d.group, d.draws = append(d.group, group), append(d.draws, make([]float64, draws))
		if k >= draws {
			d.offsets = append(d.offsets, d.offsets[k-draws])
		}
	}
	for _, rank := range random.Perm(draws) {
		u := (float64(rank) + 0.5) / float64(draws)
		d.uniforms, d.normals = append(d.uniforms, u), append(d.normals, distuv.UnitNormal.Quantile(u))
	}
	d.uniforms, d.normals = slices.Repeat(d.uniforms, 2), slices.Repeat(d.normals, 2)

	// A short history leans on a prior worth two years, in which all groups move together by 2% and each alone by 1%.
	const priorYears, together, alone = 2, 0.02, 0.01
	groups := 2 * len(groupStarts)
	for range groups {
		d.errors = append(d.errors, random.Wobble(draws, 0, alone*math.Sqrt(priorYears)))
	}
	for _, change := range append(a.yearlyChanges(d.group, groups, before), slices.Repeat([]float64{together * math.Sqrt(priorYears)}, groups)) {
		z := random.Wobble(draws, 0, 1)
		for group, size := range change {
			floats.AddScaled(d.errors[group], size, z)
		}
	}
	return d
}

// yearlyChanges returns, for each of the last years before a period, the change in each group's log rate.
// The group's usual change is taken out, and the rest is shrunk by the share of its variance that chance explains.
func (a *ages) yearlyChanges(group []int, groups, before int) [][]float64 {
	const mostYears = 15
	var changes [][]float64
	var later ageCounts
	chance := make([]float64, groups)
	for back := 0; len(changes) < mostYears; back++ {
		perYear := a.Frequency.PerYear()
		span := a.All()
		span.Start, span.End = before-int(math.Round(float64(back+1)*perYear)), before-int(math.Round(float64(back)*perYear))
		if span.Start < 0 {
			break
		}
		year := a.count(span, nil)
		if float64(len(year.periods)) < completeShare*float64(span.Len()) {
			later = ageCounts{}
			continue
		}
		if later.deaths != nil {
			change := make([]float64, groups)
			for g := range change {
				var variance float64
				change[g], variance = logRateRatio(later, year, func(k int) bool { return group[k] == g })
				chance[g] += variance
			}
			changes = append(changes, change)
		}
		later = year
	}
	if len(changes) < 2 {
		return nil
	}
	for g := range groups {
		column := list.Map(changes, func(change []float64) float64 { return change[g] })
		mean, variance := stat.MeanVariance(column, nil)
		kept := 0.0
		if byChance := chance[g] / float64(len(changes)); variance > byChance {
			kept = math.Sqrt(1 - byChance/variance)
		}
		for _, change := range changes {
			change[g] = kept * (change[g] - mean)
		}
	}
	return changes
}

// logRateRatio sets some strata's rates in one year against those in another, by Mantel and Haenszel's weights, and gives its variance by chance.
func logRateRatio(x, y ageCounts, among func(k int) bool) (logRatio, variance float64) {
	var above, below float64
	for k := range x.deaths {
		if both := x.personYears[k] + y.personYears[k]; among(k) && both > 0 {
			above, below = above+x.deaths[k]*y.personYears[k]/both, below+y.deaths[k]*x.personYears[k]/both
		}
	}
	above, below = 2*above+0.5, 2*below+0.5
	return math.Log(above / below), 1/above + 1/below
}

// divide draws the strata's deaths, so that their sum has the interval of a total. It returns nil where that has none.
func (d *divider) divide(expected []float64, total Total) [][]float64 {
	if math.IsNaN(total.SD + total.Lower + total.Upper) {
		return nil
	}
	size, sum := len(d.draws[0]), floats.Sum(expected)
	shared, sums := make([]float64, size), make([]float64, size)
	for k, mean := range expected {
		floats.AddScaled(shared, mean, d.errors[d.group[k]])
	}
	sd, scale := total.SD*Ratio(sum, total.Expected), 0.0
	if beyondChance := sd*sd - sum; beyondChance > 0 {
		scale = math.Sqrt(beyondChance / stat.Variance(shared, nil))
	}
	for k, mean := range expected {
		d.poisson(d.draws[k], mean, d.offsets[k])
		floats.AddScaled(d.draws[k], scale*mean, d.errors[d.group[k]])
		floats.Add(sums, d.draws[k])
	}
	// The forecast's interval may be skewed, or allow for a variance that is only an estimate. Each side is stretched to it.
	drawn := forecast.IntervalOf(sums)
	up, down := -(total.Lower-total.Excess)/(drawn.Upper-sum), (total.Upper-total.Excess)/(sum-drawn.Lower)
	const fewestToStretch = 30
	if sum < fewestToStretch {
		return d.draws
	}
	stretch := result.Missing(size)
	for i, drawn := range sums {
		if stretch[i] = down * sum / total.Expected; drawn > sum {
			stretch[i] = up * sum / total.Expected
		}
	}
	for k, mean := range expected {
		for i, count := range d.draws[k] {
			d.draws[k][i] = mean + stretch[i]*(count-mean)
		}
	}
	return d.draws
}

// poisson draws small counts by inversion, and others by the expansion of Cornish and Fisher.
func (d *divider) poisson(into []float64, mean float64, offset int) {
	const small = 10
	if mean >= small {
		sd := math.Sqrt(mean)
		for i, z := range d.normals[offset:][:len(into)] {
			into[i] = mean + sd*z + (z*z-1)/6
		}
		return
	}
	var cumulative [5 * small]float64
	for n, chance, sum := 0, math.Exp(-mean), 0.0; n < len(cumulative); n++ {
		sum += chance
		cumulative[n], chance = sum, chance*mean/float64(n+1)
	}
	for i, u := range d.uniforms[offset:][:len(into)] {
		n := 0
		for u > cumulative[n] {
			n++
		}
		into[i] = float64(n)
	}
}
