// Package screen finds what looks wrong in the counts, before any fit. It changes none of them.
// docs/screening.md gives the rules, and how often they fire on published series.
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
	low := withLateEnd(p.Timeline, counts, lowRuns(newProfile(&p.Series, without(counts, longSilences(p.Timeline, counts)), times.Pandemic), counts))
	// Counts that fall before the period of interest, and stay there, are a step unless next to none are left.
	const least = 0.2
	low = slices.DeleteFunc(low, func(f Finding) bool {
		return f.Kind == Late && f.Ratio() > least && float64(times.Period.Start-f.Start) >= p.Frequency.PerYear()
	})
	return slices.Concat(found, low, steps(newProfile(&p.Series, without(counts, low), times.Pandemic), times))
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
