package observed

import (
	"graunt/engine/internal/calendar"
	"graunt/engine/internal/measure"
	"graunt/engine/internal/panel"
	"graunt/engine/internal/report"
	"graunt/engine/internal/result"
)

func charts(series *panel.Series, period calendar.Span) []result.Chart {
	deaths := report.In(period, series.Deaths)
	counts := overTime(series, period, report.DeathsAxis(series.Frequency), deaths)
	charts := []result.Chart{counts}
	if series.Population != nil {
		axis := result.Axis{Label: "Deaths a " + string(series.Frequency) + " per 100,000"}
		rates := overTime(series, period, axis, deathRates(deaths, report.In(period, series.Population)))
		counts.View, rates.View, rates.Title = "Deaths", "Per 100,000", "Death rate over time"
		charts = []result.Chart{counts, rates}
	}
	if !series.Undated && series.Frequency != calendar.Yearly {
		charts = append(charts, report.YearUponYearChart(series.Timeline, series.Deaths, period))
	}
	return charts
}

func overTime(series *panel.Series, period calendar.Span, axis result.Axis, values []float64) result.Chart {
	axis.Zero = true
	return result.Chart{
		ID: "observed", Title: "Deaths over time",
		Caption: "The counts as they were read. A break in the line is a " + string(series.Frequency) + " with no count.",
		X:       report.TimeAxis(series.Timeline), Y: axis,
		Layers: []result.Layer{{
			Mark: result.Line, Label: "Observed", Tone: result.Observed, Thin: series.Frequency == calendar.Daily,
			X: report.Positions(series.Timeline, period), Y: values,
		}},
	}
}

func deathRates(deaths, population []float64) []float64 {
	rates := make([]float64, len(deaths))
	for i := range rates {
		rates[i] = measure.Ratio(1e5*deaths[i], population[i])
	}
	return rates
}
