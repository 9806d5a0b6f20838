// Package excess turns observed and expected deaths into what every method reports:
// the series and totals tables, the answer in words, and the common charts.
package excess

import (
	"math"

	"graunt/engine/internal/calendar"
	"graunt/engine/internal/read/dataset"
	"graunt/engine/internal/result"
)

// Comparison sets a series beside its baseline.
type Comparison struct {
	Series *dataset.Series
	// Period is the period of interest. Shown is the periods in the series table and the first chart.
	Period, Shown calendar.Span
	// Expected has one value for each period of Series, NaN where there is none.
	// Lower and Upper are alike, and bound a new count with 95% probability.
	Expected, Lower, Upper []float64
}

// Counts reports whether period i has both a count and an expectation, and so enters totals.
func (c Comparison) Counts(i int) bool { return c.Series.Known(i) && !math.IsNaN(c.Expected[i]) }

// Excess returns observed minus expected for each period of the series.
func (c Comparison) Excess() []float64 {
	excess := make([]float64, c.Series.Len)
	for i := range excess {
		excess[i] = c.Series.Deaths[i] - c.Expected[i]
	}
	return excess
}

// Cumulative returns the excess summed from the start of the period of interest.
// It is NaN outside that period, and stands still over a missing count.
func (c Comparison) Cumulative() []float64 {
	cumulative, sum := result.Missing(c.Series.Len), 0.0
	for i := c.Period.Start; i < c.Period.End; i++ {
		if c.Counts(i) {
			sum += c.Series.Deaths[i] - c.Expected[i]
		}
		cumulative[i] = sum
	}
	return cumulative
}

// In returns the values of a span. For nil values it returns missing ones.
func In(span calendar.Span, values []float64) result.Numbers {
	if values == nil {
		return result.Missing(span.Len())
	}
	return values[span.Start:span.End:span.End]
}

// TimeColumn returns the column date, or week where the timeline is undated, for the periods of a span.
func TimeColumn(line calendar.Timeline, span calendar.Span) result.Column {
	periods := make([]int, span.Len())
	for i := range periods {
		periods[i] = span.Start + i
	}
	return TimeColumnAt(line, periods)
}

// TimeColumnAt is TimeColumn for any list of periods.
func TimeColumnAt(line calendar.Timeline, periods []int) result.Column {
	if line.Undated {
		return result.ColumnOf("week", "Week", result.Plain, periods, func(i int) float64 { return float64(line.Position(i)) })
	}
	return result.TextColumnOf("date", "Date", periods, func(i int) string { return line.Date(i).String() })
}

// Column returns a further column for the series table, from one value for each period of the series.
func (c Comparison) Column(name, label string, format result.Format, values []float64) result.Column {
	return result.NumberColumn(name, label, format, In(c.Shown, values))
}

// SeriesTable returns the table series, with one row for each period shown.
func (c Comparison) SeriesTable() *result.Table {
	return &result.Table{
		Title:   "Deaths by " + string(c.Series.Frequency),
		Caption: "Were the baseline right, a count would fall between the lower and the upper bound 95 times in 100.",
		Folded:  true,
		Columns: []result.Column{
			TimeColumn(c.Series.Timeline, c.Shown),
			c.Column("observed", "Observed", result.Count, c.Series.Deaths),
			c.Column("population", "Population", result.Count, c.Series.Population),
			c.Column("expected", "Expected", result.Count, c.Expected),
			c.Column("lower", "Lower", result.Count, c.Lower),
			c.Column("upper", "Upper", result.Count, c.Upper),
			c.Column("excess", "Excess", result.Count, c.Excess()),
			c.Column("cumulative_excess", "Cumulative excess", result.Count, c.Cumulative()),
		},
	}
}
