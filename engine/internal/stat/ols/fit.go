package ols

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"
)

// Fit is the least-squares fit of one response.
type Fit struct {
	*Design
	// Coefficients has one value a column. That of an aliased column is 0.
	Coefficients []float64
	Residuals    []float64
	// RSS is the sum of the squared residuals.
	RSS float64
}

// Solve fits the response y, which has one finite value a row: b = R⁻¹Q'y.
func (d *Design) Solve(y []float64) *Fit {
	effects := make([]float64, d.Rank())
	for i := range d.rows {
		floats.AddScaled(effects, y[i], d.qRow(i))
	}
	f := &Fit{Design: d, Coefficients: make([]float64, d.columns), Residuals: make([]float64, d.rows)}
	for k, j := range d.kept {
		f.Coefficients[j] = floats.Dot(d.inverseRow(k), effects)
	}
	for i := range d.rows {
		f.Residuals[i] = y[i] - floats.Dot(d.qRow(i), effects)
	}
	f.RSS = floats.Dot(f.Residuals, f.Residuals)
	return f
}

// Predict returns the fitted mean at row x.
func (f *Fit) Predict(x []float64) float64 { return floats.Dot(f.Coefficients, x) }

// Variance returns the unbiased estimate of the residual variance, or NaN where no degree of freedom is left.
func (f *Fit) Variance() float64 {
	if f.Freedom() == 0 {
		return math.NaN()
	}
	return f.RSS / float64(f.Freedom())
}

// Covariance returns the covariance of the coefficients of columns i and j, s²(X'X)⁻¹, or NaN where either is aliased.
func (f *Fit) Covariance(i, j int) float64 {
	a, b := slices.Index(f.kept, i), slices.Index(f.kept, j)
	if a < 0 || b < 0 {
		return math.NaN()
	}
	return f.Variance() * floats.Dot(f.inverseRow(a), f.inverseRow(b))
}

// SE returns the standard error of column j's coefficient.
func (f *Fit) SE(j int) float64 { return math.Sqrt(f.Covariance(j, j)) }

// AIC returns Akaike's criterion as R's AIC counts it, with the Gaussian constants and the variance as a parameter:
// n (log(2π RSS / n) + 1) + 2 (rank + 1). It is NaN where no degree of freedom is left.
func (f *Fit) AIC() float64 {
	if f.Freedom() == 0 {
		return math.NaN()
	}
	n := float64(f.rows)
	return n*(math.Log(2*math.Pi*f.RSS/n)+1) + 2*float64(f.Rank()+1)
}
