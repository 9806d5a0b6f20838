package observed

import (
	"graunt/engine/internal/calendar"
	"graunt/engine/internal/excess"
	"graunt/engine/internal/read/dataset"
	"graunt/engine/internal/result"
)

func charts(series *dataset.Series, period calendar.Span) []result.Chart {
	deaths := excess.In(period, series.Deaths)
	counts := overTime(series, period, excess.DeathsAxis(series.Frequency), deaths)
	charts := []result.Chart{counts}
	if series.Population != nil {
		axis := result.Axis{Label: "Deaths a " + string(series.Frequency) + " per 100,000"}
		rates := overTime(series, period, axis, deathRates(deaths, excess.In(period, series.Population)))
		counts.View, rates.View, rates.Title = "Deaths", "Per 100,000", "Death rate over time"
		charts = []result.Chart{counts, rates}
	}
	if !series.Undated && series.Frequency != calendar.Yearly {
		charts = append(charts, excess.YearUponYearChart(series.Timeline, series.Deaths, period))
	}
	return charts
}

func overTime(series *dataset.Series, period calendar.Span, axis result.Axis, values []float64) result.Chart {
	axis.Zero = true
	return result.Chart{
		ID: "observed", Title: "Deaths over time",
		Caption: "The counts as they were read. A break in the line is a " + string(series.Frequency) + " with no count.",
		X:       excess.TimeAxis(series.Timeline), Y: axis,
		Layers: []result.Layer{{
			Mark: result.Line, Label: "Observed", Tone: result.Observed, Thin: series.Frequency == calendar.Daily,
			X: excess.Positions(series.Timeline, period), Y: values,
		}},
	}
}

func deathRates(deaths, population []float64) []float64 {
	rates := make([]float64, len(deaths))
	for i := range rates {
		rates[i] = excess.Ratio(1e5*deaths[i], population[i])
	}
	return rates
}
