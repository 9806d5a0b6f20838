package method

import (
	"math"

	"graunt/engine/internal/calendar"
	"graunt/engine/internal/fault"
	"graunt/engine/internal/forecast"
	"graunt/engine/internal/panel"
	"graunt/engine/internal/read/dataset"
	"graunt/engine/internal/report"
	"graunt/engine/internal/result"
	"graunt/engine/internal/stat/glm"
	"graunt/engine/internal/words"
)

// OurImplementation closes the description of a method that bears an institution's name.
const OurImplementation = "This is Graunt's own implementation of the published method. Its authors have not reviewed or endorsed it."

// LacksFrequency returns Lacks for a method that needs periods no longer than weeks or months. needs says so.
func LacksFrequency(needs string, longest calendar.Frequency) func(*dataset.Collection, dataset.Selection) string {
	return func(data *dataset.Collection, selection dataset.Selection) string {
		if frequency, known := data.Frequency(selection); !known || frequency.PerYear() < longest.PerYear() {
			return needs
		}
		return ""
	}
}

// CountsWhere returns the counts from period start on, with NaN in the periods that are not wanted.
func (t Training) CountsWhere(start int, wanted func(i int) bool) []float64 {
	counts := result.Missing(t.Len - start)
	for i := start; i < t.Len; i++ {
		if wanted(i) {
			counts[i-start] = t.Deaths[i]
		}
	}
	return counts
}

// AllZero refuses a baseline that would learn from nothing but zeros.
func (t Training) AllZero(span calendar.Span) error {
	return fault.New("Every count that the baseline could learn from, in %s, is zero, so there is no rate of death to forecast. Select a larger group, or leave less out.",
		t.SpanWords(span)).WithFix(ShowCounts)
}

// Regress fits a regression of the counts y, whose rows run to the end of the timeline, and which lie in span.
// It refuses one that they do not determine, and says where it stands on weak ground.
func (t Training) Regress(span calendar.Span, y []float64, fitter func([]float64) (*glm.Fit, error)) (*glm.Fit, *forecast.Regression, []result.Note, error) {
	deaths, known := panel.SumKnown(y, calendar.Span{End: len(y)})
	if known > 0 && deaths == 0 {
		return nil, nil, nil, t.AllZero(span)
	}
	undetermined := fault.New("The %s in %s of %s cannot determine a trend and a season: they are too few, or too bunched in time. Select a larger group, fit to more years, or leave less out.",
		words.Plural(deaths, "death"), words.Plural(known, string(t.Frequency)), t.SpanWords(span)).WithFix(UseEnsemble)
	fit, err := fitter(y)
	if err != nil || len(fit.Aliased) > 0 || fit.Observations <= fit.Rank {
		return nil, nil, nil, undetermined
	}
	baseline := forecast.OfGLM(t.Timeline, t.Len-len(y), fit)
	// Where deaths are bunched among zeros a term heads for infinity, and takes the mean or its error along.
	const runaway, smallCount = 100, 5
	mean := deaths / float64(known)
	for i := t.Period.Start; i < t.Period.End; i++ {
		if !(baseline.Mean[i]+math.Sqrt(baseline.MeanVariance[i]) < runaway*(mean+1)) {
			return nil, nil, nil, undetermined
		}
	}
	var notes result.Notes
	if !fit.Converged {
		notes.Warn("The regression did not converge, so do not rely on it. Select a larger group, or fit to more years.")
		notes.Offer(UseEnsemble)
	}
	if mean < smallCount {
		notes.Warn("The counts are small, under %d a %s, so the trend and the season are rough. A larger group would give a surer answer.", smallCount, t.Frequency)
	}
	return fit, baseline, append(notes, result.Inform("The baseline is fitted to %s. Its intervals allow for chance, for spells of some weeks and for error in the fit, but not for a change of trend.", t.SpanWords(span))), nil
}

// RollingNotes are for a method that fits each period afresh, to counts that lie in learnt. mean is NaN where it could not.
// It refuses where that is so throughout. cause says what a fit needs.
func (t Training) RollingNotes(learnt calendar.Span, mean []float64, cause string) ([]result.Note, error) {
	var notes result.Notes
	if unfitted := t.Period.Runs(func(i int) bool { return math.IsNaN(mean[i]) && t.Recorded[i] }); len(unfitted) > 0 {
		count, names := report.RunWords(t.Timeline, unfitted)
		if len(t.Period.Runs(func(i int) bool { return !math.IsNaN(mean[i]) })) == 0 {
			return nil, fault.New("No %s from %s has a baseline. %s", t.Frequency, t.SpanWords(t.Period), cause).WithFix(UseEnsemble)
		}
		notes.Warn("The totals leave out %s with no baseline: %s. %s", count, names, cause)
	}
	if t.KnownIn(Pandemic(t.Timeline).Within(learnt)) > 0 {
		notes.Inform("The baseline moves on with time, into the pandemic years. So it measures deaths above the recent past, not above a baseline held at 2019.")
	}
	return notes, nil
}
