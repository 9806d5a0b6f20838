package harmonic

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"graunt/engine/internal/calendar"
	"graunt/engine/internal/list"
	"graunt/engine/internal/report"
	"graunt/engine/internal/stat/banded"
	"graunt/engine/internal/stat/glm"
	"graunt/engine/internal/stat/vector"
)

const (
	// minMean is the floor under the fitted count, mu (1 + f).
	minMean       = 1e-4
	tolerance     = 1e-8
	maxIterations = 100
	// undamped is the number of steps after which each goes only half way. With small counts, whole steps can swing for ever.
	undamped = 10
)

// curve is the effect f, by which deaths are 1 + f times those expected. Its rows count from 0.
type curve struct {
	counts
	// effect and se are NaN in a long gap between counts.
	effect, se []float64
	// unsmoothed means that the spline could not be fitted, so that each period has its own value.
	unsmoothed bool
	converged  bool

	solver *banded.Solver
	// slope is the change in a fitted count for a unit of the spline, and dispersion scales the solver's variances.
	slope      []float64
	dispersion float64
}

// fitCurve takes time and memory in line with the number of periods. At least one must have a count.
func fitCurve(c counts, s shape, n noise) (*curve, error) {
	fit := &curve{counts: c, effect: make([]float64, s.rows)}
	design := s.columns()
	if design == nil || singular(design, s.rows) {
		design, fit.unsmoothed = ownValues(s.rows), true
	}
	if n.correlated {
		fit.byLeastSquares(design, n)
	} else if err := fit.byPoisson(design, n.dispersion); err != nil {
		return nil, err
	}
	longestGap := s.rows / (s.innerKnots + 1) / 2
	if len(fit.solver.Aliased()) > 0 {
		longestGap = 0
	}
	fit.blankGaps(longestGap)
	return fit, nil
}

// byPoisson fits log(1 + f) by Poisson regression with the offset log mu.
func (c *curve) byPoisson(design []banded.Column, dispersion float64) error {
	offset := c.where(func(i int) float64 { return math.Log(c.expected[i]) })
	fit, err := glm.Regression{Columns: design, Family: glm.Poisson, Offset: offset}.Fit(c.observed)
	if err != nil {
		return err
	}
	c.solver, c.converged, c.dispersion = fit.Solver, fit.Converged, dispersion
	c.slope = c.counted(fit.Mean)
	banded.AddProduct(c.effect, design, fit.Coefficients)
	c.se = fit.Variances()
	for i, logRatio := range c.effect {
		ratio := math.Exp(logRatio)
		c.effect[i], c.se[i] = c.floored(i, ratio-1), ratio*math.Sqrt(dispersion*c.se[i]+c.variance[i])
	}
	return nil
}

// byLeastSquares fits f to r by generalised least squares. The variances depend on f, so it repeats from f = 0.
func (c *curve) byLeastSquares(design []banded.Column, n noise) {
	c.solver, c.dispersion = banded.NewSolver(design, list.Map(c.observed, vector.Known), n.process), 1
	c.slope = c.counted(c.expected)
	relative, assumed, deviance := c.where(c.relative), make([]float64, len(c.effect)), math.Inf(1)
	fitted := make([]float64, len(c.effect))
	// A higher curve means a larger variance, which beside a huge spike can raise the curve again without end.
	ceiling := 1 + 2*max(0, slices.Max(relative))
	for iteration := 0; iteration < maxIterations && !c.converged; iteration++ {
		coefficients := c.solver.Solve(relative, c.where(func(i int) float64 { return 1 / n.sd(c.counts, i, 1+min(assumed[i], ceiling)) }))
		clear(c.effect)
		banded.AddProduct(c.effect, design, coefficients)
		for i, effect := range c.effect {
			c.effect[i] = c.floored(i, effect)
			fitted[i] = c.expected[i] * (1 + c.effect[i])
			if iteration < undamped {
				assumed[i] = c.effect[i]
			} else {
				assumed[i] = (assumed[i] + c.effect[i]) / 2
			}
		}
		before := deviance
		deviance = glm.Poisson.Deviance(c.observed, fitted)
		c.converged = math.Abs(deviance-before) < tolerance*(math.Abs(deviance)+0.1)
	}
	c.converged = c.converged && slices.Max(c.counted(c.effect)) <= ceiling
	c.se = roots(c.solver.Variances(), 1)
}

// floored keeps the fitted count at minMean or more, but never makes an excess of that floor.
func (c *curve) floored(i int, effect float64) float64 {
	return max(effect, min(0, minMean/c.expected[i]-1))
}

// blankGaps withdraws the curve from gaps of more than so many periods, across which it would be a guess.
func (c *curve) blankGaps(longest int) {
	for _, gap := range c.all().Runs(func(i int) bool { return !c.known(i) }) {
		for i := gap.Start; i < gap.End; i++ {
			if gap.Len() > longest || !(c.se[i] < math.MaxFloat32 && c.effect[i] < math.MaxFloat32) {
				c.effect[i], c.se[i] = math.NaN(), math.NaN()
			}
		}
	}
}

func (c *curve) all() calendar.Span { return calendar.Span{End: len(c.effect)} }

// running returns mu f summed over the periods with a count up to each of a span, and its standard error.
func (c *curve) running(span calendar.Span) (sums, se []float64) {
	part := c.in(span)
	sums = part.where(func(i int) float64 { return part.expected[i] * c.effect[span.Start+i] })
	return floats.CumSum(sums, sums), roots(c.solver.SumVariances(span.Start, report.In(span, c.slope)), c.dispersion)
}
