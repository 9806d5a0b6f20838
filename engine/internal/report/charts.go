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
	positions := make(result.Numbers, span.Len())
	for i := range positions {
		if line.Frequency == calendar.Yearly {
			positions[i] = float64(line.Year(span.Start + i))
		} else {
			positions[i] = float64(line.Position(span.Start + i))
		}
	}
	return positions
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
	x := Positions(line, calendar.Span{Start: i - 1, End: i + 1})
	return (x[0] + x[1]) / 2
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
			{Mark: result.Band, Label: "95% range", Tone: result.Model, X: x, Lower: In(c.Shown, c.Lower), Upper: In(c.Shown, c.Upper)},
			{Mark: result.Line, Label: "Expected", Tone: result.Model, X: x, Y: In(c.Shown, c.Expected)},
			{Mark: result.Points, Label: "Observed", Tone: result.Observed, X: x, Y: In(c.Shown, c.AsReported())},
		}, nowcastLayers(c.Series, c.Shown)...),
	}
}

// CumulativeChart draws the running total of excess.
func CumulativeChart(c *measure.Comparison) result.Chart {
	x := Positions(c.Timeline, c.Period)
	return result.Chart{
		ID: "cumulative", Title: "Cumulative excess deaths",
		Caption: "The line climbs while deaths run above the baseline, and falls while they run below it.",
		X:       TimeAxis(c.Timeline), Y: result.Axis{Label: "Excess deaths so far", Format: result.Count, Zero: true},
		Layers: []result.Layer{
			{Mark: result.Band, Label: "95% interval", Tone: result.Excess, X: x, Lower: In(c.Period, c.RunningLower), Upper: In(c.Period, c.RunningUpper)},
			result.ZeroRule(),
			{Mark: result.Line, Label: "Cumulative excess", Tone: result.Excess, X: x, Y: In(c.Period, c.Cumulative())},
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
		layer := &chart.Layers[len(chart.Layers)-1]
		layer.X, layer.Y = append(layer.X, float64(day.YearDay())), append(layer.Y, deaths[i])
	}
	return chart
}
