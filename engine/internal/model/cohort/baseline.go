package cohort

import (
	"graunt/engine/internal/calendar"
	"graunt/engine/internal/fault"
	"graunt/engine/internal/forecast"
	"graunt/engine/internal/measure"
	"graunt/engine/internal/method"
	"graunt/engine/internal/option"
	"graunt/engine/internal/report"
	"graunt/engine/internal/result"
	"graunt/engine/internal/words"
)

var matchBaseline = fault.Fix{Label: "Match the baseline years", Options: map[string]any{"correction": "auto"}}

// baseline is the projection, with its uncertainty.
type baseline struct {
	*plan
	correction option.Tunable
	// check is nil where the files have no baseline years.
	check *check
	noise noise
	// mean has the expected deaths of each week of the series.
	mean []float64
}

func (p *plan) project(train method.Training) (*baseline, error) {
	err := p.settleRates()
	if err != nil {
		return nil, err
	}
	var seasonNotes []result.Note
	p.season, seasonNotes = findSeason(&train.Series, p.period.Start)
	p.notes = append(p.notes, seasonNotes...)
	b := &baseline{plan: p, check: p.findCheck(&train.Series), noise: poissonNoise()}
	if b.correction, err = p.settleCorrection(b.check); err != nil {
		return nil, err
	}
	if b.check != nil {
		b.check.project(p.model, b.correction.Value)
		b.noise = estimateNoise(report.In(b.check.weeks, b.check.observed), report.In(b.check.weeks, b.check.expected))
	}
	b.mean = b.expected(b.start, b.run, assumptions{correction: b.correction.Value, improvement: improvement.Get(p.options)})
	b.notes = append(b.notes, b.trustNotes()...)
	return b, nil
}

func (b *baseline) forecast() forecast.Forecast {
	learnt := calendar.Span{Start: b.period.Start, End: b.period.Start}
	if b.check != nil {
		learnt = b.check.weeks
	}
	f := forecast.OfSeries(b.mean, learnt, func() forecast.Tally { return &tally{noise: b.noise, mean: b.mean} })
	f.Shown = b.period
	return f
}

// excessUnder returns the excess in the period of interest under another yearly improvement.
func (b *baseline) excessUnder(improvement float64, c *measure.Comparison) float64 {
	run := calendar.Span{Start: b.run.Start, End: b.period.End}
	expected := b.expected(b.start, run, assumptions{correction: b.correction.Value, improvement: improvement})
	return measure.Sum(c.Series, expected, c.Totals[0].Window).Excess
}

// foundParameters are the projection's own rows of the table parameters.
func (b *baseline) foundParameters() []report.Parameter {
	if !b.correction.Auto {
		return nil
	}
	return []report.Parameter{report.PointEstimate("correction", "Factor that matches the baseline years", b.correction.Value)}
}

// trustNotes say what the interval holds and what it leaves out.
func (b *baseline) trustNotes() []result.Note {
	const leftOut = "It does not allow for a trend in death rates, and migration is not modelled."
	if b.check != nil {
		return append(b.check.notes(b.line, b.correction), result.Inform(
			"The interval is sized by how far deaths strayed from the projection in %s. "+leftOut, b.line.SpanWords(b.check.weeks)))
	}
	return []result.Note{result.Warn("There are no baseline weeks with a population at their start, so the projection is unchecked. " +
		"The interval allows only for chance in the counts, and is too narrow. " + leftOut)}
}

// mismatchNotes warn where an unchecked projection is nowhere near the deaths.
func (b *baseline) mismatchNotes(all measure.Total) []result.Note {
	if farApart := all.Observed > 2*all.Expected || all.Expected > 2*all.Observed; b.check != nil || !farApart {
		return nil
	}
	return []result.Note{result.Warn("The projection gives %s against %s observed. Check that the deaths, the population and the rates are of the same place, and that rates are per person.",
		words.Plural(all.Expected, "death"), words.Count(all.Observed))}
}
