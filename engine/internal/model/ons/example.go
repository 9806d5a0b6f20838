package ons

import (
	"fmt"
	"math"

	"graunt/engine/internal/calendar"
	"graunt/engine/internal/method"
	"graunt/engine/internal/simulate"
	"graunt/engine/internal/words"
)

// example simulates seven years of a country whose old grow in number while their death rates fall.
func example() method.Example {
	random := simulate.New(14)
	line := calendar.Timeline{Frequency: calendar.Weekly, Len: 365, First: calendar.Date(2012, 1, 8)}
	bands := []struct {
		label                string
		people, growth, rate float64
	}{
		{"0-29", 900_000, -0.003, 0.0004}, {"30-49", 700_000, 0, 0.0013}, {"50-69", 620_000, 0.006, 0.007}, {"70-74", 110_000, 0.025, 0.021},
		{"75-79", 85_000, 0.025, 0.036}, {"80-84", 60_000, 0.03, 0.066}, {"85-89", 35_000, 0.03, 0.12}, {"90+", 17_000, 0.035, 0.24},
	}
	weather := random.Wobble(line.Len, 0.6, 0.03)
	file, added := []byte("date,sex,age,deaths,population\n"), 0.0
	for i := range line.Len {
		years := float64(i) / line.Frequency.PerYear()
		for k, sex := range []string{"female", "male"} {
			for _, band := range bands {
				people, frailty := math.Round(band.people*math.Exp(band.growth*years)), min(1, 0.3+10*band.rate)
				mean := people * band.rate * (0.85 + 0.3*float64(k)) / line.Frequency.PerYear() * math.Exp(-0.015*years) * simulate.Season(years, 0.12*frailty)
				extra := random.Poisson(mean * 0.4 * frailty * simulate.Wave(float64(i), 322, 2.5, 3))
				added += extra
				file = fmt.Appendf(file, "%s,%s,%s,%.0f,%.0f\n", line.Date(i), sex, band.label, random.Poisson(mean*(1+frailty*weather[i]))+extra, people)
			}
		}
	}
	return method.Example{
		Title: "An ageing country with a hard winter",
		Truth: fmt.Sprintf("These data are simulated. An epidemic early in 2018 added %s deaths, most of them among the old.", words.Count(added)),
		Files: []method.File{{Name: "simulated-deaths-by-age-and-sex.csv", Bytes: file}},
	}
}
