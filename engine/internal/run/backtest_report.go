package run

import (
	"math"
	"slices"

	"graunt/engine/internal/calendar"
	"graunt/engine/internal/fault"
	"graunt/engine/internal/measure"
	"graunt/engine/internal/method"
	"graunt/engine/internal/result"
	"graunt/engine/internal/words"
)

// record is how one method did in the backtest.
type record struct {
	Method string
	// trials are the earliest first. excuse says why the latest year that has none has none.
	trials []trial
	excuse string
}

// readRecords takes the outputs of the trials, which come year by year, the latest first.
func (c *comparison) readRecords(outputs []*method.Output) ([]record, error) {
	records := make([]record, len(c.served))
	for i, entry := range c.served {
		records[i].Method = entry.Name
		for y := range slices.Backward(c.years) {
			tried, err := method.ValueOf[trial](outputs[y*len(c.served)+i])
			if err != nil {
				return nil, err
			}
			if tried.Excuse == "" {
				records[i].trials = append(records[i].trials, tried)
			} else {
				records[i].excuse = tried.Excuse
			}
		}
	}
	return records, nil
}

func (r record) mean(value func(trial) float64) float64 {
	sum := 0.0
	for _, t := range r.trials {
		sum += value(t)
	}
	return measure.Ratio(sum, float64(len(r.trials)))
}

func (r record) meanError() float64 {
	return r.mean(func(t trial) float64 { return math.Abs(t.percentError()) })
}

func (r record) held() int {
	return len(slices.DeleteFunc(slices.Clone(r.trials), func(t trial) bool { return !t.held() }))
}

func backtestTable(records []record) *result.Table {
	percent := func(name, label string, value func(record) float64) result.Column {
		return result.ColumnOf(name, label, result.Percent, records, value)
	}
	return &result.Table{
		Title: "Backtest",
		Caption: "Error is the mean size of the miss on a year's deaths. A positive bias means that the method expects too many deaths, and so finds too little excess. " +
			"The interval should hold in 95% of years. The score is its width plus 40 times any miss: lower is better.",
		Columns: []result.Column{
			result.TextColumnOf("method", "Method", records, func(r record) string { return r.Method }),
			result.ColumnOf("years", "Years", result.Plain, records, func(r record) float64 { return float64(len(r.trials)) }),
			percent("error", "Error", record.meanError),
			percent("bias", "Bias", func(r record) float64 { return r.mean(trial.percentError) }),
			result.ColumnOf("held", "Years held", result.Plain, records, func(r record) float64 { return float64(r.held()) }),
			percent("coverage", "Coverage", func(r record) float64 { return measure.Ratio(100*float64(r.held()), float64(len(r.trials))) }),
			percent("interval_score", "Score", func(r record) float64 { return r.mean(trial.score) }),
		},
	}
}

func (c *comparison) trialsTable(records []record) *result.Table {
	names, tables := make([]string, len(records)), make([]*result.Table, len(records))
	for i, r := range records {
		count := func(name, label string, value func(trial) float64) result.Column {
			return result.ColumnOf(name, label, result.Count, r.trials, value)
		}
		names[i], tables[i] = r.Method, &result.Table{Columns: []result.Column{
			result.TextColumnOf("from", "From", r.trials, func(t trial) string { return c.series.Moment(t.Year.Start).String() }),
			result.TextColumnOf("to", "To", r.trials, func(t trial) string { return c.series.Moment(t.Year.End - 1).String() }),
			count("observed", "Observed", func(t trial) float64 { return t.Truth }),
			count("expected", "Predicted", func(t trial) float64 { return t.Predicted }),
			count("lower", "Lower", func(t trial) float64 { return t.Lower }),
			count("upper", "Upper", func(t trial) float64 { return t.Upper }),
			result.ColumnOf("error", "Error", result.Percent, r.trials, trial.percentError),
		}}
	}
	table := result.Stack(methodColumn, names, tables)
	table.Title, table.Caption, table.Folded = "Backtest, year by year", "Each year's deaths as predicted from the years before it, with the 95% interval.", true
	return table
}

// backtestNotes say where the methods' records cannot be taken at face value.
func (c *comparison) backtestNotes(records []record) []result.Note {
	var notes []result.Note
	for _, r := range records {
		switch tried := len(r.trials); {
		case tried == 0:
			notes = append(notes, result.Inform("The method %s is not in the backtest. %s", r.Method, words.Capital(r.excuse)))
		case tried < len(c.years):
			notes = append(notes, result.Inform("The method %s could predict only %d of the backtest's %d years, so its figures are not quite like for like. %s",
				r.Method, tried, len(c.years), words.Capital(r.excuse)))
		}
	}
	const fewYears = 5
	if len(c.years) < fewYears {
		notes = append(notes, result.Inform("The backtest has only %s, too few to rank the methods with any confidence.", words.Plural(len(c.years), "year")))
	}
	return append(notes, c.shockNotes(records)...)
}

// shockNotes warn of years with far more deaths than any method allowed. Those say more about the year than about the methods.
func (c *comparison) shockNotes(records []record) []result.Note {
	var names []string
	ranges := slices.Clone(method.Exclude.Get(c.job.Options))
	if !method.Exclude.Given(c.job.Options) {
		ranges = []calendar.Range{c.series.Range(calendar.Span{Start: c.period.Start, End: c.series.Len})}
	}
	for _, year := range slices.Backward(c.years) {
		if isShock(records, year) {
			names, ranges = append(names, c.yearName(year)), append(ranges, c.series.Range(year))
		}
	}
	if len(names) == 0 {
		return nil
	}
	note := result.Warn("Deaths in %s were far above every method's interval. That was no ordinary time, so it inflates the backtest's errors and may distort the baselines.",
		words.List(names, len(names)))
	return []result.Note{note.WithFix(fault.Fix{Label: "Leave it out of the baselines", Options: map[string]any{"exclude": ranges}})}
}

func isShock(records []record, year calendar.Span) bool {
	const farAbove = 5 // percent
	tried := 0
	for _, r := range records {
		for _, t := range r.trials {
			if t.Year != year {
				continue
			}
			if tried++; t.Truth <= t.Upper || t.percentError() > -farAbove {
				return false
			}
		}
	}
	return tried > 1
}
