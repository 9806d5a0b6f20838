package causes

import (
	"slices"

	"graunt/engine/internal/measure"
	"graunt/engine/internal/report"
	"graunt/engine/internal/result"
	"graunt/engine/internal/words"
)

func count(name, label string, totals []measure.Total, value func(measure.Total) float64) result.Column {
	return result.ColumnOf(name, label, result.Count, totals, value)
}

func countColumns(totals []measure.Total) []result.Column {
	return []result.Column{
		count("observed", "Observed", totals, func(t measure.Total) float64 { return t.Observed }),
		count("expected", "Expected", totals, func(t measure.Total) float64 { return t.Expected }),
	}
}

func (a *analysis) pValueColumn(totals []measure.Total) result.Column {
	format := result.ThreeDecimals
	if a.leastPValue() < 0.0005 {
		format = result.General
	}
	return result.ColumnOf("p_value", "P-value", format, totals, a.pValue)
}

// addMeasures adds each metric with its quantiles, and the p-value that they share.
func (a *analysis) addMeasures(table *result.Table, totals []measure.Total) {
	for _, m := range measures {
		for _, c := range []result.Column{
			result.ColumnOf(m.name, m.label, m.format, totals, m.value),
			result.ColumnOf(m.name+"_lower", m.label+", lower", m.format, totals, m.lower),
			result.ColumnOf(m.name+"_median", m.label+", median", m.format, totals, m.median),
			result.ColumnOf(m.name+"_upper", m.label+", upper", m.format, totals, m.upper),
		} {
			if shared := table.Column(c.Name); shared != nil {
				shared.Numbers = c.Numbers
			} else {
				table.Add(c)
			}
		}
	}
	table.Add(a.pValueColumn(totals))
	table.Caption += a.pValueWords()
}

func (a *analysis) leastPValue() float64 {
	least := 1 / float64(drawsOption.Get(a.options)+1)
	return a.pValue(measure.Total{PRise: least, PFall: least})
}

func (a *analysis) pValueWords() string {
	tested := map[string]string{greater: "one-sided, for a rise", less: "one-sided, for a fall", twoSided: twoSided}[alternativeOption.Get(a.options)]
	return " P-values are " + tested + ", and with these draws cannot be under " + words.Number(a.leastPValue()) + "."
}

func (a *analysis) rankingTable() *result.Table {
	rows := append(slices.Clone(a.ranked), a.Whole)
	totals := each(rows, overall)
	table := &result.Table{
		Title:   "Causes ranked by excess",
		Caption: words.Capital(a.line.SpanWords(a.period)) + ". Lower and upper bound the excess with 95% probability." + a.pValueWords(),
	}
	table.Add(result.TextColumn(dimension, "Cause", rowNames(rows)), count("excess", "Excess", totals, absolute.value),
		count("excess_lower", "Lower", totals, absolute.lower), count("excess_upper", "Upper", totals, absolute.upper),
		result.ColumnOf("p_score", "P-score", result.Percent, totals, pScore.value), a.pValueColumn(totals))
	if slices.ContainsFunc(totals, func(t measure.Total) bool { return t.Periods != a.period.Len() }) {
		table.Add(count("periods", words.Capital(string(a.line.Frequency))+"s", totals, func(t measure.Total) float64 { return float64(t.Periods) }))
	}
	table.Add(countColumns(totals)...)
	return table
}

// addToShared adds the metrics to a row's part of the tables totals and series.
func (a *analysis) addToShared(r row, totals, series *result.Table) {
	totals.Title, totals.Folded, totals.In = "Totals by window and cause", true, result.InGroups
	totals.Caption += " The ratio is observed over expected deaths."
	series.Title = "Deaths by cause and " + string(a.line.Frequency)
	a.addMeasures(totals, r.Totals)
	a.addMeasures(series, r.ByPeriod)
}

func (a *analysis) cumulativeTable() *result.Table {
	var totals []measure.Total
	var names []string
	for _, r := range a.Parts {
		totals, names = append(totals, r.SoFar...), append(names, slices.Repeat([]string{r.Name}, len(r.SoFar))...)
	}
	table := &result.Table{
		Title: "Cumulative deaths by cause", Folded: true,
		Caption: "Each line sums the period of interest up to its " + string(a.line.Frequency) + ".",
	}
	table.Add(report.TimeColumnAt(a.line, each(totals, func(t measure.Total) int { return t.End - 1 })), result.TextColumn(dimension, "Cause", names))
	table.Add(append(countColumns(totals), count("sd", "SD", totals, func(t measure.Total) float64 { return t.SD }))...)
	a.addMeasures(table, totals)
	return table
}
