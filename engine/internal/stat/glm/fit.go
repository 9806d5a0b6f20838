package glm

import (
	"math"

	"graunt/engine/internal/stat/banded"
)

// Fit is a fitted regression.
type Fit struct {
	// Solver gives Covariance of the coefficients, and Variances and SumVariances of LogMean.
	// They are Poisson's: multiply by Dispersion for quasi-Poisson.
	*banded.Solver
	// Coefficients has zero for the columns in Aliased, which the others explain.
	Coefficients []float64
	Aliased      []int
	// Rank counts the columns that are not aliased, and Observations the rows with a count.
	Rank, Observations int
	// Mean and LogMean have a value for every row, the offset included.
	Mean, LogMean []float64
	Deviance      float64
	// Dispersion is Pearson's statistic over its degrees of freedom, or NaN where there are none. It may be below 1.
	Dispersion float64
	Iterations int
	Converged  bool
}

// Overdispersion returns the dispersion, but at least 1.
func (f *Fit) Overdispersion() float64 {
	if f.Dispersion > 1 {
		return f.Dispersion
	}
	return 1
}

// Deviance returns the Poisson deviance of any means, over the rows that have a count.
func Deviance(y, mean []float64) float64 {
	sum := 0.0
	for i, count := range y {
		if count > 0 {
			sum += count * math.Log(count/mean[i])
		}
		if !math.IsNaN(count) {
			sum -= count - mean[i]
		}
	}
	return 2 * sum
}

// saturated returns the sum of y log y - y.
func saturated(y []float64) (sum float64) {
	for _, count := range y {
		if count > 0 {
			sum += count * (math.Log(count) - 1)
		}
	}
	return sum
}

func pearson(y, mean []float64, freedom int) float64 {
	if freedom <= 0 {
		return math.NaN()
	}
	sum := 0.0
	for i, count := range y {
		if !math.IsNaN(count) {
			sum += (count - mean[i]) * (count - mean[i]) / mean[i]
		}
	}
	return sum / float64(freedom)
}
