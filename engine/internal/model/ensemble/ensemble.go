// Package ensemble is the recommended baseline for a plain series: several trends combined,
// with intervals sized by their errors on the series' own past. Package blend holds the mathematics.
package ensemble

import (
	"context"
	"math"
	"slices"

	"graunt/engine/internal/calendar"
	"graunt/engine/internal/forecast"
	"graunt/engine/internal/method"
	"graunt/engine/internal/option"
	"graunt/engine/internal/panel"
	"graunt/engine/internal/read/dataset"
	"graunt/engine/internal/result"
	"graunt/engine/internal/stat/blend"
)

const pooled, firstRelease = "pooled", "1.0"

var strata = option.OneOf(option.Spec{
	Name: "strata", Label: "Ages, sexes and regions", Section: "Baseline", Formerly: pooled,
	Help: "Fitted apart, the parts add up, and with a population by age the baseline allows for ageing.",
}, option.Choice{Value: "auto", Label: "Apart, where the files have them"}, option.Choice{Value: pooled, Label: "As one series"})

var intervals = option.OneOf(option.Spec{
	Name: "intervals", Label: "Intervals", Section: "Baseline", Formerly: firstRelease,
	Help: "Those of release 1.0 are too wide for single weeks or months of a steady series. The expected deaths are the same.",
}, option.Choice{Value: "current", Label: "Today's"}, option.Choice{Value: firstRelease, Label: "Those of release 1.0"})

// Method is the entry for the engine's registry.
var Method = method.Method{
	Name:    "ensemble",
	Title:   "Ensemble",
	Summary: "Combines five baselines, and sizes its intervals by how they erred on this series' own past. It needs no settings.",
	Description: []string{
		"Five baselines are fitted to the counts before the period of interest, from a steady trend to one that changes quickly. " +
			"They share one seasonal pattern, and each is weighted by how well it forecast the series' past from what came before. " +
			"Where the files have a population, the baselines are for the death rate.",
		"With deaths and population by age, they are for the deaths over those that recent rates would give each year's population, and so allow for ageing. " +
			"Each age and sex then takes its share of the whole, by a trend and a season of its own, so that the parts add up. Regions are fitted each on its own.",
		"Past shocks, such as a pandemic or a hurricane, are found and set aside. Ordinary winter epidemics stay in, so the baseline is an average year and not a good one.",
		"The interval adds chance, epidemics and weather that last some weeks, and doubt about the trend, which grows with the horizon. " +
			"It is then scaled by the errors of forecasting each past year. Where there are few of those, it leans on errors that are usual in other countries.",
	},
	Source:  "Graunt's own combination. The search for shocks follows Chen and Liu (1993).",
	Options: method.WithShared(strata, intervals, method.Standard),
	Lacks:   method.LacksDeaths,
	Suits:   method.CanLearn,
	New:     func() method.Model { return model{} },
	Example: example,
}

type model struct{ method.OwnHistory }

// Read spares the strata where they could not change the answer: for all ages and sexes together, with no population by age.
func (m model) Read(job method.Job) (*panel.Panel, error) {
	sexes, ages, err := job.Data.Cells(job.Select)
	if strata.Get(job.Options) == pooled || err == nil && sexes == nil && ages == nil && !job.Data.HasAgesOfPeople() && !job.Data.Has(dataset.Rate) {
		return m.OwnHistory.Read(job)
	}
	return job.AmongEveryone()
}

// Scope withholds every count from the start of the period on, so that no later one can move the forecast.
func (m model) Scope(job method.Job, deaths *panel.Panel) (method.Scope, error) {
	scope, err := m.OwnHistory.Scope(job, deaths)
	scope.WithholdPeriod()
	return scope, err
}

func (model) FitsRegionsApart(options *option.Values) bool { return strata.Get(options) != pooled }

// selection is a baseline as one request sees it.
type selection struct {
	*baseline
	train method.Training
	// expected is the sum of the forecast's rows.
	expected []float64
	// shared says that it is a share of everyone's forecast.
	shared bool
}

// Fit takes the expected deaths from the strata or the regions, so that they add up, and their interval from a baseline of the
// selection's own sum. That has the winters and the shocks that the parts share, whatever their dependence.
func (model) Fit(_ context.Context, train method.Training) (*method.Fit, error) {
	if years, met := method.LeastHistory(&train.Series, train.Period.Start); !met {
		return nil, train.TooShort("The ensemble", years, train.Past())
	}
	s := selection{train: train}
	mean, notes := s.fitStrata()
	s.expected = panel.Sum(mean...)
	if train.RegionsSum != nil {
		s.scaleTo(mean, train.RegionsSum)
	}
	learnt := calendar.Span{Start: s.forecast.Learnt.Start, End: s.Period.Start}
	return &method.Fit{
		Forecast: forecast.Forecast{Mean: mean, Learnt: learnt, NewTally: func([]int) forecast.Tally { return tally{s.forecast.NewTallyAbout(s.expected)} }},
		Notes:    append(notes, s.notes()...), SetAside: s.aside, Explain: s.explain,
		JudgesHistory: true, Steps: s.forecast.Steps,
	}, nil
}

// fitStrata fits the selection's own baseline, and returns a row of expected deaths for each stratum.
func (s *selection) fitStrata() (mean [][]float64, notes []result.Note) {
	train, everyone := s.train, s.train.Everyone
	if everyone != nil {
		_, thin := thinStratum(everyone.Panel)
		if _, met := method.LeastHistory(&everyone.Series, train.Period.Start); thin || !met {
			everyone = nil
		}
	}
	if everyone == nil {
		if thin, found := thinStratum(train.Panel); found || strata.Get(train.Options) == pooled {
			if found {
				notes = append(notes, result.Warn("Most of the recent counts are missing for %s, so the ages and sexes are fitted as one series, which does not allow for ageing. Add those counts, or use wider bands.", thin.Words()))
			}
			s.baseline = newBaseline(train.Panel, train, false)
			return s.undivided(), notes
		}
		everyone = &panel.Everyone{Panel: train.Panel}
		for k := range train.Strata {
			everyone.Selected = append(everyone.Selected, k)
		}
	}
	if len(everyone.Strata) == 1 {
		s.baseline = newBaseline(train.Panel, train, true)
		return s.undivided(), nil
	}
	all := fitFamily(train, everyone)
	if s.baseline, s.shared = all.baseline, len(everyone.Selected) < len(everyone.Strata); s.shared {
		s.baseline = newBaseline(train.Panel, train, true)
		all.parts.LendDoubt(s.forecast, everyone.Selected)
	}
	for _, k := range everyone.Selected {
		row := slices.Clone(all.parts.Expected[k])
		copy(row, result.Missing(s.forecast.Learnt.Start))
		mean = append(mean, row)
	}
	return mean, nil
}

// undivided returns the forecast as one row.
func (s *selection) undivided() [][]float64 { return [][]float64{slices.Clone(s.forecast.Expected)} }

// scaleTo moves the rows in proportion so that they add up to the target, wherever that is known.
func (s *selection) scaleTo(rows [][]float64, target []float64) {
	for i, sum := range s.expected {
		if factor := target[i] / sum; !math.IsNaN(factor) {
			for _, row := range rows {
				row[i] *= factor
			}
			s.expected[i] = target[i]
		}
	}
}

type tally struct{ *blend.Tally }

func (t tally) Interval() forecast.Interval {
	sd, lower, upper := t.Bounds()
	return forecast.Interval{SD: sd, Lower: lower, Upper: upper}
}
