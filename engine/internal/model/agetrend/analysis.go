package agetrend

import (
	"context"
	"slices"

	"graunt/engine/internal/list"
	"graunt/engine/internal/measure"
	"graunt/engine/internal/method"
	"graunt/engine/internal/panel"
	"graunt/engine/internal/report"
	"graunt/engine/internal/result"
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
	for _, s := range a.strata {
		s.deaths = panel.Blanked(s.deaths, aside)
	}
	return a.panel(), nil
}

// Scope withholds every year but the fitted ones. It also takes from the panel the oldest ages, where they run out of people.
func (a *analysis) Scope(job method.Job, deaths *panel.Panel) (method.Scope, error) {
	a.options = job.Options
	if err := a.settle(&deaths.Series); err != nil {
		return method.Scope{}, err
	}
	*deaths = *a.panel()
	return method.Scope{Period: a.period, Withheld: list.Of(a.line.Len, func(year int) bool { return !a.isFitted(year) })}, nil
}

func (a *analysis) Fit(ctx context.Context, train method.Training) (*method.Fit, error) {
	if err := a.fitTrends(train); err != nil {
		return nil, err
	}
	sim := newSimulation(&a.plan)
	parts := []measure.Part{{Name: totalSex, Series: a.seriesOf(totalSex)}}
	for i, sex := range a.sexes {
		train.Progress("Simulating the intervals", float64(i)/float64(len(a.sexes)))
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		if sim.run(sex); sex != totalSex {
			strata := list.Of(len(a.ages), func(age int) int { return i*len(a.ages) + age })
			parts = append(parts, measure.Part{Name: sex, Series: a.seriesOf(sex), Strata: strata, TotalsOnly: true})
		}
	}
	return &method.Fit{
		Forecast:  sim.forecast(parts[0].Series),
		Notes:     slices.Concat(a.overlapNotes(), a.trustNotes(), a.countsNotes(parts[0].Series)),
		Breakdown: &method.Breakdown{Key: result.Column{Name: "sex", Label: "Sex"}, Parts: parts},
		Explain:   a.explain,
	}, nil
}

func (a *analysis) explain(_ context.Context, b *report.Builder) error {
	a.Builder = b
	charted, summed, err := a.chosenAges(a.options)
	if err != nil {
		return err
	}
	a.Answer.Detail += a.whereAmongThem()
	a.AddNotes(a.notes...)
	if len(summed) > 0 {
		a.AddTable("up_to_age", a.upToAgeTable(summed))
	}
	a.AddTable("by_age", a.byAgeTable())
	a.AddTable("coefficients", a.coefficientsTable())
	a.AddTable("fit", a.fitTable())
	a.ReplaceChart("observed", a.observedChart)
	if len(a.ages) == 1 {
		// One age leaves nothing to draw against age.
		a.AddCharts("The fitted trends", append(a.rateCharts(charted), a.missesChart())...)
		return nil
	}
	a.AddCharts("At which ages", slices.Concat(a.accumulatedCharts(), a.heatMaps(), a.rateCharts(charted))...)
	a.AddCharts("The fitted trends", slices.Concat([]result.Chart{a.missesChart()}, a.coefficientCharts(), a.aicCharts())...)
	a.Place(result.InGroups, "At which ages", "up_to_age", "by_age")
	a.Place(result.InModel, "coefficients", "fit")
	return nil
}
