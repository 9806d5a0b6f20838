package agetrend

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"graunt/engine/internal/fault"
	"graunt/engine/internal/forecast"
	"graunt/engine/internal/list"
	"graunt/engine/internal/method"
	"graunt/engine/internal/stat/ols"
	"graunt/engine/internal/stat/vector"
)

// regression is the way in which a stratum was fitted. Its value is the word for it in the table fit.
type regression string

const (
	leastSquares regression = "least squares"
	// poisson serves a stratum with a year of no deaths, whose rate has no logarithm.
	poisson regression = "Poisson"
	// flat serves one whose deaths are too few even for that.
	flat regression = "flat rate"
)

// trend is one stratum's fitted model: log rate = row·beta, where beta has the covariance scale² (X'X)⁻¹ for the design X.
type trend struct {
	regression regression
	beta       []float64
	design     *ols.Design
	// scale is the residual standard deviation of the natural log rate, or for counts the root of the dispersion.
	scale float64
	// criticalValue is the number of standard errors that a 95% range reaches to each side.
	criticalValue float64
	// noise is 1 / fitted deaths in each year of the design. Only least squares has it.
	noise []float64
	// pattern is the residuals, one for each fitted year, scaled to length 1.
	pattern []float64
	// aic is that of the straight model and then of the bent one, NaN where it cannot be fitted.
	aic [2]float64
	// runsAway marks a projection far above any rate that was fitted.
	runsAway bool
}

// coefficient returns a term on the scale of log10 with its standard error, or NaN where the deaths do not determine it.
func (t *trend) coefficient(term int) (estimate, se float64) {
	// Past this standard error, a coefficient for counts is on its way to infinity, as for an era with no deaths.
	const undetermined = 50
	alone := make([]float64, len(t.beta))
	alone[term] = 1
	se = math.Sqrt(t.design.Leverage(alone)) / math.Ln10
	switch {
	case t.regression == leastSquares:
		se *= t.scale
	case !(se < undetermined) || slices.Contains(t.design.Aliased(), term):
		return math.NaN(), math.NaN()
	}
	return t.beta[term] / math.Ln10, se
}

// designs is the model factorised for a set of years, and the same straight and bent.
type designs struct {
	years         []int
	main          *ols.Design
	shapes        []*ols.Design
	criticalValue float64
}

func (m model) designs(years []int) designs {
	d := designs{years: years, main: m.design(years)}
	d.shapes = []*ols.Design{m.bent(false).design(years), m.bent(true).design(years)}
	d.criticalValue = forecast.T95(float64(max(1, d.main.Freedom())))
	return d
}

// fitTrends fits and projects every stratum. Those with a count in every fitted year share one factorisation.
func (p *plan) fitTrends(train method.Training) error {
	if p.fitted = list.Filter(p.fitted, func(year int) bool { return !train.Withheld[year] }); len(p.fitted) < fewestYears {
		return p.tooFewYears("A trend needs", fewestYears, "")
	}
	if err := p.settleModel(); err != nil {
		return err
	}
	p.rows = list.Of(p.line.Len, func(year int) []float64 { return p.model.row(year, true) })
	complete := p.model.designs(p.fitted)
	for i, s := range p.strata {
		d, seen := complete, train.Strata[i].Deaths
		if years := list.Filter(p.fitted, func(year int) bool { return vector.Known(seen[year]) }); len(years) < len(p.fitted) {
			if d = p.model.designs(years); !usable(d.main) {
				return p.tooManyMissing(s)
			}
		}
		fit, deaths := p.fitLogRates, list.Pick(seen, d.years)
		if slices.Contains(deaths, 0) {
			fit = p.fitCounts
		}
		s.trend = fit(d, deaths, list.Pick(s.people, d.years))
		// The cap keeps finite a projection that has run away.
		const highestLogRate = 7
		s.rates = list.Map(p.rows, func(row []float64) float64 { return math.Exp(min(highestLogRate, floats.Dot(s.trend.beta, row))) })
		s.expected = floats.MulTo(make([]float64, p.line.Len), s.people, s.rates)
	}
	return nil
}

func (p *plan) tooManyMissing(s *stratum) *fault.Error {
	refusal := fault.New("Too few years are left to fit %s: the deaths are missing in %s. Fill them in, fit other years, or leave that age out.",
		sexAt(s.sex, ageWords(s.age)), p.yearWords(func(year int) bool { return p.isFitted(year) && !s.known(year) }))
	place := slices.Index(p.ages, s.age)
	refusal.Fixes = p.fixesWithout(place, place)
	return refusal
}

func (p *plan) fitLogRates(d designs, deaths, people []float64) *trend {
	logRates := list.Of(len(deaths), func(i int) float64 { return math.Log10(deaths[i] / people[i]) })
	fit := d.main.Solve(logRates)
	floats.Scale(math.Ln10, fit.Coefficients)
	t := &trend{
		regression: leastSquares, beta: fit.Coefficients, design: d.main,
		scale: math.Ln10 * math.Sqrt(fit.Variance()), criticalValue: d.criticalValue,
		noise:   list.Of(len(deaths), func(i int) float64 { return math.Exp(math.Ln10*fit.Residuals[i]) / deaths[i] }),
		pattern: p.patternOf(d.years, fit.Residuals), runsAway: p.runsAway(fit.Coefficients, deaths, people),
	}
	for k, shape := range d.shapes {
		if t.aic[k] = shape.Solve(logRates).AIC(); !usable(shape) || math.IsInf(t.aic[k], 0) {
			t.aic[k] = math.NaN()
		}
	}
	return t
}

// runsAway reports whether a projected rate is over ten times the highest that was fitted.
func (p *plan) runsAway(beta, deaths, people []float64) bool {
	limit := math.Log(10 * floats.Max(floats.DivTo(make([]float64, len(deaths)), deaths, people)))
	return slices.ContainsFunc(p.rows[p.shown.Start:p.shown.End], func(row []float64) bool { return !(floats.Dot(beta, row) <= limit) })
}

// patternOf lays residuals out over all the fitted years, and scales them to length 1.
func (p *plan) patternOf(years []int, residuals []float64) []float64 {
	pattern := make([]float64, len(p.fitted))
	if length := floats.Norm(residuals, 2); length > 0 {
		for i, year := range years {
			pattern[slices.Index(p.fitted, year)] = residuals[i] / length
		}
	}
	return pattern
}
