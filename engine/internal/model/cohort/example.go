package cohort

import (
	"fmt"
	"math"
	"slices"

	"graunt/engine/internal/method"
	"graunt/engine/internal/simulate"
	"graunt/engine/internal/words"
)

const (
	exampleAges      = 101
	exampleBaseline  = 3 * stepsPerYear
	exampleWeeks     = 6 * stepsPerYear
	exampleFirstYear = 2017
)

// example simulates a country of about twenty million, with three ordinary years and then three waves of an epidemic.
func example() method.Example {
	random := simulate.New(2)
	season := make([]float64, exampleWeeks)
	for week := range season {
		season[week] = simulate.Season(float64(week)/stepsPerYear, 0.14)
	}
	expected := make([]float64, exampleWeeks)
	counted := slices.Repeat([]bool{true}, exampleAges)
	var rates, first, later [2][]float64
	for sex := range 2 {
		rates[sex], first[sex] = examplePeople(sex)
		c := newCohorts(slices.Clone(first[sex]), rates[sex])
		for week, d := range season {
			if week == exampleBaseline {
				later[sex] = slices.Clone(c.alive)
			}
			expected[week] += c.step(courseCorrection*d, counted)
		}
	}
	lifeTable := []byte("age fpop17 mpop17 mf mm fpop20 mpop20\n")
	for age := range exampleAges {
		lifeTable = fmt.Appendf(lifeTable, "%d %.0f %.0f %.6f %.6f %.0f %.0f\n",
			age, first[0][age], first[1][age], rates[0][age], rates[1][age], later[0][age], later[1][age])
	}
	deaths, added := exampleDeaths(random, expected)
	weekly := []byte("deaths week d\n")
	for week, count := range deaths {
		weekly = fmt.Appendf(weekly, "%.0f %d %.5f\n", count, week+1, season[week])
	}
	return method.Example{
		Title: "An epidemic in three waves",
		Truth: fmt.Sprintf("These data are simulated. Three waves with %s deaths in all were added from %d on.", words.Count(added), exampleFirstYear+3),
		Files: []method.File{{Name: "simulated-life-table.dat", Bytes: lifeTable}, {Name: "simulated-weekly-deaths.dat", Bytes: weekly}},
	}
}

// examplePeople gives Gompertz-Makeham rates, and a population that they have thinned, with a baby boom.
func examplePeople(sex int) (rates, population []float64) {
	survivors := 125_000.0
	for age := range exampleAges {
		years := float64(age)
		rate := (1 + 0.45*float64(sex)) * (0.0002 + 0.003*math.Exp(-3*years) + 9e-6*math.Exp(0.105*years))
		rates = append(rates, math.Round(rate*1e6)/1e6)
		boom := 1 + 0.2*simulate.Wave(years, 54, 14, 10) - 0.3*simulate.Wave(years, 100, 18, 1)
		population = append(population, math.Round(survivors*boom))
		survivors *= math.Exp(-rate)
	}
	return rates, population
}

// exampleDeaths adds ordinary ups and downs, the waves, and registrations held over each Christmas.
func exampleDeaths(random simulate.Source, expected []float64) (deaths []float64, added float64) {
	wobble := random.Wobble(len(expected), 0.5, 0.025)
	for week, mean := range expected {
		t, extra := float64(week-exampleBaseline), 0.0
		if t >= 0 {
			extra = random.Poisson(2600*simulate.Wave(t, 15, 1.8, 3.2) + 1400*simulate.Wave(t, 55, 6, 3) + 420*simulate.Wave(t, 98, 9, 7))
		}
		deaths, added = append(deaths, random.Poisson(mean*(1+wobble[week]))+extra), added+extra
	}
	for week := stepsPerYear - 1; week+1 < len(deaths); week += stepsPerYear {
		if week+1 != exampleBaseline {
			held := math.Round(0.2 * deaths[week])
			deaths[week], deaths[week+1] = deaths[week]-held, deaths[week+1]+held
		}
	}
	return deaths, added
}
