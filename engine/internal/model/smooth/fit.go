package smooth

import (
	"context"
	"errors"
	"math"

	"gonum.org/v1/gonum/floats"

	"graunt/engine/internal/calendar"
	"graunt/engine/internal/fault"
	"graunt/engine/internal/forecast"
	"graunt/engine/internal/list"
	"graunt/engine/internal/measure"
	"graunt/engine/internal/method"
	"graunt/engine/internal/stat/laplace"
	"graunt/engine/internal/stat/vector"
)

// fit is the posterior under one pair of priors.
type fit struct {
	*model
	prior     prior
	posterior *laplace.Posterior
	summary   *laplace.Summary
	draws     *draws
	// totals has one for each window, once the fit is measured.
	totals []measure.Total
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
			"Leave out any range that was counted differently, choose a wider selection, or try priors nearer the usual ones.", f.prior).WithFix(method.UseEnsemble)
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

// forecast takes as expected the mean count at the centre of the trend's posterior. The posterior mean of the count itself
// would be drawn upwards by the few draws in which the trend soars, and more so the further ahead it is.
// A count is bounded by its draws where it has any, and elsewhere by formula.
func (f *fit) forecast() forecast.Forecast {
	overshoot := f.overshoot()
	expected := f.All().Map(func(i int) float64 { return f.mean(i) / overshoot })
	drawn := forecast.Forecast{Mean: [][]float64{expected}, Learnt: f.learnt, Shown: calendar.Span{End: max(f.learnt.End, f.drawn.End)}}.
		WithDraws(func(i int, _ []int) []float64 { return f.draws.at(i) })
	whole := drawn
	whole.Band = func(i int, _ []int) forecast.Interval {
		if f.drawn.Has(i) {
			return drawn.Band(i, nil)
		}
		mean, variance := f.summary.LogMean.Mean[i], f.summary.LogMean.Variance[i]+f.summary.NoiseVariance
		return forecast.Interval{Lower: countQuantile(mean, variance, -forecast.Z95), Upper: countQuantile(mean, variance, forecast.Z95)}
	}
	return whole
}

func (f *fit) mean(i int) float64 {
	return meanOf(f.summary.LogMean.Mean[i] + f.summary.NoiseVariance/2)
}

// overshoot returns the ratio of the model's means to the counts that it learnt from, or 1 where they nearly agree.
// Counts that are either zero or a handful need so much noise that its upper tail, which no count reached, makes most of the mean.
func (f *fit) overshoot() float64 {
	const tolerated = 1.1
	ratio := floats.Sum(list.Map(vector.KnownAt(f.Deaths), f.mean)) / f.DeathsIn(f.learnt)
	if ratio < tolerated {
		return 1
	}
	return ratio
}

// countQuantile returns the quantile at the normal score z of a Poisson count whose log mean is normal.
// The count is at most k when log G exceeds the log mean, where G is gamma with shape k + 1. The cumulants of
// log G are the polygamma functions, and Cornish and Fisher's expansion gives the quantile of the difference.
func countQuantile(mean, variance, z float64) float64 {
	enough := func(k float64) bool {
		r := 1 / (k + 1)
		first := -math.Log(r) - r*(0.5+r/12)
		second := r*(1+r*(0.5+r/6)) + variance
		third := -r * r * (1 + r*(1+r/2))
		return first-z*math.Sqrt(second)+third/second*(z*z-1)/6 >= mean
	}
	centre := meanOf(mean + z*math.Sqrt(variance))
	margin := 3*math.Sqrt(centre) + 3
	below, above := max(-1, math.Floor(centre-margin)), math.Ceil(centre+margin)
	for above-below > 1 {
		if middle := math.Floor((below + above) / 2); enough(middle) {
			above = middle
		} else {
			below = middle
		}
	}
	return above
}
