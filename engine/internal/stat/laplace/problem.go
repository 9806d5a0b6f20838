// Package laplace fits Poisson counts with a smooth trend by nested Laplace approximation
// (Rue, Martino and Chopin, 2009). The model is
//
//	count_i ~ Poisson(exp(offset_i + x_i·beta + walk_i + noise_i))
//
// where the walk is a second-order random walk with a flat prior on its level and slope, and the noise
// is independent and normal. The standard deviations of the two are integrated over a grid. At each of
// its points the noise is integrated out count by count, and Newton's method finds a normal
// approximation to the walk and beta in time proportional to the number of counts.
package laplace

import (
	"errors"
	"math"
)

// Covariates is the number of covariates. It is fixed so that the inner loops run in registers.
const Covariates = 4

// Problem is a series at equal steps. Its slices have one length.
type Problem struct {
	// Counts may be fractional. NaN is a step with nothing to learn from, which is still predicted.
	Counts []float64
	Offset []float64
	X      [][Covariates]float64
	// Step is the time between counts. The walk's second differences have variance sd² Step³.
	Step float64
	// Precision is that of each coefficient's normal prior, whose mean is zero.
	Precision float64
}

// Priors holds the median of the exponential prior on each standard deviation.
type Priors struct{ Noise, Walk float64 }

// The grid stops at these standard deviations. Above MostNoise a count's likelihood is no longer log-concave as approximated.
const (
	MostNoise = 5.0
	MostWalk  = 1e4
)

// ErrUnsettled means that Newton's method found no mode, as when every count is zero.
var ErrUnsettled = errors.New("laplace: Newton's method did not settle")

// The axes of the grid.
const (
	noiseAxis = iota
	walkAxis
)

// place holds the logarithms of the two standard deviations.
type place [2]float64

var ceiling = place{math.Log(MostNoise), math.Log(MostWalk)}

// Exponential is the density at sd of the exponential distribution with that median.
func Exponential(sd, median float64) float64 {
	rate := math.Ln2 / median
	return rate * math.Exp(-rate*sd)
}

// logDensity is that of the two logarithms, up to a constant.
func (p Priors) logDensity(at place) float64 {
	return at[noiseAxis] + at[walkAxis] - math.Ln2*(math.Exp(at[noiseAxis])/p.Noise+math.Exp(at[walkAxis])/p.Walk)
}
