package ons_test

import (
	"fmt"
	"math"
	"os"
	"strings"
	"testing"

	"graunt/engine"
	"graunt/engine/internal/calendar"
	"graunt/engine/internal/enginetest"
	"graunt/engine/internal/forecast"
	"graunt/engine/internal/simulate"
)

func simulated(t *testing.T, name string) []engine.File {
	t.Helper()
	bytes, err := os.ReadFile("testdata/" + name + ".csv.gz")
	if err != nil {
		t.Fatal(err)
	}
	return []engine.File{{Name: name + ".csv.gz", Bytes: bytes}}
}

func TestEqualsGLMInR(t *testing.T) {
	var cases []struct {
		Name         string
		Dates        []string
		Expected, SE []float64
	}
	enginetest.Reference(t, &cases)
	for _, c := range cases {
		t.Run(c.Name, func(t *testing.T) {
			found := enginetest.Run(t, engine.Request{Method: "ons", Files: simulated(t, c.Name), Options: map[string]any{"from": c.Dates[0]}})
			for k, date := range c.Dates {
				found.Near(c.Expected[k], 1e-5*c.Expected[k], "series", "expected", "date", date)
				found.Near(c.Expected[k]+forecast.Z95*c.SE[k], 1e-3*c.SE[k], "series", "mean_upper", "date", date)
			}
			found.Says("Other places need their own")
			found.Says("not above a baseline held at 2019")
		})
	}
}

func TestASelectionIsItsPartOfTheWholeFit(t *testing.T) {
	request := engine.Request{Method: "ons", Files: simulated(t, "monthly"), Options: map[string]any{"from": "2022-10"}}
	whole, sum := enginetest.Run(t, request), 0.0
	for _, sex := range []string{"female", "male"} {
		for _, ages := range [][]string{{"0-14", "30-49"}, {"15-29", "50-69", "70-74", "75-84", "85+"}} {
			request.Select = map[string][]string{"sex": {sex}, "age": ages}
			sum += enginetest.Run(t, request).Value("totals", "expected")
		}
	}
	whole.Near(sum, 1e-6, "totals", "expected")
}

// country writes seven years of months for two sexes and four ages. cells gives a row's deaths and population.
func country(cells func(month int, sex, age string) (deaths, people any)) []engine.File {
	var text strings.Builder
	text.WriteString("date,sex,age,deaths,population\n")
	for month := range 84 {
		for _, sex := range []string{"female", "male"} {
			for _, age := range []string{"0-29", "30-49", "50-69", "70+"} {
				deaths, people := cells(month, sex, age)
				fmt.Fprintf(&text, "%s,%s,%s,%v,%v\n", calendar.MonthEnd(2010, month+1), sex, age, deaths, people)
			}
		}
	}
	return []engine.File{enginetest.Text("deaths.csv", text.String())}
}

func TestABadStratumIsNamedAndSinksNoOther(t *testing.T) {
	young := func(count func(month int) any) engine.Request {
		return engine.Request{Method: "ons", Files: country(func(month int, _, age string) (deaths, people any) {
			if age == "0-29" {
				return count(month), 1e5
			}
			return 100, 1e5
		})}
	}
	enginetest.Run(t, young(func(int) any { return 0 })).Near(12*600, 0.01, "totals", "expected")

	// The only deaths are in the last year of the last fit, which would give an endless slope.
	late := enginetest.Run(t, young(func(month int) any { return 2 * (month / 71) }))
	late.Says("Those fits have no trend")
	late.Near(12*600, 2, "totals", "expected")

	gap := young(func(month int) any { return map[bool]any{true: "", false: 10}[month%12 == 2 && month < 72] })
	enginetest.Run(t, gap).Says("March 2016. The fit for females aged 0-29 and males aged 0-29 lacks")
	gap.Select = map[string][]string{"age": {"70+"}}
	enginetest.Run(t, gap).Near(12*200, 0.01, "totals", "expected")
}

// Every stratum has the same good and bad spells. Taken as independent, their sum would have an interval half as wide as it needs.
func TestIntervalsHoldForOneStratumAndForTheSum(t *testing.T) {
	const replicates = 100
	random := simulate.New(1)
	selections := []map[string][]string{nil, {"sex": {"female"}, "age": {"30-49"}}}
	months, years := make([]float64, len(selections)), make([]float64, len(selections))
	for range replicates {
		spells := random.Wobble(84, 0.3, 0.06)
		files := country(func(month int, _, age string) (deaths, people any) {
			return random.Poisson(map[string]float64{"0-29": 15, "30-49": 40, "50-69": 250, "70+": 900}[age] * (1 + spells[month])), 1e5
		})
		for k, selection := range selections {
			found := enginetest.Run(t, engine.Request{Method: "ons", Files: files, Select: selection})
			series := found.Tables["series"]
			for row := series.Rows() - 12; row < series.Rows(); row++ {
				if count := series.Number("observed", row); count >= series.Number("lower", row) && count <= series.Number("upper", row) {
					months[k] += 1.0 / 12 / replicates
				}
			}
			if found.Value("totals", "excess_lower") <= 0 && found.Value("totals", "excess_upper") >= 0 {
				years[k] += 1.0 / replicates
			}
		}
	}
	t.Logf("months %.3f, years %.2f", months, years)
	for k, selection := range selections {
		// Each limit is three standard errors of the simulation.
		if !(math.Abs(months[k]-0.95) <= 0.03) || !(math.Abs(years[k]-0.95) <= 0.066) {
			t.Errorf("for %v, the interval held %.3f of months and %.2f of years", selection, months[k], years[k])
		}
	}
}
