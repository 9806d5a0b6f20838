package smooth

import (
	"fmt"
	"math"
	"slices"

	"graunt/engine/internal/calendar"
	"graunt/engine/internal/report"
	"graunt/engine/internal/result"
)

// observedCharts shows the counts over the baseline's band, and over single draws.
func (a *analysis) observedCharts(band result.Chart) []result.Chart {
	band.View = "Range"
	drawn := band
	drawn.View, drawn.Title = "Draws", "Observed deaths and draws from the posterior"
	drawn.Caption = fmt.Sprintf("Each of the %d faint lines is one course that deaths might have taken in ordinary times. Points above them all are excess deaths.", a.draws.pathRows)
	marks := slices.DeleteFunc(slices.Clone(band.Layers), func(l result.Layer) bool { return l.Tone == result.Model })
	bundle := a.bundle(a.whole.Shown, result.Model, func(_ int, count float64) float64 { return count })
	drawn.Layers = append([]result.Layer{bundle}, marks...)
	return []result.Chart{cropped(band, a.yLimit()), cropped(drawn, a.yLimit())}
}

// bundle draws a function of each path's counts over a span.
func (a *analysis) bundle(span calendar.Span, tone result.Tone, value func(i int, count float64) float64) result.Layer {
	layer := result.Layer{Mark: result.Bundle, Label: "Draws", Tone: tone, X: a.at(span), Y: make(result.Numbers, 0, a.draws.pathRows*span.Len())}
	for path := range slices.Chunk(a.draws.paths, a.Len) {
		for i := span.Start; i < span.End; i++ {
			layer.Y = append(layer.Y, value(i, path[i]))
		}
	}
	return layer
}

func (a *analysis) excessChart() result.Chart {
	x := a.at(a.Period)
	less := func(counts []float64) result.Numbers {
		values := make(result.Numbers, a.Period.Len())
		for i := range values {
			values[i] = a.whole.Deaths[a.Period.Start+i] - counts[a.Period.Start+i]
		}
		return values
	}
	return cropped(result.Chart{
		ID: "excess", Title: "Excess deaths by " + string(a.Frequency),
		Caption: "Observed deaths less each draw of ordinary deaths. Where the whole band is above zero, chance is no likely explanation.",
		X:       report.TimeAxis(a.Timeline), Y: result.Axis{Label: "Excess deaths a " + string(a.Frequency), Format: result.Count, Zero: true},
		Layers: []result.Layer{
			{Mark: result.Band, Label: "95% interval", Tone: result.Excess, X: x, Lower: less(a.whole.Upper), Upper: less(a.whole.Lower)},
			a.bundle(a.Period, result.Muted, func(i int, count float64) float64 { return a.whole.Deaths[i] - count }),
			result.ZeroRule(),
			{Mark: result.Line, Label: "Median", Tone: result.Excess, X: x, Y: less(a.median)},
		},
	}, a.yLimit())
}

// trendCharts shows the walk as a percentage, and on its own scale as the report does.
func (a *analysis) trendCharts() []result.Chart {
	shown, subject := a.whole.Shown, "Deaths"
	if a.rates {
		subject = "The death rate"
	}
	x := a.at(shown)
	lower, upper := a.trendBounds()
	chart := func(view string, y result.Axis, scale func(float64) float64) result.Chart {
		scaled := func(values []float64) result.Numbers {
			list := slices.Clone(report.In(shown, values))
			for i, value := range list {
				list[i] = scale(value)
			}
			return list
		}
		return result.Chart{
			ID: "trend", View: view, Title: "The trend", X: report.TimeAxis(a.Timeline), Y: y,
			Caption: subject + " with season and noise taken out, against the average of the whole series. Past the last count learnt from, the line runs straight and the band fans out.",
			Layers: []result.Layer{
				{Mark: result.Band, Label: "95% interval", Tone: result.Model, X: x, Lower: scaled(lower), Upper: scaled(upper)},
				result.ZeroRule(),
				{Mark: result.Line, Label: "Trend", Tone: result.Model, X: x, Y: scaled(a.summary.Trend.Mean)},
				report.StartRule(a.Timeline, a.Period),
			},
		}
	}
	return []result.Chart{
		cropped(chart("Percent", result.Axis{Label: "Above the average", Format: result.Percent}, percent), 100+2*max(0, percent(slices.Max(a.summary.Trend.Mean[:shown.End])))),
		chart("Log scale", result.Axis{Label: "Log of the ratio to the average"}, func(f float64) float64 { return f }),
	}
}

// dataCharts shows the counts alone, over time and year upon year.
func (a *analysis) dataCharts() []result.Chart {
	over := result.Chart{
		ID: "data", Title: "Deaths over time", X: report.TimeAxis(a.Timeline), Y: report.DeathsAxis(a.Frequency),
		Caption: "The counts as the files give them, with no model.",
		Layers:  []result.Layer{{Mark: result.Line, Label: "Observed", Tone: result.Observed, Thin: true, X: a.at(a.All()), Y: a.whole.Deaths}},
	}
	charts := []result.Chart{over}
	if !slices.ContainsFunc(a.whole.Deaths, func(count float64) bool { return !math.IsNaN(count) && count <= 0 }) {
		logged := over
		charts[0].View, logged.View, logged.Y.Scale = "Plain scale", "Log scale", result.Log
		charts = append(charts, logged)
	}
	if a.seasonal() && !a.Undated {
		charts = append(charts, report.YearUponYearChart(a.Timeline, a.whole.Deaths, a.All()))
	}
	return charts
}
