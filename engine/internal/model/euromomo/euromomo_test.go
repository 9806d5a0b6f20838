package euromomo_test

import (
	"fmt"
	"testing"

	"graunt/engine"
	"graunt/engine/internal/calendar"
	"graunt/engine/internal/enginetest"
)

func TestEqualsGLMInR(t *testing.T) {
	var cases []struct {
		Name, Age                      string
		Options                        map[string]any
		Deaths, Expected, Z, Threshold []float64
	}
	enginetest.Reference(t, &cases)
	for _, c := range cases {
		t.Run(c.Name, func(t *testing.T) {
			text := []byte("date,age,deaths\n")
			for i, count := range c.Deaths {
				date := calendar.Date(2014, 1, 5+7*i)
				text = fmt.Appendf(text, "%s,%s,%v\n%s,65+,900\n", date, c.Age, count, date)
			}
			found := enginetest.Run(t, engine.Request{
				Method: "euromomo", Files: []engine.File{{Name: "deaths.csv", Bytes: text}}, Select: map[string][]string{"age": {c.Age}}, Options: c.Options,
			})
			found.EndsWith(c.Expected, 1e-6, "series", "expected")
			found.EndsWith(c.Z, 1e-4, "series", "z")
			found.EndsWith(c.Threshold, 1e-5, "series", "threshold")
			found.Says("an ordinary year shows an excess")
		})
	}
}
