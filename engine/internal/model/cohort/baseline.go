package cohort

import (
	"graunt/engine/internal/calendar"
	"graunt/engine/internal/forecast"
	"graunt/engine/internal/list"
	"graunt/engine/internal/measure"
	"graunt/engine/internal/method"
	"graunt/engine/internal/report"
	"graunt/engine/internal/result"
)

// baseline is the projection, with its uncertainty.
type baseline struct {
	*plan
	train method.Training
	assumptions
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
	p.season = findSeason(&train.Series, p.period.Start, &p.notes)
	b := &baseline{plan: p, train: train, check: p.findCheck(&train.Series), noise: poissonNoise(), assumptions: readWhatIfs(p.options)}
	if err := b.settleImprovement(); err != nil {
		return nil, err
	}
	if err := b.settleCorrection(); err != nil {
		return nil, err
	}
	if b.check != nil {
		b.check.project(p.model, b.correction)
		b.noise = estimateNoise(report.In(b.check.weeks, train.Deaths), report.In(b.check.weeks, b.check.expected))
		b.judgeCheck()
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
		return &tally{noise: b.noise, whole: b.mean, rows: list.Pick(rows, strata)}
	}}
}

// totalImproving returns the total of the period of interest under another yearly improvement.
func (b *baseline) totalImproving(percent float64, c *measure.Comparison) measure.Total {
	assumed, run := b.assumptions, calendar.Span{Start: b.run.Start, End: b.period.End}
	assumed.improvement = percent
	return measure.Sum(c.Series, b.expected(b.start, run, assumed), c.Totals[0].Window)
}

// foundParameters are the projection's own rows of the table parameters.
func (b *baseline) foundParameters() (found []report.Parameter) {
	if correction.Used(b.options).Auto {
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
