// Package bridge turns the shim's calls into the engine's, and its answers into JSON with the numbers apart.
// It knows nothing of JavaScript, so that it can be tested natively.
package bridge

import (
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"runtime/debug"
	"time"

	"graunt/engine"
)

// Call is one call from the shim: Call in site/src/shim/messages.ts.
type Call struct {
	// Name is "run", "inspect", "methods" or "example". After a run that was Divided, it may be "task" or "finish".
	Name string
	// JSON is the argument. A request has only its files' names there, and their bytes in Contents.
	// For "task" it is the task's number, and for "finish" Contents has the tasks' outputs.
	JSON     []byte
	Contents [][]byte
}

// Outcome says how a call ended.
type Outcome int

// The outcomes.
const (
	Answered Outcome = iota
	// Divided answers a run whose tasks are worth sharing out. The shim then asks for each, and for the finish.
	Divided
	Refused
	Crashed
)

// Reply is the end of a call.
type Reply struct {
	Outcome Outcome
	// Text is the answer or the refusal as JSON, or what is known of a crash.
	Text string
	// Numbers holds a result's lists of numbers.
	Numbers Numbers
	// Output is that of a task.
	Output []byte
}

// division describes a divided run: Division in site/src/shim/messages.ts.
type division struct {
	Tasks   int  `json:"tasks"`
	Partial bool `json:"partial"`
}

// Server serves one call at a time, and keeps the files of the last as they were read. The zero value is ready.
type Server struct {
	session engine.Session
	// work is that of the last run, where it was divided.
	work *engine.Work
}

// Serve makes the call. It does not panic.
func (s *Server) Serve(call Call, progress func(engine.Progress)) (reply Reply) {
	defer func() {
		if cause := recover(); cause != nil {
			*s = Server{}
			reply = Reply{Outcome: Crashed, Text: fmt.Sprintf("panic: %v\n\n%s", cause, debug.Stack())}
		}
	}()
	answer, err := s.dispatch(call, throttle(progress, time.Now), &reply)
	if refusal, refused := errors.AsType[*engine.Refusal](err); refused {
		reply.Outcome, answer = Refused, refusal
	} else if err != nil {
		return Reply{Outcome: Crashed, Text: err.Error()}
	}
	text, err := json.Marshal(answer)
	if err != nil {
		return Reply{Outcome: Crashed, Text: err.Error()}
	}
	reply.Text = string(text)
	return reply
}

// dispatch passes no context that can end: the shim cancels by terminating the worker.
func (s *Server) dispatch(call Call, progress func(engine.Progress), reply *Reply) (any, error) {
	switch call.Name {
	case "methods":
		return engine.Methods(), nil
	case "example":
		var method string
		if err := json.Unmarshal(call.JSON, &method); err != nil {
			return nil, err
		}
		return engine.Example(method)
	case "inspect":
		request, err := decodeRequest(call)
		if err != nil {
			return nil, err
		}
		return s.session.Inspect(context.Background(), request, progress)
	case "run":
		return s.run(call, progress, reply)
	case "task":
		var index int
		err := json.Unmarshal(call.JSON, &index)
		if err == nil {
			reply.Output, err = s.work.Do(context.Background(), index)
		}
		return nil, err
	case "finish":
		return reply.extract(s.work.Finish(call.Contents))
	default:
		return nil, fmt.Errorf("unknown call %q", call.Name)
	}
}

func (s *Server) run(call Call, progress func(engine.Progress), reply *Reply) (any, error) {
	s.work = nil
	request, err := decodeRequest(call)
	if err != nil {
		return nil, err
	}
	work, err := s.session.Divide(context.Background(), request, progress)
	if err != nil {
		return nil, err
	}
	if !work.Long {
		return reply.extract(work.Run(context.Background()))
	}
	s.work, reply.Outcome = work, Divided
	return division{work.Tasks, work.Partial}, nil
}

func (r *Reply) extract(result *engine.Result, err error) (any, error) {
	if err != nil {
		return nil, err
	}
	return r.Numbers.extract(result), nil
}
