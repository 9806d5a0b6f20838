// Package enginetest helps tests run whole requests through the engine and read their results.
package enginetest

import (
	"errors"
	"fmt"
	"math"
	"path"
	"slices"
	"strings"
	"testing"

	"graunt/engine"
	"graunt/engine/internal/result"
	"graunt/engine/internal/testfiles"
)

// Published returns files from the folder of published data, and skips the test where that is absent.
func Published(t testing.TB, names ...string) []engine.File {
	t.Helper()
	files := make([]engine.File, len(names))
	for i, name := range names {
		files[i] = engine.File{Name: path.Base(name), Bytes: testfiles.Read(t, name)}
	}
	return files
}

// Text returns a file with that content.
func Text(name, content string) engine.File { return engine.File{Name: name, Bytes: []byte(content)} }

// Outcome is a result that fails its test when asked for something that it lacks.
type Outcome struct {
	*engine.Result
	t testing.TB
}

// Run runs a request that must succeed with a sound result.
func Run(t testing.TB, request engine.Request) Outcome {
	t.Helper()
	found, err := engine.Run(t.Context(), request, nil)
	if err != nil {
		t.Fatal(err)
	}
	for _, fault := range Faults(found) {
		t.Error(fault)
	}
	return Outcome{found, t}
}

// Refused runs a request that must be refused with each of the phrases.
func Refused(t testing.TB, request engine.Request, phrases ...string) *engine.Refusal {
	t.Helper()
	_, err := engine.Run(t.Context(), request, nil)
	refusal, refused := errors.AsType[*engine.Refusal](err)
	if !refused {
		t.Fatalf("got %v, want a refusal with %q", err, phrases)
	}
	for _, phrase := range phrases {
		if !strings.Contains(refusal.Message, phrase) {
			t.Errorf("the refusal %q lacks %q", refusal.Message, phrase)
		}
	}
	return refusal
}

// Column returns a column.
func (o Outcome) Column(table, name string) *engine.Column {
	o.t.Helper()
	if o.Tables[table] == nil || o.Tables[table].Column(name) == nil {
		o.t.Fatalf("there is no column %s in a table %s", name, table)
	}
	return o.Tables[table].Column(name)
}

// Value returns a number from the first row that matches the key, given as pairs of column and value.
func (o Outcome) Value(table, column string, key ...any) float64 {
	o.t.Helper()
	for row, value := range o.Column(table, column).Numbers {
		matches := true
		for pair := range slices.Chunk(key, 2) {
			matches = matches && cellText(o.Column(table, fmt.Sprint(pair[0])), row) == fmt.Sprint(pair[1])
		}
		if matches {
			return value
		}
	}
	o.t.Fatalf("table %s has no row with %v", table, key)
	return 0
}

func cellText(column *engine.Column, row int) string {
	if column.IsText() {
		return column.Texts[row]
	}
	return fmt.Sprint(column.Numbers[row])
}

// Near checks the number that Value returns.
func (o Outcome) Near(want, within float64, table, column string, key ...any) {
	o.t.Helper()
	if got := o.Value(table, column, key...); !(math.Abs(got-want) <= within) {
		o.t.Errorf("%s of %s %v is %.10g, want %.10g within %g", column, table, key, got, want, within)
	}
}

// Has reports whether a note has the phrase.
func (o Outcome) Has(phrase string) bool {
	return slices.ContainsFunc(o.Notes, func(note engine.Note) bool { return strings.Contains(note.Text, phrase) })
}

// Says checks that a note has the phrase.
func (o Outcome) Says(phrase string) {
	o.t.Helper()
	if !o.Has(phrase) {
		o.t.Errorf("no note has %q: %v", phrase, o.Notes)
	}
}

// OffersIn returns the offers of one view.
func (o Outcome) OffersIn(view result.ViewName) []result.Offer {
	return slices.DeleteFunc(slices.Clone(o.Offers), func(offer result.Offer) bool { return offer.In != view })
}
