package run

import (
	"context"

	"graunt/engine/internal/measure"
	"graunt/engine/internal/method"
	"graunt/engine/internal/report"
	"graunt/engine/internal/result"
)

// measureByAge returns nil where the files have no population by age.
func (a *analysis) measureByAge(ctx context.Context, fit *method.Fit, whole *measure.Comparison, totalsOnly bool) (*measure.Demography, error) {
	if !a.method.Declares(method.Standard) || !a.job.Data.HasAgesOfPeople() {
		return nil, nil
	}
	standard, err := method.StandardOf(a.job.Options, a.deaths, a.scope.Period)
	if err != nil {
		return nil, err
	}
	return measure.ByAge(ctx, fit.Forecast, measure.AgeQuestion{
		Panel: a.deaths, Whole: whole, Standard: standard, TotalsOnly: totalsOnly, Seed: uint64(method.Seed.Get(a.job.Options)),
		PersonYears: a.job.Data.GivesPersonYears(a.deaths), SomeCauses: a.job.Data.IsOfSomeCauses(a.job.Select),
	})
}

func (a *analysis) addMeasures(ctx context.Context, fit *method.Fit, b *report.Builder) error {
	byAge, err := a.measureByAge(ctx, fit, b.Whole, false)
	if err == nil && a.method.Declares(method.Standard) {
		b.AddMeasures(byAge)
	}
	return err
}

// measureColumns returns a group's measures, with a row for each window. A method that is only compared has none.
func (a *analysis) measureColumns(ctx context.Context, fit *method.Fit, whole *measure.Comparison) ([]result.Column, error) {
	if !a.method.Declares(by) {
		return nil, nil
	}
	byAge, err := a.measureByAge(ctx, fit, whole, true)
	return report.MeasureColumns(byAge), err
}
