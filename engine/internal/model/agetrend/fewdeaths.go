package agetrend

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"graunt/engine/internal/forecast"
	"graunt/engine/internal/result"
	"graunt/engine/internal/stat/banded"
	"graunt/engine/internal/stat/glm"
	"graunt/engine/internal/stat/ols"
)

// undetermined is the standard error of log10 past which a coefficient is on its way to infinity, as for an era with no deaths.
const undetermined = 50

// fitCounts fits the model to the deaths themselves, by Poisson regression with the people as offset.
// It returns Pearson's residuals.
func (p *plan) fitCounts(s *stratum, years []int) (t *trend, residuals []float64) {
	deaths, people := make([]float64, len(years)), make([]float64, len(years))
	for i, year := range years {
		deaths[i], people[i] = s.deaths[year], s.people[year]
	}
	rows := p.model.rows(years)
	fit := regress(rows, deaths, people)
	if fit == nil {
		return flatTrend(deaths, people, len(rows[0]))
	}
	// At the fit, the covariance of the coefficients is that of least squares on rows weighted by the root of their means.
	for i, row := range rows {
		floats.Scale(math.Sqrt(fit.Mean[i]), row)
	}
	design := ols.Factorise(rows)
	t = &trend{
		regression: poisson, logRate: func(row []float64) float64 { return floats.Dot(fit.Coefficients, row) }, whiten: design.Whiten,
		scale: math.Sqrt(fit.Overdispersion()), quantile: forecast.Z95, aic: fit.AIC(), otherAIC: math.NaN(),
	}
	if p.runsAway(s, t, years) {
		return flatTrend(deaths, people, len(rows[0]))
	}
	t.coefficients, t.se = inLog10(fit.Coefficients, design)
	if other := p.model.other(); other.fits(years) {
		if fit := regress(other.rows(years), deaths, people); fit != nil {
			t.otherAIC = fit.AIC()
		}
	}
	return t, fit.Residuals()
}

// regress returns nil where there is no fit.
func regress(rows [][]float64, deaths, people []float64) *glm.Fit {
	offset := make([]float64, len(rows))
	for i := range offset {
		offset[i] = math.Log(people[i])
	}
	fit, err := glm.Regression{Columns: banded.FromRows(rows), Family: glm.QuasiPoisson, Offset: offset}.Fit(deaths)
	if err != nil || !fit.Converged || floats.Sum(deaths) == 0 {
		return nil
	}
	return fit
}

func inLog10(natural []float64, design *ols.Design) (coefficients, se []float64) {
	coefficients, se = result.Missing(len(natural)), result.Missing(len(natural))
	for term, coefficient := range natural {
		alone := make([]float64, len(natural))
		alone[term] = 1
		if size := math.Sqrt(design.Leverage(alone)) / math.Ln10; size < undetermined && !slices.Contains(design.Aliased(), term) {
			coefficients[term], se[term] = coefficient/math.Ln10, size
		}
	}
	return coefficients, se
}

// flatTrend holds the rate at that of all the fitted years together, which may be zero.
func flatTrend(deaths, people []float64, terms int) (t *trend, residuals []float64) {
	sum := floats.Sum(deaths)
	rate, drift := sum/floats.Sum(people), 0.0
	t = &trend{
		regression: flat, coefficients: result.Missing(terms), se: result.Missing(terms),
		logRate: func([]float64) float64 { return math.Log(rate) }, whiten: func([]float64) []float64 { return []float64{drift} },
		scale: 1, quantile: forecast.Z95, aic: math.NaN(), otherAIC: math.NaN(),
	}
	residuals = make([]float64, len(deaths))
	if sum > 0 {
		drift = 1 / math.Sqrt(sum)
		t.coefficients[0], t.se[0] = math.Log10(rate), drift/math.Ln10
		for i, count := range deaths {
			residuals[i] = (count - rate*people[i]) / math.Sqrt(rate*people[i])
		}
	}
	return t, residuals
}
