package main

import (
	"bytes"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"maps"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"graunt/engine"
)

// requestFile is a request as it is saved, with paths for its files.
type requestFile struct {
	Method  string                        `json:"method"`
	Files   []string                      `json:"files"`
	Select  map[string]labels             `json:"select,omitempty"`
	Options map[string]any                `json:"options,omitempty"`
	Read    map[string]engine.Corrections `json:"read,omitempty"`
}

// labels is a list of labels, which a request may also give as numbers or as one label alone.
type labels []string

func (l *labels) UnmarshalJSON(text []byte) error {
	var items []json.RawMessage
	if json.Unmarshal(text, &items) != nil {
		items = []json.RawMessage{text}
	}
	for _, item := range items {
		label := string(item)
		_ = json.Unmarshal(item, &label) // What is not a JSON string stays as it was written.
		*l = append(*l, label)
	}
	return nil
}

// buildRequest joins the request file, if there is one, with the rest of the command line, which overrules it.
func buildRequest(a arguments) (engine.Request, error) {
	saved, err := a.readRequestFile(a.requestFile)
	if err != nil {
		return engine.Request{}, err
	}
	request := engine.Request{Method: saved.Method, Select: map[string][]string{}, Options: map[string]any{}, Read: saved.Read}
	for name, chosen := range saved.Select {
		request.Select[name] = chosen
	}
	maps.Copy(request.Select, a.selection)
	maps.Copy(request.Options, saved.Options)
	maps.Copy(request.Options, a.options)

	paths := a.words
	if name := a.methodName(); name != nil {
		request.Method, paths = name[0], paths[1:]
	} else if len(paths) > 1 && filepath.Ext(paths[0]) == "" && paths[0] != standardInput && !exists(paths[0]) {
		// Most likely a misspelt method, which the engine then refuses by name.
		request.Method, paths = paths[0], paths[1:]
	}
	request.Files, err = a.readFiles(append(saved.Files, paths...))
	return request, err
}

func exists(path string) bool {
	_, err := os.Stat(path)
	return err == nil
}

func (c *console) readRequestFile(path string) (saved requestFile, err error) {
	if path == "" {
		return saved, nil
	}
	text, err := c.readFile(path)
	if err != nil {
		return saved, err
	}
	if strings.EqualFold(filepath.Ext(path), ".graunt") || bytes.HasPrefix(text, []byte("PK\x03\x04")) {
		// A saved analysis, which the engine opens.
		return requestFile{Files: []string{path}}, nil
	}
	text = bytes.TrimPrefix(text, []byte("\ufeff"))
	decoder := json.NewDecoder(bytes.NewReader(text))
	decoder.DisallowUnknownFields()
	if err := decoder.Decode(&saved); err != nil {
		return saved, fmt.Errorf(`%s%s. A request is JSON such as {"method": "cohort", "files": ["a.dat", "b.dat"], "options": {"draws": 2000}}`, path, jsonFault(text, err))
	}
	for i, file := range saved.Files {
		if file != standardInput && !filepath.IsAbs(file) {
			saved.Files[i] = filepath.Join(filepath.Dir(path), file)
		}
	}
	return saved, nil
}

// jsonFault says where the text is wrong, and how.
func jsonFault(text []byte, err error) string {
	line := func(offset int64) int { return 1 + bytes.Count(text[:min(int(offset), len(text))], []byte("\n")) }
	if syntax, ok := errors.AsType[*json.SyntaxError](err); ok {
		return fmt.Sprintf(", line %d: %v", line(syntax.Offset), err)
	}
	if mismatch, ok := errors.AsType[*json.UnmarshalTypeError](err); ok {
		return fmt.Sprintf(", line %d: %q cannot be a JSON %s", line(mismatch.Offset), mismatch.Field, mismatch.Value)
	}
	if errors.Is(err, io.EOF) || errors.Is(err, io.ErrUnexpectedEOF) {
		return ": the file is empty or cut short"
	}
	return ": " + strings.TrimPrefix(err.Error(), "json: ")
}

// readFiles names each file by its base name, or by its path where two share one.
func (c *console) readFiles(paths []string) ([]engine.File, error) {
	if len(paths) == 0 {
		return nil, errors.New("no files are named. Give them after the command, or in a request file. See graunt --help")
	}
	files := make([]engine.File, len(paths))
	for i, path := range paths {
		content, err := c.readFile(path)
		if err != nil {
			return nil, err
		}
		files[i] = engine.File{Name: filepath.Base(path), Bytes: content}
		if slices.ContainsFunc(paths, func(other string) bool { return other != path && filepath.Base(other) == files[i].Name }) {
			files[i].Name = path
		}
		if path == standardInput {
			files[i].Name = "standard input"
		}
	}
	return files, nil
}
