package causes

import (
	"math"
	"slices"

	"graunt/engine/internal/calendar"
	"graunt/engine/internal/excess"
	"graunt/engine/internal/result"
	"graunt/engine/internal/words"
)

// entry is one line of a table: a row's estimate for a period or a window, whose index is at.
type entry struct {
	estimate
	row *row
	at  int
}

func count(name, label string, entries []entry, value func(estimate) float64) result.Column {
	return column(name, label, result.Count, entries, value)
}

func column(name, label string, format result.Format, entries []entry, value func(estimate) float64) result.Column {
	return result.ColumnOf(name, label, format, entries, func(e entry) float64 { return value(e.estimate) })
}

func causeColumn(entries []entry) result.Column {
	return result.TextColumnOf("cause", "Cause", entries, func(e entry) string { return e.row.name })
}

func countColumns(entries []entry) []result.Column {
	return []result.Column{
		count("observed", "Observed", entries, func(e estimate) float64 { return e.observed }),
		count("expected", "Expected", entries, func(e estimate) float64 { return e.expected }),
	}
}

func pValueColumn(entries []entry) result.Column {
	format := result.ThreeDecimals
	if slices.ContainsFunc(entries, func(e entry) bool { return e.pValue < 0.0005 }) {
		format = result.General
	}
	return column("p_value", "P-value", format, entries, func(e estimate) float64 { return e.pValue })
}

// addMeasures adds each metric with its quantiles, as far as the table lacks them, and the p-value that they share.
func addMeasures(table *result.Table, entries []entry) {
	for _, m := range measures {
		for _, c := range []result.Column{
			column(m.name, m.label, m.format, entries, m.value),
			column(m.name+"_lower", m.label+", lower", m.format, entries, m.lower),
			column(m.name+"_median", m.label+", median", m.format, entries, m.median),
			column(m.name+"_upper", m.label+", upper", m.format, entries, m.upper),
		} {
			if table.Column(c.Name) == nil {
				table.Add(c)
			}
		}
	}
	table.Add(pValueColumn(entries))
}

func (a *analysis) pValueWords() string {
	tested := map[string]string{greater: "one-sided, for a rise", less: "one-sided, for a fall"}[alternativeOption.Get(a.options)]
	least := 1 / float64(drawsOption.Get(a.options)+1)
	if tested == "" {
		tested, least = "two-sided", 2*least
	}
	return " P-values are " + tested + ", and with these draws cannot be under " + words.Number(least) + "."
}

func (a *analysis) rankingTable() *result.Table {
	entries := each(append(slices.Clone(a.ranked), a.whole), func(r *row) entry { return entry{r.overall(), r, 0} })
	table := &result.Table{
		Title:   "Causes ranked by excess",
		Caption: words.Capital(a.line.SpanWords(a.period)) + ". Lower and upper bound the excess with 95% probability." + a.pValueWords(),
	}
	table.Add(causeColumn(entries), count("excess", "Excess", entries, absolute.value), count("excess_lower", "Lower", entries, absolute.lower),
		count("excess_upper", "Upper", entries, absolute.upper), column("p_score", "P-score", result.Percent, entries, pScore.value), pValueColumn(entries))
	if slices.ContainsFunc(entries, func(e entry) bool { return e.periods != a.period.Len() }) {
		table.Add(count("periods", words.Capital(string(a.line.Frequency))+"s", entries, func(e estimate) float64 { return float64(e.periods) }))
	}
	table.Add(countColumns(entries)...)
	return table
}

func (a *analysis) totalsTable() *result.Table {
	var entries []entry
	for w := range a.windows {
		entries = append(entries, each(a.listed(), func(r *row) entry { return entry{r.byWindow[w], r, w} })...)
	}
	table := excess.TotalsTable(each(entries, func(e entry) excess.Total { return a.totalOf(e.row, e.at) }), a.line.Frequency)
	table.Title, table.Folded = "Totals by window and cause", true
	table.Caption += " The ratio is observed over expected deaths." + a.pValueWords()
	table.Columns = slices.Insert(table.Columns, 1, causeColumn(entries))
	table.Column("p_score").Numbers = each(entries, func(e entry) float64 { return pScore.value(e.estimate) })
	addMeasures(table, entries)
	return table
}

// overTime starts a table with a line for each row in each period of a span.
func (a *analysis) overTime(span calendar.Span, estimates func(*row) []estimate) (*result.Table, []entry) {
	entries := make([]entry, 0, span.Len()*len(a.rows))
	for _, r := range a.listed() {
		for i, e := range estimates(r) {
			entries = append(entries, entry{e, r, span.Start + i})
		}
	}
	table := &result.Table{Folded: true}
	table.Add(excess.TimeColumnAt(a.line, each(entries, func(e entry) int { return e.at })), causeColumn(entries))
	table.Add(countColumns(entries)...)
	return table, entries
}

func (a *analysis) seriesTable() *result.Table {
	table, entries := a.overTime(a.line.All(), func(r *row) []estimate { return r.byPeriod })
	table.Title = "Deaths by cause and " + string(a.line.Frequency)
	table.Caption = "Were the baseline right, a count would fall between the lower and the upper bound 95 times in 100." + a.pValueWords()
	population := excess.In(a.line.All(), a.population)
	table.Add(
		result.ColumnOf("population", "Population", result.Count, entries, func(e entry) float64 { return population[e.at] }),
		count("lower", "Lower", entries, estimate.lowest),
		count("upper", "Upper", entries, estimate.highest),
		result.ColumnOf("cumulative_excess", "Cumulative excess", result.Count, entries, func(e entry) float64 {
			if !a.period.Has(e.at) {
				return math.NaN()
			}
			return absolute.value(e.row.soFar[e.at-a.period.Start])
		}))
	addMeasures(table, entries)
	return table
}

func (a *analysis) cumulativeTable() *result.Table {
	table, entries := a.overTime(a.period, func(r *row) []estimate { return r.soFar })
	table.Title = "Cumulative deaths by cause"
	table.Caption = "Each line sums the period of interest up to its " + string(a.line.Frequency) + "." + a.pValueWords()
	table.Add(count("sd", "SD", entries, func(e estimate) float64 { return e.sd }))
	addMeasures(table, entries)
	return table
}
