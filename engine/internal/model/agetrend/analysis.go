package agetrend

import (
	"context"
	"slices"

	"graunt/engine/internal/measure"
	"graunt/engine/internal/method"
	"graunt/engine/internal/panel"
	"graunt/engine/internal/report"
	"graunt/engine/internal/result"
	"graunt/engine/internal/simulate"
)

// analysis is the method at work on one job.
type analysis struct {
	plan
	// Builder is set when the fit is explained.
	*report.Builder
}

func (a *analysis) Read(job method.Job) (_ *panel.Panel, err error) {
	if a.counts, err = readCounts(job.Data, job.Select); err == nil {
		err = a.limitAges(job.Options)
	}
	if err != nil {
		return nil, err
	}
	aside, err := job.Aside(a.line)
	if err != nil {
		return nil, err
	}
	for _, s := range a.strata() {
		s.deaths = panel.Blanked(s.deaths, aside)
	}
	return a.panel(), nil
}

// Scope withholds every year but the fitted ones. It also takes from the panel the oldest ages, where they run out of people.
func (a *analysis) Scope(job method.Job, deaths *panel.Panel) (method.Scope, error) {
	if err := a.settle(&deaths.Series, job.Options); err != nil {
		return method.Scope{}, err
	}
	*deaths = *a.panel()
	withheld := make([]bool, a.line.Len)
	for year := range withheld {
		withheld[year] = !a.isFitted(year)
	}
	return method.Scope{Period: a.period, Withheld: withheld}, nil
}

func (a *analysis) Fit(ctx context.Context, train method.Training) (*method.Fit, error) {
	if err := a.fitTrends(train); err != nil {
		return nil, err
	}
	random := simulate.New(uint64(method.Seed.Get(train.Options)))
	sim := newSimulation(random, draws.Get(train.Options), &a.plan)
	parts := []measure.Part{{Name: totalSex, Series: a.seriesOf(a.strata())}}
	for i, sex := range a.sexes {
		train.Progress("Simulating the intervals", float64(i)/float64(len(a.sexes)))
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		part := measure.Part{Name: sex.name, Series: a.seriesOf(sex.strata), TotalsOnly: true}
		for age := range a.ages {
			part.Strata = append(part.Strata, i*len(a.ages)+age)
		}
		if sim.bySex = append(sim.bySex, sim.run(sex.strata)); sex.name != totalSex {
			parts = append(parts, part)
		}
	}
	return &method.Fit{
		Forecast:  sim.forecast(parts[0].Series),
		Notes:     slices.Concat(a.overlapNotes(), a.trustNotes(), a.missingNotes(parts[0].Series), a.poissonNotes()),
		Breakdown: &method.Breakdown{Key: result.Column{Name: "sex", Label: "Sex"}, Parts: parts},
		Explain: func(_ context.Context, b *report.Builder) error {
			a.Builder = b
			charted, summed, err := a.chosenAges(train.Options)
			if err == nil {
				a.explain(charted, summed)
			}
			return err
		},
	}, nil
}

func (a *analysis) explain(charted, summed []int) {
	a.Answer.Detail += a.whereAmongThem()
	a.AddNotes(a.notes...)
	a.addTables(summed)
	a.ReplaceChart("observed", a.observedChart)
	if len(a.ages) == 1 {
		// One age leaves nothing to draw against age.
		a.AddCharts("The fitted trends", append(a.rateCharts(charted), a.missesChart())...)
		return
	}
	a.AddCharts("At which ages", slices.Concat(a.accumulatedCharts(), a.heatMaps(), a.rateCharts(charted))...)
	a.AddCharts("The fitted trends", slices.Concat([]result.Chart{a.missesChart()}, a.coefficientCharts(), a.aicCharts())...)
	a.Place(result.InGroups, "At which ages")
	a.Place(result.InGroups, "At which ages", "up_to_age", "by_age")
	a.Place(result.InModel, "coefficients", "fit")
}
