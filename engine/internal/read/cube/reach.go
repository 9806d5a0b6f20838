package cube

import (
	"slices"

	"graunt/engine/internal/fault"
	"graunt/engine/internal/read/frame"
	"graunt/engine/internal/read/lexicon"
)

// Reach is how far the values of one label go, among several that a sum adds.
type Reach struct {
	Dimension   *Dimension
	Label       *Label
	First, Last frame.Period
	// Values is the number of periods that have one.
	Values int
}

func (q *Query) measureReach(reach *Reach, v Vector) {
	if reach == nil {
		return
	}
	r, grain := *reach, q.Grain(v)
	for i, value := range v {
		if p := &q.Periods[i]; value >= 0 && p.Grain == grain && grain.IsTime() {
			if r.Values++; r.Values == 1 || p.Day < r.First.Day {
				r.First = *p
			}
			if r.Values == 1 || p.Day > r.Last.Day {
				r.Last = *p
			}
		}
	}
	q.reaches = append(q.reaches, r)
}

// Reaches returns those of the outermost dimension along which Sum added labels. Ages and causes have none.
func (q *Query) Reaches() []Reach {
	for _, d := range q.Dimensions {
		if own := slices.DeleteFunc(slices.Clone(q.reaches), func(r Reach) bool { return r.Dimension != d }); len(own) > 0 {
			return own
		}
	}
	return nil
}

// Respelling returns a fix that reads a label as another of its dimension that is a slip or two of the keyboard away.
func (r Reach) Respelling() (fix fault.Fix, meant *Label) {
	const shortest, lettersPerSlip = 4, 8
	own := []rune(lexicon.Key(r.Label.Text))
	for _, other := range r.Dimension.Labels {
		if other != r.Label && len(own) >= shortest && r.Label.Origin.Column != "" && slips(own, []rune(lexicon.Key(other.Text))) <= 1+len(own)/lettersPerSlip {
			return r.Label.renaming(other.Text, "Read %s as %s", frame.Quote(r.Label.Text), frame.Quote(other.Text)), other
		}
	}
	return fix, nil
}

// slips is the optimal string alignment distance: insertions, deletions, substitutions and swaps of neighbours.
func slips(a, b []rune) int {
	d := make([][]int, len(a)+1)
	for i := range d {
		d[i] = make([]int, len(b)+1)
		for j := range d[i] {
			if d[i][j] = i + j; i == 0 || j == 0 {
				continue
			}
			if d[i][j] = 1 + min(d[i-1][j], d[i][j-1], d[i-1][j-1]); a[i-1] == b[j-1] {
				d[i][j] = d[i-1][j-1]
			}
			if i > 1 && j > 1 && a[i-1] == b[j-2] && a[i-2] == b[j-1] {
				d[i][j] = min(d[i][j], d[i-2][j-2]+1)
			}
		}
	}
	return d[len(a)][len(b)]
}
