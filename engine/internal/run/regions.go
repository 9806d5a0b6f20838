package run

import (
	"context"

	"graunt/engine/internal/calendar"
	"graunt/engine/internal/measure"
	"graunt/engine/internal/method"
	"graunt/engine/internal/panel"
	"graunt/engine/internal/read/dataset"
	"graunt/engine/internal/result"
)

const regionDimension = "region"

// regionsApart returns the regions that the selection adds up, where there are several and the model fits each on its own.
func (a *analysis) regionsApart() []dataset.Label {
	model, regional := a.model.(method.Regional)
	if !regional || !model.FitsRegionsApart(a.job.Options) || len(a.job.Data.Without(a.job.Select, regionDimension)) == len(a.job.Select) {
		return nil
	}
	if regions, _ := a.job.Data.Parts(regionDimension, a.job.Select); len(regions) > 1 {
		return regions
	}
	return nil
}

// regionForecast is one region's expected deaths, or the reason that it has none.
type regionForecast struct {
	Title, Refusal string
	Line           calendar.Timeline
	Expected       []float64
	// Doubts are the warnings on its own counts, which the sum may hide.
	Doubts []string
}

func (a *analysis) fitRegion(ctx context.Context, i int, progress func(float64)) (regionForecast, error) {
	found, job := regionForecast{Title: a.regions[i].Title}, within(a.job, a.method, progress)
	job.Select = job.Data.With(job.Select, regionDimension, a.regions[i])
	one, err := newAnalysis(a.method, job)
	var fit *method.Fit
	if err == nil {
		fit, err = one.fit(ctx)
	}
	if err != nil {
		found.Refusal = err.Error()
		return found, unlessRefusal(err)
	}
	found.Line, found.Expected = one.deaths.Timeline, panel.Sum(fit.Mean...)
	for _, note := range one.suspectNotes(one.suspectsIn(fit, []measure.Window{{Span: one.scope.Period}})) {
		found.Doubts = append(found.Doubts, note.Text)
	}
	return found, nil
}

// takeRegions gives the analysis the sum of its regions' forecasts. Where one has none, they are fitted as one series.
func (a *analysis) takeRegions(forecasts []regionForecast) {
	a.regions = nil
	var said sayings
	for _, f := range forecasts {
		said.add(f.Title, f.Doubts...)
	}
	a.scope.Notes = append(a.scope.Notes, said.aboutGroups("For %s: %s", "Set the regions side by side")...)
	rows := make([][]float64, len(forecasts))
	for i, f := range forecasts {
		if f.Refusal != "" || f.Line.Frequency != a.deaths.Frequency {
			a.scope.Notes = append(a.scope.Notes, result.Warn("The regions are fitted as one series, as %s cannot be fitted on its own. %s", f.Title, f.Refusal))
			return
		}
		rows[i] = a.deaths.Align(f.Line, f.Expected)
	}
	a.regionsSum = panel.Sum(rows...)
}

// afterRegions returns the work of fitting the regions, which ends in next.
func (a *analysis) afterRegions(next func() (*result.Result, error)) *method.Work {
	tasks := inBatches(len(a.regions), func(i int) string { return "Fitting " + a.regions[i].Title }, a.fitRegion)
	return &method.Work{Tasks: tasks, Long: len(a.regions) >= manyFits, Finish: func(outputs []*method.Output) (*result.Result, error) {
		forecasts, err := unbatch[regionForecast](outputs)
		if err != nil {
			return nil, err
		}
		a.takeRegions(forecasts)
		return next()
	}}
}
