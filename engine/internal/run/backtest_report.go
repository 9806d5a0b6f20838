package run

import (
	"math"

	"gonum.org/v1/gonum/floats"

	"graunt/engine/internal/calendar"
	"graunt/engine/internal/list"
	"graunt/engine/internal/measure"
	"graunt/engine/internal/method"
	"graunt/engine/internal/result"
	"graunt/engine/internal/words"
)

// record is how one method did in the backtest.
type record struct {
	Method string
	// excuse says why the latest year that has none has none.
	trials []trial
	excuse string
}

// readRecords takes the outputs of the trials, which come year by year.
func (c *comparison) readRecords(outputs []*method.Output) ([]record, error) {
	records := make([]record, len(c.served))
	for i, entry := range c.served {
		records[i].Method = entry.Name
		for y := range c.years {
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
	return measure.Ratio(floats.Sum(list.Map(r.trials, value)), float64(len(r.trials)))
}

func (r record) meanError() float64 {
	return r.mean(func(t trial) float64 { return math.Abs(t.percentError()) })
}

func (r record) held() int { return len(list.Filter(r.trials, trial.held)) }

func backtestTable(records []record) *result.Table {
	table := &result.Table{
		Title: "Backtest",
		Caption: "Error is the mean size of the miss on a year's deaths. A positive bias means that the method expects too many deaths, and so finds too little excess. " +
			"The interval should hold in 95% of years. The score is its width plus 40 times any miss: lower is better.",
	}
	for _, r := range records {
		years, held := float64(len(r.trials)), float64(r.held())
		table.PutText("method", "Method", r.Method)
		table.Put("years", "Years", result.Plain, years)
		table.Put("error", "Error", result.Percent, r.meanError())
		table.Put("bias", "Bias", result.Percent, r.mean(trial.percentError))
		table.Put("held", "Years held", result.Plain, held)
		table.Put("coverage", "Coverage", result.Percent, 100*held/years)
		table.Put("interval_score", "Score", result.Percent, r.mean(trial.score))
	}
	return table
}

func (c *comparison) trialsTable(records []record) *result.Table {
	table := &result.Table{Title: "Backtest, year by year", Caption: "Each year's deaths as predicted from the years before it, with the 95% interval.", Folded: true}
	for _, r := range records {
		for _, t := range r.trials {
			table.PutText("method", "Method", r.Method)
			table.PutText("from", "From", c.series.Moment(t.Year.Start).String())
			table.PutText("to", "To", c.series.Moment(t.Year.End-1).String())
			table.PutCount("observed", "Observed", t.Truth)
			table.PutCount("expected", "Predicted", t.Predicted)
			table.PutCount("lower", "Lower", t.Lower)
			table.PutCount("upper", "Upper", t.Upper)
			table.Put("error", "Error", result.Percent, t.percentError())
		}
	}
	return table
}

// backtestNotes say where the methods' records cannot be taken at face value.
func (c *comparison) backtestNotes(records []record) (notes result.Notes) {
	for _, r := range records {
		switch tried := len(r.trials); {
		case tried == 0:
			notes.Inform("The method %s is not in the backtest. %s", r.Method, words.Capital(r.excuse))
		case tried < len(c.years):
			notes.Inform("The method %s could predict only %d of the backtest's %d years, so its figures are not quite like for like. %s",
				r.Method, tried, len(c.years), words.Capital(r.excuse))
		}
	}
	const fewYears = 5
	if len(c.years) < fewYears {
		notes.Inform("The backtest has only %s, too few to rank the methods with any confidence.", words.Plural(len(c.years), "year"))
	}
	if shocks := list.Filter(c.years, func(year calendar.Span) bool { return isShock(records, year) }); shocks != nil {
		notes.Warn("Deaths in %s were far above every method's interval. That was no ordinary time, so it inflates the backtest's errors and may distort the baselines.",
			words.All(list.Map(shocks, c.yearName)))
		notes.Offer(method.Exclude.Fix("Leave it out of the baselines", method.Exclusions(c.series.Timeline, c.job.Options, c.period, shocks...)))
	}
	return notes
}

// isShock reports whether a year had far more deaths than any method allowed. That says more about the year than about the methods.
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
