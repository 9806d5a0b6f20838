// Package run takes a job through the flow: read, fit, measure and report. It does so once, or for each group, method or past year.
package run

import (
	"context"
	"errors"
	"math"
	"slices"
	"sync"

	"graunt/engine/internal/calendar"
	"graunt/engine/internal/fault"
	"graunt/engine/internal/list"
	"graunt/engine/internal/measure"
	"graunt/engine/internal/method"
	"graunt/engine/internal/option"
	"graunt/engine/internal/panel"
	"graunt/engine/internal/read/dataset"
	"graunt/engine/internal/report"
	"graunt/engine/internal/result"
	"graunt/engine/internal/screen"
)

// analysis is one method on one selection, with its deaths read and its time settled.
type analysis struct {
	method method.Method
	job    method.Job
	model  method.Model
	deaths *panel.Panel
	scope  method.Scope
	late   lateness
	// regions are still to be fitted on their own, and regionsSum is what they then expect.
	regions    []dataset.Label
	regionsSum []float64
	whole      *measure.Comparison
	// suspects returns the counts that look wrong. A fit that is made only to be scored or compared never asks.
	suspects func() []screen.Finding
}

func newAnalysis(m method.Method, job method.Job) (*analysis, error) {
	a := &analysis{method: m, job: job, model: m.New()}
	var err error
	if a.deaths, err = a.model.Read(job); err != nil {
		return nil, err
	}
	var asideNotes []result.Note
	if a.deaths, asideNotes, err = setAside(job, a.deaths); err != nil {
		return nil, err
	}
	if a.scope, err = a.model.Scope(job, a.deaths); err != nil {
		return nil, err
	}
	a.scope.Notes = append(a.scope.Notes, asideNotes...)
	if err := a.correct(); err != nil {
		return nil, err
	}
	a.suspects = sync.OnceValue(a.screen)
	a.regions = a.regionsApart()
	return a, nil
}

func (a *analysis) figures() *measure.Comparison { return a.whole }

// The shares of an analysis's progress that are done after the fit and after the measuring. The rest is for explaining.
const fitDone, measureDone = 0.6, 0.85

func (a *analysis) fit(ctx context.Context) (*method.Fit, error) {
	if a.regions != nil {
		if _, err := a.afterRegions(func() (*result.Result, error) { return nil, nil }).Run(ctx, a.job.Progress); err != nil {
			return nil, err
		}
	}
	train := method.NewTraining(a.job, a.deaths, a.scope)
	train.RegionsSum = a.regionsSum
	train.Progress = func(stage string, done float64) { a.job.Progress(stage, fitDone*done) }
	train.Progress("Fitting the baseline", 0)
	fit, err := a.model.Fit(ctx, train)
	if err != nil {
		return nil, a.blame(err)
	}
	return fit, ctx.Err()
}

// measure sets the fit beside the observed deaths.
func (a *analysis) measure(ctx context.Context, fit *method.Fit, totalsOnly bool) (report.Findings, error) {
	whole := &a.deaths.Series
	found := report.Findings{Panel: a.deaths, ModelNotes: fit.Notes, TotalsOnly: totalsOnly}
	windows, cuts, err := method.WindowsOf(whole.Timeline, a.job.Options, a.scope.Period, covered(fit, whole.All()))
	if err != nil {
		return found, err
	}
	if fit.Headline != nil {
		named := func(w measure.Window) bool { return w.Name == fit.Headline.Name }
		if found.Headline = slices.IndexFunc(windows, named); found.Headline < 0 {
			found.Headline, windows = len(windows), append(windows, *fit.Headline)
		}
	}
	parts := []measure.Part{{Series: whole}}
	if fit.Breakdown != nil {
		found.Key, parts = fit.Breakdown.Key, fit.Breakdown.Parts
	}
	found.Parts, err = measure.Compare(ctx, fit.Forecast, measure.Question{
		Windows: windows, Parts: a.correctedParts(parts, fit), TotalsOnly: totalsOnly,
		Progress: func(done float64) { a.job.Progress("Working out the intervals", fitDone+(measureDone-fitDone)*done) },
	})
	if err != nil {
		return found, err
	}
	for _, part := range found.Parts {
		part.CarryDoubt()
	}
	found.Whole = found.Parts[slices.IndexFunc(parts, func(p measure.Part) bool { return p.Strata == nil })]
	found.SetAside = append(fit.Learnt.Runs(func(i int) bool { return a.scope.Withheld[i] }), fit.SetAside...)
	found.ScopeNotes = slices.Concat(method.PeriodNotes(whole, a.job.Options, a.scope.Period), cuts, a.scope.Notes)
	return found, nil
}

