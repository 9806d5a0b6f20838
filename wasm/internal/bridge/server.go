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
	// Name is "run", "inspect", "methods" or "example".
	Name string
	// JSON is the argument. A request has only its files' names there, and their bytes in Contents.
	JSON     []byte
	Contents [][]byte
}

// Outcome says how a call ended.
type Outcome int

// The outcomes.
const (
	Answered Outcome = iota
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
}

// Server serves one call at a time, and keeps the files of the last as they were read. The zero value is ready.
type Server struct{ session engine.Session }

// Serve makes the call. It does not panic.
func (s *Server) Serve(call Call, progress func(engine.Progress)) (reply Reply) {
	defer func() {
		if cause := recover(); cause != nil {
			s.session = engine.Session{}
			reply = Reply{Outcome: Crashed, Text: fmt.Sprintf("panic: %v\n\n%s", cause, debug.Stack())}
		}
	}()
	answer, err := s.dispatch(call, throttle(progress, time.Now), &reply.Numbers)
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
func (s *Server) dispatch(call Call, progress func(engine.Progress), numbers *Numbers) (any, error) {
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
		request, err := decodeRequest(call)
		if err != nil {
			return nil, err
		}
		result, err := s.session.Run(context.Background(), request, progress)
		if err != nil {
			return nil, err
		}
		return numbers.extract(result), nil
	default:
		return nil, fmt.Errorf("unknown call %q", call.Name)
	}
}
