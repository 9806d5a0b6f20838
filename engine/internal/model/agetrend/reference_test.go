package agetrend_test

import (
	"encoding/json"
	"errors"
	"fmt"
	"math"
	"os"
	"slices"
	"strings"
	"testing"

	"graunt/engine"
	"graunt/engine/internal/enginetest"
)

type options = map[string]any

func span(from, to int) options { return options{"from": from, "to": to} }

func era(name string, from, to int, continues bool) options {
	return options{"name": name, "from": from, "to": to, "continues": continues}
}

func request(given options, files ...engine.File) engine.Request {
	return engine.Request{Method: "agetrend", Files: files, Options: given}
}

func chart(t *testing.T, found enginetest.Outcome, id string) engine.Chart {
	t.Helper()
	at := slices.IndexFunc(found.Charts, func(c engine.Chart) bool { return c.ID == id })
	if at < 0 {
		t.Fatalf("there is no chart %s", id)
	}
	return found.Charts[at]
}

func TestEqualsR(t *testing.T) {
	var want struct {
		Strata []struct {
			Sex                               string
			Age                               int
			Poisson                           bool
			Estimates, Errors, Expected, Band []float64
			Linear, Quadratic                 float64
		}
		Smooth []float64
	}
	table, tableErr := os.ReadFile("testdata/simulated.csv")
	text, err := os.ReadFile("testdata/reference.json")
	if err := errors.Join(tableErr, err, json.Unmarshal(text, &want)); err != nil || len(want.Strata) == 0 {
		t.Fatal("no reference:", err)
	}
	found := enginetest.Run(t, request(options{
		"from": 2017, "fit": span(2001, 2016), "exclude": []any{span(2011, 2011)}, "chart_ages": "10-65",
		"eras": []any{era("A", 2008, 2014, true), era("B", 2003, 2006, false)},
	}, enginetest.Text("simulated.csv", string(table))))
	found.Says("Poisson regression was used for females at ages 10 to ")
	found.Says("In 2005, counts are missing for males at ages 50 to 54")

	for i, s := range want.Strata {
		within := 1e-8
		if s.Poisson {
			within = 1e-4
		}
		for j, term := range []string{"intercept", "trend", "A intercept", "A trend", "B intercept", "B trend"} {
			found.Near(s.Estimates[j], within, "coefficients", "estimate", "sex", s.Sex, "age", s.Age, "term", term)
			found.Near(s.Errors[j], within, "coefficients", "se", "sex", s.Sex, "age", s.Age, "term", term)
		}
		found.Near(s.Linear, within, "fit", "aic_linear", "sex", s.Sex, "age", s.Age)
		found.Near(s.Quadratic, within, "fit", "aic_quadratic", "sex", s.Sex, "age", s.Age)
		for j, expected := range s.Expected {
			found.Near(expected, within*expected, "by_age", "expected", "year", 2017+j, "sex", s.Sex, "age", s.Age)
		}
		if !s.Poisson {
			band := chart(t, found, "rates").Panels[i%12].Layers[1+3*(i/12)]
			if last := len(band.X) - 1; !(math.Abs(band.Lower[last]/s.Band[0]-1) <= within) || !(math.Abs(band.Upper[last]/s.Band[1]-1) <= within) {
				t.Errorf("%s %d: the band ends at %v to %v, want %v", s.Sex, s.Age, band.Lower[last], band.Upper[last], s.Band)
			}
		}
	}
	for i, got := range chart(t, found, "aic").Layers[2].Y {
		if !(math.Abs(got-want.Smooth[i]) < 1e-4) {
			t.Errorf("the smoother at point %d is %v, want %v", i, got, want.Smooth[i])
		}
	}
}

func paperRequest(t testing.TB, fitTo int, bent bool) engine.Request {
	return request(options{
		"fit": span(1990, fitTo), "from": 2010, "to": 2015, "quadratic": bent, "windows": []any{span(2012, 2015)},
		"eras": []any{era("New Labour", 1997, 2010, true), era("recession", 2008, 2009, false)},
	}, enginetest.Published(t, "uk/england-wales-by-age-1990-2015.csv")...)
}

