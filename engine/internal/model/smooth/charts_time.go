package smooth

import (
	"fmt"
	"slices"

	"graunt/engine/internal/forecast"
	"graunt/engine/internal/list"
	"graunt/engine/internal/report"
	"graunt/engine/internal/result"
)

// observedCharts shows the counts over the baseline's band, and over single draws.
func (a *analysis) observedCharts(band result.Chart) []result.Chart {
	band.View = "Range"
	drawn := band
	drawn.View, drawn.Title = "Draws", "Observed deaths and draws from the posterior"
	drawn.Caption = fmt.Sprintf("Each of the %d faint lines is one course that deaths might have taken in ordinary times. Points above them all are excess deaths.", len(a.draws.paths))
	marks := list.Filter(band.Layers, func(l result.Layer) bool { return l.Tone != result.Model })
	bundle := a.bundle(result.Model, a.at(a.whole.Shown), func(path []float64) []float64 { return report.In(a.whole.Shown, path) })
	drawn.Layers = append([]result.Layer{bundle}, marks...)
	return []result.Chart{cropped(band, a.yLimit()), cropped(drawn, a.yLimit())}
}

// bundle draws a line over x for each path.
func (a *analysis) bundle(tone result.Tone, x []float64, line func(path []float64) []float64) result.Layer {
	return result.Layer{Mark: result.Bundle, Label: "Draws", Tone: tone, X: x, Y: slices.Concat(list.Map(a.draws.paths, line)...)}
}

func (a *analysis) excessChart() result.Chart {
	x := a.at(a.Period)
	less := func(counts []float64) []float64 { return a.excessOver(counts, a.Period) }
	return cropped(result.Chart{
		ID: "excess", Title: "Excess deaths by " + string(a.Frequency),
		Caption: "Observed deaths less each draw of ordinary deaths. Where the whole band is above zero, chance is no likely explanation.",
		X:       report.TimeAxis(a.Timeline), Y: result.Count.Axis("Excess deaths a " + string(a.Frequency)),
		Layers: []result.Layer{
			result.Excess.Band("95% interval", x, less(a.whole.Upper), less(a.whole.Lower)),
			a.bundle(result.Muted, x, less),
			result.ZeroRule(),
			result.Excess.Line("Median", x, less(a.median)),
		},
	}, a.yLimit())
}

// trendCharts shows the walk as a percentage, and on its own scale as the report does.
func (a *analysis) trendCharts() []result.Chart {
	shown, subject := a.whole.Shown, either(a.rates, "The death rate", "Deaths")
	chart := func(view string, y result.Axis, scale func(float64) float64) result.Chart {
		at := func(z float64) []float64 { return list.Map(report.In(shown, a.trendAt(z)), scale) }
		return result.Chart{
			ID: "trend", View: view, Title: "The trend", X: report.TimeAxis(a.Timeline), Y: y,
			Caption: subject + " with season and noise taken out, against the average of the whole series. Past the last count learnt from, the line runs straight and the band fans out.",
			Layers: []result.Layer{
				result.Model.Band("95% interval", a.at(shown), at(-forecast.Z95), at(forecast.Z95)),
				result.ZeroRule(),
				result.Model.Line("Trend", a.at(shown), at(0)),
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
		Layers:  []result.Layer{result.Observed.Line("Observed", a.at(a.All()), a.whole.Deaths).AsThin()},
	}
	charts := []result.Chart{over}
	if !slices.Contains(a.whole.Deaths, 0) {
		logged := over
		charts[0].View, logged.View, logged.Y.Scale = "Plain scale", "Log scale", result.Log
		charts = append(charts, logged)
	}
	if a.seasonal() && !a.Undated {
		charts = append(charts, report.YearUponYearChart(a.Timeline, a.whole.Deaths, a.All()))
	}
	return charts
}
