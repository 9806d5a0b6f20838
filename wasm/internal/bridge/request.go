package bridge

import (
	"encoding/json"
	"fmt"
	"maps"
	"reflect"
	"slices"
	"strconv"
	"strings"

	"graunt/engine"
)

// wireRequest is a request as the shim sends it. Each field's tag "want" ends a refusal of its value.
type wireRequest struct {
	Method  string                     `json:"method"  want:"the name of a method, as text"`
	Files   []string                   `json:"files"   want:"a list of files"`
	Select  map[string]any             `json:"select"  want:"an object such as {sex: [\"female\"]}"`
	Options map[string]any             `json:"options" want:"an object such as {seed: 1}"`
	Read    map[string]json.RawMessage `json:"read"    want:"an object that maps a file's name to its corrections"`

	Presentation *engine.Presentation `json:"presentation" want:"what open gave as the presentation"`
	Preview      bool                 `json:"preview"`
}

func decodeRequest(call Call) (engine.Request, error) {
	var wire wireRequest
	if refusal := decodeObject(call.JSON, "The request", &wire); refusal != nil {
		return engine.Request{}, refusal
	}
	if len(wire.Files) != len(call.Contents) {
		return engine.Request{}, fmt.Errorf("%d files came with %d contents", len(wire.Files), len(call.Contents))
	}
	request := engine.Request{Method: wire.Method, Options: wire.Options, Presentation: wire.Presentation, Preview: wire.Preview}
	for i, name := range wire.Files {
		request.Files = append(request.Files, engine.File{Name: name, Bytes: call.Contents[i]})
	}
	var err error
	if request.Select, err = decodeSelection(wire.Select); err != nil {
		return request, err
	}
	request.Read, err = decodeCorrections(wire.Read)
	return request, err
}

// decodeObject fills a struct one field at a time, so that a refusal can name the field and say what it takes.
func decodeObject(text []byte, subject string, target any) *engine.Refusal {
	value := reflect.ValueOf(target).Elem()
	names := make([]string, value.NumField())
	for i := range names {
		names[i], _, _ = strings.Cut(value.Type().Field(i).Tag.Get("json"), ",")
	}
	var given map[string]json.RawMessage
	if json.Unmarshal(text, &given) != nil {
		return refuse("%s must be an object. Its fields are %s.", subject, strings.Join(names, ", "))
	}
	for _, name := range slices.Sorted(maps.Keys(given)) {
		at := slices.Index(names, name)
		if at < 0 {
			return refuse("%s has no field %q. Its fields are %s.", subject, name, strings.Join(names, ", "))
		}
		if json.Unmarshal(given[name], value.Field(at).Addr().Interface()) != nil {
			return refuse("%s has a wrong value for %q. Give %s.", subject, name, wanted(value.Type().Field(at)))
		}
	}
	return nil
}

func wanted(field reflect.StructField) string {
	switch want, kind := field.Tag.Get("want"), field.Type.Kind(); {
	case want != "":
		return want
	case kind == reflect.String:
		return "text"
	case kind == reflect.Int:
		return "a whole number"
	case kind == reflect.Bool:
		return "true or false"
	case kind == reflect.Slice:
		return "a list"
	default:
		return "an object whose values are text"
	}
}

// decodeSelection takes one label or a list of them for each dimension, and null for no choice.
func decodeSelection(given map[string]any) (map[string][]string, error) {
	selection := map[string][]string{}
	for _, dimension := range slices.Sorted(maps.Keys(given)) {
		labels, isList := given[dimension].([]any)
		if !isList && given[dimension] != nil {
			labels = []any{given[dimension]}
		}
		for _, label := range labels {
			switch label := label.(type) {
			case string:
				selection[dimension] = append(selection[dimension], label)
			case float64:
				selection[dimension] = append(selection[dimension], strconv.FormatFloat(label, 'f', -1, 64))
			default:
				refusal := refuse("The selection of %q has a wrong value. Give a label, or a list of labels, as text or numbers.", dimension)
				refusal.Dimension = dimension
				return nil, refusal
			}
		}
	}
	return selection, nil
}

func decodeCorrections(given map[string]json.RawMessage) (map[string]engine.Corrections, error) {
	read := make(map[string]engine.Corrections, len(given))
	for _, file := range slices.Sorted(maps.Keys(given)) {
		var corrections engine.Corrections
		if refusal := decodeObject(given[file], file+`: its entry in "read"`, &corrections); refusal != nil {
			refusal.File = file
			return nil, refusal
		}
		read[file] = corrections
	}
	return read, nil
}

func refuse(format string, args ...any) *engine.Refusal {
	return &engine.Refusal{Message: fmt.Sprintf(format, args...)}
}
