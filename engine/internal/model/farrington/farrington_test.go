package farrington_test

import (
	"maps"
	"slices"
	"testing"

	"graunt/engine"
	"graunt/engine/internal/calendar"
	"graunt/engine/internal/enginetest"
)

func TestEqualsSurveillance(t *testing.T) {
	var cases []struct {
		Name                               string
		Monthly                            bool
		Options                            map[string]any
		Deaths, Expected, Threshold, Alert []float64
	}
	enginetest.Reference(t, &cases)
	for _, c := range cases {
		t.Run(c.Name, func(t *testing.T) {
			line := calendar.Timeline{Frequency: calendar.Weekly, First: calendar.Date(2014, 1, 5)}
			if c.Monthly {
				line = calendar.Timeline{Frequency: calendar.Monthly, First: calendar.Date(2010, 1, 31)}
			}
			options := map[string]any{"from": line.Date(len(c.Deaths) - len(c.Expected)).String()}
			maps.Copy(options, c.Options)
			found := enginetest.Run(t, engine.Request{Method: "farrington", Files: enginetest.Counts(line, c.Deaths), Options: options})
			found.EndsWith(c.Expected, 1e-5, "series", "expected")
			found.EndsWith(enginetest.Gaps(c.Threshold), 0, "series", "threshold")
			found.EndsWith(c.Alert, 0, "series", "alert")
		})
	}
}

func TestSeasonsMustFitInAYear(t *testing.T) {
	files := enginetest.Counts(calendar.Timeline{Frequency: calendar.Monthly, First: calendar.Date(2010, 1, 31)}, slices.Repeat([]float64{50}, 96))
	enginetest.Refused(t, engine.Request{Method: "farrington", Files: files, Options: map[string]any{"half_window": 3}}, "room for 6 at most")
	enginetest.Refused(t, engine.Request{Method: "farrington", Files: files, Options: map[string]any{"half_window": 6}}, "more than a year")
}
