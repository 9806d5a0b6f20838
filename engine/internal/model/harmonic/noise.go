package harmonic

import (
	"math"

	"gonum.org/v1/gonum/stat"

	"graunt/engine/internal/calendar"
	"graunt/engine/internal/list"
	"graunt/engine/internal/report"
	"graunt/engine/internal/stat/autoregression"
	"graunt/engine/internal/stat/vector"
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

// counted returns the values of the periods with a count, and zero for the others.
func (c counts) counted(values []float64) []float64 {
	return c.where(func(i int) float64 { return values[i] })
}

// mean averages a value over the periods that have a count.
func (c counts) mean(value func(i int) float64) float64 {
	return stat.Mean(list.Map(vector.KnownAt(c.observed), value), nil)
}

// small reports whether so few deaths are expected in a period that normal intervals are rough.
func (c counts) small() bool {
	return c.mean(func(i int) float64 { return c.expected[i] }) < smallCount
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
	beyondChance := control.mean(func(i int) float64 {
		r := control.relative(i)
		return r*r - 1/control.expected[i] - control.variance[i]
	})
	n := noise{dispersion: dispersion, correlated: true, sigma: math.Sqrt(max(0, beyondChance))}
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
	return list.Of(len(c.observed), func(i int) float64 { return c.relative(i) / n.sd(c, i, 1) })
}

// runningSD returns the standard deviation, in ordinary times, of the excess summed up to each period.
func (n noise) runningSD(c counts) []float64 {
	return roots(n.process.SumVariances(c.where(func(i int) float64 { return c.expected[i] * n.sd(c, i, 1) })), 1)
}

// roots turns variances, each times the factor, into standard deviations.
func roots(variances []float64, factor float64) []float64 {
	return list.Map(variances, func(variance float64) float64 { return math.Sqrt(factor * variance) })
}
