// Package modeltest fits and measures a model that reads no files, for tests on many simulated tables.
package modeltest

import (
	"context"

	"graunt/engine/internal/measure"
	"graunt/engine/internal/method"
	"graunt/engine/internal/option"
	"graunt/engine/internal/report"
)

// Fit takes a model as far as its forecast.
func Fit(model method.Model, declared []option.Declared, given map[string]any) (*method.Fit, method.Training, error) {
	values, err := option.Parse(declared, given)
	if err != nil {
		return nil, method.Training{}, err
	}
	job := method.Job{Options: values, Progress: func(string, float64) {}}
	deaths, err := model.Read(job)
	if err != nil {
		return nil, method.Training{}, err
	}
	scope, err := model.Scope(job, deaths)
	if err != nil {
		return nil, method.Training{}, err
	}
	train := method.NewTraining(job, deaths, scope)
	fit, err := model.Fit(context.Background(), train)
	return fit, train, err
}

// Measure compares each part of a model's breakdown with its forecast. The first part is the whole.
func Measure(model method.Model, declared []option.Declared, given map[string]any) (*report.Builder, error) {
	fit, train, err := Fit(model, declared, given)
	if err != nil {
		return nil, err
	}
	windows, _, err := method.WindowsOf(train.Timeline, train.Options, train.Period, train.All())
	if err != nil {
		return nil, err
	}
	parts, err := measure.Compare(context.Background(), fit.Forecast, measure.Question{Windows: windows, Parts: fit.Breakdown.Parts, Progress: func(float64) {}})
	if err != nil {
		return nil, err
	}
	return &report.Builder{Findings: report.Findings{Whole: parts[0], Parts: parts}}, nil
}
