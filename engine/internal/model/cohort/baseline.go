package cohort

import (
	"graunt/engine/internal/calendar"
	"graunt/engine/internal/excess"
	"graunt/engine/internal/fault"
	"graunt/engine/internal/measure"
	"graunt/engine/internal/method"
	"graunt/engine/internal/option"
	"graunt/engine/internal/result"
	"graunt/engine/internal/words"
)

var matchBaseline = fault.Fix{Label: "Match the baseline years", Options: map[string]any{"correction": "auto"}}

// baseline is the projection set beside the observed deaths, with its uncertainty.
type baseline struct {
	*plan
	excess.Comparison
	correction option.Tunable
	// check is nil where the files have no baseline years.
	check   *check
	noise   noise
	windows []measure.Window
	totals  []excess.Total
}

func newBaseline(p *plan) (*baseline, error) {
	b := &baseline{plan: p, check: p.findCheck(), noise: poissonNoise()}
	var err error
	if b.correction, err = p.settleCorrection(b.check); err != nil {
		return nil, err
	}
	if b.check != nil {
		b.check.project(p.model, b.correction.Value)
		b.noise = estimateNoise(excess.In(b.check.weeks, b.check.observed), excess.In(b.check.weeks, b.check.expected))
	}
	b.Comparison = b.compare(improvement.Get(p.options), p.run)
	b.Lower, b.Upper = b.weeklyBounds(b.Expected)

	var notes []result.Note
	if b.windows, notes, err = method.WindowsOf(p.series.Timeline, p.options, p.period, p.run.Within(p.series.All())); err != nil {
		return nil, err
	}
	b.totals = b.Totals(b.windows)
	for i, total := range b.totals {
		b.totals[i].SetSpread(b.noise.spread(total.Periods, total.Expected))
	}
	b.notes = append(append(b.notes, notes...), b.trustNotes()...)
	return b, nil
}

func (b *baseline) compare(improvement float64, run calendar.Span) excess.Comparison {
	expected := b.expected(b.start, run, assumptions{correction: b.correction.Value, improvement: improvement})
	return excess.Comparison{Series: b.series, Period: b.period, Shown: b.period, Expected: expected}
}

// excessUnder returns the excess in the period of interest under another yearly improvement.
func (b *baseline) excessUnder(improvement float64) float64 {
	return b.compare(improvement, calendar.Span{Start: b.run.Start, End: b.period.End}).Total(b.windows[0]).Excess
}

func (b *baseline) weeklyBounds(expected []float64) (lower, upper []float64) {
	lower, upper = make([]float64, len(expected)), make([]float64, len(expected))
	for i, mean := range expected {
		sd, reach := b.noise.spread(1, mean)
		lower[i], upper[i] = max(0, mean-reach*sd), mean+reach*sd
	}
	return lower, upper
}

// cumulativeBounds gives each week of the period the interval of the total up to it.
func (b *baseline) cumulativeBounds() (lower, upper []float64) {
	weeks, expected := 0, 0.0
	for i, total := range excess.In(b.period, b.Cumulative()) {
		if week := b.period.Start + i; b.Counts(week) {
			weeks, expected = weeks+1, expected+b.Expected[week]
		}
		sd, reach := b.noise.spread(weeks, expected)
		lower, upper = append(lower, total-reach*sd), append(upper, total+reach*sd)
	}
	return lower, upper
}

// trustNotes say what the interval holds and what it leaves out.
func (b *baseline) trustNotes() []result.Note {
	const leftOut = "It does not allow for a trend in death rates, and migration is not modelled."
	if b.check != nil {
		return append(b.check.notes(b.series.Timeline, b.correction), result.Inform(
			"The interval is sized by how far deaths strayed from the projection in %s. "+leftOut, b.series.SpanWords(b.check.weeks)))
	}
	notes := []result.Note{result.Warn("There are no baseline weeks with a population at their start, so the projection is unchecked. " +
		"The interval allows only for chance in the counts, and is too narrow. " + leftOut)}
	if all := b.totals[0]; all.Observed > 2*all.Expected || all.Expected > 2*all.Observed {
		notes = append(notes, result.Warn("The projection gives %s against %s observed. Check that the deaths, the population and the rates are of the same place, and that rates are per person.",
			words.Plural(all.Expected, "death"), words.Count(all.Observed)))
	}
	return notes
}
