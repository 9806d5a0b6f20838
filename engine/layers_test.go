package engine_test

import (
	"go/parser"
	"go/token"
	"io/fs"
	"os"
	"path"
	"strconv"
	"strings"
	"testing"
)

// The layers of docs/architecture.md.
const (
	refusals = iota
	numerics
	vocabulary
	data
	sharedByMethods
	methods
	testHelpers
)

// layerOf takes a package's path under internal. One that is not listed is held to the rules for numerics.
func layerOf(name string) int {
	top, _, _ := strings.Cut(name, "/")
	switch top {
	case "fault":
		return refusals
	case "calendar", "option", "panel", "result", "simulate", "words":
		return vocabulary
	case "read":
		return data
	case "forecast", "measure", "method", "report", "run", "saved", "screen":
		return sharedByMethods
	case "model":
		return methods
	case "enginetest", "modeltest", "testfiles":
		return testHelpers
	}
	return numerics
}

func TestImportsPointOneWay(t *testing.T) {
	checked := 0
	err := fs.WalkDir(os.DirFS("internal"), ".", func(file string, _ fs.DirEntry, err error) error {
		if err != nil || !strings.HasSuffix(file, ".go") || strings.HasSuffix(file, "_test.go") {
			return err
		}
		parsed, err := parser.ParseFile(token.NewFileSet(), "internal/"+file, nil, parser.ImportsOnly)
		if err != nil {
			return err
		}
		from := path.Dir(file)
		for _, spec := range parsed.Imports {
			imported, _ := strconv.Unquote(spec.Path.Value)
			to, ours := strings.CutPrefix(imported, "graunt/engine/internal/")
			if !ours {
				continue
			}
			checked++
			if layerOf(to) > layerOf(from) || layerOf(to) == methods && !strings.HasPrefix(to, from+"/") {
				t.Errorf("%s imports %s", file, to)
			}
		}
		return nil
	})
	if err != nil || checked == 0 {
		t.Fatalf("%d imports were checked: %v", checked, err)
	}
}
