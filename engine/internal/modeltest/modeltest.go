// Package modeltest fits and measures a model on simulated counts, for tests that look inside it or run it many times.
package modeltest

import (
	"context"

	"graunt/engine/internal/measure"
	"graunt/engine/internal/method"
	"graunt/engine/internal/option"
	"graunt/engine/internal/panel"
	"graunt/engine/internal/read/dataset"
	"graunt/engine/internal/report"
	"graunt/engine/internal/result"
	"graunt/engine/internal/run"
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

// fed is a model that is handed its series, which may be one that no reader would let through.
type fed struct {
	method.Model
	series *panel.Series
}

func (f fed) Read(method.Job) (*panel.Panel, error) { return panel.Pooled(f.series), nil }

// Run takes a series through the whole flow but the reading.
func Run(ctx context.Context, m method.Method, series *panel.Series, options *option.Values, progress func(stage string, done float64)) (*result.Result, error) {
	newModel := m.New
	m.New = func() method.Model { return fed{newModel(), series} }
	work, err := run.Method{Method: m}.Plan(ctx, method.Job{Data: dataset.Join(), Options: options, Progress: progress})
	if err != nil {
		return nil, err
	}
	return work.Run(ctx, progress)
}
