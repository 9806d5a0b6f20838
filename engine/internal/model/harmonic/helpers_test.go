package harmonic

import (
	"encoding/json"
	"math"
	"slices"
	"testing"

	"graunt/engine/internal/calendar"
	"graunt/engine/internal/method"
	"graunt/engine/internal/modeltest"
	"graunt/engine/internal/option"
	"graunt/engine/internal/panel"
	"graunt/engine/internal/result"
	"graunt/engine/internal/simulate"
)

// settings are options as a request gives them.
type settings = map[string]any

// outcome is a result with the model behind it.
type outcome struct {
	*model
	found *result.Result
}

func (o outcome) total(column string) float64 { return o.found.Tables["totals"].Number(column, 0) }

// attempt analyses a series. The options pass through JSON, as those of a request or a fix do.
func attempt(t testing.TB, series *panel.Series, given settings) (outcome, error) {
	t.Helper()
	text, err := json.Marshal(given)
	var raw settings
	if err != nil || json.Unmarshal(text, &raw) != nil {
		t.Fatal("the options are not JSON: ", err)
	}
	values, err := option.Parse(options, raw)
	if err != nil {
		t.Fatal(err)
	}
	m, entry := &model{}, Method
	entry.New = func() method.Model { return m }
	found, err := modeltest.Run(t.Context(), entry, series, values, func(string, float64) {})
	return outcome{m, found}, err
}

func analysed(t testing.TB, series *panel.Series, given settings) outcome {
	t.Helper()
	a, err := attempt(t, series, given)
	if err != nil {
		t.Fatal(err)
	}
	return a
}

func daily(firstYear, lastYear int, deaths func(i int) float64) *panel.Series {
	first := calendar.Date(firstYear, 1, 1)
	series := &panel.Series{Timeline: calendar.Timeline{Frequency: calendar.Daily, First: first, Len: int(calendar.Date(lastYear+1, 1, 1) - first)}}
	for i := range series.Len {
		series.Deaths = append(series.Deaths, deaths(i))
	}
	return series
}

// steady is so many deaths a day by chance, from 2013 to 2020.
func steady(mean float64) *panel.Series {
	random := simulate.New(8)
	return daily(2013, 2020, func(int) float64 { return random.Poisson(mean) })
}

// monthly is 100 deaths on every day from 2013 to 2020.
func monthly() *panel.Series {
	series := &panel.Series{Timeline: calendar.Timeline{Frequency: calendar.Monthly, First: calendar.Date(2013, 1, 31), Len: 8 * 12}}
	for i := range series.Len {
		series.Deaths = append(series.Deaths, 100*float64(series.Days(i)))
	}
	return series
}

// with returns a copy of a daily series that has one count from a day on, for so many days.
func with(series *panel.Series, count float64, from calendar.Day, days int) *panel.Series {
	changed := *series
	changed.Deaths = slices.Clone(series.Deaths)
	copy(changed.Deaths[from-series.First:], slices.Repeat([]float64{count}, days))
	return &changed
}

func near(t testing.TB, what string, got, want, within float64) {
	t.Helper()
	if !(math.Abs(got-want) <= within) {
		t.Errorf("%s is %.9g, want %.9g within %.2g", what, got, want, within)
	}
}
