// Package ensemble is the recommended baseline for a plain series: several trends combined,
// with intervals sized by their errors on the series' own past. Package blend holds the mathematics.
package ensemble

import (
	"context"
	"errors"
	"maps"
	"math"
	"slices"

	"graunt/engine/internal/calendar"
	"graunt/engine/internal/fault"
	"graunt/engine/internal/forecast"
	"graunt/engine/internal/method"
	"graunt/engine/internal/panel"
	"graunt/engine/internal/read/dataset"
	"graunt/engine/internal/stat/blend"
)

// Method is the entry for the engine's registry.
var Method = method.Method{
	Name:    "ensemble",
	Title:   "Ensemble",
	Summary: "Combines five baselines, and sizes its intervals by how they erred on this series' own past. It needs no settings.",
	Description: []string{
		"Five baselines are fitted to the counts before the period of interest, from a steady trend to one that changes quickly. " +
			"They share one seasonal pattern, and each is weighted by how well it forecast the series' past from what came before. " +
			"Where the files have a population, the baselines are for the death rate.",
		"Past shocks, such as a pandemic or a hurricane, are found and set aside. Ordinary winter epidemics stay in, so the baseline is an average year and not a good one.",
		"The interval adds chance, epidemics and weather that last some weeks, and doubt about the trend, which grows with the horizon. " +
			"It is then scaled by the errors of forecasting each past year. Where there are few of those, it leans on errors that are usual in other countries.",
	},
	Source:  "Graunt's own combination. The search for shocks follows Chen and Liu (1993).",
	Options: method.WithShared(),
	Lacks:   method.LacksDeaths,
	Suits:   suits,
	New:     func() method.Model { return model{} },
	Example: example,
}

// baseline is a history with its forecast.
type baseline struct {
	method.Training
	// usable is the counts less those that are set aside.
	usable   []float64
	aside    []calendar.Span
	forecast *blend.Forecast
	// rates says whether the forecast is of deaths for each person.
	rates bool
}

// suits leaves a series with nothing to learn from to be shown as it is. Until a region is chosen, their sum stands for it.
func suits(data *dataset.Collection, selection dataset.Selection) bool {
	if method.LacksDeaths(data, selection) != "" {
		return false
	}
	series, err := data.Series(selection)
	if refusal, refused := errors.AsType[*fault.Error](err); refused && refusal.Dimension != "" {
		all := dataset.Selection{refusal.Dimension: {"*"}}
		maps.Copy(all, data.Without(selection, refusal.Dimension))
		series, err = data.Series(all)
	}
	return err != nil || series.Counted().Len() == 0 || method.HasHistory(series)
}

type model struct{ method.OwnHistory }

// Scope withholds every count from the start of the period on, so that no later one can move the forecast.
func (m model) Scope(job method.Job, deaths *panel.Panel) (method.Scope, error) {
	scope, err := m.OwnHistory.Scope(job, deaths)
	scope.WithholdPeriod()
	return scope, err
}

func (model) Fit(_ context.Context, train method.Training) (*method.Fit, error) {
	if years, met := method.LeastHistory(&train.Series, train.Period.Start); !met {
		return nil, train.TooShort("The ensemble", years, train.Past())
	}
	b := baseline{Training: train, rates: hasPopulation(train)}
	pandemic := method.Pandemic(train.Timeline).Within(train.Past())
	b.forecast = blend.Fit(blend.Series{
		PerYear: periodsPerYear(train.Timeline), Times: times(train.Timeline), Exposure: b.exposure(), Rates: b.rates,
		Counts: train.Deaths[:train.Period.Start], Suspect: blend.Span(pandemic),
	})
	aside := slices.Clone(b.forecast.Shocks)
	if b.forecast.SuspectAside {
		aside = append(aside, blend.Span(pandemic))
	}
	b.usable = blend.Blanked(train.Deaths, aside...)
	for _, span := range aside {
		b.aside = append(b.aside, calendar.Span(span))
	}
	learnt := calendar.Span{Start: b.forecast.Learnt.Start, End: b.Period.Start}
	return &method.Fit{
		Forecast: forecast.OfSeries(b.forecast.Expected, learnt, func() forecast.Tally { return tally{b.forecast.NewTally()} }),
		Notes:    b.notes(), SetAside: b.aside, Explain: b.explain,
	}, nil
}

type tally struct{ *blend.Tally }

func (t tally) Interval() forecast.Interval {
	sd, lower, upper := t.Bounds()
	return forecast.Interval{SD: sd, Lower: lower, Upper: upper}
}

func (b baseline) usableIn(span calendar.Span) int {
	_, known := panel.SumKnown(b.usable, span)
	return known
}

func periodsPerYear(line calendar.Timeline) float64 {
	if line.Undated {
		return calendar.UndatedWeeksPerYear
	}
	return line.Frequency.PerYear()
}

// times returns the middle of each period in years since a 1 January.
func times(line calendar.Timeline) []float64 {
	perYear := periodsPerYear(line)
	var first float64
	switch {
	case line.Undated:
		first = float64(line.FirstWeek) - 0.5
	case line.Frequency == calendar.Monthly:
		_, month, _ := line.First.Civil()
		first = float64(month) - 0.5
	case line.Frequency == calendar.Yearly:
		first = 0.5
	default:
		days := float64(line.Days(0))
		first = (float64(line.First) + 1 - days/2) / days
	}
	middles := make([]float64, line.Len)
	for i := range middles {
		middles[i] = (first + float64(i)) / perYear
	}
	return middles
}

// hasPopulation reports whether every period with a count has a population.
func hasPopulation(history method.Training) bool {
	if history.Population == nil {
		return false
	}
	for i, people := range history.Population {
		if history.Recorded[i] && (people <= 0 || math.IsNaN(people)) {
			return false
		}
	}
	return true
}

// exposure returns each period's days, times its population where that is used. A period with none takes the last.
func (b baseline) exposure() []float64 {
	exposure, people := make([]float64, b.Len), 1.0
	for i := range exposure {
		if b.rates && b.Population[i] > 0 {
			people = b.Population[i]
		}
		exposure[i] = people * b.days(i)
	}
	return exposure
}

func (b baseline) days(i int) float64 {
	if b.Frequency == calendar.Monthly || b.Frequency == calendar.Yearly {
		return float64(b.Days(i))
	}
	return calendar.DaysPerYear / periodsPerYear(b.Timeline)
}
