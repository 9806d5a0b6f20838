package smooth

import (
	"context"
	"errors"
	"math"

	"gonum.org/v1/gonum/stat"

	"graunt/engine/internal/calendar"
	"graunt/engine/internal/excess"
	"graunt/engine/internal/fault"
	"graunt/engine/internal/stat/laplace"
	"graunt/engine/internal/stat/sample"
)

var useEnsemble = fault.Fix{Label: "Use the ensemble", Method: "ensemble"}

// fit is the posterior under one pair of priors.
type fit struct {
	*model
	prior     prior
	posterior *laplace.Posterior
	summary   *laplace.Summary
	draws     *draws
}

func (f *fit) run(ctx context.Context, progress func(stage string, done float64)) (err error) {
	// A period of the fit costs about as much as this many draws of one.
	const fitInDraws = 600
	share := fitInDraws * float64(f.Len) / (fitInDraws*float64(f.Len) + float64(f.draws.count)*float64(f.drawn.Len()))
	f.posterior, err = laplace.Fit(ctx, f.problem, f.prior.Priors, func(done float64) { progress("Finding the posterior", share*done) })
	if err == nil {
		f.summary, err = f.posterior.Summarise(ctx, func(c *laplace.Component) error {
			return f.draws.take(ctx, c, func(done float64) { progress("Drawing from the posterior", share+(1-share)*done) })
		})
	}
	if errors.Is(err, laplace.ErrUnsettled) {
		return fault.New("Newton's method did not settle on a trend for these counts under the priors %s. That happens when deaths are very few, or jump by orders of magnitude. "+
			"Leave out any range that was counted differently, choose a wider selection, or try priors nearer the usual ones.", f.prior).WithFix(useEnsemble)
	}
	return err
}

// meanOf returns the mean that has that logarithm. Far ahead of a supple trend it could overflow, and so has a ceiling.
func meanOf(logMean float64) float64 {
	const ceiling = 34
	if logMean > ceiling {
		logMean = ceiling
	}
	return math.Exp(logMean)
}

// compare takes as expected the mean count at the centre of the trend's posterior. The posterior mean of the count itself
// would be drawn upwards by the few draws in which the trend soars, and more so the further ahead it is.
func (f *fit) compare() excess.Comparison {
	shown := calendar.Span{End: max(f.learnt.End, f.drawn.End)}
	c := excess.Comparison{Series: f.Series, Period: f.Period, Shown: shown, Expected: make([]float64, f.Len)}
	overshoot := f.overshoot()
	for i := range c.Expected {
		c.Expected[i] = f.mean(i) / overshoot
	}
	return c
}

func (f *fit) mean(i int) float64 {
	return meanOf(f.summary.LogMean.Mean[i] + f.summary.NoiseVariance/2)
}

// overshoot returns the ratio of the model's means to the counts that it learnt from, or 1 where they nearly agree.
// Counts that are either zero or a handful need so much noise that its upper tail, which no count reached, makes most of the mean.
func (f *fit) overshoot() float64 {
	const tolerated = 1.1
	deaths, _ := f.learntDeaths()
	ratio := 0.0
	for i := range f.Usable {
		if f.learns(i) {
			ratio += f.mean(i) / deaths
		}
	}
	if ratio < tolerated {
		return 1
	}
	return ratio
}

// sum returns each window's totals, with the spread of its draws.
func (f *fit) sum(c excess.Comparison) []excess.Total {
	totals := c.Totals(f.windows)
	var selector sample.Selector
	for k := range totals {
		if t := &totals[k]; t.Periods > 0 {
			var ends [2]float64
			selector.Quantiles(ends[:], f.draws.sums[k], []float64{0.025, 0.975})
			t.SD, t.Lower, t.Upper = stat.StdDev(f.draws.sums[k], nil), t.Observed-ends[1], t.Observed-ends[0]
		}
	}
	return totals
}
