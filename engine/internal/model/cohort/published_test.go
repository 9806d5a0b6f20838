package cohort_test

import (
	"fmt"
	"math"
	"strings"
	"testing"

	"graunt/engine"
	"graunt/engine/internal/calendar"
	"graunt/engine/internal/enginetest"
)

func australia(t *testing.T, options settings) engine.Request {
	t.Helper()
	files := enginetest.Published(t, "australia/AUSstmfout.csv", "australia/Population.txt", "australia/Deaths_1x1.txt", "australia/Exposures_1x1.txt")
	return engine.Request{Method: "cohort", Files: files, Options: options}
}

// The reference is the same recursion in R with a flat season, which moves a year's sum by under 0.5%.
func TestAustraliaFromTheHumanMortalityDatabase(t *testing.T) {
	options := settings{"population": 2020, "rates": "2017..2019", "correction": 0.9885, "from": "2020-01-01", "to": "2020-12-31", "draws": 100}
	pooled := enginetest.Run(t, australia(t, options))
	pooled.Near(171_731, 860, "totals", "expected", "window", "all")
	pooled.Says("migration is not modelled")

	fromRates := australia(t, options)
	fromRates.Files = enginetest.Published(t, "australia/AUSstmfout.csv", "australia/Population.txt", "australia/Mx_1x1.txt")
	enginetest.Run(t, fromRates).Near(pooled.Value("totals", "expected"), 200, "totals", "expected", "window", "all")
}

func TestTheSexesAndTheAgesAddUp(t *testing.T) {
	expected := func(selection map[string][]string) float64 {
		request := australia(t, settings{"correction": 1, "from": 2020, "to": 2020, "draws": 20})
		request.Select = selection
		return enginetest.Run(t, request).Value("totals", "expected")
	}
	// Each selection has a season of its own, so the sums agree only nearly.
	whole := expected(nil)
	for dimension, parts := range map[string][2]string{"sex": {"female", "male"}, "age": {"0-74", "75+"}} {
		sum := expected(map[string][]string{dimension: {parts[0]}}) + expected(map[string][]string{dimension: {parts[1]}})
		if !(math.Abs(sum/whole-1) <= 0.001) {
			t.Errorf("by %s the parts expect %.0f deaths, and the whole %.0f", dimension, sum, whole)
		}
	}
}

// steadyCountry is simulated: 10,000 births a year of each sex and a death rate of 5% at every age, so 384 deaths a week for ever.
// Its population is in bands of ten years, at mid-year.
func steadyCountry() []engine.File {
	const births, rate = 10_000, 0.05
	var weeks, people, rates strings.Builder
	weeks.WriteString("date,deaths\n")
	for day := calendar.Date(2016, 1, 10); day.Year() < 2021; day += 7 {
		fmt.Fprintf(&weeks, "%s,%.0f\n", day, 2*births/52.0*(1+0.2*math.Cos(2*math.Pi*float64(day)/calendar.DaysPerYear)))
	}
	people.WriteString("year,sex,age,population\n")
	rates.WriteString("year,sex,age,mx\n")
	for year := 2016; year <= 2019; year++ {
		for _, sex := range []string{"female", "male"} {
			for age := 0; age < 90; age += 10 {
				fmt.Fprintf(&people, "%d,%s,%d-%d,%.0f\n", year, sex, age, age+9, births/rate*math.Exp(-rate*float64(age))*(1-math.Exp(-10*rate)))
			}
			fmt.Fprintf(&people, "%d,%s,90+,%.0f\n", year, sex, births/rate*math.Exp(-rate*90))
			for age := range 111 {
				fmt.Fprintf(&rates, "%d,%s,%d,%g\n", year, sex, age, rate)
			}
		}
	}
	return []engine.File{enginetest.Text("weeks.csv", weeks.String()), enginetest.Text("people.csv", people.String()), enginetest.Text("rates.csv", rates.String())}
}

func TestASteadyCountryHasNoExcess(t *testing.T) {
	found := enginetest.Run(t, engine.Request{Files: steadyCountry(), Options: settings{"draws": 100}})
	if found.Method != "cohort" {
		t.Fatalf("the files were given to %s", found.Method)
	}
	found.Near(1, 0.01, "parameters", "mean", "name", "correction")
	found.Near(0, 0.5, "totals", "p_score", "window", "all")
	for _, date := range []string{"2020-01-05", "2020-07-05"} {
		found.Near(0, 4, "series", "excess", "date", date)
	}
	found.Says("mid-2019")
}

// With 10,000 people of each sex and age under 90 and no season, the first week expects the sum of
// 10,000 (1 - exp(-mx/52)). The sum was worked out apart, from the cells of the sheet for those years.
func TestRatesFromTheONSLifeTables(t *testing.T) {
	var weeks, people strings.Builder
	weeks.WriteString("date,deaths\n")
	for day := calendar.Date(2017, 1, 8); day.Year() < 2021; day += 7 {
		fmt.Fprintf(&weeks, "%s,400\n", day)
	}
	people.WriteString("date,sex,age,population\n2020-01-01,female,90+,0\n2020-01-01,male,90+,0\n")
	for age := range 90 {
		fmt.Fprintf(&people, "2020-01-01,female,%d,10000\n2020-01-01,male,%d,10000\n", age, age)
	}
	for _, c := range []struct {
		file, years string
		expected    float64
	}{
		{"nationallifetables3yearuk.xlsx", "2017 to 2019", 507.7788},
		{"nationallifetables3yearenglandandwales.xls", "2016 to 2018", 507.4988},
	} {
		files := append(enginetest.Published(t, "uk/"+c.file),
			enginetest.Text("weeks.csv", weeks.String()), enginetest.Text("people.csv", people.String()))
		found := enginetest.Run(t, engine.Request{Method: "cohort", Files: files, Options: settings{"draws": 100, "correction": 1}})
		found.Says(c.years + " in " + c.file)
		found.Near(c.expected, 0.01, "series", "expected", "date", "2020-01-05")
	}
}
