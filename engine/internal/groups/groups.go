// Package groups runs any method once for each age band, sex or region of a selection, and sets the results side by side.
package groups

import (
	"context"
	"errors"
	"maps"
	"slices"
	"strings"

	"graunt/engine/internal/fault"
	"graunt/engine/internal/method"
	"graunt/engine/internal/option"
	"graunt/engine/internal/read/dataset"
	"graunt/engine/internal/result"
	"graunt/engine/internal/words"
)

// mostGroups allows for single years of age, and keeps the charts within a browser's reach.
const mostGroups = 120

var by = option.Dimension(option.Spec{
	Name: "by", Label: "Side by side by", Otherwise: "no groups",
	Help: "Fits each group along this dimension, such as age, sex or region, on its own.",
})

var noGroups = fault.Fix{Label: "Run without groups", Options: map[string]any{"by": nil}}

// Offer returns the methods, each with the option "by".
func Offer(methods ...method.Method) []method.Method {
	for i, plain := range methods {
		methods[i] = withGroups(plain)
	}
	return methods
}

func withGroups(plain method.Method) method.Method {
	offered := plain
	offered.Options, offered.Run = append(slices.Clone(plain.Options), by), nil
	offered.Divide = func(ctx context.Context, job method.Job) (*method.Work, error) {
		if by.Get(job.Options) == "" {
			return plain.Plan(ctx, job)
		}
		return &method.Work{Finish: func([]*method.Output) (*result.Result, error) { return run(ctx, plain, job) }}, nil
	}
	return offered
}

// group is one label's run. It has either a refusal or the rest.
type group struct {
	title   string
	refusal *fault.Error
	totals  *result.Table
	causes  *result.Table
	charts  []result.Chart
	notes   []result.Note
}

func run(ctx context.Context, plain method.Method, job method.Job) (*result.Result, error) {
	dimension, labels, err := findGroups(job)
	if err != nil {
		return nil, err
	}
	r := runner{method: plain, job: job, runs: len(labels) + 1}
	// Regions that have no total can be set side by side although there is no whole.
	whole, err := r.fit(ctx, "Fitting the whole selection", job.Select)
	if refusal, refused := errors.AsType[*fault.Error](err); err != nil && (!refused || refusal.Dimension != dimension.Name) {
		return nil, err
	}
	if dimension.Name == causeColumn && byCause(whole) != nil {
		return nil, by.Refuse("this method already shows each cause. Choose another dimension, or none.").WithFix(noGroups)
	}
	groups := make([]group, len(labels))
	for i, label := range labels {
		selection := dataset.Selection{}
		maps.Copy(selection, job.Data.Without(job.Select, dimension.Name))
		selection[dimension.Name] = []string{label.Value}
		found, err := r.fit(ctx, "Fitting "+label.Title, selection)
		if groups[i], err = newGroup(label.Title, found, err); err != nil {
			return nil, err
		}
	}
	return report(whole, dimension.Title, groups)
}

func newGroup(title string, found *result.Result, err error) (group, error) {
	if refusal, refused := errors.AsType[*fault.Error](err); refused {
		return group{title: title, refusal: refusal}, nil
	}
	if err != nil {
		return group{}, err
	}
	return group{title: title, totals: found.Tables["totals"].Overall(), causes: byCause(found), charts: timeCharts(found.Charts), notes: found.Notes}, nil
}

func findGroups(job method.Job) (dataset.Dimension, []dataset.Label, error) {
	name, dimensions := by.Get(job.Options), job.Data.Dimensions(job.Select)
	at := slices.IndexFunc(dimensions, func(d dataset.Dimension) bool {
		return strings.EqualFold(d.Name, name) || strings.EqualFold(d.Title, name)
	})
	if at < 0 {
		return dataset.Dimension{}, nil, unknownDimension(name, dimensions)
	}
	labels, err := job.Data.Parts(dimensions[at].Name, job.Select)
	switch {
	case err != nil:
	case len(labels) < 2:
		err = by.Refuse("the selection has only one %s, so there is nothing to set beside it. Select several, or none for all.", name).
			WithFix(fault.Fix{Label: "Take every group", Select: map[string][]string{dimensions[at].Name: {"*"}}})
	case len(labels) > mostGroups:
		err = by.Refuse("there are %s groups by %s, and the limit is %d. Select those that you want.", words.Count(len(labels)), name, mostGroups)
	}
	return dimensions[at], labels, err
}

func unknownDimension(name string, dimensions []dataset.Dimension) error {
	remedy := "They have no groups, so leave the option out."
	if len(dimensions) > 0 {
		names := make([]string, len(dimensions))
		for i, dimension := range dimensions {
			names[i] = dimension.Name
		}
		remedy = "Choose one of " + strings.Join(names, ", ") + "."
	}
	return by.Refuse("the files have no dimension %q. %s", name, remedy).WithFix(noGroups)
}

// runner makes one run after another. The first that succeeds settles the period of interest for the rest.
type runner struct {
	method     method.Method
	job        method.Job
	runs, done int
	first      *option.Values
}

func (r *runner) fit(ctx context.Context, stage string, selection dataset.Selection) (*result.Result, error) {
	if err := ctx.Err(); err != nil {
		return nil, err
	}
	job := r.job
	job.Select, job.Options = selection, r.job.Options.For(r.method.Options)
	job.Progress = func(_ string, done float64) { r.job.Progress(stage, (float64(r.done)+done)/float64(r.runs)) }
	if r.first != nil {
		method.From.Follow(job.Options, r.first)
		method.To.Follow(job.Options, r.first)
	}
	job.Progress(stage, 0)
	found, err := r.method.Do(ctx, job)
	if r.done++; err == nil && r.first == nil {
		r.first = job.Options
		r.job.Options.Adopt(r.first)
	}
	return found, err
}
