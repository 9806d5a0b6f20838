package harmonic

import (
	"graunt/engine/internal/calendar"
	"graunt/engine/internal/result"
	"graunt/engine/internal/words"
)

// eventCharts overlays the events by days since each began, and then shows each on its own dates.
func (a analysis) eventCharts() []result.Chart {
	if len(a.overlaid) == 0 {
		return nil
	}
	since := result.Axis{Label: "Days since the event began", Format: result.Count}
	cumulative := result.Chart{
		ID: "events_cumulative", Title: "Cumulative excess deaths after each event", X: since, Y: cumulativeAxis,
		Caption: "Lines add up each event's effect curve, with a 95% band, and points add up the counts themselves. A line levels off when the event's toll ends.",
		Layers:  []result.Layer{result.ZeroRule()},
	}
	effects := result.Chart{
		ID: "events_effect", View: "Overlaid", Title: "How far deaths rose in each event", X: since, Y: effectAxis,
		Caption: "Each line is one event's effect curve with its 95% band, moved so that the event falls on day 0.",
		Layers:  []result.Layer{result.ZeroRule()},
	}
	var own []result.Chart
	for hue, e := range a.overlaid {
		add := func(chart *result.Chart, layers ...result.Layer) {
			for _, layer := range layers {
				layer.Label, layer.Tone, layer.Hue = e.name, result.Group, hue
				chart.Layers = append(chart.Layers, layer)
			}
		}
		x := a.daysSince(e.event, e.aftermath())
		fitted, se := e.running(e.rows(e.aftermath()))
		add(&cumulative, band("", "", x, fitted, se),
			result.Layer{Mark: result.Points, Thin: true, X: x, Y: a.runningExcess(e.aftermath())}, result.Layer{Mark: result.Line, X: x, Y: fitted})
		x = a.daysSince(e.event, e.span)
		add(&effects, effectBand(e, x), result.Layer{Mark: result.Line, X: x, Y: percent(e.effect)})

		chart := a.effectChart(e)
		chart.ID, chart.View, chart.Title = effects.ID, words.Quoted(e.name), "How far deaths rose: "+e.name
		own = append(own, chart)
	}
	return append([]result.Chart{cumulative, effects}, own...)
}

func (a analysis) daysSince(event int, span calendar.Span) []float64 {
	return span.Map(func(i int) float64 { return dayOf(a.Timeline, i) - dayOf(a.Timeline, event) })
}
