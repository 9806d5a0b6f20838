// Package observed is the method that fits nothing: it shows the selected deaths as they were read.
package observed

import (
	"context"
	"fmt"
	"slices"

	"graunt/engine/internal/calendar"
	"graunt/engine/internal/excess"
	"graunt/engine/internal/method"
	"graunt/engine/internal/read/dataset"
	"graunt/engine/internal/result"
	"graunt/engine/internal/words"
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
	Options: method.WithShared(),
	Lacks:   method.LacksDeaths,
	Run:     run,
}

func run(_ context.Context, job method.Job) (*result.Result, error) {
	series, err := job.Series()
	if err != nil {
		return nil, err
	}
	period, err := method.Period(series, job.Options, series.Counted())
	if err != nil {
		return nil, err
	}
	windows, notes, err := method.WindowsOf(series.Timeline, job.Options, period, series.All())
	if err != nil {
		return nil, err
	}
	// Against a baseline of zero every count enters the totals. The baseline's own columns are then left empty.
	comparison := excess.Comparison{Series: series, Period: period, Shown: series.All(), Expected: make([]float64, series.Len)}
	totals := comparison.Totals(windows)

	found := result.New()
	found.Answer = answer(series, totals[0])
	found.AddNotes(slices.Concat(method.PeriodNotes(series, job.Options, period), notes, excess.LeftOutNotes(series, windows), series.Notes)...)
	if !method.HasHistory(series) {
		found.AddNotes(result.Inform("These data are too short to give both a baseline and a year to set against it. To estimate excess deaths, add earlier years."))
	}
	found.AddTable("totals", totalsTable(totals, series.Frequency))
	found.AddTable("series", withoutBaseline(comparison.SeriesTable(), "date", "week", "observed", "population"))
	found.AddCharts("", charts(series, period)...)
	return found, nil
}

func answer(series *dataset.Series, total excess.Total) result.Answer {
	when := words.Capital(excess.During(series.Timeline, total.Span))
	if total.Periods == 0 {
		return result.Answer{Subject: series.Subject, Sentence: when + " the data have no count."}
	}
	figure := words.Plural(total.Observed, "death")
	return result.Answer{
		Subject: series.Subject, Figure: figure,
		Sentence: fmt.Sprintf("%s the data hold %s.", when, figure),
		Detail: fmt.Sprintf("That is %s a %s on average, over %s.",
			words.Number(total.Observed/float64(total.Periods)), series.Frequency, words.Plural(total.Periods, string(series.Frequency))),
	}
}

func totalsTable(totals []excess.Total, frequency calendar.Frequency) *result.Table {
	table := withoutBaseline(excess.TotalsTable(totals, frequency), "window", "periods", "observed")
	table.Add(result.ColumnOf("observed_per_100k", "Deaths per 100,000", result.OneDecimal, totals, func(t excess.Total) float64 {
		return excess.Ratio(1e5*t.Observed, t.Population)
	}))
	return table
}

// withoutBaseline empties all but the named columns, so that the table keeps the columns that every method has.
func withoutBaseline(table *result.Table, kept ...string) *result.Table {
	table.Caption = ""
	missing := result.Missing(table.Rows())
	for i, column := range table.Columns {
		if !slices.Contains(kept, column.Name) {
			table.Columns[i].Numbers = missing
		}
	}
	return table
}
