package ensemble

import (
	"math"
	"slices"

	"graunt/engine/internal/calendar"
	"graunt/engine/internal/method"
	"graunt/engine/internal/panel"
	"graunt/engine/internal/stat/blend"
)

// baseline is one series with the forecast of its sum.
type baseline struct {
	*panel.Panel
	// Period is the period of interest.
	Period   calendar.Span
	forecast *blend.Forecast
	basis    blend.Basis
	// atConstantRates has each stratum's deaths, were its rate always that of the last years. It is nil for one series.
	atConstantRates [][]float64
	// usable is the counts less those that are set aside.
	usable []float64
	aside  []calendar.Span
}

// newBaseline forecasts the sum of a panel that has only past counts. With byAge, the exposure allows for its ages where it can.
func newBaseline(p *panel.Panel, train method.Training, byAge bool) *baseline {
	period := train.Period
	b := &baseline{Panel: p, Period: period}
	if hasPopulation(p.Deaths, p.Population) {
		b.basis = blend.Rates
	}
	exposure := b.personDays(p.Population, b.basis == blend.Rates)
	if byAge {
		b.atConstantRates = b.deathsAtConstantRates()
		if b.canStandardise() {
			b.basis, exposure = blend.Standardised, panel.Sum(b.atConstantRates...)
		}
	}
	pandemic := method.Pandemic(p.Timeline).Within(calendar.Span{End: period.Start})
	b.forecast = blend.Fit(blend.Series{
		PerYear: p.PeriodsPerYear(), Times: times(p.Timeline), Exposure: exposure, Basis: b.basis,
		Counts: p.Deaths[:period.Start], Suspect: blend.Span(pandemic), Cautious: intervals.Get(train.Options) == firstRelease,
	})
	aside := slices.Clone(b.forecast.Shocks)
	if b.forecast.SuspectAside {
		aside = append(aside, blend.Span(pandemic))
	}
	b.usable = blend.Blanked(p.Deaths, aside...)
	for _, span := range aside {
		b.aside = append(b.aside, calendar.Span(span))
	}
	return b
}

func (b *baseline) usableIn(span calendar.Span) int {
	_, known := panel.SumKnown(b.usable, span)
	return known
}

// hasPopulation reports whether every period with a count has a population.
func hasPopulation(deaths, population []float64) bool {
	for i, people := range population {
		if !math.IsNaN(deaths[i]) && !(people > 0) {
			return false
		}
	}
	return population != nil
}

// personDays returns each period's days, times its population where that is used. A period with none takes the last.
func (b *baseline) personDays(population []float64, used bool) []float64 {
	exposure, people := make([]float64, b.Len), 1.0
	for i := range exposure {
		if used && population[i] > 0 {
			people = population[i]
		}
		exposure[i] = people * b.days(i)
	}
	return exposure
}

func (b *baseline) days(i int) float64 {
	if b.Frequency == calendar.Monthly || b.Frequency == calendar.Yearly {
		return float64(b.Days(i))
	}
	return calendar.DaysPerYear / b.PeriodsPerYear()
}

// times returns the middle of each period in years since a 1 January.
func times(line calendar.Timeline) []float64 {
	perYear := line.PeriodsPerYear()
	var first float64
	switch {
	case line.Undated:
		first = float64(line.FirstWeek) - 0.5
	case line.Frequency == calendar.Monthly:
		_, month, _ := line.First.Civil()
		first = float64(month) - 0.5
	case line.Frequency == calendar.Yearly:
		first = 0.5
	default:
		days := float64(line.Days(0))
		first = (float64(line.First) + 1 - days/2) / days
	}
	middles := make([]float64, line.Len)
	for i := range middles {
		middles[i] = (first + float64(i)) / perYear
	}
	return middles
}
