package smooth_test

import (
	"errors"
	"math"
	"slices"
	"strings"
	"testing"

	"graunt/engine/internal/calendar"
	"graunt/engine/internal/enginetest"
	"graunt/engine/internal/fault"
	"graunt/engine/internal/model/smooth"
	"graunt/engine/internal/modeltest"
	"graunt/engine/internal/option"
	"graunt/engine/internal/panel"
	"graunt/engine/internal/result"
)

type options = map[string]any

// made returns n periods from the end of January 2005, each with the count that the function gives.
func made(frequency calendar.Frequency, n int, count func(line calendar.Timeline, i int) float64) *panel.Series {
	series := &panel.Series{Timeline: calendar.Timeline{Frequency: frequency, Len: n, First: calendar.Date(2005, 1, 31)}}
	if frequency == calendar.Yearly {
		series.First = calendar.Date(2005, 12, 31)
	}
	for i := range n {
		series.Deaths = append(series.Deaths, count(series.Timeline, i))
	}
	return series
}

func weekly(n int, count func(i int) float64) *panel.Series {
	return made(calendar.Weekly, n, func(_ calendar.Timeline, i int) float64 { return count(i) })
}

// try returns a sound result, or a refusal.
func try(t *testing.T, series *panel.Series, given options) (*result.Result, *fault.Error) {
	t.Helper()
	var found *result.Result
	values, err := option.Parse(smooth.Method.Options, given)
	if err == nil {
		found, err = modeltest.Run(t.Context(), smooth.Method, series, values, func(string, float64) {})
	}
	if refusal, refused := errors.AsType[*fault.Error](err); refused {
		return nil, refusal
	}
	if err != nil {
		t.Fatal(err)
	}
	for _, broken := range enginetest.Faults(found) {
		t.Error(broken)
	}
	return found, nil
}

func run(t *testing.T, series *panel.Series, given options) *result.Result {
	t.Helper()
	found, refusal := try(t, series, given)
	if refusal != nil {
		t.Fatal(refusal)
	}
	return found
}

func parameter(found *result.Result, name, column string) float64 {
	return found.Tables["parameters"].Where("name", name).Number(column, 0)
}

func total(found *result.Result, window, column string) float64 {
	return found.Tables["totals"].Where("window", window).Number(column, 0)
}

func noteWith(found *result.Result, phrase string) *result.Note {
	at := slices.IndexFunc(found.Notes, func(n result.Note) bool { return strings.Contains(n.Text, phrase) })
	if at < 0 {
		return nil
	}
	return &found.Notes[at]
}

func near(t *testing.T, what string, got, want, within float64) {
	t.Helper()
	if !(math.Abs(got-want) <= within) {
		t.Errorf("%s is %.8g, want %.8g within %.3g", what, got, want, within)
	}
}
