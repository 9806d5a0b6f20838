package run

import (
	"graunt/engine/internal/calendar"
	"graunt/engine/internal/measure"
	"graunt/engine/internal/report"
	"graunt/engine/internal/result"
	"graunt/engine/internal/stat/vector"
)

// maxColumns keeps a heat map's cells wide enough to see, and 5,000 rows of them small.
const maxColumns = 120

// heatMap has a row for each group, with or without a result, and a column for each stretch of the period of interest.
func (g *grouping) heatMap(fitted []group) (chart result.Chart, drawn bool) {
	columns := columnsFor(fitted)
	if columns.Len < 2 || fitted[0].lead().Whole.Expected == nil {
		return chart, false
	}
	layer := result.Layer{
		Mark: result.Heatmap, Label: "Above or below the expected deaths", Tone: result.Excess, Format: result.Percent,
		X: report.Positions(columns, columns.All()), Y: vector.Steps(len(g.groups), 0, 1), Z: result.Missing(len(g.groups) * columns.Len),
	}
	for i := range layer.X {
		if columns.Frequency == calendar.Monthly {
			layer.X[i] -= float64(columns.Days(i) - 15)
		}
	}
	for row, each := range g.groups {
		if !each.lead().refused() {
			fillRow(layer.Z[row*columns.Len:][:columns.Len], columns, each.lead().Whole)
		}
	}
	return result.Chart{
		ID: "group_map", In: result.InGroups, Title: "When each was hit" + g.shownMethod(fitted), Layers: []result.Layer{layer},
		Caption: "Each cell is one " + string(columns.Frequency) + "’s excess, as a share of the deaths expected. A hatched cell has no count.",
		X:       report.TimeAxis(columns), Y: g.axis(g.groups),
	}, true
}

// columnsFor takes the groups' own periods where they are alike and few, and otherwise months or years.
func columnsFor(groups []group) calendar.Timeline {
	lead := groups[0].lead().Whole
	first, last := lead.Position(lead.Period.Start), lead.Position(lead.Period.End-1)
	alike, yearly := true, false
	for _, each := range groups {
		c := each.lead().Whole
		first, last = min(first, c.Position(c.Period.Start)), max(last, c.Position(c.Period.End-1))
		alike, yearly = alike && c.Frequency == lead.Frequency, yearly || c.Frequency == calendar.Yearly
	}
	if lead.Undated {
		return calendar.Timeline{Frequency: calendar.Weekly, Undated: true, FirstWeek: first, Len: last - first + 1}
	}
	year, month, _ := calendar.Day(first).Civil()
	choices := []calendar.Timeline{
		{Frequency: lead.Frequency, First: calendar.Day(first)},
		{Frequency: calendar.Monthly, First: calendar.MonthEnd(year, month)},
		{Frequency: calendar.Yearly, First: calendar.Date(year, 12, 31)},
	}
	var line calendar.Timeline
	for _, line = range choices {
		line.Len = line.IndexFrom(calendar.Day(last)) + 1
		if line.Len <= maxColumns && (alike || line.Frequency == calendar.Monthly) && !yearly {
			break
		}
	}
	return line
}

// fillRow gives each column the P-score of the periods that are dated within it.
func fillRow(cells []float64, columns calendar.Timeline, c *measure.Comparison) {
	columnOf := func(i int) int {
		if columns.Undated {
			return c.Position(i) - columns.FirstWeek
		}
		return columns.IndexFrom(c.Date(i))
	}
	for start := c.Period.Start; start < c.Period.End; {
		column, end := columnOf(start), start+1
		for end < c.Period.End && columnOf(end) == column {
			end++
		}
		cells[column] = c.Sum(measure.Window{Span: calendar.Span{Start: start, End: end}}).PScore()
		start = end
	}
}
