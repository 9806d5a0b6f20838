// Package autoregression fits a stationary autoregression by Yule-Walker, as R's ar does, and applies
// its correlation matrix without ever forming it (Brockwell and Davis, 1991, sections 5.2 and 8.1).
package autoregression

import (
	"math"

	"gonum.org/v1/gonum/floats"
)

// Process is an autoregression of variance 1. The zero Process is white noise.
type Process struct {
	// predictors[k] best predicts a value from the k+1 before it. The last is the process's own.
	predictors []predictor
	// correlations are those at lags 1 to the order.
	correlations []float64
}

type predictor struct {
	// coefficients start at lag 1.
	coefficients []float64
	variance     float64
}

// Autocorrelations returns those of x at lags 1 to lags, and the number of values that are not NaN.
// A NaN stands at the mean, which keeps the sequence positive definite. A constant x gives zeros.
func Autocorrelations(x []float64, lags int) (correlations []float64, known int) {
	sum := 0.0
	for _, value := range x {
		if !math.IsNaN(value) {
			sum, known = sum+value, known+1
		}
	}
	centred := make([]float64, len(x))
	for i, value := range x {
		if !math.IsNaN(value) {
			centred[i] = value - sum/float64(known)
		}
	}
	correlations = make([]float64, lags)
	if squares := floats.Dot(centred, centred); squares > 0 {
		for lag := 1; lag <= min(lags, len(x)); lag++ {
			correlations[lag-1] = floats.Dot(centred[lag:], centred[:len(x)-lag]) / squares
		}
	}
	return correlations, known
}

// YuleWalker returns the process that has these autocorrelations from lag 1 on, by the Durbin-Levinson recursion.
// Each partial autocorrelation is held within ±maxPartial: under 1, that makes any estimates stationary.
func YuleWalker(correlations []float64, maxPartial float64) Process {
	var p Process
	last := predictor{variance: 1}
	for k, partial := range correlations {
		for i, coefficient := range last.coefficients {
			partial -= coefficient * correlations[k-1-i]
		}
		partial = max(-maxPartial, min(maxPartial, partial/last.variance))
		next := predictor{make([]float64, k+1), last.variance * (1 - partial*partial)}
		for i, coefficient := range last.coefficients {
			next.coefficients[i] = coefficient - partial*last.coefficients[k-1-i]
		}
		next.coefficients[k] = partial
		p.predictors, last = append(p.predictors, next), next
		p.correlations = append(p.correlations, p.next(append([]float64{1}, p.correlations...)))
	}
	return p
}

// Fit returns the process of order up to maxOrder with the least AIC, n log(variance) + 2 order.
func Fit(x []float64, maxOrder int) Process {
	correlations, n := Autocorrelations(x, maxOrder)
	full, order, leastAIC := YuleWalker(correlations, 1), 0, 0.0
	for k, best := range full.predictors {
		if aic := float64(n)*math.Log(best.variance) + 2*float64(k+1); aic < leastAIC {
			order, leastAIC = k+1, aic
		}
	}
	return Process{full.predictors[:order], full.correlations[:order]}
}
