// Package cohort projects a population through a life table to get expected weekly deaths,
// and describes the weekly excess with a heavy-tailed autoregression.
package cohort

import (
	"context"
	"fmt"

	"graunt/engine/internal/method"
	"graunt/engine/internal/report"
	"graunt/engine/internal/result"
	"graunt/engine/internal/words"
)

// New returns the entry for the engine's registry. The answer is explained by its steps from that of average.
func New(average method.Method) method.Method {
	entry := described
	entry.New = func() method.Model { return &plan{average: average} }
	return entry
}

var described = method.Method{
	Name:    "cohort",
	Title:   "Cohort projection",
	Summary: "Ages a population through its life table, week by week, and fits a Bayesian model to the excess.",
	Description: []string{
		"Expected deaths come from the population itself. Each week, every age of each sex loses the share that its death rate and the season imply, " +
			"and one fifty-second of the survivors move up a year. So the baseline allows for a population that grows and ages, " +
			"but holds death rates still unless you give an improvement. Births are constant and nobody migrates, unless you say otherwise.",
		"The weekly excess is then described by an autoregression: each week's mean is the long-run level alpha plus a share rho of the week before's departure from it. " +
			"Shocks follow a t distribution with precision tau and k degrees of freedom, so that a few extreme weeks do not distort the rest. " +
			"Its posterior is drawn by Markov chain Monte Carlo, with doubtful weeks as further unknowns.",
	},
	Source:  "A statistical programming practical on UK excess deaths, 2020 to 2022. Chain diagnostics follow Vehtari and others (2021).",
	Options: options,
	Lacks:   lacks,
	Suits:   suits,
	Example: example,
	Lesson:  lesson,
	Export:  "R and JAGS",
}

// Fit projects the population. The chains are left for later, as they change no total.
func (p *plan) Fit(_ context.Context, train method.Training) (*method.Fit, error) {
	b, err := p.project(train)
	if err != nil {
		return nil, err
	}
	return &method.Fit{Forecast: b.forecast(), Notes: b.notes, Hindsight: b.hindsight(), Explain: b.explain, Further: b.sample, Export: b.export}, nil
}

// explain adds what the projection shows with no sampling.
func (b *baseline) explain(ctx context.Context, r *report.Builder) error {
	const population, scrutiny = "The population, and what it does to the answer", "How far to trust the baseline"
	all := r.Whole.Totals[0]
	if year, ok := firstYear(r.Whole); ok {
		r.Answer.Detail += fmt.Sprintf(" The excess in %s alone was %s.", year.Name, words.Count(year.Excess))
	}
	if farApart := all.Observed > 2*all.Expected || all.Expected > 2*all.Observed; b.check == nil && farApart {
		r.AddNotes(result.Warn("The projection gives %s against %s observed. Check that the deaths, the population and the rates are of the same place, and that rates are per person.",
			words.Plural(all.Expected, "death"), words.Count(all.Observed)))
	}
	r.ReplaceChart("observed", func(chart result.Chart) []result.Chart { return []result.Chart{titled(chart, r.Whole)} })
	h := b.follow(r.Whole)
	r.AddNotes(h.whatIfNotes()...)
	r.AddCharts(population, h.pyramid(all), h.deathsByAgeChart())
	h.explainSteps(ctx, r, population)
	r.AddTable("ages", h.agesTable())
	r.AddTable("balance", h.balanceTable())
	if b.check != nil {
		r.AddTable("check", b.check.table())
		r.AddCharts(scrutiny, b.checkChart(r.Whole.Series))
	}
	r.AddCharts(scrutiny, b.improvementChart(r.Whole))
	r.Place(result.InChecks, scrutiny, "check")
	return nil
}
