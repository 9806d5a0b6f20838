package autoregression

import (
	"math"
	"slices"
)

// Order returns the number of lags.
func (p Process) Order() int { return len(p.predictors) }

// Coefficients returns one for each lag from 1 to the order.
func (p Process) Coefficients() []float64 {
	coefficients, _ := p.Predictor(p.Order())
	return coefficients
}

// Predictor returns the coefficients, from lag 1 on, that best predict a value from so many before it,
// and the variance that they leave. Drawing each value from its predictor needs no warm-up.
func (p Process) Predictor(earlier int) (coefficients []float64, variance float64) {
	lags := min(earlier, p.Order())
	if lags == 0 {
		return nil, 1
	}
	return p.predictors[lags-1].coefficients, p.predictors[lags-1].variance
}

// Correlations returns the process's autocorrelations at lags 1 to lags.
func (p Process) Correlations(lags int) []float64 {
	correlations := slices.Clone(p.correlations)
	for len(correlations) < lags {
		correlations = append(correlations, p.next(correlations))
	}
	return correlations[:lags]
}

// next continues a sequence that obeys the process's recursion.
func (p Process) next(sequence []float64) (value float64) {
	for i, coefficient := range p.Coefficients() {
		value += coefficient * sequence[len(sequence)-1-i]
	}
	return value
}

// Whiten replaces each value by its standardised error of prediction, which multiplies by the inverse Cholesky factor
// of the correlation matrix. The values are those of the rows from start on, and earlier rows are taken as zero.
func (p Process) Whiten(values []float64, start int) {
	for i := len(values) - 1; i >= 0; i-- {
		lags := min(start+i, p.Order())
		if lags == 0 {
			return
		}
		best, residual := p.predictors[lags-1], values[i]
		for lag, coefficient := range best.coefficients[:min(lags, i)] {
			residual -= coefficient * values[i-1-lag]
		}
		values[i] = residual / math.Sqrt(best.variance)
	}
}

// RunningSum is a sum of the process's values in turn, each times a weight.
type RunningSum struct {
	Variance float64
	process  Process
	// ahead[k] is the covariance of the sum so far with the value k+1 steps on. It obeys the process's recursion in k.
	ahead []float64
}

// NewSum returns an empty sum.
func (p Process) NewSum() *RunningSum {
	return &RunningSum{process: p, ahead: make([]float64, p.Order()+1)}
}

// Add takes in the next values, one for each weight, and returns the variance of the sum.
func (s *RunningSum) Add(weights ...float64) float64 {
	order := s.process.Order()
	for _, weight := range weights {
		s.Variance += weight * (weight + 2*s.ahead[0])
		s.ahead[order] = s.process.next(s.ahead[:order])
		for k, correlation := range s.process.correlations {
			s.ahead[k] = s.ahead[k+1] + weight*correlation
		}
	}
	return s.Variance
}

// SumVariances returns the variance of each running sum of the process times the weights.
func (p Process) SumVariances(weights []float64) []float64 {
	variances, sum := make([]float64, len(weights)), p.NewSum()
	for i, weight := range weights {
		variances[i] = sum.Add(weight)
	}
	return variances
}
