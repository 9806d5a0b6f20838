package forecast

import (
	"math"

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
	// Mean is NaN where there is no forecast. Variance is that of a count, and MeanVariance that of the estimate Mean.
	Mean, Variance, MeanVariance []float64
	// Influence says how far a period's Mean moves with the standardised error of each period.
	Influence func(period int) banded.Column
	Errors    autoregression.Process
}

// NewRegression returns one for a timeline, with no forecast yet. It learns the errors' autoregression from residuals.
func NewRegression(line calendar.Timeline, residuals []float64) *Regression {
	// The autoregression looks back on up to two months.
	maxOrder := line.Slots() / 6
	missing := func() []float64 {
		values := make([]float64, line.Len)
		floats.AddConst(math.NaN(), values)
		return values
	}
	return &Regression{Mean: missing(), Variance: missing(), MeanVariance: missing(), Errors: autoregression.Fit(residuals, maxOrder)}
}

// OfGLM returns the forecast of a fit whose rows are the periods from start on.
func OfGLM(line calendar.Timeline, start int, fit *glm.Fit) *Regression {
	r, dispersion := NewRegression(line, fit.Residuals()), fit.Overdispersion()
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
	return OfCount(r.Mean[period], r.Variance[period]+r.MeanVariance[period])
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
	return OfCount(t.sum, t.Errors.NewSum().Add(t.sds.Values...)+t.Errors.NewSum().Add(t.influence.Values...))
}
