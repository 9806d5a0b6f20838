package agetrend

import (
	"math"

	"gonum.org/v1/gonum/floats"

	"graunt/engine/internal/forecast"
	"graunt/engine/internal/list"
	"graunt/engine/internal/stat/banded"
	"graunt/engine/internal/stat/glm"
	"graunt/engine/internal/stat/ols"
	"graunt/engine/internal/stat/vector"
)

// fitCounts fits the model to the deaths themselves, by Poisson regression with the people as offset.
func (p *plan) fitCounts(d designs, deaths, people []float64) *trend {
	regress := func(m model) *glm.Fit {
		regression := glm.Regression{Columns: banded.FromRows(m.rows(d.years)), Family: glm.QuasiPoisson, Offset: list.Map(people, math.Log)}
		if fit, err := regression.Fit(deaths); err == nil && fit.Converged && floats.Sum(deaths) > 0 {
			return fit
		}
		return nil
	}
	fit := regress(p.model)
	if fit == nil || p.runsAway(fit.Coefficients, deaths, people) {
		return p.flatTrend(d.years, deaths, people)
	}
	t := countsTrend(poisson, fit.Coefficients, p.model.rows(d.years), fit.Mean)
	t.scale, t.pattern = math.Sqrt(fit.Overdispersion()), p.patternOf(d.years, fit.Residuals())
	for k, m := range []model{p.model.bent(false), p.model.bent(true)} {
		if m.quadratic == p.model.quadratic {
			t.aic[k] = fit.AIC()
		} else if other := regress(m); other != nil && usable(d.shapes[k]) {
			t.aic[k] = other.AIC()
		}
	}
	return t
}

// countsTrend returns a Poisson fit. The covariance of its coefficients is that of least squares on rows weighted by the root of their means.
func countsTrend(how regression, beta []float64, rows [][]float64, means []float64) *trend {
	for i, row := range rows {
		floats.Scale(math.Sqrt(means[i]), row)
	}
	return &trend{regression: how, beta: beta, design: ols.Factorise(rows), scale: 1, criticalValue: forecast.Z95, aic: [2]float64{math.NaN(), math.NaN()}}
}

// flatTrend fits the intercept alone: the rate of all the fitted years together, which may be zero. Its residuals are Pearson's.
func (p *plan) flatTrend(years []int, deaths, people []float64) *trend {
	rate, terms := floats.Sum(deaths)/floats.Sum(people), len(p.model.terms())
	beta, rows := make([]float64, terms), vector.Zeros(len(years), terms)
	means, residuals := make([]float64, len(years)), make([]float64, len(years))
	beta[0] = math.Log(rate)
	for i, count := range deaths {
		rows[i][0], means[i] = 1, rate*people[i]
		residuals[i] = (count - means[i]) / math.Sqrt(means[i])
	}
	t := countsTrend(flat, beta, rows, means)
	t.pattern = p.patternOf(years, residuals)
	return t
}
