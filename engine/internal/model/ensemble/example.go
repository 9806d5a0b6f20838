package ensemble

import (
	"fmt"

	"graunt/engine/internal/calendar"
	"graunt/engine/internal/method"
	"graunt/engine/internal/simulate"
	"graunt/engine/internal/words"
)

// example simulates ten years of a country of about ten million, with a disaster in one, and then an epidemic in three waves.
func example() method.Example {
	random := simulate.New(12)
	line := calendar.Timeline{Frequency: calendar.Weekly, Len: 625, First: calendar.Date(2010, 1, 10)}
	deaths := random.Ordinary(line, 98_000, 0.007)
	at := func(year, month int) float64 { return float64(line.IndexFrom(calendar.Date(year, month, 15))) }
	random.AddWave(deaths, 950, at(2014, 8), 0.7, 4)
	added := random.AddWave(deaths, 1100, at(2020, 4), 1.6, 3) + random.AddWave(deaths, 800, at(2020, 12), 4, 4) + random.AddWave(deaths, 330, at(2021, 10), 4, 3)
	return method.Example{
		Title: "Weekly deaths through a pandemic",
		Truth: fmt.Sprintf("These data are simulated. Three waves with %s deaths in all were added in 2020 and 2021, and a disaster in 2014 that the baseline should ignore.", words.Count(added)),
		Files: []method.File{{Name: "simulated-weekly-deaths.csv", Bytes: simulate.DatedCSV(line, deaths)}},
	}
}
