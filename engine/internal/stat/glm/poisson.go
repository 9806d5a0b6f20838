// Package glm fits Poisson and quasi-Poisson regressions with a log link, as R's glm does:
// by iteratively reweighted least squares (McCullagh and Nelder, 1989, section 2.5).
package glm

import (
	"errors"
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"graunt/engine/internal/stat/banded"
)

const (
	// tolerance is the relative change in deviance at which a fit has converged.
	tolerance      = 1e-8
	mostIterations = 60
	mostHalvings   = 30
	// A mean is held between exp(leastLog) and exp(mostLog), so that a run of zeros cannot take a weight to nothing.
	leastLog, mostLog = -30, 300
)

// The errors of a fit.
var (
	ErrNoCounts = errors.New("glm: no row has a count")
	ErrBadValue = errors.New("glm: a count is negative, or a count, an offset or a term is not finite")
)

// Poisson fits log E[y] = offset + the sum of the columns, each times its coefficient. No intercept is added.
//
// Counts may be fractional, and the offset may be nil. A row whose count is NaN is left out of the fit
// but still gets a mean, which is how to predict. Centre a column such as the year before squaring it.
func Poisson(columns [][]float64, y, offset []float64) (*Fit, error) {
	return BandedPoisson(banded.Dense(columns), y, offset)
}

// BandedPoisson is Poisson for columns that are zero in most rows.
func BandedPoisson(columns []banded.Column, y, offset []float64) (*Fit, error) {
	if offset == nil {
		offset = make([]float64, len(y))
	}
	known, observations, err := check(columns, y, offset)
	if err != nil {
		return nil, err
	}
	fit := &Fit{Solver: banded.NewSolver(columns, known, nil), Observations: observations, LogMean: make([]float64, len(y)), Mean: make([]float64, len(y))}
	r := regression{fit, columns, y, offset, known, make([]float64, len(y)), make([]float64, len(y)), saturated(y)}
	r.start()
	for fit.Iterations = 1; !fit.Converged && fit.Iterations < mostIterations; fit.Iterations++ {
		r.improve()
	}
	fit.Dispersion = pearson(y, fit.Mean, observations-fit.Rank)
	return fit, nil
}

func check(columns []banded.Column, y, offset []float64) (known []bool, observations int, err error) {
	finite := func(x float64) bool { return math.Abs(x) <= math.MaxFloat64 }
	known = make([]bool, len(y))
	for i, count := range y {
		if known[i] = !math.IsNaN(count); known[i] {
			observations++
			if count < 0 || !finite(count) || !finite(offset[i]) {
				return nil, 0, ErrBadValue
			}
		}
	}
	if slices.ContainsFunc(columns, func(c banded.Column) bool { return !finite(floats.Sum(c.Values)) }) {
		return nil, 0, ErrBadValue
	}
	if observations == 0 {
		return nil, 0, ErrNoCounts
	}
	return known, observations, nil
}

// regression is a fit in progress.
type regression struct {
	*Fit
	columns        []banded.Column
	y, offset      []float64
	known          []bool
	working, scale []float64
	// best is the log-likelihood of means that equal the counts.
	best float64
}

// start takes the first step, from means just above the counts.
func (r regression) start() {
	for i, count := range r.y {
		if r.known[i] {
			mean := count + 0.1
			r.working[i], r.scale[i] = math.Log(mean)-r.offset[i]+(count-mean)/mean, math.Sqrt(mean)
		}
	}
	r.moveTo(r.Solve(r.working, r.scale))
	r.Aliased = r.Solver.Aliased()
	r.Rank = len(r.columns) - len(r.Aliased)
}

// improve takes a Newton step, halved until the deviance does not rise.
func (r regression) improve() {
	for i, count := range r.y {
		if r.known[i] {
			r.working[i], r.scale[i] = count/r.Mean[i]-1, math.Sqrt(r.Mean[i])
		}
	}
	from, before := r.Coefficients, r.Deviance
	step := r.Solve(r.working, r.scale)
	// The second term is what rounding can do to a difference of two log-likelihoods.
	slack := tolerance*(before+0.1) + 1e-14*math.Abs(r.best)
	for range mostHalvings {
		r.moveTo(floats.AddTo(make([]float64, len(from)), from, step))
		if r.Deviance <= before+slack {
			r.Converged = r.Deviance >= before-slack
			return
		}
		floats.Scale(0.5, step)
	}
	r.moveTo(from)
}

func (r regression) moveTo(coefficients []float64) {
	r.Coefficients = coefficients
	copy(r.LogMean, r.offset)
	banded.AddProduct(r.LogMean, r.columns, coefficients)
	shortfall := r.best
	for i, logMean := range r.LogMean {
		// In WebAssembly min and max are slow calls.
		held := logMean
		if logMean > mostLog {
			logMean, held = mostLog, mostLog
		} else if logMean < leastLog {
			held = leastLog
		}
		r.Mean[i] = math.Exp(held)
		if r.known[i] {
			shortfall -= r.y[i]*logMean - r.Mean[i]
		}
	}
	r.Deviance = max(0, 2*shortfall)
}
