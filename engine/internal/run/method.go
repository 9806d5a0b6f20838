package run

import (
	"context"
	"slices"

	"graunt/engine/internal/list"
	"graunt/engine/internal/measure"
	"graunt/engine/internal/method"
	"graunt/engine/internal/result"
)

// Method is a method as a request names it: one model, or several that are compared. Either can be run by groups.
type Method struct {
	method.Method
	// compared is nil for one model. The recommended one is the first.
	compared []method.Method
}

// Offer returns each method with the option "by".
func Offer(methods ...method.Method) []Method {
	return list.Map(methods, func(m method.Method) Method {
		m.Options = append(slices.Clone(m.Options), by)
		return Method{Method: m}
	})
}

// Plan returns a job's work.
func (m Method) Plan(ctx context.Context, job method.Job) (*method.Work, error) {
	if len(byNames(job)) > 0 {
		return m.planGroups(ctx, job)
	}
	whole, err := m.settle(job)
	if err != nil {
		return nil, err
	}
	return whole.work(ctx, nil)
}

// Script takes the whole selection as far as its totals, and returns the files of the method's Export.
func (m Method) Script(ctx context.Context, job method.Job) ([]method.File, error) {
	a, err := newAnalysis(m.Method, job)
	if err != nil {
		return nil, err
	}
	fit, whole, err := a.totals(ctx)
	if err != nil {
		return nil, err
	}
	return fit.Export(whole)
}

// settled is a job whose deaths have been read, and whose period of interest is known.
type settled interface {
	// work leads to the whole result. known has the forecast of each selected region, where those are made already.
	work(ctx context.Context, known []regionForecast) (*method.Work, error)
	// summaries has one for each model.
	summaries(ctx context.Context, depth depth) ([]*summary, error)
	// figures are those of the first model, once the work is finished. They may be nil.
	figures() *measure.Comparison
}

func (m Method) settle(job method.Job) (settled, error) {
	if m.compared != nil {
		return newComparison(job, m.compared)
	}
	return newAnalysis(m.Method, job)
}

// runWhole does all of a job's work here.
func runWhole(ctx context.Context, whole settled, known []regionForecast, progress func(string, float64)) (*result.Result, error) {
	work, err := whole.work(ctx, known)
	if err != nil {
		return nil, err
	}
	return work.Run(ctx, progress)
}

// afterTasks reports the progress of what is done once a work's tasks are.
func afterTasks(progress func(string, float64)) func(string, float64) {
	return func(stage string, done float64) { progress(stage, method.TasksShare+(1-method.TasksShare)*done) }
}

// within returns a job for a run inside another. It has what was given for the method's options, and the other's period of interest.
func within(outer method.Job, m method.Method, progress func(done float64)) method.Job {
	job := outer
	job.Options, job.Progress = outer.Options.For(m.Options), func(_ string, done float64) { progress(done) }
	method.From.Follow(job.Options, outer.Options)
	method.To.Follow(job.Options, outer.Options)
	return job
}

// inBatches divides n like things among tasks: enough to keep every worker busy to the end, and few enough to cost nothing.
// Each task's output is the list of what was done.
func inBatches[T any](n int, stage func(i int) string, do func(ctx context.Context, i int, progress func(float64)) (T, error)) []method.Task {
	const maxTasks = 96
	var tasks []method.Task
	for first, size := 0, (n+maxTasks-1)/maxTasks; first < n; first += size {
		start, count := first, min(size, n-first)
		tasks = append(tasks, method.Task{Stage: stage(start), Do: func(ctx context.Context, progress func(float64)) (*method.Output, error) {
			done := make([]T, count)
			for k := range done {
				var err error
				if done[k], err = do(ctx, start+k, func(share float64) { progress((float64(k) + share) / float64(count)) }); err != nil {
					return nil, err
				}
			}
			return &method.Output{Value: done}, nil
		}})
	}
	return tasks
}

// unbatch joins the outputs of inBatches.
func unbatch[T any](outputs []*method.Output) ([]T, error) {
	var all []T
	for _, output := range outputs {
		batch, err := method.ValueOf[[]T](output)
		if err != nil {
			return nil, err
		}
		all = append(all, batch...)
	}
	return all, nil
}
