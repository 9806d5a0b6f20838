package engine

import (
	"context"
	"fmt"

	"graunt/engine/internal/method"
	"graunt/engine/internal/option"
)

// Work is a request divided into tasks, for callers that have several workers: chains, or the methods of a comparison.
// Each worker divides the same request in a Session of its own and does some of the tasks, and one finishes.
// The result is that of Run, however the tasks were shared out.
type Work struct {
	// Tasks is their number. It is 0 for a method that cannot be divided, whose Finish does everything.
	Tasks int
	// Long says that the tasks take far longer than it takes to start a worker.
	Long bool
	// Partial says that Finish can give a result before every task is done.
	Partial bool

	divided *method.Work
	method  string
	options *option.Values
	report  func(stage string, done float64)
}

// Do does one task, counted from 0, and returns its output for Finish. It reports the share of that task that is done.
func (w *Work) Do(ctx context.Context, index int) ([]byte, error) {
	if index < 0 || index >= w.Tasks {
		return nil, fmt.Errorf("there is no task %d among %d", index, w.Tasks)
	}
	task := w.divided.Tasks[index]
	w.report(task.Stage, 0)
	output, err := task.Do(ctx, func(done float64) { w.report(task.Stage, done) })
	if err != nil {
		return nil, err
	}
	return output.Encode()
}

// Finish makes the result from each task's output. Where the work is Partial, those still to come may be empty.
func (w *Work) Finish(outputs [][]byte) (*Result, error) {
	if len(outputs) != w.Tasks {
		return nil, fmt.Errorf("%d outputs came for %d tasks", len(outputs), w.Tasks)
	}
	decoded := make([]*method.Output, w.Tasks)
	for i, output := range outputs {
		if len(output) == 0 && w.Partial {
			continue
		}
		var err error
		if decoded[i], err = method.DecodeOutput(output); err != nil {
			return nil, err
		}
	}
	return w.sign(w.divided.Finish(decoded))
}

// Run does every task here, and finishes.
func (w *Work) Run(ctx context.Context) (*Result, error) {
	found, err := w.sign(w.divided.Run(ctx, w.report))
	if err == nil && ctx.Err() != nil {
		return nil, ctx.Err()
	}
	return found, err
}

func (w *Work) sign(found *Result, err error) (*Result, error) {
	if err != nil {
		return nil, err
	}
	found.Method, found.Version, found.Options = w.method, Version, w.options.Used()
	found.Arrange()
	return found, nil
}
