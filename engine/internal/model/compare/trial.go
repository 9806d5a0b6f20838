package compare

import (
	"context"
	"errors"
	"math"
	"slices"

	"graunt/engine/internal/calendar"
	"graunt/engine/internal/excess"
	"graunt/engine/internal/fault"
	"graunt/engine/internal/method"
	"graunt/engine/internal/read/dataset"
	"graunt/engine/internal/result"
)

// trial is one method's prediction of one past year's deaths, with its 95% interval.
type trial struct {
	year                           calendar.Span
	truth, predicted, lower, upper float64
}

// percentError is positive where the method expected too many deaths.
func (t trial) percentError() float64 { return excess.Ratio(100*(t.predicted-t.truth), t.truth) }

func (t trial) miss() float64 { return max(0, t.lower-t.truth, t.truth-t.upper) }

func (t trial) held() bool { return t.miss() == 0 }

// score is the interval score at 95%, width + (2/0.05) miss, as a percentage of the deaths.
func (t trial) score() float64 { return excess.Ratio(100*(t.upper-t.lower+40*t.miss()), t.truth) }

// trialTask's output has the trial's four numbers, or the reason that there is none.
func (c *comparison) trialTask(entry method.Method, year calendar.Span) method.Task {
	return method.Task{Stage: "Backtesting", Do: func(ctx context.Context, progress func(float64)) (*method.Output, error) {
		if entry.NoBacktest != "" {
			return &method.Output{Text: entry.NoBacktest}, nil
		}
		found, err := entry.Do(ctx, c.trialJob(entry, year, progress))
		if refusal, refused := errors.AsType[*fault.Error](err); refused {
			return &method.Output{Text: refusal.Message}, nil
		}
		if err != nil {
			return nil, err
		}
		return c.judge(found, year), nil
	}}
}

func (c *comparison) trialJob(entry method.Method, year calendar.Span, progress func(float64)) method.Job {
	job := c.jobFor(entry, year, progress)
	job.Deaths = hidden(c.series, year)
	method.Windows.Give(job.Options, nil)
	if method.Exclude.Given(job.Options) {
		fromOn := calendar.Range{From: c.series.Moment(year.Start)}
		method.Exclude.Give(job.Options, append(slices.Clone(method.Exclude.Get(job.Options)), fromOn))
	}
	return job
}

// hidden returns the series up to the end of a year, whose counts are replaced by the mean of those before it.
// So no method can see what it predicts.
func hidden(series *dataset.Series, year calendar.Span) *dataset.Series {
	kept := calendar.Span{End: year.End}
	short := &dataset.Series{Timeline: series.Slice(kept), Deaths: slices.Clone(series.Deaths[:year.End]), Subject: series.Subject}
	if series.Population != nil {
		short.Population = series.Population[:year.End]
	}
	if series.Season != nil {
		short.Season = series.Season[:year.End]
	}
	sum, known := countIn(series, calendar.Span{End: year.Start})
	for i := year.Start; i < year.End; i++ {
		if series.Known(i) {
			short.Deaths[i] = math.Round(sum / float64(known))
		}
	}
	return short
}

func countIn(series *dataset.Series, span calendar.Span) (deaths float64, known int) {
	span = span.Within(series.All())
	for i := span.Start; i < span.End; i++ {
		if series.Known(i) {
			deaths, known = deaths+series.Deaths[i], known+1
		}
	}
	return deaths, known
}

// judge sets a method's prediction beside the true count of the very periods that it summed.
func (c *comparison) judge(found *result.Result, year calendar.Span) *method.Output {
	var spans []calendar.Span
	series := found.Tables["series"]
	if series != nil {
		series = series.Overall()
		spans = rowSpans(c.series.Timeline, series)
	}
	if spans == nil {
		return &method.Output{Text: "Its periods are not those of the series."}
	}
	truth := 0.0
	for row, span := range spans {
		if year.Has(span.End-1) && !math.IsNaN(series.Number("excess", row)) {
			deaths, _ := countIn(c.series, span)
			truth += deaths
		}
	}
	totals := found.Tables["totals"].Overall()
	seen, over := totals.Number("observed", 0), excess.EstimateIn(totals, 0)
	numbers := []float64{truth, totals.Number("expected", 0), seen - over.Upper, seen - over.Lower}
	if truth == 0 || slices.ContainsFunc(numbers, math.IsNaN) {
		return &method.Output{Text: "The year has no deaths, or the method gives it no interval."}
	}
	return &method.Output{Numbers: [][]float64{numbers}}
}

func decodeTrial(year calendar.Span, output *method.Output) (trial, bool) {
	if len(output.Numbers) == 0 {
		return trial{}, false
	}
	numbers := output.Numbers[0]
	return trial{year, numbers[0], numbers[1], numbers[2], numbers[3]}, true
}
