package cohort

import (
	"graunt/engine/internal/calendar"
	"graunt/engine/internal/fault"
	"graunt/engine/internal/forecast"
	"graunt/engine/internal/measure"
	"graunt/engine/internal/method"
	"graunt/engine/internal/report"
	"graunt/engine/internal/result"
	"graunt/engine/internal/words"
)

var matchBaseline = fault.Fix{Label: "Match the baseline years", Options: map[string]any{"correction": "auto"}}

// baseline is the projection, with its uncertainty.
type baseline struct {
	*plan
	train method.Training
	assumptions
	// matched says that the correction was found from the baseline years.
	matched bool
	// check is nil where the files have no baseline years.
	check *check
	noise noise
	// mean has the expected deaths of each week of the series.
	mean []float64
}

func (p *plan) project(train method.Training) (*baseline, error) {
	if err := p.settleRates(); err != nil {
		return nil, err
	}
	var seasonNotes []result.Note
	p.season, seasonNotes = findSeason(&train.Series, p.period.Start)
	p.notes = append(p.notes, seasonNotes...)
	b := &baseline{plan: p, train: train, check: p.findCheck(&train.Series), noise: poissonNoise(), assumptions: readWhatIfs(p.options)}
	if err := b.settleImprovement(); err != nil {
		return nil, err
	}
	factor, err := p.settleCorrection(b.check)
	if err != nil {
		return nil, err
	}
	b.correction, b.matched = factor.Value, factor.Auto
	if b.check != nil {
		b.check.project(p.model, b.correction)
		b.noise = estimateNoise(report.In(b.check.weeks, b.check.observed), report.In(b.check.weeks, b.check.expected))
		b.notes = append(b.notes, b.check.notes(b.line, factor)...)
	}
	b.mean = b.expected(b.start, b.run, b.assumptions)
	b.notes = append(b.notes, b.intervalNote())
	return b, nil
}

func (b *baseline) forecast() forecast.Forecast {
	learnt := calendar.Span{Start: b.period.Start, End: b.period.Start}
	if b.check != nil {
		learnt = b.check.weeks
	}
	rows := b.byStratum(b.train.Strata)
	return forecast.Forecast{Mean: rows, Learnt: learnt, Shown: b.period, NewTally: func(strata []int) forecast.Tally {
		t := &tally{noise: b.noise, whole: b.mean}
		for _, k := range strata {
			t.rows = append(t.rows, rows[k])
		}
		return t
	}}
}

// improving returns the assumptions with another yearly improvement.
func (a assumptions) improving(percent float64) assumptions {
	a.improvement = percent
	return a
}

// totalUnder returns the total of the period of interest under other assumptions.
func (b *baseline) totalUnder(a assumptions, c *measure.Comparison) measure.Total {
	run := calendar.Span{Start: b.run.Start, End: b.period.End}
	return measure.Sum(c.Series, b.expected(b.start, run, a), c.Totals[0].Window)
}

// foundParameters are the projection's own rows of the table parameters.
func (b *baseline) foundParameters() (found []report.Parameter) {
	if b.matched {
		found = append(found, report.PointEstimate("correction", "Factor that matches the baseline years", b.correction))
	}
	if improvement.Get(b.options).Auto {
		found = append(found, report.PointEstimate("improvement", "Yearly fall in the earlier death rates, %", b.improvement))
	}
	return found
}

// intervalNote says what the interval holds and what it leaves out.
func (b *baseline) intervalNote() result.Note {
	leftOut := "It does not allow for a trend in death rates"
	if b.improvement != 0 {
		leftOut = "It takes the yearly improvement as certain"
	}
	if b.migration == 0 {
		leftOut += ", and migration is not modelled"
	}
	if b.check != nil {
		return result.Inform("The interval is sized by how far deaths strayed from the projection in %s. %s.", b.line.SpanWords(b.check.weeks), leftOut)
	}
	return result.Warn("There are no baseline weeks with a population at their start, so the projection is unchecked. "+
		"The interval allows only for chance in the counts, and is too narrow. %s.", leftOut)
}

// mismatchNotes warn where an unchecked projection is nowhere near the deaths.
func (b *baseline) mismatchNotes(all measure.Total) []result.Note {
	if farApart := all.Observed > 2*all.Expected || all.Expected > 2*all.Observed; b.check != nil || !farApart {
		return nil
	}
	return []result.Note{result.Warn("The projection gives %s against %s observed. Check that the deaths, the population and the rates are of the same place, and that rates are per person.",
		words.Plural(all.Expected, "death"), words.Count(all.Observed))}
}
