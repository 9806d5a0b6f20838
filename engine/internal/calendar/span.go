package calendar

import "slices"

// Span is the periods with indices from Start up to, but not including, End.
type Span struct{ Start, End int }

// Len returns the number of periods.
func (s Span) Len() int { return max(0, s.End-s.Start) }

// Has reports whether period i is in the span.
func (s Span) Has(i int) bool { return i >= s.Start && i < s.End }

// Within returns the part of s that is also in other. An empty part is still safe to slice with.
func (s Span) Within(other Span) Span {
	start := min(max(s.Start, other.Start), other.End)
	return Span{start, max(start, min(s.End, other.End))}
}

// Only returns the span of one period.
func Only(i int) Span { return Span{i, i + 1} }

// Hull returns the least span that holds them all. It is empty for none.
func Hull(spans ...Span) (hull Span) {
	for k, s := range spans {
		if k == 0 {
			hull = s
		}
		hull = Span{min(hull.Start, s.Start), max(hull.End, s.End)}
	}
	return hull
}

// InAny reports whether period i is in one of the spans.
func InAny(spans []Span, i int) bool {
	return slices.ContainsFunc(spans, func(s Span) bool { return s.Has(i) })
}

// Count returns the number of periods of which something holds.
func (s Span) Count(holds func(i int) bool) (n int) {
	for i := s.Start; i < s.End; i++ {
		if holds(i) {
			n++
		}
	}
	return n
}

// Where lists the periods of which something holds.
func (s Span) Where(holds func(i int) bool) (periods []int) {
	for i := s.Start; i < s.End; i++ {
		if holds(i) {
			periods = append(periods, i)
		}
	}
	return periods
}

// Map returns a value for each period.
func (s Span) Map(value func(i int) float64) []float64 {
	values := make([]float64, s.Len())
	for k := range values {
		values[k] = value(s.Start + k)
	}
	return values
}

// Runs returns the longest spans inside s on which holds is true.
func (s Span) Runs(holds func(i int) bool) []Span {
	var runs []Span
	for i := s.Start; i < s.End; i++ {
		switch last := len(runs) - 1; {
		case !holds(i):
		case last >= 0 && runs[last].End == i:
			runs[last].End++
		default:
			runs = append(runs, Span{i, i + 1})
		}
	}
	return runs
}
