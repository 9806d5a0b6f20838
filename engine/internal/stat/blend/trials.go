package blend

import (
	"math"

	"gonum.org/v1/gonum/stat/distuv"
)

// Trial is a forecast of one past year's total from the trend of the years before it.
// The season, the size of the noise and the shocks are those of the whole history.
type Trial struct {
	Span
	// Error is the log of observed over expected, and SD is what the combination took its standard deviation to be.
	Error, SD float64
	// Errors has each member's own error.
	Errors []float64
}

// trials forecasts each year, counted back from the last count, that has two years before it and most of its own blocks.
func (c *combination) trials() []Trial {
	var trials []Trial
	for first := 0; first < len(c.blocks); {
		end := first
		for end < len(c.blocks) && c.blocks[end].at/c.quarters == c.blocks[first].at/c.quarters {
			end++
		}
		if first >= 2*c.quarters && 2*(end-first) > c.quarters {
			trials = append(trials, c.trial(first, end))
		}
		first = end
	}
	return trials
}

// trial reads the forecast off the Cholesky factor: values = L * surprises, so the error of
// forecasting later blocks from those before first is the part due to the surprises from first on.
func (c *combination) trial(first, end int) Trial {
	trial := Trial{Span: Span{c.blocks[first].Start, c.blocks[end-1].End}, Errors: make([]float64, len(c.processes))}
	size, variance, weights := 0.0, 0.0, c.weights(first)
	for _, b := range c.blocks[first:end] {
		size += b.size
	}
	for k, p := range c.processes {
		for j := first; j < end; j++ {
			loading := 0.0
			for i := j; i < end; i++ {
				loading += p.factor[i][j] * c.blocks[i].size / size
			}
			trial.Errors[k] += loading * p.surprises[j]
			variance += weights[k] * loading * loading
		}
		trial.Error += weights[k] * trial.Errors[k]
	}
	for k, own := range trial.Errors {
		variance += weights[k] * (own - trial.Error) * (own - trial.Error)
	}
	trial.SD = math.Sqrt(variance)
	return trial
}

// calibrate scales the variance of long sums by the trials' squared errors, shrunk toward a scale of 1.
func (f *Forecast) calibrate() {
	prior := priors[f.Basis].scaleYears
	squares, count := prior, float64(len(f.Trials))
	for _, trial := range f.Trials {
		squares += trial.Error * trial.Error / (trial.SD * trial.SD)
	}
	f.Scale = math.Sqrt(squares / (prior + count))
	f.CriticalValue = distuv.StudentsT{Sigma: 1, Nu: tailFreedom + count}.Quantile(0.975)
	f.scatter = f.newScatter(f.noise, f.cautiousSeasonError())
}
