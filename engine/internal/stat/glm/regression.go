// Package glm fits regressions of counts with a log link, as R's glm does:
// by iteratively reweighted least squares (McCullagh and Nelder, 1989, section 2.5).
package glm

import (
	"errors"
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"graunt/engine/internal/stat/banded"
	"graunt/engine/internal/stat/fastmath"
)

const (
	// tolerance is the relative change in deviance at which a fit has converged.
	tolerance     = 1e-8
	maxIterations = 60
	maxHalvings   = 30
	// A mean is held between exp(minLog) and exp(maxLog), so that a run of zeros cannot take a weight to nothing.
	minLog, maxLog = -30, 300
)

// The errors of a fit.
var (
	ErrNoCounts = errors.New("glm: no row has a count")
	ErrBadValue = errors.New("glm: a count or a weight is negative, or a count, a weight, an offset or a term is not finite")
)

// Regression is the model log E[y] = Offset + the sum of the Columns, each times its coefficient.
// No intercept is added. Centre a column such as the year before squaring it.
type Regression struct {
	Columns []banded.Column
	Family  Family
	// Weights are prior weights, which divide the variances. They and the Offset may be nil.
	Weights, Offset []float64
}

// Fit fits the counts y, which may be fractional. A row whose count is NaN or whose weight is zero
// is left out of the fit but still gets a mean, which is how to predict.
func (r Regression) Fit(y []float64) (*Fit, error) {
	n := len(y)
	if r.Offset == nil {
		r.Offset = make([]float64, n)
	}
	if r.Weights == nil {
		r.Weights = slices.Repeat([]float64{1}, n)
	}
	fit := &Fit{Family: r.Family, Dispersion: 1, LogMean: make([]float64, n), Mean: make([]float64, n), y: y, weights: r.Weights}
	s := scoring{Fit: fit, columns: r.Columns, offset: r.Offset, working: make([]float64, n), scale: make([]float64, n)}
	if err := s.check(); err != nil {
		return nil, err
	}
	fit.Solver = banded.NewSolver(r.Columns, fit.known, nil)
	s.start()
	for fit.Iterations = 1; !fit.Converged && fit.Iterations < maxIterations; fit.Iterations++ {
		s.improve()
	}
	if r.Family.quasi {
		fit.Dispersion = fit.pearsonDispersion()
	}
	return fit, nil
}

// scoring is a fit in progress, by Fisher's method of scoring.
type scoring struct {
	*Fit
	columns                []banded.Column
	offset, working, scale []float64
	// saturated is the log-likelihood of means that equal the counts.
	saturated float64
}

// check finds the rows that count.
func (s *scoring) check() error {
	finite := func(x float64) bool { return math.Abs(x) <= math.MaxFloat64 }
	s.known = make([]bool, len(s.y))
	for i, count := range s.y {
		if s.known[i] = !math.IsNaN(count) && s.weights[i] != 0; !s.known[i] {
			continue
		}
		if count < 0 || s.weights[i] < 0 || !finite(count+s.weights[i]+s.offset[i]) {
			return ErrBadValue
		}
		s.Observations++
		s.saturated += s.weights[i] * s.Family.saturated(count)
	}
	if slices.ContainsFunc(s.columns, func(c banded.Column) bool { return !finite(floats.Sum(c.Values)) }) {
		return ErrBadValue
	}
	if s.Observations == 0 {
		return ErrNoCounts
	}
	return nil
}

// linearise sets a row's working residual, and the root of its working weight, at the mean mu.
func (s *scoring) linearise(i int, mu float64) {
	s.working[i], s.scale[i] = s.y[i]/mu-1, math.Sqrt(s.weights[i]*mu/(1+s.Family.alpha*mu))
}

// start takes the first step, from means just above the counts.
func (s *scoring) start() {
	for i, count := range s.y {
		if s.known[i] {
			s.linearise(i, count+0.1)
			s.working[i] += fastmath.Log(count+0.1) - s.offset[i]
		}
	}
	s.moveTo(s.Solve(s.working, s.scale))
	s.Aliased = s.Solver.Aliased()
	s.Rank = len(s.columns) - len(s.Aliased)
}

// improve takes a step, halved until the deviance does not rise.
func (s *scoring) improve() {
	for i, mu := range s.Mean {
		if s.known[i] {
			s.linearise(i, mu)
		}
	}
	from, before := s.Coefficients, s.Deviance
	step := s.Solve(s.working, s.scale)
	// The second term is what rounding can do to a difference of two log-likelihoods.
	slack := tolerance*(before+0.1) + 1e-14*math.Abs(s.saturated)
	for range maxHalvings {
		s.moveTo(floats.AddTo(make([]float64, len(from)), from, step))
		if s.Deviance <= before+slack {
			s.Converged = s.Deviance >= before-slack
			return
		}
		floats.Scale(0.5, step)
	}
	s.moveTo(from)
}

func (s *scoring) moveTo(coefficients []float64) {
	s.Coefficients = coefficients
	copy(s.LogMean, s.offset)
	banded.AddProduct(s.LogMean, s.columns, coefficients)
	shortfall := s.saturated
	for i, logMean := range s.LogMean {
		// In WebAssembly min and max are slow calls.
		held := logMean
		if logMean > maxLog {
			logMean, held = maxLog, maxLog
		} else if logMean < minLog {
			held = minLog
		}
		s.Mean[i] = fastmath.Exp(held)
		if s.known[i] {
			shortfall -= s.weights[i] * s.Family.kernel(s.y[i], s.Mean[i], logMean)
		}
	}
	s.Deviance = max(0, 2*shortfall)
}
