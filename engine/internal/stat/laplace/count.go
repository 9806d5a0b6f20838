package laplace

import (
	"math"

	"graunt/engine/internal/stat/fastmath"
)

// count is one observation, with the log mean at which its noise last had its mode.
type count struct {
	index         int
	value         float64
	logMean, mean float64
	// slope and third are derivatives of its log likelihood in the linear predictor.
	slope, third float64
}

// settle finds the mode of the noise for a linear predictor, by Newton's method from the last one.
// It solves noise = variance (value - mean), where mean = exp(predictor + noise).
func (c *count) settle(predictor, variance float64) {
	const mostSteps, longestRise, settled = 200, 2, 1e-5
	logMean, mean := c.logMean, c.mean
	for range mostSteps {
		step := (predictor + variance*(c.value-mean) - logMean) / (1 + variance*mean)
		if step > longestRise {
			step = longestRise
		}
		logMean += step
		if step*step > fastmath.Small*fastmath.Small {
			mean = math.Exp(logMean)
			continue
		}
		mean += mean * fastmath.SmallExpm1(step)
		if step*step < settled*settled {
			break
		}
	}
	c.logMean, c.mean = logMean, mean
}

// likelihood integrates the noise out of each count by Laplace's method, and sets the count's derivatives and its
// weight, which is minus the second. With r = variance mean / (1 + variance mean), a count's log likelihood is
//
//	value log(mean) - mean - noise² / (2 variance) + log(1 - r) / 2
//
// The last term moves the mode, which would otherwise be too high by about variance / 2 for small counts.
// refinement is the next term of the expansion, variance (1 - r) r (5r/24 - 1/8). It is too flat to move the mode,
// but it bears on the posterior of the variance.
func likelihood(counts []count, predictor, weight []float64, variance float64) (logLikelihood, refinement float64) {
	widths := logSum{product: 1}
	for i := range counts {
		c := &counts[i]
		c.settle(predictor[c.index], variance)
		residual, width := c.value-c.mean, 1+variance*c.mean
		free := 1 / width
		r := 1 - free
		logLikelihood += c.value*c.logMean - c.mean - variance*residual*residual/2
		refinement += free * r * (r*(5.0/24) - 1.0/8)
		widths = widths.with(width)
		w := free * (c.mean + (0.5-r)*r*free)
		weight[c.index], c.slope, c.third = w, residual-r*free/2, -w*free*free
	}
	return logLikelihood - widths.value()/2, variance * refinement
}
