package cube

import (
	"fmt"
	"math"
	"slices"

	"graunt/engine/internal/fault"
	"graunt/engine/internal/read/frame"
	"graunt/engine/internal/words"
)

// Vector has a value for each period of a cube: a number, NaN where it is missing, or one of two marks.
type Vector []float64

const (
	// absent marks a period with no row, and partial one in which only some parts have rows.
	absent  = -1
	partial = -2
)

// Has reports whether period i has any row.
func (v Vector) Has(i int) bool { return v[i] != absent }

// Lacks reports whether only some of the parts that are summed have a row in period i.
func (v Vector) Lacks(i int) bool { return v[i] == partial }

// At returns the value in period i, or NaN.
func (v Vector) At(i int) float64 {
	if v[i] < 0 {
		return math.NaN()
	}
	return v[i]
}

func (c *Cube) empty() Vector { return slices.Repeat(Vector{absent}, len(c.Periods)) }

func (q *Query) evaluate(n *node) (Vector, error) {
	switch {
	case q.Sparse:
		return q.tally(n)
	case n.step == join && len(n.strands) == 1 && q.edition == 0:
		return q.alone(n.strands[0])
	case n.step == join:
		return q.join(q.inEdition(n.strands))
	case len(n.children) == 1:
		return q.evaluate(n.children[0])
	case n.step == fallBack:
		return q.fallBack(n.children)
	}
	return q.add(n.children)
}

func (q *Query) add(children []*node) (Vector, error) {
	sum, lacking := q.empty(), make([]bool, len(q.Periods))
	for _, child := range children {
		v, err := q.evaluate(child)
		if err != nil {
			return nil, err
		}
		q.measureReach(child.reach, v)
		first, last := q.limits(v, child.outside)
		for i, value := range v {
			p := q.Periods[i]
			switch {
			case value == absent:
				lacking[i] = lacking[i] || !child.optional && p.Grain != frame.Unknown && int(p.Day) >= first && int(p.Day) <= last
			case value == partial:
				sum[i], lacking[i] = 0, true
			case p.Grain == frame.Unknown && math.IsNaN(value):
			default:
				sum[i] = max(sum[i], 0) + value
			}
		}
	}
	for i := range sum {
		if lacking[i] && sum[i] != absent {
			sum[i] = partial
		}
	}
	return sum, nil
}

// limits returns the days outside which a named cause counts as zero, with a note if the files go on beyond them.
func (q *Query) limits(v Vector, cause string) (first, last int) {
	if cause == "" {
		return math.MinInt, math.MaxInt
	}
	first, last = math.MaxInt, math.MinInt
	grain := q.Grain(v)
	for i, p := range q.Periods {
		if v.Has(i) && p.Grain == grain {
			first, last = min(first, int(p.Day)), max(last, int(p.Day))
		}
	}
	if slices.ContainsFunc(q.Periods, func(p frame.Period) bool { return p.Grain == grain && (int(p.Day) < first || int(p.Day) > last) }) {
		q.note(false, "%s counts as zero before its first row and after its last.", frame.Quote(cause))
	}
	return first, last
}

func (q *Query) fallBack(children []*node) (Vector, error) {
	best := q.empty()
	for _, child := range children {
		v, err := q.evaluate(child)
		if err != nil {
			return nil, err
		}
		complete := true
		for i, value := range v {
			if best[i] < 0 && value != absent || math.IsNaN(best[i]) && value >= 0 {
				best[i] = value
			}
			complete = complete && (best[i] >= 0 || q.Periods[i].Grain > frame.Timeless)
		}
		if complete {
			break
		}
	}
	return best, nil
}

// alone is join for one strand. A whole and its strata read the same strands, so a cube of modest size keeps them.
func (q *Query) alone(s *strand) (Vector, error) {
	const maxKept = 1 << 20
	if s.laid != nil {
		return slices.Clone(s.laid), nil
	}
	v, err := q.join([]*strand{s})
	if err == nil && len(q.strands)*len(q.Periods) <= maxKept {
		s.laid = slices.Clone(v)
	}
	return v, err
}

