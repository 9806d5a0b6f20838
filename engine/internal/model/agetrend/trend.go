package agetrend

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"graunt/engine/internal/forecast"
	"graunt/engine/internal/method"
	"graunt/engine/internal/stat/ols"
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

// trend is one stratum's fitted model.
type trend struct {
	regression regression
	// coefficients and se are on the scale of log10, and NaN where the deaths do not determine them.
	coefficients, se []float64
	// logRate returns the natural logarithm of the rate for a row of the design.
	logRate func(row []float64) float64
	// whiten and scale give the error of logRate: see projection.
	whiten func(row []float64) []float64
	// scale is the residual standard deviation of the natural log rate, or for counts the root of the dispersion.
	scale float64
	// rescale gives, for a row and its expected deaths, the factors on the errors of its coefficients and of its residual. It is nil for counts.
	rescale func(row []float64, expected float64) (drift, residual float64)
	// pattern is the residuals, one for each fitted year, scaled to length 1.
	pattern []float64
	// quantile is the number of standard errors that a 95% range reaches to each side.
	quantile float64
	// aic and otherAIC are those of this model and of model.other.
	aic, otherAIC float64
	// runsAway marks a projection far above any rate that was fitted.
	runsAway bool
}

// designs is the model factorised for a set of years.
type designs struct {
	years       []int
	main, other *ols.Design
	quantile    float64
}

func (m model) designs(years []int) designs {
	d := designs{years: years, main: m.design(years), other: m.other().design(years)}
	if d.main.Freedom() > 0 {
		d.quantile = forecast.T95(float64(d.main.Freedom()))
	}
	return d
}

// fitTrends fits and projects every stratum. Those with a count in every fitted year share one factorisation.
func (p *plan) fitTrends(train method.Training) (err error) {
	if p.fitted = slices.DeleteFunc(p.fitted, func(year int) bool { return train.Withheld[year] }); len(p.fitted) < fewestYears {
		return p.tooFewYears("A trend needs", fewestYears, "")
	}
	if p.model, err = p.newModel(train.Options); err != nil {
		return err
	}
	complete := p.model.designs(p.fitted)
	for i, whole := range p.strata() {
		s := &stratum{sex: whole.sex, age: whole.age, deaths: train.Strata[i].Deaths, people: whole.people}
		d := complete
		if years := slices.DeleteFunc(slices.Clone(p.fitted), func(year int) bool { return !s.known(year) }); len(years) < len(p.fitted) {
			if d = p.model.designs(years); !usable(d.main) {
				return p.tooManyMissing(s)
			}
		}
		var residuals []float64
		if slices.ContainsFunc(d.years, func(year int) bool { return s.deaths[year] == 0 }) {
			s.trend, residuals = p.fitCounts(s, d.years)
		} else {
			s.trend, residuals = fitLogRates(s, d)
			s.trend.runsAway = p.runsAway(s, s.trend, d.years)
		}
		s.trend.pattern = p.patternOf(d.years, residuals)
		whole.trend, whole.expected = s.trend, make([]float64, p.line.Len)
		for year := range whole.expected {
			whole.expected[year] = s.people[year] * p.rate(s, year)
		}
	}
	return nil
}

// rate returns a stratum's projected deaths per person. The cap keeps finite a projection that has run away.
func (p *plan) rate(s *stratum, year int) float64 {
	const highestLogRate = 7
	return math.Exp(min(highestLogRate, s.trend.logRate(p.model.row(year, true))))
}

func fitLogRates(s *stratum, d designs) (t *trend, residuals []float64) {
	logRates := make([]float64, len(d.years))
	for i, year := range d.years {
		logRates[i] = math.Log10(s.deaths[year] / s.people[year])
	}
	fit := d.main.Solve(logRates)
	t = &trend{
		regression: leastSquares, coefficients: fit.Coefficients,
		logRate: func(row []float64) float64 { return math.Ln10 * fit.Predict(row) }, whiten: fit.Whiten,
		scale: math.Ln10 * math.Sqrt(fit.Variance()), quantile: d.quantile, aic: finite(fit.AIC()), otherAIC: math.NaN(),
	}
	t.rescale = countingNoise(s, d.years, fit)
	for term := range fit.Coefficients {
		t.se = append(t.se, fit.SE(term))
	}
	if usable(d.other) {
		t.otherAIC = finite(d.other.Solve(logRates).AIC())
	}
	return t, fit.Residuals
}

func finite(x float64) float64 {
	if math.IsInf(x, 0) {
		return math.NaN()
	}
	return x
}

// runsAway reports whether a projected rate is over ten times the highest that was fitted.
func (p *plan) runsAway(s *stratum, t *trend, years []int) bool {
	highest := 0.0
	for _, year := range years {
		highest = max(highest, s.deaths[year]/s.people[year])
	}
	for year := p.shown.Start; year < p.shown.End; year++ {
		if !(t.logRate(p.model.row(year, true)) <= math.Log(10*highest)) {
			return true
		}
	}
	return false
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
