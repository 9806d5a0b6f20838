package report

import (
	"math"
	"slices"

	"graunt/engine/internal/calendar"
	"graunt/engine/internal/list"
	"graunt/engine/internal/measure"
	"graunt/engine/internal/option"
	"graunt/engine/internal/result"
	"graunt/engine/internal/words"
)

// Dates names a span where it stands alone, as under a chart's title.
func Dates(line calendar.Timeline, span calendar.Span) string {
	switch text := line.SpanWords(span); {
	case line.Undated:
		return words.Capital(text) + undatedYears(line, span)
	case line.Frequency == calendar.Weekly:
		return words.Agree(span.Len(), "Week", "Weeks") + " dated " + text
	default:
		return words.Capital(text)
	}
}

// DateColumns returns from and to: the first and the last period of each row, as options take them.
func DateColumns[Row any](line calendar.Timeline, rows []Row, span func(Row) calendar.Span) []result.Column {
	end := func(name, label string, period func(calendar.Span) int) result.Column {
		return result.TextColumnOf(name, label+" "+string(line.Frequency), rows, func(row Row) string {
			text := line.Moment(period(span(row))).String()
			if line.Frequency == calendar.Monthly {
				return text[:len(text)-len("-31")]
			}
			return text
		})
	}
	return []result.Column{
		end("from", "First", func(s calendar.Span) int { return s.Start }),
		end("to", "Last", func(s calendar.Span) int { return s.End - 1 }),
	}
}

// Windows describes each total's window, with its excess.
func Windows(line calendar.Timeline, totals []measure.Total) []result.Window {
	known := func(x float64) *float64 {
		if math.IsNaN(x) || math.IsInf(x, 0) {
			return nil
		}
		return &x
	}
	windows := make([]result.Window, len(totals))
	for i, t := range totals {
		percent := t.Estimate().PercentOf(t.Expected)
		windows[i] = result.Window{
			Name: t.Name, Dates: Dates(line, t.Span),
			Excess: known(t.Excess), Lower: known(t.Lower), Upper: known(t.Upper),
			PScore: known(percent.Value), PScoreLower: known(percent.Lower), PScoreUpper: known(percent.Upper),
		}
	}
	return windows
}

// MarkWindows shades the user's windows, each under its name and its figure, on the overview's charts over time.
// For several methods the figure is their range.
func MarkWindows(charts []result.Chart, windows []option.Window, methods ...*measure.Comparison) {
	c := methods[0]
	own := list.Filter(c.Totals, func(t measure.Total) bool {
		return t.Periods > 0 && slices.ContainsFunc(windows, func(w option.Window) bool { return w.Name == t.Name })
	})
	layer := Shading(c.Timeline, result.Excess, "", list.Map(own, func(t measure.Total) calendar.Span { return t.Span }))
	layer.Texts = list.Map(own, func(t measure.Total) string { return t.Name + "\n" + figureWords(t, methods) })
	axis := TimeAxis(c.Timeline)
	for i, chart := range charts {
		overTime := chart.X.Scale == axis.Scale && chart.X.Label == axis.Label
		if overTime && chart.Section == "" && len(chart.Layers) > 0 && len(layer.Texts) > 0 {
			charts[i].Layers = slices.Concat([]result.Layer{layer}, chart.Layers)
		}
	}
}

func figureWords(t measure.Total, methods []*measure.Comparison) string {
	least, greatest := t.Excess, t.Excess
	for _, c := range methods {
		for _, other := range c.Totals {
			if other.Name == t.Name && other.Periods > 0 {
				least, greatest = min(least, other.Excess), max(greatest, other.Excess)
			}
		}
	}
	switch {
	case math.Round(least) < math.Round(greatest):
		return words.Count(least) + " to " + words.Plural(greatest, "excess death")
	case math.IsNaN(t.Excess):
		return words.Plural(t.Observed, "death")
	case math.Round(t.Excess) < 0:
		return words.Count(-t.Excess) + " fewer deaths"
	default:
		return words.Plural(t.Excess, "excess death")
	}
}
