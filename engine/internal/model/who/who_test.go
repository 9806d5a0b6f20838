package who_test

import (
	"math"
	"slices"
	"testing"

	"graunt/engine"
	"graunt/engine/internal/calendar"
	"graunt/engine/internal/enginetest"
)

func TestEqualsMgcv(t *testing.T) {
	var cases []struct {
		Name             string
		Monthly          bool
		Deaths, Expected []float64
		Theta            float64
	}
	enginetest.Reference(t, &cases)
	for _, c := range cases {
		t.Run(c.Name, func(t *testing.T) {
			line := calendar.Timeline{Frequency: calendar.Weekly, First: calendar.Date(2015, 1, 4)}
			if c.Monthly {
				line = calendar.Timeline{Frequency: calendar.Monthly, First: calendar.Date(2015, 1, 31)}
			}
			found := enginetest.Run(t, engine.Request{Method: "who", Files: enginetest.Counts(line, c.Deaths), Options: map[string]any{"from": "2020-01-01"}})
			found.EndsWith(c.Expected, 1e-4, "series", "expected")
			found.Near(c.Theta, 2e-3*c.Theta, "parameters", "mean", "name", "theta")
		})
	}
}

func TestCountsThatVaryLessThanChanceHaveNoTheta(t *testing.T) {
	line := calendar.Timeline{Frequency: calendar.Weekly, First: calendar.Date(2015, 1, 4)}
	found := enginetest.Run(t, engine.Request{Method: "who", Files: enginetest.Counts(line, slices.Repeat([]float64{100}, 313))})
	found.Near(0, 1e-4, "totals", "excess")
	if theta := found.Value("parameters", "mean", "name", "theta"); !math.IsNaN(theta) {
		t.Errorf("theta is %v", theta)
	}
}
