package forecast

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"graunt/engine/internal/calendar"
	"graunt/engine/internal/stat/autoregression"
	"graunt/engine/internal/stat/banded"
	"graunt/engine/internal/stat/count"
	"graunt/engine/internal/stat/glm"
)

// Regression is the forecast of one series by one regression, or by one for each period.
//
// Each count is its mean plus its standard deviation times a standardised error, and those errors follow an
// autoregression with the correlation matrix R. A fitted mean is linear in the errors that it learnt from.
// So with s the standard deviations of a window's counts, and g the summed influence on its means,
// the variance of its new counts about their forecast is s'Rs + g'Rg. Their sum is taken as negative binomial.
type Regression struct {
	// Mean is NaN where there is no forecast. Variance is that of a count, and MeanVariance that of the estimate Mean,
	// were the errors independent.
	Mean, Variance, MeanVariance []float64
	// Influence says how far a period's Mean moves with the standardised error of each period.
	Influence func(period int) banded.Column
	errors    autoregression.Process
	// widening is the factor on a variance that allows for its being estimated, as Student's t does.
	widening float64
}

// NewRegression returns one for a timeline, with no forecast yet. It learns the errors from the residuals of a fit with so many terms.
func NewRegression(line calendar.Timeline, residuals []float64, terms int) *Regression {
	missing := func() []float64 { return slices.Repeat([]float64{math.NaN()}, line.Len) }
	// The autoregression looks back on up to two months.
	r := &Regression{Mean: missing(), Variance: missing(), MeanVariance: missing(), errors: autoregression.Fit(residuals, line.Slots()/6)}
	first, known := autoregression.Autocorrelations(residuals, 1)
	if r.errors.Order() == 0 && first[0] > 0 {
		// A correlation that is too weak to prove still widens a long sum.
		r.errors = autoregression.YuleWalker(first, 1)
	}
	r.widening = math.Pow(T95(float64(max(1, known-terms)))/Z95, 2)
	return r
}

// OfGLM returns the forecast of a fit whose rows are the periods from start on.
func OfGLM(line calendar.Timeline, start int, fit *glm.Fit) *Regression {
	r, dispersion := NewRegression(line, fit.Residuals(), fit.Rank), fit.Overdispersion()
	for row, logVariance := range fit.Variances() {
		mu, i := fit.Mean[row], start+row
		r.Mean[i], r.Variance[i], r.MeanVariance[i] = mu, dispersion*fit.Family.Variance(mu), dispersion*mu*mu*logVariance
	}
	r.Influence = func(period int) banded.Column {
		influence := fit.Influence(period - start)
		floats.Scale(math.Sqrt(dispersion), influence)
		return banded.Column{Start: start, Values: influence}
	}
	return r
}

// Forecast returns it as that of a panel with one stratum.
func (r *Regression) Forecast(learnt calendar.Span) Forecast {
	f := OfSeries(r.Mean, learnt, r.NewTally)
	f.Band = func(period int, _ []int) Interval { return r.Band(period) }
	return f
}

// Band bounds one new count.
func (r *Regression) Band(period int) Interval {
	meanVariance, g := r.MeanVariance[period], r.Influence(period).Values
	if independent := floats.Dot(g, g); independent > 0 {
		meanVariance *= r.errors.NewSum().Add(g...) / independent
	}
	return OfCount(r.Mean[period], r.widening*(r.Variance[period]+meanVariance))
}

// OfCount returns the interval of a negative binomial count.
func OfCount(mean, variance float64) Interval {
	// A few years with no death do not show that none can occur.
	const minMean = 0.1
	d := count.Distribution{Mean: max(mean, minMean), Variance: variance}
	return Interval{SD: math.Sqrt(variance), Lower: d.Quantile(0.025), Upper: d.Quantile(0.975), Law: d}
}

// NewTally returns an empty tally.
func (r *Regression) NewTally() Tally { return &regressionTally{Regression: r} }

type regressionTally struct {
	*Regression
	sum            float64
	sds, influence banded.Column
}

func (t *regressionTally) Add(period int) {
	t.sum += t.Mean[period]
	t.sds.Add(banded.Column{Start: period, Values: []float64{math.Sqrt(t.Variance[period])}})
	t.influence.Add(t.Influence(period))
}

func (t *regressionTally) Interval() Interval {
	return OfCount(t.sum, t.widening*(t.errors.NewSum().Add(t.sds.Values...)+t.errors.NewSum().Add(t.influence.Values...)))
}
