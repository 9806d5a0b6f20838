package smooth

import (
	"fmt"
	"math"

	"graunt/engine/internal/calendar"
	"graunt/engine/internal/method"
	"graunt/engine/internal/simulate"
	"graunt/engine/internal/words"
)

// example simulates the oldest people of a province, whose deaths rise at a changing pace, and adds two waves.
func example() method.Example {
	random := simulate.New(5)
	line := calendar.Timeline{Frequency: calendar.Weekly, Len: 573, First: calendar.Date(2010, 1, 9)}
	deaths := make([]float64, line.Len)
	for i := range deaths {
		years := float64(i) / line.Frequency.PerYear()
		trend := 0.025*years + 0.03*math.Sin(years/1.1)
		deaths[i] = random.Poisson(560 * simulate.Season(years+0.02, 0.11) * math.Exp(trend+0.03*random.NormFloat64()))
	}
	at := func(month, day int) float64 { return float64(line.IndexFrom(calendar.Date(2020, month, day))) }
	first, second := random.AddWave(deaths, 290, at(4, 18), 1.8, 2.6), random.AddWave(deaths, 150, at(11, 21), 3.5, 3)
	return method.Example{
		Title: "Two waves among the oldest",
		Truth: fmt.Sprintf("These data are simulated. A first wave of %s deaths and a second of %s were added in 2020, on a trend that bends.", words.Count(first), words.Count(second)),
		Files: []method.File{{Name: "simulated-deaths-85-and-over.csv", Bytes: simulate.DatedCSV(line, deaths)}},
		Options: map[string]any{"from": "2020-03-01", "windows": []any{
			map[string]any{"name": "first wave", "from": "2020-03-01", "to": "2020-06-15"},
			map[string]any{"name": "second wave", "from": "2020-09-01", "to": "2020-12-26"},
		}},
	}
}
