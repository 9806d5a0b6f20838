package run

import (
	"context"
	"slices"

	"graunt/engine/internal/calendar"
	"graunt/engine/internal/list"
	"graunt/engine/internal/measure"
	"graunt/engine/internal/method"
	"graunt/engine/internal/option"
	"graunt/engine/internal/panel"
	"graunt/engine/internal/read/dataset"
	"graunt/engine/internal/result"
)

var backtestYears = option.Integer(option.Spec{
	Name: "backtest_years", Label: "Years to backtest",
	Help: "The most years before the period that each method must predict. Zero turns the backtest off.",
}, 10, 0, 50)

const firstRelease = "1.0"

var defaults = option.OneOf(option.Spec{
	Name: "defaults", Label: "Methods and their settings", Section: "Baseline", Formerly: firstRelease,
	Help: "An earlier release's methods and defaults repeat the figures that it gave.",
}, option.Choice{Value: "current", Label: "Today's"}, option.Choice{Value: firstRelease, Label: "Those of release 1.0"})

// Compare returns the method that compares the others. The recommended one comes first, and lends its example.
func Compare(recommended method.Method, others []method.Method) Method {
	entries := append([]method.Method{recommended}, list.Filter(others, func(m method.Method) bool { return m.Name != recommended.Name })...)
	return Method{compared: entries, Method: method.Method{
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
		Options: append(method.WithShared(backtestYears, defaults), by),
		Lacks: func(data *dataset.Collection, _ dataset.Selection) string {
			if data.Has(dataset.Deaths) {
				return ""
			}
			return "The comparison needs a table of deaths over time."
		},
		Example: func() method.Example {
			example := recommended.Example()
			example.Title = "Every method on one simulated series"
			return example
		},
	}}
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
	// years are those of the backtest, the earliest first.
	years []calendar.Span
	// first is the figures of the first method that ran.
	first *measure.Comparison
}

func (c *comparison) figures() *measure.Comparison { return c.first }

// work has the estimates first, so that they can be shown while the backtest runs.
func (c *comparison) work(context.Context, []regionForecast) (*method.Work, error) {
	var tasks []method.Task
	for _, m := range c.served {
		tasks = append(tasks, method.Task{Stage: "Running " + m.Name, Do: func(ctx context.Context, progress func(float64)) (*method.Output, error) {
			found, err := Method{Method: m}.summarise(ctx, c.jobFor(m, progress), explained)
			return &method.Output{Value: found}, err
		}})
	}
	for _, year := range c.years {
		for _, m := range c.served {
			tasks = append(tasks, c.trialTask(m, year))
		}
	}
	return &method.Work{Tasks: tasks, Long: true, Partial: true, Finish: c.finish}, nil
}

// summaries has no backtest. The group is left out where the first method refuses it, so that one method is ranked.
func (c *comparison) summaries(ctx context.Context, depth depth) ([]*summary, error) {
	if len(c.served) == 0 {
		return nil, c.noneRan(nil)
	}
	var all []*summary
	for i, m := range c.served {
		progress := func(done float64) { c.job.Progress(m.Name, (float64(i)+done)/float64(len(c.served))) }
		found, err := Method{Method: m}.summarise(ctx, c.jobFor(m, progress), depth)
		if err != nil {
			return nil, err
		}
		all, depth = append(all, found...), totalsOnly
	}
	return all, nil
}

func newComparison(job method.Job, entries []method.Method) (*comparison, error) {
	c := &comparison{job: job}
	var err error
	if c.series, err = job.Series(); err != nil {
		return nil, err
	}
	kept, asideNotes, err := setAside(job, panel.Pooled(c.series))
	if err != nil {
		return nil, err
	}
	c.series = &kept.Series
	if c.period, err = method.Period(c.series, job.Options, method.DefaultPeriod(c.series, job.Options)); err != nil {
		return nil, err
	}
	// The methods say for themselves where they cut a window.
	if c.windows, _, err = method.WindowsOf(c.series.Timeline, job.Options, c.period, c.series.All()); err != nil {
		return nil, err
	}
	for _, entry := range entries {
		if entry.Since != "" && defaults.Get(job.Options) == firstRelease {
			continue
		}
		if entry.Check(job) == nil {
			c.served = append(c.served, entry)
		} else {
			c.unserved = append(c.unserved, entry)
		}
	}
	backtestNotes, err := c.chooseYears()
	c.notes = slices.Concat(method.PeriodNotes(c.series, job.Options, c.period), asideNotes, c.series.Notes, backtestNotes)
	return c, err
}

// jobFor returns a method's job, with the shared options as they were given and its own at their defaults.
func (c *comparison) jobFor(m method.Method, progress func(float64)) method.Job {
	job := within(c.job, m, progress)
	if defaults.Get(c.job.Options) == firstRelease {
		job.Options.GiveFormer(m.Options)
	}
	return job
}
