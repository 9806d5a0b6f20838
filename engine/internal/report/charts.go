package report

import (
	"graunt/engine/internal/calendar"
	"graunt/engine/internal/measure"
	"graunt/engine/internal/result"
)

// TimeAxis returns the axis on which Positions are drawn.
func TimeAxis(line calendar.Timeline) result.Axis {
	switch {
	case line.Undated:
		return result.Axis{Label: "Week", Scale: result.WeekNumbers, Format: result.Plain}
	case line.Frequency == calendar.Yearly:
		return result.Axis{Label: "Year", Format: result.Plain}
	default:
		return result.Axis{Label: "Date", Scale: result.Dates}
	}
}

// Positions returns the place of each period of a span on TimeAxis.
func Positions(line calendar.Timeline, span calendar.Span) result.Numbers {
	return span.Map(func(i int) float64 { return position(line, i) })
}

func position(line calendar.Timeline, i int) float64 {
	if line.Frequency == calendar.Yearly {
		return float64(line.Year(i))
	}
	return float64(line.Position(i))
}

// Shading covers the periods of the spans, each of which reaches half-way to its neighbours.
func Shading(line calendar.Timeline, tone result.Tone, label string, spans []calendar.Span) result.Layer {
	layer := tone.Empty(result.Spans, label)
	for _, span := range spans {
		layer.Lower, layer.Upper = append(layer.Lower, Edge(line, span.Start)), append(layer.Upper, Edge(line, span.End))
	}
	return layer
}

// Edge is the place on TimeAxis half-way between period i and the one before.
func Edge(line calendar.Timeline, i int) float64 {
	return (position(line, i-1) + position(line, i)) / 2
}

// DeathsAxis returns an axis for deaths in one period.
func DeathsAxis(frequency calendar.Frequency) result.Axis {
	return result.Axis{Label: "Deaths a " + string(frequency), Format: result.Count}
}

// ObservedChart draws the counts as points over the baseline and its band.
func ObservedChart(c *measure.Comparison) result.Chart {
	x := Positions(c.Timeline, c.Shown)
	return result.Chart{
		ID: "observed", Title: "Observed and expected deaths",
		Caption: "Points above the curve are excess deaths. In ordinary times 95 points in 100 would fall inside the band.",
		X:       TimeAxis(c.Timeline), Y: DeathsAxis(c.Frequency),
		Layers: append([]result.Layer{
			result.Model.Band("95% range", x, In(c.Shown, c.Lower), In(c.Shown, c.Upper)),
			result.Model.Line("Expected", x, In(c.Shown, c.Expected)),
			result.Observed.Points("Observed", x, In(c.Shown, c.AsReported())),
		}, nowcastLayers(c.Series, c.Shown)...),
	}
}

// CumulativeChart draws the running total of excess.
func CumulativeChart(c *measure.Comparison) result.Chart {
	x := Positions(c.Timeline, c.Period)
	return result.Chart{
		ID: "cumulative", Title: "Cumulative excess deaths",
		Caption: "The line climbs while deaths run above the baseline, and falls while they run below it.",
		X:       TimeAxis(c.Timeline), Y: result.Count.Axis("Excess deaths so far"),
		Layers: []result.Layer{
			result.Excess.Band("95% interval", x, In(c.Period, c.RunningLower), In(c.Period, c.RunningUpper)),
			result.ZeroRule(),
			result.Excess.Line("Cumulative excess", x, In(c.Period, c.Cumulative())),
		},
	}
}

// YearUponYearChart overlays the years of a span of a dated series that is finer than yearly.
func YearUponYearChart(line calendar.Timeline, deaths []float64, span calendar.Span) result.Chart {
	chart := result.Chart{
		ID: "years", Title: "Deaths year upon year",
		Caption: "Each line is one year. Their common shape is the season, and a line that leaves the others is an unusual time.",
		X:       result.Axis{Label: "Time of year", Scale: result.DayOfYear}, Y: DeathsAxis(line.Frequency),
	}
	year := 0
	for i := span.Start; i < span.End; i++ {
		day := line.Date(i)
		if line.Frequency == calendar.Monthly {
			day -= calendar.Day(line.Days(i) / 2)
		}
		if day.Year() != year {
			year = day.Year()
			layer := result.Layer{Mark: result.Line, Label: calendar.Number(year).String(), Tone: result.Group, Hue: len(chart.Layers), Thin: true}
			chart.Layers = append(chart.Layers, layer)
		}
		chart.Layers[len(chart.Layers)-1].AddPoint(float64(day.YearDay()), deaths[i])
	}
	return chart
}
