package run

import (
	"context"
	"errors"
	"math"

	"graunt/engine/internal/calendar"
	"graunt/engine/internal/fault"
	"graunt/engine/internal/measure"
	"graunt/engine/internal/method"
)

// trial is one method's prediction of one past year's deaths, with its 95% interval, or the reason that there is none.
type trial struct {
	Year                           calendar.Span
	Truth, Predicted, Lower, Upper float64
	Excuse                         string
}

// percentError is positive where the method expected too many deaths.
func (t trial) percentError() float64 { return measure.Ratio(100*(t.Predicted-t.Truth), t.Truth) }

func (t trial) miss() float64 { return max(0, t.Lower-t.Truth, t.Truth-t.Upper) }

func (t trial) held() bool { return t.miss() == 0 }

// score is the interval score at 95%, width + (2/0.05) miss, as a percentage of the deaths.
func (t trial) score() float64 { return measure.Ratio(100*(t.Upper-t.Lower+40*t.miss()), t.Truth) }

func (c *comparison) trialTask(m method.Method, year calendar.Span) method.Task {
	return method.Task{Stage: "Backtesting", Do: func(ctx context.Context, progress func(float64)) (*method.Output, error) {
		job := c.jobFor(m, progress)
		ends := c.series.Range(year)
		method.From.Give(job.Options, ends.From)
		method.To.Give(job.Options, ends.To)
		method.Windows.Give(job.Options, nil)
		tried, err := predict(ctx, m, job, float64(year.Len())/c.series.Frequency.PerYear())
		if refusal, refused := errors.AsType[*fault.Error](err); refused {
			tried, err = trial{Excuse: refusal.Message}, nil
		}
		tried.Year = year
		return &method.Output{Value: tried}, err
	}}
}

// predict removes every count from the start of the job's period on before the model sees the panel, so it serves any method.
// The truth is the count of the very periods and strata that the method sums.
func predict(ctx context.Context, m method.Method, job method.Job, years float64) (trial, error) {
	job.Backtest = true
	a, err := newAnalysis(m, job)
	if err != nil {
		return trial{}, err
	}
	if own := float64(a.scope.Period.Len()) / a.deaths.Frequency.PerYear(); math.Abs(own-years) > years/10 {
		return trial{Excuse: "Its periods are not those of the series."}, nil
	}
	a.scope.WithholdPeriod()
	fit, whole, err := a.totals(ctx)
	if err != nil {
		return trial{}, err
	}
	if fit.Hindsight != "" {
		return trial{Excuse: fit.Hindsight}, nil
	}
	total := whole.Totals[0]
	if !(total.Observed > 0) || math.IsNaN(total.Lower+total.Upper) {
		return trial{Excuse: "The year has no deaths, or the method gives it no interval."}, nil
	}
	return trial{Truth: total.Observed, Predicted: total.Expected, Lower: total.Observed - total.Upper, Upper: total.Observed - total.Lower}, nil
}
