package report

import (
	"graunt/engine/internal/calendar"
	"graunt/engine/internal/list"
	"graunt/engine/internal/measure"
	"graunt/engine/internal/result"
	"graunt/engine/internal/words"
)

// In returns the values of a span. For nil values it returns missing ones.
func In(span calendar.Span, values []float64) result.Numbers {
	if values == nil {
		return result.Missing(span.Len())
	}
	return values[span.Start:span.End:span.End]
}

// TimeColumn returns the column date, or week where the timeline is undated, for the periods of a span.
func TimeColumn(line calendar.Timeline, span calendar.Span) result.Column {
	return TimeColumnAt(line, list.Of(span.Len(), func(k int) int { return span.Start + k }))
}

// TimeColumnAt is TimeColumn for any list of periods.
func TimeColumnAt(line calendar.Timeline, periods []int) result.Column {
	if line.Undated {
		return result.ColumnOf("week", "Week", result.Plain, periods, func(i int) float64 { return float64(line.Position(i)) })
	}
	return result.TextColumnOf("date", "Date", periods, func(i int) string { return line.Date(i).String() })
}

// SeriesTable returns the table series, with one row for each period shown.
func SeriesTable(c *measure.Comparison) *result.Table {
	count := func(name, label string, values []float64) result.Column {
		return result.NumberColumn(name, label, result.Count, In(c.Shown, values))
	}
	table := &result.Table{
		Title: "Deaths by " + string(c.Frequency), Folded: true,
		Columns: []result.Column{
			TimeColumn(c.Timeline, c.Shown),
			count("observed", "Observed", c.AsReported()),
			count("population", "Population", c.Population),
			count("expected", "Expected", c.Expected),
			count("lower", "Lower", c.Lower),
			count("upper", "Upper", c.Upper),
			count("excess", "Excess", c.Excess()),
			count("cumulative_excess", "Cumulative excess", c.Cumulative()),
		},
	}
	if c.Expected != nil {
		table.Caption = "Were the baseline right, a count would fall between the lower and the upper bound 95 times in 100."
	}
	if c.Late != nil {
		putNowcast(table, c, nowcastColumns(c.Late, c.Shown)...)
	}
	return table
}

// TotalsTable returns the table totals, with one row for each window.
func TotalsTable(c *measure.Comparison) *result.Table {
	table := &result.Table{Title: "Totals"}
	for _, t := range c.Totals {
		table.PutText("window", "Window", t.Name)
		table.PutCount("periods", words.Capital(string(c.Frequency))+"s", float64(t.Periods))
		table.PutCount("observed", "Observed", c.SumOf(c.AsReported(), t))
		table.PutCount("expected", "Expected", t.Expected)
		table.PutCount("excess", "Excess", t.Excess)
		table.PutCount("sd", "SD", t.SD)
		table.PutCount("excess_lower", "Lower", t.Lower)
		table.PutCount("excess_upper", "Upper", t.Upper)
		table.Put("p_score", "P-score", result.Percent, t.PScore())
		table.Put("per_100k", "Per 100,000", result.OneDecimal, t.Per100k())
	}
	table.Add(DateColumns(c.Timeline, c.Totals, func(t measure.Total) calendar.Span { return t.Span })...)
	if c.Expected != nil {
		table.Caption = "Excess is observed minus expected, with its 95% interval. The P-score is the excess as a share of the expected deaths."
	}
	if c.Late != nil {
		putNowcast(table, c, result.ColumnOf("nowcast", "Nowcast", result.Count, c.Totals, func(t measure.Total) float64 { return c.SumOf(c.Late.Nowcast, t) }))
	}
	return table
}
