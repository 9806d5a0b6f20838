package glm

import (
	"math"

	"graunt/engine/internal/stat/banded"
)

// Fit is a fitted regression.
type Fit struct {
	// Solver gives Covariance of the coefficients, and Variances and SumVariances of LogMean.
	// They are unscaled: multiply them by the dispersion.
	*banded.Solver
	Family Family
	// Coefficients has zero for the columns in Aliased, which the others explain.
	Coefficients []float64
	Aliased      []int
	// Rank counts the columns that are not aliased, and Observations the rows with a count and a weight.
	Rank, Observations int
	// Mean and LogMean have a value for every row, the offset included.
	Mean, LogMean []float64
	Deviance      float64
	// Dispersion is 1, but for quasi-Poisson. There it is Pearson's statistic over its degrees of freedom,
	// which may be below 1, or NaN where there are none.
	Dispersion float64
	Iterations int
	Converged  bool

	y, weights []float64
	known      []bool
}

// Overdispersion returns the dispersion, but at least 1.
func (f *Fit) Overdispersion() float64 {
	if f.Dispersion > 1 {
		return f.Dispersion
	}
	return 1
}

// Residuals returns Pearson's, which are NaN in the rows that were left out.
func (f *Fit) Residuals() []float64 {
	residuals := make([]float64, len(f.y))
	for i, mu := range f.Mean {
		if residuals[i] = math.NaN(); f.known[i] {
			residuals[i] = (f.y[i] - mu) * math.Sqrt(f.weights[i]/f.Family.Variance(mu))
		}
	}
	return residuals
}

// Leverages returns the diagonal of the hat matrix, which is zero in the rows that were left out.
func (f *Fit) Leverages() []float64 {
	leverages := f.Variances()
	for i, mu := range f.Mean {
		if f.known[i] {
			leverages[i] *= f.weights[i] * mu * mu / f.Family.Variance(mu)
		} else {
			leverages[i] = 0
		}
	}
	return leverages
}

// Influence returns how far one row's mean moves, to first order, when each count is a standard deviation higher.
// The standard deviations are the family's, before any dispersion or weight.
func (f *Fit) Influence(row int) []float64 {
	influence := f.Covariances(row)
	for i, mu := range f.Mean {
		if f.known[i] {
			influence[i] *= f.Mean[row] * f.weights[i] * mu / math.Sqrt(f.Family.Variance(mu))
		} else {
			influence[i] = 0
		}
	}
	return influence
}

// LogLikelihood returns that of the fitted means. For quasi-Poisson it is Poisson's.
func (f *Fit) LogLikelihood() (sum float64) {
	for i, mu := range f.Mean {
		if f.known[i] {
			sum += f.weights[i] * f.Family.logProbability(f.y[i], mu)
		}
	}
	return sum
}

// AIC returns Akaike's criterion, with the coefficients as the only parameters.
func (f *Fit) AIC() float64 { return 2 * (float64(f.Rank) - f.LogLikelihood()) }

func (f *Fit) pearsonDispersion() float64 {
	if f.Observations <= f.Rank {
		return math.NaN()
	}
	sum := 0.0
	for i, mu := range f.Mean {
		if f.known[i] {
			sum += f.weights[i] * (f.y[i] - mu) * (f.y[i] - mu) / f.Family.Variance(mu)
		}
	}
	return sum / float64(f.Observations-f.Rank)
}
