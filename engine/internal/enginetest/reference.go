package enginetest

import (
	"encoding/json"
	"errors"
	"math"
	"os"
	"testing"

	"graunt/engine"
	"graunt/engine/internal/calendar"
	"graunt/engine/internal/simulate"
)

// Reference reads the cases in the package's testdata/reference.json. There must be some.
func Reference[T any](t testing.TB, cases *[]T) {
	t.Helper()
	text, err := os.ReadFile("testdata/reference.json")
	if err = errors.Join(err, json.Unmarshal(text, cases)); err != nil || len(*cases) == 0 {
		t.Fatal("no reference: ", err)
	}
}

// Gaps turns the -1 that stands for a missing count in a reference into NaN.
func Gaps(counts []float64) []float64 {
	for i, count := range counts {
		if count < 0 {
			counts[i] = math.NaN()
		}
	}
	return counts
}

// Counts returns a file of dated counts, of which a negative one is missing.
func Counts(line calendar.Timeline, counts []float64) []engine.File {
	return []engine.File{{Name: "deaths.csv", Bytes: simulate.DatedCSV(line, Gaps(counts))}}
}

// EndsWith checks the last values of a column, each to within a share of 1 + its size. NaN matches only NaN.
func (o Outcome) EndsWith(want []float64, within float64, table, column string) {
	o.t.Helper()
	values := o.Column(table, column).Numbers
	for i, got := range values[len(values)-len(want):] {
		if bothMissing := math.IsNaN(got) && math.IsNaN(want[i]); !bothMissing && !(math.Abs(got-want[i]) <= within*(1+math.Abs(want[i]))) {
			o.t.Fatalf("value %d of the last %d in %s is %.10g, want %.10g", i+1, len(want), column, got, want[i])
		}
	}
}
