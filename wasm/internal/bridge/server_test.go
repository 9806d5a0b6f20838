package bridge

import (
	"encoding/json"
	"slices"
	"strings"
	"testing"
	"time"

	"graunt/engine"
)

func ignore(engine.Progress) {}

func exampleCall(t *testing.T) Call {
	t.Helper()
	example, err := engine.Example("cohort")
	if err != nil {
		t.Fatal(err)
	}
	wire := wireRequest{Method: "cohort", Options: map[string]any{"draws": 200, "chains": 1}}
	call := Call{Name: "run"}
	for _, file := range example.Request.Files {
		wire.Files, call.Contents = append(wire.Files, file.Name), append(call.Contents, file.Bytes)
	}
	if call.JSON, err = json.Marshal(wire); err != nil {
		t.Fatal(err)
	}
	return call
}

func TestRunGivesTheEnginesNumbers(t *testing.T) {
	call := exampleCall(t)
	reply := new(Server).Serve(call, ignore)
	var got struct {
		Tables map[string]struct{ Columns []struct{ Values any } }
	}
	if err := json.Unmarshal([]byte(reply.Text), &got); err != nil || reply.Outcome != Answered {
		t.Fatal(err, reply.Text)
	}
	request, _ := decodeRequest(call)
	want, err := engine.Run(t.Context(), request, nil)
	if err != nil {
		t.Fatal(err)
	}
	for i, column := range want.Tables["draws"].Columns {
		place := got.Tables["draws"].Columns[i].Values.([]any)
		if !slices.Equal(readBack(&reply.Numbers, engine.Numbers{place[0].(float64), place[1].(float64)}), column.Numbers) {
			t.Errorf("column %s differs from the engine's", column.Name)
		}
	}
}

func TestARefusalKeepsItsFields(t *testing.T) {
	reply := new(Server).Serve(Call{Name: "run", JSON: []byte(`{"files": ["a.csv"]}`), Contents: [][]byte{{}}}, ignore)
	var refusal engine.Refusal
	if err := json.Unmarshal([]byte(reply.Text), &refusal); err != nil || reply.Outcome != Refused || refusal.File != "a.csv" {
		t.Errorf("got outcome %d with %s", reply.Outcome, reply.Text)
	}
}

func TestAPanicIsACrashAndTheNextCallWorks(t *testing.T) {
	var server Server
	reply := server.Serve(exampleCall(t), func(engine.Progress) { panic("deliberate") })
	if reply.Outcome != Crashed || !strings.HasPrefix(reply.Text, "panic: deliberate") {
		t.Errorf("got outcome %d with %.80s", reply.Outcome, reply.Text)
	}
	if reply = server.Serve(exampleCall(t), ignore); reply.Outcome != Answered {
		t.Error(reply.Text)
	}
}

func TestThrottle(t *testing.T) {
	var clock time.Time
	var passed []float64
	report := throttle(func(p engine.Progress) { passed = append(passed, p.Done) }, func() time.Time { return clock })
	for i, stage := range []string{"a", "a", "a", "a", "b", "b"} {
		report(engine.Progress{Stage: stage, Done: float64(i)})
		clock = clock.Add(progressInterval * 2 / 5)
	}
	if want := []float64{0, 3, 4}; !slices.Equal(passed, want) {
		t.Errorf("passed %v, want %v", passed, want)
	}
}
