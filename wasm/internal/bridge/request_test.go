package bridge

import (
	"encoding/json"
	"errors"
	"reflect"
	"strings"
	"testing"

	"graunt/engine"
)

func TestDecodeRequest(t *testing.T) {
	got, err := decodeRequest(Call{Contents: [][]byte{{1}}, JSON: []byte(`{
		"method": "cohort", "files": ["a.csv"], "options": {"seed": 2}, "read": {"a.csv": {"header_line": 3}},
		"select": {"sex": "male", "age": 85, "code": [1000000, "x"], "none": null, "empty": []}}`)})
	want := engine.Request{
		Method:  "cohort",
		Files:   []engine.File{{Name: "a.csv", Bytes: []byte{1}}},
		Select:  map[string][]string{"sex": {"male"}, "age": {"85"}, "code": {"1000000", "x"}},
		Options: map[string]any{"seed": 2.0},
		Read:    map[string]engine.Corrections{"a.csv": {HeaderLine: 3}},
	}
	if err != nil || !reflect.DeepEqual(got, want) {
		t.Errorf("got %+v, %v\nwant %+v", got, err, want)
	}
}

var malformed = map[string]string{
	`[]`:                                    "The request must be an object.",
	`{"option": {}}`:                        `no field "option". Its fields are method, files, select, options, read`,
	`{"Method": "cohort"}`:                  `no field "Method"`,
	`{"method": 3}`:                         `wrong value for "method". Give the name of a method`,
	`{"options": [1]}`:                      `wrong value for "options". Give an object such as`,
	`{"select": "male"}`:                    `wrong value for "select"`,
	`{"select": {"sex": true}}`:             `The selection of "sex" has a wrong value.`,
	`{"select": {"sex": [["male"]]}}`:       `The selection of "sex" has a wrong value.`,
	`{"read": {"a": "x"}}`:                  `a: its entry in "read" must be an object.`,
	`{"read": {"a": {"sheets": "x"}}}`:      `no field "sheets". Its fields are sheet, header_line`,
	`{"read": {"a": {"header_line": 1.5}}}`: `"header_line". Give a whole number.`,
}

func TestMalformedRequestsAreRefused(t *testing.T) {
	for request, want := range malformed {
		_, err := decodeRequest(Call{JSON: []byte(request)})
		if refusal, refused := errors.AsType[*engine.Refusal](err); !refused || !strings.Contains(refusal.Message, want) {
			t.Errorf("%s: got %v, want a refusal with %q", request, err, want)
		}
	}
}

func TestEveryFieldOfARequestCrosses(t *testing.T) {
	for field := range reflect.TypeFor[engine.Request]().Fields() {
		if _, found := reflect.TypeFor[wireRequest]().FieldByName(field.Name); !found {
			t.Errorf("wireRequest has no %s", field.Name)
		}
	}
}

func FuzzAnyRequestIsAnsweredOrRefused(f *testing.F) {
	for request := range malformed {
		f.Add(request)
	}
	f.Fuzz(func(t *testing.T, request string) {
		// The shim sends one content for each name.
		var wire wireRequest
		_ = decodeObject([]byte(request), "", &wire)
		call := Call{Name: "run", JSON: []byte(request), Contents: make([][]byte, len(wire.Files))}
		if reply := new(Server).Serve(call, ignore); reply.Outcome == Crashed || !json.Valid([]byte(reply.Text)) {
			t.Error(reply.Text)
		}
	})
}
