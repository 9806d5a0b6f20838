package harmonic

import (
	"math"

	"gonum.org/v1/gonum/floats"

	"graunt/engine/internal/calendar"
	"graunt/engine/internal/report"
	"graunt/engine/internal/stat/autoregression"
)

// counts is a stretch of observed and expected deaths.
type counts struct {
	// observed is NaN where there is no count, or no expectation.
	observed, expected []float64
	// variance is that of the log of each expected count.
	variance []float64
}

func (c counts) in(span calendar.Span) counts {
	return counts{report.In(span, c.observed), report.In(span, c.expected), report.In(span, c.variance)}
}

func (c counts) known(i int) bool { return !math.IsNaN(c.observed[i]) }

// relative returns r = (y - mu)/mu.
func (c counts) relative(i int) float64 { return c.observed[i]/c.expected[i] - 1 }

// where returns a value for each period with a count, and zero for the others.
func (c counts) where(value func(i int) float64) []float64 {
	values := make([]float64, len(c.observed))
	for i := range values {
		if c.known(i) {
			values[i] = value(i)
		}
	}
	return values
}

// periods returns the number that have a count.
func (c counts) periods() float64 { return floats.Sum(c.where(func(int) float64 { return 1 })) }

// level returns the mean expected count of the periods that have a count.
func (c counts) level() float64 {
	return floats.Sum(c.where(func(i int) float64 { return c.expected[i] })) / c.periods()
}

// noise is how counts vary about their mean in ordinary times.
type noise struct {
	// dispersion scales the Poisson variance of independent errors.
	dispersion float64
	correlated bool
	// Correlated errors vary by the share sigma beyond Poisson chance, and follow the process.
	sigma   float64
	process autoregression.Process
}

// learnCorrelated estimates correlated errors from ordinary times.
func learnCorrelated(control counts, dispersion float64, maxOrder int) noise {
	beyondChance := control.where(func(i int) float64 {
		r := control.relative(i)
		return r*r - 1/control.expected[i] - control.variance[i]
	})
	n := noise{dispersion: dispersion, correlated: true, sigma: math.Sqrt(max(0, floats.Sum(beyondChance)/control.periods()))}
	n.process = autoregression.Fit(n.standardised(control), maxOrder)
	return n
}

// sd returns the standard deviation of r in period i, where deaths are ratio = 1 + f times those expected.
func (n noise) sd(c counts, i int, ratio float64) float64 {
	if !n.correlated {
		return math.Sqrt(n.dispersion * ratio / c.expected[i])
	}
	return math.Sqrt(ratio*ratio*(n.sigma*n.sigma+c.variance[i]) + ratio/c.expected[i])
}

// standardised returns r over its standard deviation in ordinary times.
func (n noise) standardised(c counts) []float64 {
	residuals := make([]float64, len(c.observed))
	for i := range residuals {
		residuals[i] = c.relative(i) / n.sd(c, i, 1)
	}
	return residuals
}

// runningSD returns the standard deviation, in ordinary times, of the excess summed up to each period.
func (n noise) runningSD(c counts) []float64 {
	return roots(n.process.SumVariances(c.where(func(i int) float64 { return c.expected[i] * n.sd(c, i, 1) })), 1)
}

// roots turns variances, each times the factor, into standard deviations in place.
func roots(variances []float64, factor float64) []float64 {
	for i, variance := range variances {
		variances[i] = math.Sqrt(factor * variance)
	}
	return variances
}
