package compare

import (
	"slices"

	"graunt/engine/internal/excess"
	"graunt/engine/internal/fault"
	"graunt/engine/internal/method"
	"graunt/engine/internal/result"
	"graunt/engine/internal/words"
)

var methodColumn = result.Column{Name: "method", Label: "Method"}

// finding is an estimate that was made.
type finding struct {
	entry          method.Method
	totals, series *result.Table
	notes          []result.Note
}

func (f finding) excess() excess.Estimate95 { return excess.EstimateIn(f.totals, 0) }

// finish reports the estimates that have come, and the backtest once it is whole.
func (c *comparison) finish(outputs []*method.Output) (*result.Result, error) {
	findings, refused, err := c.readEstimates(outputs[:len(c.served)])
	if err != nil {
		return nil, err
	}
	whole := !slices.Contains(outputs, nil)
	if len(findings) == 0 && whole {
		return nil, c.noneRan(refused)
	}
	found := result.New()
	found.Answer = c.answer(findings)
	found.AddNotes(slices.Concat(c.notes, excess.LeftOutNotes(c.series, c.windows))...)
	found.AddNotes(slices.Concat(refusalNotes(refused), methodWarnings(findings, found.Notes), countNotes(findings))...)
	found.AddTable("totals", stack(findings, "Totals by method", "Excess is observed minus expected, with each method's own 95% interval.",
		func(f finding) *result.Table { return f.totals }))
	if len(findings) > 0 {
		found.AddCharts("", slices.Concat(c.totalsCharts(findings), c.baselineCharts(findings))...)
	}
	if whole && len(c.years) > 0 {
		c.addBacktest(found, c.readRecords(outputs[len(c.served):]))
	}
	found.AddTable("methods", c.methodsTable(findings, refused))
	series := stack(findings, "Baselines by method", "Were a baseline right, a count would fall between its lower and upper bound 95 times in 100.",
		func(f finding) *result.Table { return f.series })
	series.Folded = true
	found.AddTable("series", series)
	return found, nil
}

func (c *comparison) addBacktest(found *result.Result, records []record) {
	found.AddNotes(c.backtestNotes(records)...)
	records = slices.DeleteFunc(records, func(r record) bool { return len(r.trials) == 0 })
	if len(records) == 0 {
		return
	}
	found.Answer.Detail += " " + c.verdict(records)
	found.AddTable("backtest", backtestTable(records))
	found.AddTable("backtest_years", c.trialsTable(records))
	found.AddCharts("How each method did in past years", c.backtestChart(records))
}

func (c *comparison) readEstimates(outputs []*method.Output) (findings []finding, refused []*estimate, err error) {
	for i, output := range outputs {
		if output == nil {
			continue
		}
		switch e, err := decodeEstimate(c.served[i], output); {
		case err != nil:
			return nil, nil, err
		case e.Refusal != nil:
			refused = append(refused, e)
		default:
			findings = append(findings, finding{e.entry, tableOf(e.Totals), tableOf(e.Series), e.Notes})
		}
	}
	return findings, refused, nil
}

func (c *comparison) noneRan(refused []*estimate) error {
	if len(refused) == 0 {
		return fault.Needs("No method can serve these files. %s", c.unserved[0].Lacks(c.job.Data, c.job.Select))
	}
	refusal := *refused[0].Refusal
	refusal.Message = "No method could run. For " + refused[0].entry.Name + ": " + refusal.Message
	refusal.Fixes = nil
	return &refusal
}

func stack(findings []finding, title, caption string, tableOf func(finding) *result.Table) *result.Table {
	names, tables := make([]string, len(findings)), make([]*result.Table, len(findings))
	for i, f := range findings {
		names[i], tables[i] = f.entry.Name, tableOf(f)
	}
	table := result.Stack(methodColumn, names, tables)
	table.Title, table.Caption = title, caption
	if periods := table.Column("periods"); periods != nil {
		periods.Label = "Periods"
	}
	return table
}

func (c *comparison) methodsTable(findings []finding, refused []*estimate) *result.Table {
	type row struct{ name, status, reason string }
	var rows []row
	for _, f := range findings {
		rows = append(rows, row{f.entry.Name, "ran", f.entry.Summary})
	}
	for _, e := range refused {
		rows = append(rows, row{e.entry.Name, "could not run", words.Capital(e.Refusal.Message)})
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
