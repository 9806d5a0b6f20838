package harmonic

import (
	"slices"

	"gonum.org/v1/gonum/floats"

	"graunt/engine/internal/calendar"
	"graunt/engine/internal/forecast"
	"graunt/engine/internal/list"
	"graunt/engine/internal/measure"
	"graunt/engine/internal/report"
	"graunt/engine/internal/result"
	"graunt/engine/internal/words"
)

var (
	effectAxis     = result.Percent.Axis("Deaths above expected, %")
	cumulativeAxis = result.Count.Axis("Excess deaths so far")
)

func percent(shares []float64) []float64 {
	return floats.ScaleTo(make([]float64, len(shares)), 100, shares)
}

// band returns the 95% band about some estimates.
func band(label string, tone result.Tone, x, estimates, se []float64) result.Layer {
	margin := func(z float64) []float64 { return floats.AddScaledTo(make([]float64, len(x)), estimates, z, se) }
	return tone.Band(label, x, margin(-forecast.Z95), margin(forecast.Z95))
}

func (a analysis) eventRule(e episode) []result.Layer {
	if e.event == noEvent {
		return nil
	}
	return []result.Layer{result.Alert.Upright("Event", float64(a.Position(e.event))).AsDashed()}
}

// effectBand is the curve's band in percent. Deaths cannot fall by more than all of them, so it stops at -100.
func effectBand(e episode, x []float64) result.Layer {
	layer := band("95% band", result.Model, x, percent(e.effect), percent(e.se))
	layer.Lower = list.Map(layer.Lower, func(lower float64) float64 { return max(-100, lower) })
	return layer
}

func (a analysis) effectChart(e episode) result.Chart {
	x, caption := report.Positions(a.Timeline, e.span), "The curve is the underlying level of deaths."
	layers := result.Filled(report.Shading(a.Timeline, result.Excess, "Detected run", e.runs()))
	// One death where a tenth was expected is a point at 900%, which would flatten the curve.
	if !e.small() {
		layers = append(layers, result.Muted.Points("Observed", x, percent(e.all().Map(e.relative))))
		caption = "Each point is one " + string(a.Frequency) + ", and the curve is their underlying level."
	}
	layers = append(layers, effectBand(e, x), result.ZeroRule(), result.Model.Line("Effect", x, percent(e.effect)))
	return result.Chart{
		ID: "effect", Title: "How far deaths ran above the baseline",
		Caption: caption + " Where its whole band is above zero, a run is detected and shaded.",
		X:       report.TimeAxis(a.Timeline), Y: effectAxis, Layers: append(layers, a.eventRule(e)...),
	}
}

// observedCharts shows all the data, where ranges to exclude can be picked, and the period of interest close up.
func (a analysis) observedCharts(result.Chart) []result.Chart {
	view := func(name string, span calendar.Span) result.Chart {
		comparison := *a.whole
		comparison.Shown = span
		chart := report.ObservedChart(&comparison)
		chart.View = name
		chart.Caption += " The baseline does not learn from the shaded times."
		excluded := report.Shading(a.Timeline, result.Muted, "Excluded from the baseline", span.Runs(func(i int) bool { return a.excluded[i] }))
		// Thousands of daily points would bury the baseline, so it goes on top.
		slices.Reverse(chart.Layers[1:])
		chart.Layers = slices.Concat(result.Filled(excluded), chart.Layers, a.eventRule(a.main))
		return chart
	}
	if a.Period == a.shown {
		return []result.Chart{view("", a.shown)}
	}
	return []result.Chart{view("All the data", a.shown), view("Period of interest", a.Period)}
}

// runningExcess returns observed minus expected, summed up to each period of a span.
func (a analysis) runningExcess(span calendar.Span) []float64 {
	c := a.counts.in(span)
	sums := c.where(func(i int) float64 { return c.observed[i] - c.expected[i] })
	return floats.CumSum(sums, sums)
}

// cumulativeCharts has a view from the event, one of the whole period, and one for each of the user's windows.
func (a analysis) cumulativeCharts() (charts []result.Chart) {
	if a.main.event != noEvent {
		charts = append(charts, a.cumulativeChart("From the event", a.main.aftermath()))
	}
	charts = append(charts, a.cumulativeChart("Whole period", a.Period))
	for _, own := range list.Filter(a.whole.Totals, func(t measure.Total) bool { return t.Kind == measure.OwnWindow }) {
		charts = append(charts, a.cumulativeChart(words.Quoted(own.Name), own.Span))
	}
	if len(charts) == 1 {
		charts[0].View = ""
	}
	return charts
}

func (a analysis) cumulativeChart(view string, span calendar.Span) result.Chart {
	x, observed := report.Positions(a.Timeline, span), a.runningExcess(span)
	chart := result.Chart{
		ID: "cumulative", View: view, Title: "Cumulative excess deaths",
		Caption: "The observed line adds up deaths minus those expected, and falls when they run below the baseline.",
		X:       report.TimeAxis(a.Timeline), Y: cumulativeAxis,
		Layers: []result.Layer{
			band("Observed", result.Observed, x, observed, a.noise.runningSD(a.counts.in(span))),
			result.ZeroRule(),
			result.Observed.Line("Observed", x, observed).AsThin(),
		},
	}
	if span.Within(a.Period) == span {
		fitted, se := a.main.running(a.main.rows(span))
		chart.Caption += " The fitted line adds up the effect curve instead."
		chart.Layers = slices.Insert(chart.Layers, 1, band("Fitted", result.Model, x, fitted, se))
		chart.Layers = append(chart.Layers, result.Model.Line("Fitted", x, fitted))
	}
	chart.Caption += " Shading marks 95% intervals."
	return chart
}
