// Package cohort projects a population through a life table to get expected weekly deaths,
// and describes the weekly excess with a heavy-tailed autoregression.
package cohort

import (
	"context"
	"fmt"
	"slices"

	"graunt/engine/internal/calendar"
	"graunt/engine/internal/method"
	"graunt/engine/internal/read/dataset"
	"graunt/engine/internal/report"
	"graunt/engine/internal/result"
	"graunt/engine/internal/words"
)

// Method is the entry for the engine's registry.
var Method = method.Method{
	Name:    "cohort",
	Title:   "Cohort projection",
	Summary: "Ages a population through its life table, week by week, and fits a Bayesian model to the excess.",
	Description: []string{
		"Expected deaths come from the population itself. Each week, every age of each sex loses the share that its death rate and the season imply, " +
			"and one fifty-second of the survivors move up a year. So the baseline allows for a population that grows and ages, " +
			"but holds death rates still unless you give an improvement. Births are constant, and migration is not modelled.",
		"The weekly excess is then described by an autoregression: each week's mean is the long-run level alpha plus a share rho of the week before's departure from it. " +
			"Shocks follow a t distribution with precision tau and k degrees of freedom, so that a few extreme weeks do not distort the rest. " +
			"Its posterior is drawn by Markov chain Monte Carlo, with doubtful weeks as further unknowns.",
	},
	Source:  "A statistical programming practical on UK excess deaths, 2020 to 2022. Chain diagnostics follow Vehtari and others (2021).",
	Options: options,
	Lacks:   lacks,
	Suits:   suits,
	New:     func() method.Model { return &plan{} },
	Example: example,
	Export:  &method.Export{Software: "R and JAGS", Files: export},
}

func isWeekly(data *dataset.Collection, selection dataset.Selection) bool {
	frequency, known := data.Frequency(selection)
	return known && frequency == calendar.Weekly
}

func lacks(data *dataset.Collection, selection dataset.Selection) string {
	var needs []string
	if !isWeekly(data, selection) {
		needs = append(needs, "a table of weekly deaths (columns deaths, week and d, or a statistics office's download)")
	}
	switch population, rates := data.HasByAge(dataset.Population), rateMeasures(data) != nil; {
	case !population && !rates:
		needs = append(needs, "a life table with the population (columns age, fpopYY, mpopYY, mf and mm, or published tables of population and death rates by age)")
	case !population:
		needs = append(needs, "a population by age and sex")
	case !rates:
		needs = append(needs, "death rates by age and sex (a life table, or yearly deaths with exposures)")
	}
	if len(needs) == 0 {
		return ""
	}
	return "The cohort projection still needs " + words.List(needs, len(needs)) + "."
}

// suits also claims a life table alone, or weekly deaths with a seasonal factor, so that the page asks for the other file.
func suits(data *dataset.Collection, selection dataset.Selection) bool {
	if lacks(data, selection) == "" {
		return true
	}
	if !data.Has(dataset.Deaths) {
		return data.HasByAge(dataset.Rate) || data.HasByAge(dataset.Probability)
	}
	series, err := data.Series(selection)
	return err == nil && series.Season != nil
}

// Fit projects the population. The chains are left for later, as they change no total.
func (p *plan) Fit(_ context.Context, train method.Training) (*method.Fit, error) {
	b, err := p.project(train)
	if err != nil {
		return nil, err
	}
	return &method.Fit{Forecast: b.forecast(), Notes: b.notes, Hindsight: b.hindsight(), Explain: b.explain, Further: b.sample}, nil
}

// explain adds what the projection shows with no sampling.
func (b *baseline) explain(_ context.Context, r *report.Builder) error {
	all := r.Whole.Totals[0]
	if year, ok := firstYear(r.Whole); ok {
		r.Answer.Detail += fmt.Sprintf(" The excess in %s alone was %s.", year.Name, words.Count(year.Excess))
	}
	r.AddNotes(b.mismatchNotes(all)...)
	r.ReplaceChart("observed", func(chart result.Chart) []result.Chart { return []result.Chart{titled(chart, r.Whole)} })
	const scrutiny = "How far to trust the baseline"
	if b.check != nil {
		r.AddTable("check", checkTable(b.check))
		r.AddCharts(scrutiny, b.checkChart(r.Whole.Series))
	}
	r.AddCharts(scrutiny, b.improvementChart(r.Whole))
	r.Place(result.InChecks, scrutiny, "check")
	r.Place(result.InChecks, scrutiny, "check")
	return nil
}

// sample leaves each chain as a task.
func (b *baseline) sample(r *report.Builder) (*method.Work, error) {
	p, err := b.newPosterior(r.Whole)
	if err != nil {
		return nil, err
	}
	return &method.Work{Tasks: p.chainTasks(), Long: p.isLong(), Finish: func(chains []*method.Output) (*result.Result, error) {
		p.summarise(chains)
		r.AddNotes(slices.Concat(p.notes, p.dataNotes(), p.chainNotes(b.options), p.priorNotes())...)
		p.addTables(r, b.foundParameters())
		r.AddCharts("A Bayesian model of the weekly excess", p.charts()...)
		return r.Result, nil
	}}, nil
}
