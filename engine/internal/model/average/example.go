package average

import (
	"fmt"

	"graunt/engine/internal/calendar"
	"graunt/engine/internal/method"
	"graunt/engine/internal/simulate"
	"graunt/engine/internal/words"
)

func example() method.Example {
	random := simulate.New(5)
	line := calendar.Timeline{Frequency: calendar.Weekly, Len: 313, First: calendar.Date(2015, 1, 4)}
	deaths := random.Ordinary(line, 82_000, 0.008)
	added := random.AddWave(deaths, 420, 275, 2, 3) + random.AddWave(deaths, 650, 307, 3, 4)
	return method.Example{
		Title: "Two waves in an ageing country",
		Truth: fmt.Sprintf("These data are simulated. Two waves with %s deaths in all were added in 2020. Ordinary deaths grow by 0.8%% a year, which the average misses.", words.Count(added)),
		Files: []method.File{{Name: "simulated-weekly-deaths.csv", Bytes: simulate.DatedCSV(line, deaths)}},
	}
}