// The figures are Tables 1 and 2 of Minton and others (2016), which round each sex and year before they add.
func TestPublishedTables(t *testing.T) {
	found := enginetest.Run(t, paperRequest(t, 2015, true))
	found.Says("with 2010 to 2015 inside the fit")
	for window, sexes := range map[string][3]float64{"all": {35032, 25041, 60073}, "2012 to 2015": {36188, 28855, 65043}} {
		for i, sex := range []string{"male", "female", "total"} {
			found.Near(sexes[i], 3, "totals", "excess", "window", window, "sex", sex)
		}
	}
	for year, ages := range map[int][3][2]float64{
		2010: {{-347, -112}, {87, 219}, {799, -600}},
		2011: {{-703, -290}, {-1007, -102}, {-1955, -3214}},
		2012: {{-981, -481}, {-1470, 204}, {2706, 3560}},
		2013: {{-304, -244}, {907, 713}, {8714, 6810}},
		2014: {{40, 254}, {1894, 1348}, {9495, 5666}},
		2015: {{-1149, -503}, {-3, 508}, {15273, 12819}},
	} {
		for i, age := range []int{50, 70, 89} {
			found.Near(ages[i][0], 0.51, "up_to_age", "male_excess", "year", year, "age", age)
			found.Near(ages[i][1], 0.51, "by_age", "cumulative_excess", "year", year, "sex", "female", "age", age)
			found.Near(ages[i][0]+ages[i][1], 1.01, "up_to_age", "total_excess", "year", year, "age", age)
		}
	}
}

func TestTheFitOfThePapersText(t *testing.T) {
	enginetest.Run(t, paperRequest(t, 2010, true)).Near(78290, 0.51, "totals", "excess")
	for _, fitTo := range []int{2010, 2015} {
		enginetest.Run(t, paperRequest(t, fitTo, false)).Near(31973, 0.51, "totals", "excess")
	}
}

func TestDeathsAndExposuresInTwoFiles(t *testing.T) {
	files := enginetest.Published(t, "australia/Deaths_1x1.txt", "australia/Exposures_1x1.txt")
	found := enginetest.Run(t, request(options{"fit": span(2005, 2017), "from": 2018, "to": 2019, "ages": span(40, 95)}, files...))
	found.Near(-4692.319, 0.01, "totals", "excess", "sex", "female")

	found = enginetest.Run(t, engine.Request{Files: files})
	found.Says("so the results leave out ages 10")
	if fit := fmt.Sprint(found.Options["fit"]); fit != "2013 to 2019" {
		t.Errorf("the usual fit is %s", fit)
	}
	// Release 1.0 gave this figure by default.
	formerly := enginetest.Run(t, request(options{"history": "all"}, files...))
	formerly.Says("fitted to all 99 years before the period")
	formerly.Near(-38376.2, 0.5, "totals", "excess")
	if found.Method != "agetrend" || !strings.HasPrefix(found.Answer.Sentence, "In 2020 ") {
		t.Errorf("%s says %q", found.Method, found.Answer.Sentence)
	}
}

func TestTheUsualFitReachesBackToAnEra(t *testing.T) {
	files := enginetest.Published(t, "australia/Deaths_1x1.txt", "australia/Exposures_1x1.txt")
	found := enginetest.Run(t, request(options{"from": 2015, "ages": span(60, 64), "eras": []any{era("seventies", 1970, 1979, false)}}, files...))
	if fit := fmt.Sprint(found.Options["fit"]); fit != "1965 to 2014" {
		t.Errorf("the fit is %s", fit)
	}
}

func BenchmarkPublishedTables(b *testing.B) {
	paper := paperRequest(b, 2015, true)
	for b.Loop() {
		if _, err := engine.Run(b.Context(), paper, nil); err != nil {
			b.Fatal(err)
		}
	}
}
