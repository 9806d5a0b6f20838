package causes

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"graunt/engine/internal/list"
	"graunt/engine/internal/measure"
	"graunt/engine/internal/report"
	"graunt/engine/internal/result"
	"graunt/engine/internal/words"
)

// addMeasures adds each metric with its quantiles, and the p-value that they share.
func (a *analysis) addMeasures(table *result.Table, totals []measure.Total) {
	for _, m := range measures {
		add := func(suffix, remark string, value func(measure.Total) float64) {
			if shared := table.Column(m.name + suffix); shared != nil {
				shared.Numbers = list.Map(totals, value)
			} else {
				table.Add(result.ColumnOf(m.name+suffix, m.label+remark, m.format, totals, value))
			}
		}
		add("", "", m.value)
		add("_lower", ", lower", m.lower)
		add("_median", ", median", m.median)
		add("_upper", ", upper", m.upper)
	}
	format, caption := a.pValueStyle()
	table.Add(result.ColumnOf("p_value", "P-value", format, totals, a.pValue))
	table.Caption += caption
}

// pValueStyle returns a format that can show the least p-value, and a sentence for a caption.
func (a *analysis) pValueStyle() (format result.Format, caption string) {
	oneDraw := 1 / float64(drawsOption.Get(a.options)+1)
	least := a.pValue(measure.Total{PRise: oneDraw, PFall: oneDraw})
	if least >= 0.0005 {
		format = result.ThreeDecimals
	}
	tested := map[string]string{greater: "one-sided, for a rise", less: "one-sided, for a fall", twoSided: twoSided}[alternativeOption.Get(a.options)]
	return format, " P-values are " + tested + ", and with these draws cannot be under " + words.Number(least) + "."
}

func (a *analysis) rankingTable() *result.Table {
	format, caption := a.pValueStyle()
	table := &result.Table{
		Title:   "Causes ranked by excess",
		Caption: words.Capital(a.line.SpanWords(a.period)) + ". Lower and upper bound the excess with 95% probability." + caption,
	}
	gappy := slices.ContainsFunc(a.Parts, func(r row) bool { return overall(r).Periods != a.period.Len() })
	for _, r := range append(slices.Clone(a.ranked), a.Whole) {
		t := overall(r)
		table.PutText(dimension, "Cause", r.Name)
		table.PutCount("excess", "Excess", t.Excess)
		table.PutCount("excess_lower", "Lower", t.Lower)
		table.PutCount("excess_upper", "Upper", t.Upper)
		table.Put("p_score", "P-score", result.Percent, pScore.value(t))
		table.Put("p_value", "P-value", format, a.pValue(t))
		if gappy {
			table.PutCount("periods", words.Capital(string(a.line.Frequency))+"s", float64(t.Periods))
		}
		table.PutCount("observed", "Observed", t.Observed)
		table.PutCount("expected", "Expected", t.Expected)
	}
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
	table := &result.Table{
		Title: "Cumulative deaths by cause", Folded: true,
		Caption: "Each line sums the period of interest up to its " + string(a.line.Frequency) + ".",
	}
	totals := slices.Concat(list.Map(a.Parts, func(r row) []measure.Total { return r.SoFar })...)
	table.Add(report.TimeColumnAt(a.line, list.Map(totals, func(t measure.Total) int { return t.End - 1 })))
	for i, t := range totals {
		table.PutText(dimension, "Cause", a.Parts[i/a.period.Len()].Name)
		table.PutCount("observed", "Observed", t.Observed)
		table.PutCount("expected", "Expected", t.Expected)
		table.PutCount("sd", "SD", t.SD)
	}
	a.addMeasures(table, totals)
	return table
}

// causesTable shows what became of every cause that the files list.
func (a *analysis) causesTable() *result.Table {
	table := &result.Table{
		Title:   "The causes, and how each was used",
		Caption: "The parts do not overlap, and make up the total. The settings under “Causes” change which are fitted and which are sparse.",
	}
	for _, c := range largestFirst(slices.Clone(a.causes)) {
		remark := c.reason
		if c.group != "" {
			remark = "Merged into " + words.Quoted(c.group) + ". " + remark
		}
		table.PutText(dimension, "Cause", c.name)
		table.PutText("use", "Use", a.useWords(c))
		table.PutText("reason", "Remark", remark)
		table.PutCount("deaths", "Deaths in the files", c.deaths)
		table.PutCount("missing", words.Capital(string(a.line.Frequency))+"s missing", float64(floats.Count(math.IsNaN, c.summed)))
	}
	return table
}

func (a *analysis) useWords(c *cause) string {
	switch {
	case c == a.total:
		return "total"
	case c.use == asPart && slices.Contains(c.sparse, true):
		return "sparse part"
	case c.use == asPart:
		return "part"
	case a.remainder != nil && (c.use == pooled || c.use == patchy && a.total.listed):
		return "in other"
	default:
		return "left out"
	}
}
