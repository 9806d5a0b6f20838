package method

import (
	"cmp"
	"context"

	"graunt/engine/internal/result"
)

// Work is a run divided into tasks that need nothing from each other, so that several workers can share them.
// The same job divides into the same tasks, and each gives the same output, wherever it runs.
type Work struct {
	Tasks []Task
	// Long says that the tasks take far longer than it takes to start a worker.
	Long bool
	// Partial says that Finish may be called early and often, with nil for each output that is still to come.
	Partial bool
	// Finish makes the result from one output for each task.
	Finish func(outputs []*Output) (*result.Result, error)
}

// Task is one part of a run.
type Task struct {
	// Stage says what it does, for the progress bar.
	Stage string
	// Do reports the share of this task that is done.
	Do func(ctx context.Context, progress func(done float64)) (*Output, error)
}

// Output is what a task found, in a form that can pass between workers.
type Output struct {
	Text    string
	Numbers [][]float64
	// Value, in place of those, is anything that gob can encode. Read it with ValueOf.
	Value any
}

// TasksShare is the part of a run's progress that its tasks make up. The rest is for Finish.
const TasksShare = 0.9

// Run does the tasks in order, and finishes.
func (w *Work) Run(ctx context.Context, progress func(stage string, done float64)) (*result.Result, error) {
	outputs := make([]*Output, len(w.Tasks))
	for i, task := range w.Tasks {
		report := func(done float64) { progress(task.Stage, TasksShare*(float64(i)+done)/float64(len(w.Tasks))) }
		report(0)
		var err error
		if outputs[i], err = task.Do(ctx, report); err != nil || ctx.Err() != nil {
			return nil, cmp.Or(err, ctx.Err())
		}
	}
	return w.Finish(outputs)
}
