// Package screen finds what looks wrong in the counts, before any fit. It changes none of them.
// docs/methods/screening.md gives the rules, and how often they fire on published series.
package screen

import (
	"slices"

	"graunt/engine/internal/calendar"
	"graunt/engine/internal/panel"
)

// Kind is a way in which counts go wrong.
type Kind string

// The kinds.
const (
	// Wild is a count or two far above those on either side.
	Wild Kind = "wild"
	// Low is a run far under the usual level, and Late is one that ends the series.
	Low  Kind = "low"
	Late Kind = "late"
	// Step is a lasting change of level before the period of interest. Its span runs from the change to that period.
	Step Kind = "step"
)

// Finding is some counts that look wrong.
type Finding struct {
	Kind Kind
	calendar.Span
	// Observed is their sum, and Usual is what the counts around them would suggest.
	Observed, Usual float64
	// Stratum names the cause, sex or age, where the fault does not show in the whole.
	Stratum string
	// recentUsual says that Usual comes from the counts just before, and so allows for any step.
	recentUsual bool
}

// Ratio is the observed deaths over the usual.
func (f Finding) Ratio() float64 { return f.Observed / f.Usual }

// Times says when deaths may well be high.
type Times struct{ Period, Pandemic calendar.Span }

// Panel returns the findings. A fault of one kind is hidden from the searches that follow it.
func Panel(p *panel.Panel, times Times) []Finding {
	found := wildCounts(p.Timeline, p.Deaths, times)
	found = append(found, wildInStrata(p, times, found)...)
	counts := without(p.Deaths, found)
	profileWithout := func(faults []Finding) *profile { return newProfile(&p.Series, without(counts, faults), times.Pandemic) }
	silences := longSilences(p.Timeline, counts)
	course := profileWithout(silences)
	low := withLateEnd(p.Timeline, counts, lowRuns(course, counts))
	if len(low)+len(silences) == 0 {
		return append(found, steps(course, times)...)
	}
	// The low side of a step is no hole, unless next to nothing is left. The edge of a hole is no step.
	const nextToNothing = 0.2
	empty := slices.DeleteFunc(slices.Clone(low), func(f Finding) bool { return f.Ratio() > nextToNothing })
	for _, step := range steps(profileWithout(empty), times) {
		low = slices.DeleteFunc(low, func(f Finding) bool { return f.Ratio() > nextToNothing && isLowSideOf(&p.Series, step, f) })
	}
	return slices.Concat(found, low, steps(profileWithout(low), times))
}

// isLowSideOf reports whether a low run is at the level that follows a step down, or at the level before a step up.
func isLowSideOf(series *panel.Series, step, low Finding) bool {
	const alike = 0.8
	year := series.Slots()
	if step.Ratio() < 1 {
		startsWithIt := max(low.Start-step.Start, step.Start-low.Start) <= year/2
		return low.Ratio() > alike*step.Ratio() && (startsWithIt || low.Start > step.Start && !low.recentUsual)
	}
	before := calendar.Span{Start: low.Start - year, End: low.Start}
	fell := low.Observed/float64(series.KnownIn(low.Span)) < lowShare*series.DeathsIn(before)/float64(series.KnownIn(before))
	return low.Start < step.Start && low.Ratio()*step.Ratio() > alike && !fell
}

// without returns the counts with those of the findings missing.
func without(counts []float64, found []Finding) []float64 {
	if len(found) == 0 {
		return counts
	}
	marked := make([]bool, len(counts))
	for _, f := range found {
		for i := f.Start; i < f.End; i++ {
			marked[i] = true
		}
	}
	return panel.Blanked(counts, marked)
}
