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
	// Name is that of a function of the shim. After a run that was Divided, it may also be "task" or "finish".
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
	// Output is that of a task, a saved analysis, or the files of an opened one.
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
		return s.dispatchRequest(call, progress, reply)
	}
}

// dispatchRequest makes the calls whose argument is a request.
func (s *Server) dispatchRequest(call Call, progress func(engine.Progress), reply *Reply) (any, error) {
	s.work = nil
	request, err := decodeRequest(call)
	if err != nil {
		return nil, err
	}
	switch call.Name {
	case "run":
		return s.run(request, progress, reply)
	case "inspect":
		return s.session.Inspect(context.Background(), request, progress)
	case "export":
		return s.session.Export(context.Background(), request, progress)
	case "open":
		opened, err := engine.Open(request)
		return reply.extractFiles(opened), err
	case "save":
		reply.Output, err = engine.Save(request)
		return nil, err
	default:
		return nil, fmt.Errorf("unknown call %q", call.Name)
	}
}

func (s *Server) run(request engine.Request, progress func(engine.Progress), reply *Reply) (any, error) {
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

// extractFiles lays a request's files end to end in Output, and returns the request with each file's size instead.
func (r *Reply) extractFiles(request engine.Request) any {
	type sized struct {
		Name string `json:"name"`
		Size int    `json:"size"`
	}
	files := mapped(request.Files, func(file engine.File) sized {
		r.Output = append(r.Output, file.Bytes...)
		return sized{file.Name, len(file.Bytes)}
	})
	return struct {
		engine.Request
		Files []sized `json:"files"`
	}{request, files}
}
