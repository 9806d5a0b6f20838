// Package harmonic fits a trend and a season to ordinary times, and a smooth curve to the departure from them
// (Acosta and Irizarry, "A Flexible Statistical Framework for Estimating Excess Mortality", 2022).
package harmonic

import (
	"context"
	"slices"

	"graunt/engine/internal/calendar"
	"graunt/engine/internal/excess"
	"graunt/engine/internal/fault"
	"graunt/engine/internal/measure"
	"graunt/engine/internal/method"
	"graunt/engine/internal/read/dataset"
	"graunt/engine/internal/result"
)

// Method is the entry for the engine's registry.
var Method = method.Method{
	Name:    "harmonic",
	Title:   "Harmonic regression",
	Summary: "Fits a trend and a season to ordinary times, then shows how far and how long deaths rose after an event.",
	Answers: method.AfterAnEvent,
	Description: []string{
		"Expected deaths come from a quasi-Poisson regression on the times that you do not exclude. It has a slow trend, a season made of sines and cosines, " +
			"and if you wish a level for each day of the week. Where the files have a population, it models the death rate.",
		"Over the period of interest, a spline then follows the percentage by which deaths ran above or below that baseline. It may jump on the day of an event. " +
			"A detected run is a stretch in which the curve's whole 95% band is above zero. With correlated errors, the band and the totals allow for " +
			"the good and bad spells that an autoregression finds in a control range.",
	},
	Source:  "Acosta and Irizarry (2022), A Flexible Statistical Framework for Estimating Excess Mortality, and their R package excessmort.",
	Options: options,
	Lacks:   lacks,
	Run:     run,
	Example: example,
}

const needs = "The trend, season and event method needs daily, weekly or monthly deaths, or one row for each death."

func lacks(data *dataset.Collection, selection dataset.Selection) string {
	if frequency, known := data.Frequency(selection); !known || frequency == calendar.Yearly {
		return needs
	}
	return ""
}

func run(ctx context.Context, job method.Job) (*result.Result, error) {
	series, err := job.Series()
	if err != nil {
		return nil, err
	}
	a, err := analyse(ctx, job, series)
	if err != nil {
		return nil, err
	}
	return a.report(), nil
}

// analysis is all that a run estimates.
type analysis struct {
	*model
	main     episode
	overlaid []episode
	windows  []measure.Window
	// totals has one for each window, and detected one for each run of the main curve.
	totals, detected []total
	// headline is the total that the answer gives.
	headline total
}

// sinceEvent names the window from the event to the end of the period of interest.
const sinceEvent = "since the event"

func analyse(ctx context.Context, job method.Job, series *dataset.Series) (a analysis, err error) {
	if series.Frequency == calendar.Yearly {
		return a, fault.Needs(needs)
	}
	job.Progress("Fitting the baseline", 0)
	if a.model, err = newModel(series, job.Options); err != nil {
		return a, err
	}
	if err = ctx.Err(); err != nil {
		return a, err
	}
	job.Progress("Fitting the effect", 0.6)
	if a.main, err = a.mainEpisode(); err != nil {
		return a, err
	}
	if a.overlaid, err = a.overlaidEpisodes(ctx, a.main); err != nil {
		return a, err
	}
	err = a.sum()
	return a, err
}

// sum totals the windows and the detected runs.
func (a *analysis) sum() error {
	windows, notes, err := method.WindowsOf(a.Series.Timeline, a.options, a.Period, a.Shown)
	if err != nil {
		return err
	}
	a.note(notes...)
	headline := windows[0]
	if a.main.event != noEvent {
		headline = measure.Window{Name: sinceEvent, Span: a.main.aftermath()}
		if !slices.ContainsFunc(windows, func(w measure.Window) bool { return w.Name == sinceEvent }) {
			windows = append(windows, headline)
		}
	}
	a.windows, a.headline = windows, a.total(a.main, headline)
	for _, window := range windows {
		a.totals = append(a.totals, a.total(a.main, window))
	}
	for _, run := range a.main.runs() {
		a.detected = append(a.detected, a.total(a.main, measure.Window{Span: run}))
	}
	return nil
}

func (a analysis) report() *result.Result {
	found := result.New()
	found.Answer = a.answer()
	found.AddNotes(slices.Concat(
		method.PeriodNotes(a.Series, a.options, a.Period), excess.LeftOutNotes(a.Series, a.windows), a.Series.Notes, a.notes,
		a.baselineNotes(), a.learntEventsNotes(append([]episode{a.main}, a.overlaid...)), a.intervalNotes(a.headline),
	)...)
	a.addTables(found)
	found.AddCharts("", a.effectChart(a.main))
	found.AddCharts("", a.observedCharts()...)
	found.AddCharts("", a.cumulativeCharts()...)
	found.AddCharts("Events compared", a.eventCharts()...)
	found.AddCharts("Inside the baseline", a.componentCharts()...)
	return found
}
