package engine_test

import (
	"fmt"
	"maps"
	"slices"
	"testing"

	"graunt/engine"
	"graunt/engine/internal/enginetest"
)

func TestVaryingTheYearsGivesWhatEachChoiceWould(t *testing.T) {
	text := []byte("year,deaths\n")
	for i, deaths := range []int{900, 930, 910, 960, 1000, 1010, 1020, 1030, 1040, 1200} {
		text = fmt.Appendf(text, "%d,%d\n", 2011+i, deaths)
	}
	run := func(method string, options map[string]any) enginetest.Outcome {
		return enginetest.Run(t, engine.Request{Method: method, Files: []engine.File{{Name: "years.csv", Bytes: text}}, Options: options})
	}
	offers := run("average", nil).OffersIn("checks")
	if len(offers) != 1 {
		t.Fatalf("the offers are %v", offers)
	}
	average := run("average", offers[0].Fix.Options)
	for years, expected := range map[string]float64{
		"2015 to 2019, as in the answer": 1020, "2011 to 2019": 8800.0 / 9, "2018 to 2019": 1035, "Without 2019": 1015,
	} {
		average.Near(1200-expected, 1e-9, "history", "excess", "window", "all", "years", years)
	}
	average.Says("the excess runs from 165 to 222")

	longer := run("linear", map[string]any{"fit": map[string]any{"from": 2012, "to": 2019}})
	run("linear", offers[0].Fix.Options).Near(longer.Value("totals", "excess"), 1e-9, "history", "excess", "years", "2012 to 2019")
}

func TestEveryBaselineCanHaveItsYearsVaried(t *testing.T) {
	for _, m := range engine.Methods() {
		if !m.HasExample || m.Name == "compare" {
			continue
		}
		t.Run(m.Name, func(t *testing.T) {
			example, err := engine.Example(m.Name)
			if err != nil {
				t.Fatal(err)
			}
			plain := enginetest.Run(t, example.Request)
			if len(plain.OffersIn("checks")) == 0 {
				t.Skip("its example has too few years")
			}
			options := map[string]any{"vary_history": true}
			maps.Copy(options, example.Request.Options)
			example.Request.Options = options
			varied := enginetest.Run(t, example.Request)
			if varied.Answer != plain.Answer {
				t.Errorf("the answer became %v", varied.Answer)
			}
			excesses := varied.Tables["history"].Where("window", "all").Column("excess").Numbers
			// The cohort projection rests on its life table.
			if varies := slices.Max(excesses) > slices.Min(excesses); varies == (m.Name == "cohort") || varies == varied.Has("changes nothing") {
				t.Errorf("the variants give %v", excesses)
			}
		})
	}
}