// totals fits the model, and measures only its windows.
func (a *analysis) totals(ctx context.Context) (*method.Fit, *measure.Comparison, error) {
	fit, err := a.fit(ctx)
	if err != nil {
		return nil, nil, err
	}
	found, err := a.measure(ctx, fit, true)
	return fit, found.Whole, err
}

// refit gives the totals of the same job, once change has edited its options, and with some more periods withheld.
// They are nil where the method refuses that.
func (a *analysis) refit(ctx context.Context, hidden calendar.Span, change func(*option.Values)) (*measure.Comparison, error) {
	job := within(a.job, a.method, func(float64) {})
	change(job.Options)
	other, err := newAnalysis(a.method, job)
	if err != nil {
		return nil, unlessRefusal(err)
	}
	other.scope.Withheld = list.Of(other.deaths.Len, func(i int) bool { return other.scope.Withheld[i] || hidden.Has(i) })
	_, found, err := other.totals(ctx)
	return found, unlessRefusal(err)
}

// unlessRefusal returns an error only where it is not the user's to mend.
func unlessRefusal(err error) error {
	if _, refused := errors.AsType[*fault.Error](err); refused {
		return nil
	}
	return err
}

// covered returns the span from the first period that has a forecast to the last.
func covered(fit *method.Fit, all calendar.Span) calendar.Span {
	runs := all.Runs(func(i int) bool {
		return slices.ContainsFunc(fit.Mean, func(row []float64) bool { return !math.IsNaN(row[i]) })
	})
	if len(runs) == 0 {
		return all
	}
	return calendar.Hull(runs...)
}

// report measures the fit, and lets its model add to the report.
func (a *analysis) report(ctx context.Context, fit *method.Fit, depth depth) (*report.Builder, error) {
	found, err := a.measure(ctx, fit, depth == totalsOnly)
	if err == nil {
		err = a.doubts(ctx, fit, &found)
	}
	if err != nil {
		return nil, err
	}
	b := report.New(found)
	if a.whole = b.Whole; fit.Explain != nil && depth > totalsOnly {
		err = fit.Explain(ctx, b)
	}
	a.addNowcast(b, depth)
	b.AddDoubts()
	return b, err
}

// work fits the model, and leaves only what it can share out.
func (a *analysis) work(ctx context.Context, known []regionForecast) (*method.Work, error) {
	if a.regions != nil && len(a.regions) == len(known) {
		a.takeRegions(known)
	}
	if a.regions != nil {
		return a.afterRegions(func() (*result.Result, error) {
			a.job.Progress = afterTasks(a.job.Progress)
			return runWhole(ctx, a, nil, a.job.Progress)
		}), nil
	}
	fit, err := a.fit(ctx)
	if err != nil {
		return nil, err
	}
	b, err := a.report(ctx, fit, charted)
	if err != nil {
		return nil, err
	}
	if err := a.addMeasures(ctx, fit, b); err != nil {
		return nil, err
	}
	a.addNowcastCharts(b)
	addReported(a.job, b)
	if err := a.addSensitivity(ctx, fit, b); err != nil {
		return nil, err
	}
	b.AlertFixes = alertSplits(a.job)
	work := &method.Work{Finish: func([]*method.Output) (*result.Result, error) { return b.Result, nil }}
	if fit.Further != nil && !a.job.Preview {
		if work, err = fit.Further(b); err != nil {
			return nil, err
		}
	}
	further := work.Finish
	work.Finish = func(outputs []*method.Output) (*result.Result, error) {
		if _, err := further(outputs); err != nil {
			return nil, err
		}
		report.MarkWindows(b.Charts, method.Windows.Get(a.job.Options), b.Whole)
		found := b.Finish()
		report.LabelNowcast(found, b.Whole.Series)
		return found, nil
	}
	return work, nil
}
