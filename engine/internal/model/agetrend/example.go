package agetrend

import (
	"fmt"
	"math"

	"graunt/engine/internal/method"
	"graunt/engine/internal/simulate"
	"graunt/engine/internal/words"
)

const (
	exampleFirstYear, exampleSlowdown, exampleLastYear = 1995, 2012, 2019
	exampleOldest                                      = 94
)

// example simulates a country of about thirty million, in which mortality all but stops falling at old ages.
func example() method.Example {
	random := simulate.New(7)
	winters := random.Wobble(exampleLastYear-exampleFirstYear+1, 0, 0.011)
	table, added := []byte("year,sex,age,deaths,population\n"), 0.0
	for year := exampleFirstYear; year <= exampleLastYear; year++ {
		for sex, name := range []string{"female", "male"} {
			for age := range exampleOldest + 1 {
				people := examplePeople(sex, age, year)
				frailty := simulate.Wave(float64(age), exampleOldest, 30, 1)
				onTrend := people * exampleRate(sex, age, year) * math.Exp(frailty*winters[year-exampleFirstYear])
				// From the slowdown on, the yearly fall loses up to nine tenths of its pace: nothing by age 60, and all of that from 80.
				lost := 0.9 * min(1, max(0, float64(age-60)/20)) * exampleFall(age) * float64(max(0, year-exampleSlowdown+1))
				extra := random.Poisson(onTrend * math.Expm1(lost))
				table, added = fmt.Appendf(table, "%d,%s,%d,%.0f,%.0f\n", year, name, age, random.Poisson(onTrend)+extra, people), added+extra
			}
		}
	}
	return method.Example{
		Title: "A slowdown at old ages",
		Truth: fmt.Sprintf("These data are simulated. From %d mortality falls more slowly above age 60, which adds %s deaths by the end of %d.",
			exampleSlowdown, words.Count(added), exampleLastYear),
		Files:   []method.File{{Name: "simulated-deaths-by-age.csv", Bytes: table}},
		Options: map[string]any{"from": exampleSlowdown, "history": everyYear},
	}
}

// exampleFall is the yearly fall in the log rate, which is fastest in childhood and around 70.
func exampleFall(age int) float64 {
	return 0.008 + 0.024*simulate.Wave(float64(age), 0, 1, 14) + 0.016*simulate.Wave(float64(age), 70, 16, 14)
}

// exampleRate is Gompertz and Makeham's law, with infant deaths and the accidents of young men.
func exampleRate(sex, age, year int) float64 {
	years, male := float64(age), float64(sex)
	first := 0.00012 + 0.005*math.Exp(-2.6*years) + (0.0001+0.0005*male)*simulate.Wave(years, 22, 3.5, 14) +
		(1.3e-5+1.9e-5*male)*math.Exp((0.105-0.006*male)*years)
	return first * math.Exp(-exampleFall(age)*float64(year-exampleFirstYear))
}

// examplePeople thins each birth cohort, the baby boom's included, by a survival curve that moves slowly outwards.
func examplePeople(sex, age, year int) float64 {
	births := 180_000 * (1 + 0.22*simulate.Wave(float64(year-age), 1962, 12, 8))
	modalAge := 84 - 4.5*float64(sex) + 0.16*float64(year-exampleFirstYear)
	return math.Round(births * math.Exp(-math.Exp(0.1*(float64(age)-modalAge))))
}