// join lays strands end to end. Two tables may repeat a period only if they agree on it, or one is a later download.
// Two columns, as of estimates and projections, may do so if one has no value.
func (q *Query) join(strands []*strand) (Vector, error) {
	v, from := q.empty(), make([]*strand, len(q.Periods))
	for _, s := range strands {
		var repeat *fault.Error
		f := s.Frame
		grain, wide := q.grains[f], len(f.PeriodAt) > 1
		refusal := s.Each(func(period int32, value float64, at frame.Place) {
			i := s.periods[period]
			unknown, sameTable := q.Periods[i].Grain == frame.Unknown, from[i] != nil && from[i].Frame == f
			mayYield := from[i] != s || wide
			switch {
			case (f.Records || f.Split) && sameTable, unknown && v[i] >= 0 && value >= 0:
				v[i] += value
			case unknown && v[i] >= 0:
			case v[i] == absent || math.IsNaN(v[i]) && (mayYield || unknown):
				v[i], from[i] = value, s
			case q.Periods[i].Grain > grain:
				// Totals over longer periods are not used.
			case math.IsNaN(value) && mayYield, s.Projected && !from[i].Projected:
			case !sameTable && value == v[i] && f.AsOf() > from[i].Frame.AsOf():
				from[i] = s
			case repeat == nil && !sameTable && value != v[i] && q.areDownloads(from[i].Frame, f):
				var newer *frame.Frame
				if newer, repeat = q.newer(from[i].Frame, f); newer == f {
					v[i], from[i] = value, s
				}
			case repeat == nil && (sameTable || value != v[i]):
				repeat = q.repeated(from[i], s, at, i, v[i], value)
			}
		})
		if refusal != nil {
			return nil, refusal
		}
		if repeat != nil {
			return nil, repeat
		}
	}
	return v, nil
}

// tally adds up tables in which a row left out is a zero. It needs no vector for each part, which matters for records.
func (q *Query) tally(root *node) (Vector, error) {
	v := make(Vector, len(q.Periods))
	return v, q.eachUnder(root, func(period int32, value float64, _ frame.Place) { v[period] += value })
}

func (q *Query) repeated(first, s *strand, at frame.Place, period int32, before, value float64) *fault.Error {
	var earlier *frame.Place
	_ = first.Each(func(p int32, _ float64, place frame.Place) {
		if earlier == nil && first.periods[p] == period {
			earlier = &place
		}
	})
	what, labels := at.Time(), q.describe(s)
	switch p := q.Periods[period]; {
	case p.Grain == frame.Timeless || what == "":
		what = labels
	case p.Grain == frame.Undated:
		what = p.String()
	case labels != "":
		what += " for " + labels
	}
	if p := q.Periods[period]; p.Grain == frame.Dated && at.Time() != p.String() {
		what += " (" + p.String() + ")"
	}
	if other := earlier.Frame(); other != s.Frame {
		place := fmt.Sprintf("line %d of %s", earlier.Line(), other.File)
		return s.Frame.Refuse(at.Line(), "%s is %s here but %s on %s. Remove one of the two, or cut the tables so that they do not overlap. If they are two downloads of one table, give each its day as the correction as_of.", what, words.Number(value), words.Number(before), place)
	}
	return at.Repeats(*earlier, what)
}

// Line returns the line of the earliest period that passes a test, or 0.
func (c *Cube) Line(test func(frame.Period) bool) (line int) {
	earliest := math.MaxInt
	for _, s := range c.strands {
		_ = s.Each(func(period int32, _ float64, at frame.Place) {
			if p := c.Periods[s.periods[period]]; int(p.Day) < earliest && test(p) {
				earliest, line = int(p.Day), at.Line()
			}
		})
	}
	return line
}
