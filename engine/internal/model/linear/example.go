package linear

import (
	"fmt"

	"graunt/engine/internal/calendar"
	"graunt/engine/internal/method"
	"graunt/engine/internal/simulate"
	"graunt/engine/internal/words"
)

func example() method.Example {
	random := simulate.New(4)
	line := calendar.Timeline{Frequency: calendar.Monthly, Len: 84, First: calendar.Date(2015, 1, 31)}
	deaths := random.Ordinary(line, 120_000, -0.01)
	added := random.AddWave(deaths, 2900, 65, 0.8, 1) + random.AddWave(deaths, 4600, 71, 1, 1.4) + random.AddWave(deaths, 5200, 81, 1, 1)
	return method.Example{
		Title: "Monthly deaths that were falling",
		Truth: fmt.Sprintf("These data are simulated. Three waves with %s deaths in all were added in 2020 and 2021. Ordinary deaths fall by 1%% a year.", words.Count(added)),
		Files: []method.File{{Name: "simulated-monthly-deaths.csv", Bytes: simulate.DatedCSV(line, deaths)}},
	}
}
