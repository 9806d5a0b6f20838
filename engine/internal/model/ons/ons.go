// Package ons is the method that the UK's Office for National Statistics has used since February 2024:
// for each week or month, a quasi-Poisson regression of the death rates by age and sex in five earlier years.
package ons

import (
	"context"
	"fmt"
	"slices"

	"graunt/engine/internal/calendar"
	"graunt/engine/internal/fault"
	"graunt/engine/internal/method"
	"graunt/engine/internal/option"
	"graunt/engine/internal/panel"
	"graunt/engine/internal/read/dataset"
)

var years = option.Integer(option.Spec{
	Name: "years", Label: "Years", Section: "Baseline",
	Help: "How many years each fit takes. They end one year before the period that it is for.",
}, 5, minYears, 15)

// minYears is the shortest history that stands in for the years asked for.
const minYears = 3

// Method is the entry for the engine's registry.
var Method = method.Method{
	Name:    "ons",
	Title:   "ONS model",
	Summary: "Models the death rate at each age and sex from five earlier years, as the UK's Office for National Statistics does.",
	Description: []string{
		"Each week or month has a quasi-Poisson regression of its own, on the five years that end one year before it. Every age and sex has a level, and every broad age group a trend and an effect for each week or month. " +
			"The population is the offset, so the baseline allows for growth and ageing. Daily counts are summed to weeks.",
		"The baseline moves on with time. It leaves out the UK's first waves of COVID-19, but learns from the rest of the pandemic, so from 2021 on it measures something else than a baseline held at 2019.",
		method.OurImplementation,
	},
	Source:  "Office for National Statistics, Estimating excess deaths in the UK, methodology changes (February 2024).",
	Options: method.WithShared(years, method.Standard),
	Lacks:   lacks,
	New:     func() method.Model { return steps{} },
	Example: example,
}

const needs = "The ONS model needs daily, weekly or monthly deaths by age, and the population of each age."

func lacks(data *dataset.Collection, selection dataset.Selection) string {
	if !data.HasAgesOfPeople() {
		return needs
	}
	return method.LacksFrequency(needs, calendar.Monthly)(data, selection)
}

type steps struct{}

// Read takes every age and sex, whichever are selected, so that the parts come from one fit and add up.
func (steps) Read(job method.Job) (*panel.Panel, error) {
	deaths, err := job.AmongEveryone()
	if err == nil && (deaths.Everyone == nil || !hasRates(deaths.Everyone.Strata)) {
		deaths, err = job.Strata()
	}
	if err != nil {
		return nil, err
	}
	if !hasRates(deaths.Strata) {
		return nil, fault.Needs("%s In this selection the deaths are not given by age, or an age has no population. Add those tables, or select whole bands of age.", needs)
	}
	return deaths.InWeeks(), nil
}

func hasRates(strata []panel.Stratum) bool {
	return !slices.ContainsFunc(strata, func(s panel.Stratum) bool { return !s.IsRemainder() && (!s.HasAge() || s.Population == nil) })
}

// Scope leaves out the UK's waves, unless the option "exclude" is given.
func (steps) Scope(job method.Job, deaths *panel.Panel) (method.Scope, error) {
	scope, err := method.OwnHistory{}.Scope(job, deaths)
	if err != nil || method.Exclude.Given(job.Options) {
		return scope, err
	}
	// A wave runs from one week or month to another, each written as 100 × its year + its number.
	waves := [][2]int{{2020_14, 2020_22}, {2020_45, 2021_08}}
	if deaths.Frequency == calendar.Monthly {
		waves = [][2]int{{2020_04, 2020_05}, {2020_11, 2021_02}}
	}
	for i, place := range deaths.Places() {
		at := 100*place.Year + place.Number()
		scope.Withheld[i] = slices.ContainsFunc(waves, func(wave [2]int) bool { return at >= wave[0] && at <= wave[1] })
	}
	ranges := []calendar.Range{}
	for _, run := range deaths.All().Runs(func(i int) bool { return scope.Withheld[i] }) {
		ranges = append(ranges, deaths.Range(run))
	}
	method.Exclude.Settle(job.Options, ranges)
	return scope, nil
}

// selection is some of a model's strata.
type selection struct {
	*model
	strata []int
}

// of returns the selection's rows of a table that has one for every stratum.
func (s selection) of(table [][]float64) (rows [][]float64) {
	for _, stratum := range s.strata {
		rows = append(rows, table[stratum])
	}
	return rows
}

func (steps) Fit(ctx context.Context, train method.Training) (*method.Fit, error) {
	everyone, memo := train, train.Memo
	var s selection
	var key string
	if all := train.Everyone; all != nil {
		everyone.Panel, s.strata, key = all.Panel, all.Selected, fmt.Sprint("ons ", all.ID, train.Period, all.All().Runs(all.Known))
	} else {
		s.strata, memo = indices(len(train.Strata)), nil
	}
	s.model = method.Remember(memo, key, func() *model { return newModel(everyone) })
	first := s.window(train.Period.Start).Within(train.RecordedSpan())
	if first.Len() < minYears*train.Slots()*9/10 {
		return nil, train.TooShort("The ONS model", minYears+1, train.Past())
	}
	learnt := calendar.Span{Start: first.Start, End: s.window(train.Period.End - 1).End}
	if everyone.KnownIn(learnt) > 0 && everyone.DeathsIn(learnt) == 0 {
		return nil, train.AllZero(learnt)
	}
	for ; s.next < train.Period.End; s.next++ {
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		train.Progress("Fitting each "+string(train.Frequency), float64(s.next-train.Period.Start)/float64(train.Period.Len()))
		s.fitPeriod(s.next)
	}
	notes, err := train.RollingNotes(learnt, panel.Sum(s.of(s.mean)...), s.unfittedWords())
	return &method.Fit{Forecast: s.forecast(learnt), Notes: append(notes, s.notes(train, first, learnt)...), Explain: s.explain, JudgesHistory: true}, err
}

func indices(n int) []int {
	list := make([]int, n)
	for i := range list {
		list[i] = i
	}
	return list
}
