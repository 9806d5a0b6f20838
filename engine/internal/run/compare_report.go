package run

import (
	"math"
	"slices"

	"graunt/engine/internal/fault"
	"graunt/engine/internal/list"
	"graunt/engine/internal/measure"
	"graunt/engine/internal/method"
	"graunt/engine/internal/report"
	"graunt/engine/internal/result"
)

// ran returns the summaries that are no refusals.
func ran(summaries []*summary) []*summary {
	return slices.DeleteFunc(slices.Clone(summaries), (*summary).refused)
}

// finish reports the estimates that have come, and the backtest once it is whole.
func (c *comparison) finish(outputs []*method.Output) (*result.Result, error) {
	estimates, err := unbatch[*summary](list.Filter(outputs[:len(c.served)], func(o *method.Output) bool { return o != nil }))
	if err != nil {
		return nil, err
	}
	findings, whole := ran(estimates), !slices.Contains(outputs, nil)
	if len(findings) == 0 && whole {
		return nil, c.noneRan(estimates)
	}
	found := result.New()
	found.Answer = c.answer(findings)
	found.AddNotes(slices.Concat(c.notes, report.LeftOutNotes(c.series, c.windows))...)
	found.AddNotes(slices.Concat(methodWarnings(estimates, found.Notes), countNotes(findings))...)
	found.AddTable("totals", totalsByMethod(findings))
	if len(findings) > 0 {
		c.first = findings[0].Whole
		found.AddCharts("", slices.Concat(c.totalsCharts(findings), c.baselineCharts(findings))...)
		c.addReported(found, findings)
		found.AddNotes(nowcastNotes(recommended(findings))...)
		wholes := list.Map(findings, func(f *summary) *measure.Comparison { return f.Whole })
		report.MarkWindows(found.Charts, method.Windows.Get(c.job.Options), wholes...)
		for _, window := range c.windows {
			found.Windows = append(found.Windows, result.Window{Name: window.Name, Dates: report.Dates(c.series.Timeline, window.Span)})
		}
	}
	if whole && len(c.years) > 0 {
		records, err := c.readRecords(outputs[len(c.served):])
		if err != nil {
			return nil, err
		}
		c.addBacktest(found, records)
	}
	found.AddTable("methods", c.methodsTable(estimates))
	series := byMethod(findings, report.SeriesTable)
	series.Title, series.Caption, series.Folded = "Baselines by method", "Were a baseline right, a count would fall between its lower and upper bound 95 times in 100.", true
	found.AddTable("series", series)
	return found, nil
}

func (c *comparison) addBacktest(found *result.Result, records []record) {
	const section = "How each method did in past years"
	found.AddNotes(c.backtestNotes(records)...)
	records = slices.DeleteFunc(records, func(r record) bool { return len(r.trials) == 0 || math.IsNaN(r.meanError()) })
	if len(records) == 0 {
		return
	}
	found.Answer.Detail += " " + c.verdict(records)
	found.AddTable("backtest", backtestTable(records))
	found.AddTable("backtest_years", c.trialsTable(records))
	found.AddCharts(section, c.backtestChart(records))
	found.Place(result.InChecks, "backtest", "backtest_years", section)
}

func (c *comparison) noneRan(refused []*summary) error {
	if len(refused) == 0 {
		return fault.Needs("No method can serve these files. %s", c.unserved[0].Lacks(c.job.Data, c.job.Select))
	}
	refusal := *refused[0].Refusal.Value
	refusal.Message = "No method could run. For " + refused[0].Method + ": " + refusal.Message
	refusal.Fixes = nil
	return &refusal
}

// byMethod stacks a table that every method has. A method's further columns mean nothing beside another's.
func byMethod(findings []*summary, tableOf func(*measure.Comparison) *result.Table) *result.Table {
	names := list.Map(findings, func(f *summary) string { return f.Method })
	tables := list.Map(findings, func(f *summary) *result.Table { return tableOf(f.Whole) })
	return result.Stack(result.Column{Name: "method", Label: "Method"}, names, tables)
}

func totalsByMethod(findings []*summary) *result.Table {
	table := byMethod(findings, report.TotalsTable)
	table.Title, table.Caption = "Totals by method", "Excess is observed minus expected, with each method's own 95% interval."
	if table.Column("nowcast") != nil {
		table.Caption = "Excess is the nowcast minus expected, with each method's own 95% interval."
	}
	if periods := table.Column("periods"); periods != nil {
		periods.Label = "Periods"
	}
	return table
}

// hue is a method's place among those served, so that it keeps its colour while the others are still to come.
func (c *comparison) hue(s *summary) int {
	return slices.IndexFunc(c.served, func(m method.Method) bool { return m.Name == s.Method })
}

func (c *comparison) methodsTable(estimates []*summary) *result.Table {
	type row struct{ name, status, reason string }
	var rows []row
	for _, f := range ran(estimates) {
		rows = append(rows, row{f.Method, "ran", c.served[c.hue(f)].Summary})
	}
	for _, s := range estimates {
		if s.refused() {
			rows = append(rows, row{s.Method, "could not run", s.excuse()})
		}
	}
	for _, entry := range c.unserved {
		rows = append(rows, row{entry.Name, "needs other files", entry.Lacks(c.job.Data, c.job.Select)})
	}
	return &result.Table{Title: "The methods", Columns: []result.Column{
		result.TextColumnOf("method", "Method", rows, func(r row) string { return r.name }),
		result.TextColumnOf("status", "Status", rows, func(r row) string { return r.status }),
		result.TextColumnOf("reason", "What it does, or why not", rows, func(r row) string { return r.reason }),
	}}
}
