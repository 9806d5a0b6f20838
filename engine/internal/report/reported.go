package report

import (
	"math"
	"slices"

	"graunt/engine/internal/calendar"
	"graunt/engine/internal/measure"
	"graunt/engine/internal/result"
)

// RatioLabel heads the excess divided by the reported deaths.
const RatioLabel = "Excess per reported death"

// AddReported sets a second series, such as deaths from COVID-19, beside the excess. It has a count or NaN for each period.
func (b *Builder) AddReported(label string, reported []float64) {
	c := b.Whole
	lacking := c.Period.Runs(func(i int) bool { return c.Counts(i) && math.IsNaN(reported[i]) })
	rows := c.Attribute(reported)
	if rows[0].Periods == 0 {
		b.AddNotes(result.Warn("%s has no count within the period of interest, so it is not drawn beside the excess.", label))
		return
	}
	if rows[0].Reported > c.Totals[0].Observed {
		b.AddNotes(result.Warn("%s has more deaths than there were from all causes, so it is not drawn. It may be a running total, or for other people.", label))
		return
	}
	if len(lacking) > 0 {
		count, names := RunWords(c.Timeline, lacking)
		b.AddNotes(result.Inform("%s has no count for %s (%s). Its ratio to the excess is over the rest alone.", label, count, names))
	}
	b.AddTable("reported", reportedTable(c.Timeline, label, rows))
	b.AddCharts("", reportedCharts(c, label, reported)...)
	if b.series != nil {
		b.series[slices.Index(b.Parts, b.Whole)].Add(result.NumberColumn("reported", "Reported", result.Count, In(c.Shown, reported)))
	}
}

func reportedTable(line calendar.Timeline, label string, rows []measure.Attributed) *result.Table {
	table := &result.Table{
		Title: "Excess and reported deaths", In: result.InOverview, Lead: "ratio",
		Caption: "Reported deaths are those of " + label + ". Both figures are summed over the " + string(line.Frequency) +
			"s that have both. A ratio above 1 means more excess deaths than were reported.",
	}
	for _, r := range rows {
		table.PutText("window", "Window", r.Name)
		table.PutCount("periods", "With both", float64(r.Periods))
		table.PutCount("excess", "Excess", r.Excess)
		table.PutCount("reported", "Reported", r.Reported)
		putEstimate(table, "ratio", "ratio_", RatioLabel, result.TwoDecimals, r.Ratio)
	}
	table.Add(DateColumns(line, rows, func(r measure.Attributed) calendar.Span { return r.Span })...)
	return table
}

func reportedCharts(c *measure.Comparison, label string, reported []float64) []result.Chart {
	x, excess := Positions(c.Timeline, c.Period), In(c.Period, c.Excess())
	counts := In(c.Period, reported)
	chart := func(view, caption string, y result.Axis, mark result.Mark, excess, counts result.Numbers) result.Chart {
		y.Zero = true
		return result.Chart{
			ID: "reported", View: view, Title: "Excess deaths and reported deaths", Caption: caption, X: TimeAxis(c.Timeline), Y: y,
			Layers: []result.Layer{
				result.ZeroRule(),
				{Mark: mark, Label: "Excess deaths", Tone: result.Excess, X: x, Y: excess},
				{Mark: result.Line, Label: "Reported: " + label, Tone: result.Observed, X: x, Y: counts},
			},
		}
	}
	excessSoFar, countsSoFar := result.Missing(len(x)), result.Missing(len(x))
	var excessSum, countsSum float64
	for i := range x {
		if !math.IsNaN(excess[i] + counts[i]) {
			excessSum, countsSum = excessSum+excess[i], countsSum+counts[i]
			excessSoFar[i], countsSoFar[i] = excessSum, countsSum
		}
	}
	return []result.Chart{
		chart("By "+string(c.Frequency), "Where the bars rise above the line, the reported deaths do not account for all of the excess.",
			DeathsAxis(c.Frequency), result.Bars, excess, counts),
		chart("Cumulative", "Both are summed over the times that have both.",
			result.Axis{Label: "Deaths so far", Format: result.Count}, result.Line, excessSoFar, countsSoFar),
	}
}
