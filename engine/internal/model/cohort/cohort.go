// Package cohort projects a population through a life table to get expected weekly deaths,
// and describes the weekly excess with a heavy-tailed autoregression.
package cohort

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
	Divide:  divide,
	Example: example,
	Export:  &method.Export{Software: "R and JAGS", Files: export},

	NoBacktest: "Its death rates are those of the years that it would predict.",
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

// setUp projects the population, and readies the Bayesian model for its chains.
func setUp(job method.Job) (*baseline, *posterior, error) {
	job.Progress("Projecting the population", 0)
	settled, err := newPlan(job)
	if err != nil {
		return nil, nil, err
	}
	b, err := newBaseline(settled)
	if err != nil {
		return nil, nil, err
	}
	p, err := newPosterior(job, b)
	return b, p, err
}

// divide leaves each chain as a task.
func divide(_ context.Context, job method.Job) (*method.Work, error) {
	b, p, err := setUp(job)
	if err != nil {
		return nil, err
	}
	return &method.Work{Tasks: p.chainTasks(), Long: p.isLong(), Finish: func(chains []*method.Output) (*result.Result, error) {
		job.Progress("Checking the chains", method.TasksShare)
		p.summarise(chains)
		return report(job, b, p), nil
	}}, nil
}

func report(job method.Job, b *baseline, p *posterior) *result.Result {
	found := result.New()
	found.Answer = b.Answer(b.totals[0])
	if year, ok := b.firstYear(); ok {
		found.Answer.Detail += fmt.Sprintf(" The excess in %s alone was %s.", year.Name, words.Count(year.Excess))
	}
	found.AddNotes(slices.Concat(
		method.PeriodNotes(b.series, job.Options, b.period), excess.LeftOutNotes(b.series, b.windows), b.series.Notes, b.notes,
		p.dataNotes(excess.In(b.period, b.series.Deaths)), p.chainNotes(job.Options), p.priorNotes(),
	)...)
	addTables(found, b, p)
	found.AddCharts("", b.observedChart(), b.CumulativeChart(b.cumulativeBounds()))
	found.AddCharts("A Bayesian model of the weekly excess", p.charts()...)
	const scrutiny = "How far to trust the baseline"
	if b.check != nil {
		found.AddCharts(scrutiny, b.checkChart())
	}
	found.AddCharts(scrutiny, b.improvementChart())
	return found
}
