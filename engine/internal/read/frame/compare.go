package frame

import (
	"slices"

	"graunt/engine/internal/read/lexicon"
)

// ShareMeasure reports whether two tables count the same thing.
func ShareMeasure(a, b *Frame) bool {
	measures := a.Measures()
	return slices.ContainsFunc(b.Measures(), func(m lexicon.Role) bool { return slices.Contains(measures, m) })
}

// SameShape reports whether two tables have the same kind of period and, but for sex, the same dimensions.
func SameShape(a, b *Frame) bool {
	within := func(a, b *Frame) bool {
		return !slices.ContainsFunc(a.Dimensions, func(d *Dimension) bool { return d.Role != lexicon.Sex && b.Dimension(d.Name) == nil })
	}
	return a.Grain() == b.Grain() && within(a, b) && within(b, a)
}

// Clash reports whether two tables may give one measure for the same labels and period.
func Clash(a, b *Frame) bool {
	periods := map[Period]bool{}
	for _, p := range a.Periods {
		periods[p] = p.Grain == a.Grain()
	}
	overlap := a.Grain() != b.Grain() || slices.ContainsFunc(b.Periods, func(p Period) bool { return periods[p] })
	return overlap && ShareMeasure(a, b) && labelsMeet(a, b) && labelsMeet(b, a)
}

func labelsMeet(a, b *Frame) bool {
	for _, d := range a.Dimensions {
		other := b.Dimension(d.Name)
		if !slices.ContainsFunc(d.Labels, func(l Label) bool {
			if other == nil {
				return l.Total || d.Role != lexicon.Sex
			}
			_, both := other.index[l.Key]
			return both
		}) {
			return false
		}
	}
	return true
}
