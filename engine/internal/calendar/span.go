package calendar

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
