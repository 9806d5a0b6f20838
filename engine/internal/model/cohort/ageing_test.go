package cohort_test

import (
	"fmt"
	"math"
	"slices"
	"strings"
	"testing"

	"gonum.org/v1/gonum/floats"

	"graunt/engine"
	"graunt/engine/internal/enginetest"
)

func sum(found enginetest.Outcome, table, column string) float64 {
	return floats.Sum(found.Column(table, column).Numbers)
}

func previewed(t *testing.T, request engine.Request) enginetest.Outcome {
	t.Helper()
	request.Preview = true
	return enginetest.Run(t, request)
}

func TestAPreviewHasTheAnswerAndNoChains(t *testing.T) {
	quick, whole := previewed(t, simulated(t, nil)), enginetest.Run(t, simulated(t, settings{"draws": 50}))
	if quick.Answer != whole.Answer || quick.Tables["draws"] != nil || whole.Tables["draws"] == nil {
		t.Errorf("the preview says %q with the tables %v", quick.Answer.Sentence, quick.TableOrder)
	}
}

func TestPeopleAreConserved(t *testing.T) {
	for _, options := range []settings{
		nil, {"births": 0}, {"births": 170, "migration": 5000, "improvement": 3}, {"migration": -1e8}, {"population": 2008, "from": 120, "to": 150, "migration": -900},
	} {
		found := previewed(t, simulated(t, options))
		flow := func(name string) float64 { return found.Value("balance", name) }
		start, expected := sum(found, "ages", "population_start"), found.Value("totals", "expected", "window", "all")
		want := start + flow("births") + flow("arrivals") - expected - flow("passed_oldest")
		if end := sum(found, "ages", "population_end"); !(math.Abs(end-want) <= 1e-9*start) || !(floats.Min(found.Column("ages", "population_end").Numbers) >= 0) {
			t.Errorf("%v: %.3f people are left, want %.3f and no age below zero", options, end, want)
		}
		found.Near(sum(found, "ages", "expected"), 1e-6, "totals", "expected", "window", "all")
	}
}

func TestMigrantsArriveAsAsked(t *testing.T) {
	previewed(t, simulated(t, settings{"migration": 5200, "to": 114})).Near(1000, 1e-6, "balance", "arrivals")
	previewed(t, simulated(t, settings{"migration": -1e8})).Says("Emigration empties age 40")
}

func TestAFrozenPopulationStaysAsItStarts(t *testing.T) {
	found := previewed(t, simulated(t, settings{"ageing": false, "migration": 1000}))
	found.Says("have no effect")
	if !slices.Equal(found.Column("ages", "population_start").Numbers, found.Column("ages", "population_end").Numbers) {
		t.Error("the population changed")
	}
}

func TestTheStepsLeadFromTheAverageToTheProjection(t *testing.T) {
	files := enginetest.Published(t, "uk/death1722uk.dat", "uk/lt1720uk.dat")
	found := previewed(t, engine.Request{Files: files, Options: settings{"improvement": 1}})
	found.Near(175_361, 0.5, "steps", "excess", "step", "average")
	found.Near(91_367.863-115_256.808, 0.01, "steps", "change", "step", "improvement")
	found.Near(115_256.808, 0.01, "steps", "excess", "step", "remainder")
}

// Two ages with rates of 0.052 and 0.52 hold 1,000 people each in 2008. In 2010, from which they are frozen, they hold those given.
func TestKitagawaTellsGrowthFromAgeing(t *testing.T) {
	var weeks strings.Builder
	weeks.WriteString("week,deaths,d\n")
	for week := range 156 {
		fmt.Fprintf(&weeks, "%d,20,1\n", week+1)
	}
	young, old := -math.Expm1(-0.001), -math.Expm1(-0.01)
	// The mean of the two years before lies 51.5 of 104 weeks along the line between the censuses.
	const weeksOfChange = 52 * (1 - 51.5/104)
	for people, want := range map[[2]int][2]float64{
		{1200, 1200}: {weeksOfChange * 2 * 200 * (young + old), 0},
		{800, 1200}:  {0, weeksOfChange * 2 * 200 * (old - young)},
	} {
		table := fmt.Sprintf("age,fpop08,mpop08,fpop10,mpop10,mf,mm\n0,1000,1000,%d,%[1]d,0.052,0.052\n1,1000,1000,%d,%[2]d,0.52,0.52\n", people[0], people[1])
		found := previewed(t, engine.Request{
			Files:   []engine.File{enginetest.Text("weeks.csv", weeks.String()), enginetest.Text("people.csv", table)},
			Options: settings{"ageing": false, "correction": 1},
		})
		found.Near(want[0], 1e-6, "steps", "change", "step", "growth")
		found.Near(want[1], 1e-6, "steps", "change", "step", "ageing")
	}
}

// improvingCountry is steadyCountry with rates that fall by 2% a year, through 0.05 in 2018.
func improvingCountry() []engine.File {
	var rates strings.Builder
	rates.WriteString("year,sex,age,mx\n")
	for year := 2012; year <= 2019; year++ {
		for age := range 111 {
			fmt.Fprintf(&rates, "%d,female,%d,%g\n%[1]d,male,%[2]d,%[3]g\n", year, age, 0.05*math.Pow(0.98, float64(year-2018)))
		}
	}
	return append(steadyCountry()[:2], enginetest.Text("rates.csv", rates.String()))
}

func TestAutoCarriesOnTheTrendFromTheMiddleOfTheRates(t *testing.T) {
	run := func(improvement any) enginetest.Outcome {
		return enginetest.Run(t, engine.Request{Method: "cohort", Files: improvingCountry(), Options: settings{"improvement": improvement, "correction": 1, "draws": 10}})
	}
	still, falling := run(0), run("auto")
	still.Says("falling by 2.0% a year")
	falling.Near(2, 1e-6, "parameters", "mean", "name", "improvement")
	// The first week of 2020 is a year and a half after the middle of 2017 to 2019.
	first := still.Value("series", "expected", "date", "2020-01-05")
	falling.Near(first*math.Pow(0.98, 1.51), 2e-4*first, "series", "expected", "date", "2020-01-05")
	enginetest.Refused(t, simulated(t, settings{"improvement": "auto"}), `"improvement"`, "life-table.dat", "give a number")
}

func TestAMethodWithATrendIsSuggestedWhereItWouldDoBetter(t *testing.T) {
	suggested := func(name string, files []engine.File) {
		if inspection, err := engine.Inspect(t.Context(), engine.Request{Files: files}, nil); err != nil || inspection.Suggested != "ensemble" {
			t.Errorf("%s: got %+v, %v", name, inspection.Suggested, err)
		}
	}
	suggested("falling rates", improvingCountry())
	suggested("deaths by age", australia(t, nil).Files)
}
