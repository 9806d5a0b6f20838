// Package engine estimates excess deaths from data files. The page and the command both run on it.
//
// Methods lists what can be run, Inspect says what a set of files holds, and Run runs one request.
// A Session keeps files parsed between calls.
// Bad input is returned as a *Refusal, whose message names the file, the place and the remedy.
package engine

import (
	"context"
	"encoding/json"

	"graunt/engine/internal/fault"
	"graunt/engine/internal/method"
	"graunt/engine/internal/option"
	"graunt/engine/internal/read/grid"
	"graunt/engine/internal/run"
)

// MaxFileSize is the most bytes that a file may hold, after unpacking.
const MaxFileSize = grid.MaxBytes

// Request is one analysis.
type Request struct {
	// Method is a name from Methods. Where it is empty, Run takes the method that suits the files.
	Method string `json:"method"`
	// Files come in any order and are known by their content.
	Files []File `json:"files"`
	// Select maps a dimension, such as "region", "sex" or "age", to the labels that are summed.
	Select map[string][]string `json:"select,omitempty"`
	// Options take any value that encodes to the JSON that the option expects.
	Options map[string]any `json:"options,omitempty"`
	// Read corrects how a file is read, by its name.
	Read map[string]Corrections `json:"read,omitempty"`
	// Preview leaves out slow work that changes no total, such as MCMC, with its notes, tables and charts.
	Preview bool `json:"preview,omitempty"`
	// Presentation is the page's. Save and Open keep it, and Run ignores it.
	Presentation *Presentation `json:"presentation,omitempty"`
}

// Progress says how far a call has come.
type Progress struct {
	Stage string `json:"stage"`
	// Done runs from 0 to 1 while the files are read, and again while the method runs.
	Done float64 `json:"done"`
}

// Run runs one request. progress may be nil. Where ctx ends first, Run returns its error.
func Run(ctx context.Context, request Request, progress func(Progress)) (*Result, error) {
	return new(Session).Run(ctx, request, progress)
}

// Run is the package's Run, but it reads again only the files that changed since the session's last call.
func (s *Session) Run(ctx context.Context, request Request, progress func(Progress)) (*Result, error) {
	work, err := s.Divide(ctx, request, progress)
	if err != nil {
		return nil, err
	}
	return work.Run(ctx)
}

// Divide reads and checks a request, and returns its work. ctx and progress serve until that is finished.
func (s *Session) Divide(ctx context.Context, request Request, progress func(Progress)) (*Work, error) {
	chosen, job, err := s.prepare(ctx, request, progress)
	if err != nil {
		return nil, err
	}
	divided, err := chosen.Plan(ctx, job)
	if err != nil {
		return nil, err
	}
	return &Work{
		Tasks: len(divided.Tasks), Long: divided.Long, Partial: divided.Partial,
		divided: divided, method: chosen.Name, options: job.Options, report: job.Progress,
	}, nil
}

// prepare reads the files, finds the method and checks the options.
func (s *Session) prepare(ctx context.Context, request Request, progress func(Progress)) (chosen run.Method, job method.Job, err error) {
	preview := request.Preview
	if request, err = Open(request); err != nil {
		return chosen, job, err
	}
	job = method.Job{Select: request.Select, Preview: preview, Memo: new(method.Memo), Progress: reporter(progress)}
	if job.Data, err = s.collect(ctx, request, job.Progress); err != nil {
		return chosen, job, err
	}
	if request.Method == "" {
		request.Method = suggest(job.Data, request.Select)
	}
	if chosen, err = find(request.Method); err != nil {
		return chosen, job, err
	}
	options, err := plainOptions(request.Options)
	if err != nil {
		return chosen, job, err
	}
	if job.Options, err = option.Parse(chosen.Options, options); err != nil {
		return chosen, job, err
	}
	return chosen, job, chosen.Check(job)
}

func reporter(progress func(Progress)) func(stage string, done float64) {
	return func(stage string, done float64) {
		if progress != nil {
			progress(Progress{Stage: stage, Done: done})
		}
	}
}

// plainOptions passes each value through JSON, so that Go's types and decoded JSON are checked alike.
func plainOptions(given map[string]any) (map[string]any, error) {
	decoded := make(map[string]any, len(given))
	for name, value := range given {
		var plain any
		text, err := json.Marshal(value)
		if err == nil {
			err = json.Unmarshal(text, &plain)
		}
		if err != nil {
			return nil, fault.InOption(name, "%v is not a value that an option can have. Give a finite number, text, a list or a map.", value)
		}
		decoded[name] = plain
	}
	return decoded, nil
}
