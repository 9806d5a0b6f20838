// Package observed is the method that fits nothing: it shows the selected deaths as they were read.
package observed

import (
	"context"

	"graunt/engine/internal/forecast"
	"graunt/engine/internal/measure"
	"graunt/engine/internal/method"
	"graunt/engine/internal/panel"
	"graunt/engine/internal/report"
	"graunt/engine/internal/result"
)

// Method is the entry for the engine's registry.
var Method = method.Method{
	Name:    "observed",
	Title:   "Observed deaths",
	Summary: "The counts as they were read, over time and year upon year, with no model.",
	Answers: method.WhatWasCounted,
	Description: []string{
		"Nothing is estimated. The selected rows are summed for each period, and those sums for each year and window. " +
			"A period with a missing part is missing, and is left out of the totals.",
	},
	Options: method.WithShared(method.Standard),
	Lacks:   method.LacksDeaths,
	Example: example,
	New:     func() method.Model { return model{} },
}

type model struct{}

// Read splits the deaths by age only where a population lets them be measured so.
func (model) Read(job method.Job) (*panel.Panel, error) {
	if job.Data.HasAgesOfPeople() {
		return job.Strata()
	}
	return method.Usual{}.Read(job)
}

// Scope takes every count for the period of interest, unless the options give another.
func (model) Scope(job method.Job, deaths *panel.Panel) (method.Scope, error) {
	period, err := method.Period(&deaths.Series, job.Options, deaths.Counted())
	return method.Scope{Period: period, Withheld: make([]bool, deaths.Len)}, err
}

func (model) Fit(_ context.Context, train method.Training) (*method.Fit, error) {
	fit := &method.Fit{Forecast: forecast.Forecast{Shown: train.All()}, Explain: explain}
	if !method.HasHistory(&train.Series) {
		fit.Notes = []result.Note{result.Inform("These data are too short to give both a baseline and a year to set against it. To estimate excess deaths, add earlier years.")}
	}
	return fit, nil
}

func explain(_ context.Context, b *report.Builder) error {
	b.AddTotalsColumn("observed_per_100k", "Deaths per 100,000", result.OneDecimal, func(_, window int) float64 {
		total := b.Whole.Totals[window]
		return measure.Ratio(1e5*total.Observed, total.Population)
	})
	b.AddCharts("", charts(b.Whole.Series, b.Whole.Period)...)
	return nil
}
