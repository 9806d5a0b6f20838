// Package compare runs every method that the files can serve on the same deaths, and tries each on the series' own past.
package compare

import (
	"context"
	"slices"

	"graunt/engine/internal/calendar"
	"graunt/engine/internal/measure"
	"graunt/engine/internal/method"
	"graunt/engine/internal/option"
	"graunt/engine/internal/read/dataset"
	"graunt/engine/internal/result"
)

var backtestYears = option.Integer(option.Spec{
	Name: "backtest_years", Label: "Years to backtest",
	Help: "The most years before the period that each method must predict. Zero turns the backtest off.",
}, 10, 0, 50)

// New returns the method that compares the others. The recommended one comes first, and lends its example.
func New(recommended method.Method, others []method.Method) method.Method {
	entries := append([]method.Method{recommended}, slices.DeleteFunc(slices.Clone(others), func(m method.Method) bool { return m.Name == recommended.Name })...)
	return method.Method{
		Name:    "compare",
		Title:   "Compare the methods",
		Summary: "Runs every method that the files can serve, and tests each on your own past years.",
		Answers: method.DoesMethodMatter,
		Description: []string{
			"Estimates of excess deaths often differ more from one method to another than any one method's interval admits. " +
				"Here each method runs with its usual settings on the same deaths, period and windows.",
			"The backtest then moves the start back a year at a time. Each method sees only what came before, and predicts the deaths of the year that follows. " +
				"In an ordinary year there is no excess, so the gap between prediction and count is the method's error, " +
				"and a sound 95% interval holds the count 19 times in 20.",
		},
		Source:  "Each method has its own. The interval score is that of Gneiting and Raftery (2007).",
		Options: method.WithShared(backtestYears),
		Lacks: func(data *dataset.Collection, _ dataset.Selection) string {
			if data.Has(dataset.Deaths) {
				return ""
			}
			return "The comparison needs a table of deaths over time."
		},
		Divide: func(_ context.Context, job method.Job) (*method.Work, error) { return divide(job, entries) },
		Example: func() method.Example {
			example := recommended.Example()
			example.Title = "Every method on one simulated series"
			return example
		},
	}
}

// comparison is a request settled against its files.
type comparison struct {
	job     method.Job
	series  *dataset.Series
	period  calendar.Span
	windows []measure.Window
	notes   []result.Note
	// served are the entries that the files can serve, and unserved the others.
	served, unserved []method.Method
	// years are those of the backtest, the latest first.
	years []calendar.Span
}

func divide(job method.Job, entries []method.Method) (*method.Work, error) {
	c, err := newComparison(job, entries)
	if err != nil {
		return nil, err
	}
	// The estimates come first, so that they can be shown while the backtest runs.
	var tasks []method.Task
	for _, entry := range c.served {
		tasks = append(tasks, c.estimateTask(entry))
	}
	for _, year := range c.years {
		for _, entry := range c.served {
			tasks = append(tasks, c.trialTask(entry, year))
		}
	}
	return &method.Work{Tasks: tasks, Long: true, Partial: true, Finish: c.finish}, nil
}

func newComparison(job method.Job, entries []method.Method) (*comparison, error) {
	c := &comparison{job: job}
	var err error
	if c.series, err = job.Series(); err != nil {
		return nil, err
	}
	if c.period, err = method.Period(c.series, job.Options, method.DefaultPeriod(c.series, job.Options)); err != nil {
		return nil, err
	}
	// The methods say for themselves where they cut a window.
	if c.windows, _, err = method.WindowsOf(c.series.Timeline, job.Options, c.period, c.series.All()); err != nil {
		return nil, err
	}
	for _, entry := range entries {
		if entry.Check(job) == nil {
			c.served = append(c.served, entry)
		} else {
			c.unserved = append(c.unserved, entry)
		}
	}
	backtestNotes, err := c.chooseYears()
	c.notes = slices.Concat(method.PeriodNotes(c.series, job.Options, c.period), c.series.Notes, backtestNotes)
	return c, err
}

// jobFor returns an entry's job for a span, with the shared options as they were given and its own at their defaults.
func (c *comparison) jobFor(entry method.Method, span calendar.Span, progress func(float64)) method.Job {
	job := c.job
	job.Options = c.job.Options.For(entry.Options)
	job.Progress = func(_ string, done float64) { progress(done) }
	whole := c.series.Range(span)
	method.From.Give(job.Options, whole.From)
	method.To.Give(job.Options, whole.To)
	return job
}
