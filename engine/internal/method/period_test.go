package method

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"graunt/engine/internal/calendar"
	"graunt/engine/internal/option"
	"graunt/engine/internal/read/dataset"
)

func weeks(first calendar.Day, n int) *dataset.Series {
	return &dataset.Series{Timeline: calendar.Timeline{Frequency: calendar.Weekly, First: first, Len: n, Weeks: calendar.ISO}, Deaths: make([]float64, n)}
}

func values(t *testing.T, raw map[string]any) *option.Values {
	t.Helper()
	parsed, err := option.Parse(WithShared(), raw)
	if err != nil {
		t.Fatal(err)
	}
	return parsed
}

func TestPeriod(t *testing.T) {
	long, short := weeks(calendar.Date(2015, 1, 4), 366), weeks(calendar.Date(2018, 1, 7), 130)
	for _, c := range []struct {
		series  *dataset.Series
		options map[string]any
		want    string
	}{
		{long, nil, "2020-01-05 to 2022-01-02"},
		{weeks(calendar.Date(2017, 1, 8), 160), nil, "2020-01-05 to 2020-01-26"},
		{short, nil, "2019-07-07 to 2020-06-28"},
		{long, map[string]any{"to": "2018"}, "2018-01-07 to 2018-12-30"},
		{long, map[string]any{"from": "2020", "to": "2020"}, "2020-01-05 to 2021-01-03"},
		{long, map[string]any{"from": "2020-03", "to": "2030-01-01"}, "2020-03-01 to 2022-01-02"},
		{long, map[string]any{"from": "2023"}, `option "from": 2023 is after the last count`},
		{long, map[string]any{"from": "2021", "to": "2019"}, `option "to"`},
		{long, map[string]any{"from": "157"}, "not a date or a year"},
	} {
		options := values(t, c.options)
		period, err := Period(c.series, options, DefaultPeriod(c.series, options))
		got := c.series.Range(period).String()
		if err != nil {
			got = err.Error()
		}
		if !strings.Contains(got, c.want) {
			t.Errorf("%v: got %q, want %q", c.options, got, c.want)
		}
	}
}

func TestWindowsAreThePeriodItsYearsAndTheUsers(t *testing.T) {
	series := weeks(calendar.Date(2020, 1, 5), 60)
	options := values(t, map[string]any{"windows": "spring:2020-03..2020-05,late:2021-02-01..2021-12-31"})
	windows, notes, err := WindowsOf(series.Timeline, options, series.All(), series.All())
	want := "[{all {0 60} 0} {2020 {0 53} 1} {2021 {53 60} 1} {spring {8 22} 2} {late {57 60} 2}]"
	if err != nil || fmt.Sprint(windows) != want || len(notes) != 1 || !strings.Contains(notes[0].Text, "late") {
		t.Errorf("got %v, %v, %v; want %s and a note", windows, notes, err, want)
	}
	if _, _, err = WindowsOf(series.Timeline, values(t, map[string]any{"windows": "old:2010..2011"}), series.All(), series.All()); err == nil {
		t.Error("a window outside the results was accepted")
	}
}

func TestExcludeReplacesTheDefault(t *testing.T) {
	series, period := weeks(calendar.Date(2020, 1, 5), 4), calendar.Span{Start: 2, End: 3}
	for given, want := range map[any][]bool{
		nil:                {false, false, true, true},
		"":                 {false, false, false, false},
		"2019..2020-01-05": {true, false, false, false},
	} {
		if got, err := Excluded(series.Timeline, values(t, map[string]any{"exclude": given}), period); err != nil || !slices.Equal(got, want) {
			t.Errorf("exclude %v: got %v, %v; want %v", given, got, err, want)
		}
	}
}
