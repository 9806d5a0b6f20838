package harmonic

import (
	"fmt"
	"math"

	"graunt/engine/internal/calendar"
	"graunt/engine/internal/method"
	"graunt/engine/internal/simulate"
	"graunt/engine/internal/words"
)

// example simulates ten years on an island of three million, with an epidemic and later a hurricane.
func example() method.Example {
	first, last := calendar.Date(2010, 1, 1), calendar.Date(2019, 12, 31)
	epidemic, hurricane := calendar.Date(2015, 7, 1), calendar.Date(2018, 9, 12)
	random := simulate.New(2)
	spells := random.Wobble(int(last-first)+1, 0.75, 0.035)
	file := []byte("date,deaths,population\n")
	var byEpidemic, byHurricane float64
	for day := first; day <= last; day++ {
		years := float64(day-first) / calendar.DaysPerYear
		population := math.Round(3_100_000 + 14_000*years)
		weekly := 1 + 0.015*math.Cos(2*math.Pi*float64(day.Weekday()-1)/daysInWeek)
		mean := population * 0.0094 / calendar.DaysPerYear * math.Exp(-0.007*years) * simulate.Season(years, 0.07) * weekly
		deaths := random.Poisson(mean * (1 + spells[day-first]))
		if day >= epidemic {
			extra := random.Poisson(mean * 0.2 * simulate.Wave(float64(day-epidemic), 75, 22, 28))
			deaths, byEpidemic = deaths+extra, byEpidemic+extra
		}
		if day >= hurricane {
			extra := random.Poisson(mean * 0.6 * math.Exp(-float64(day-hurricane)/40))
			deaths, byHurricane = deaths+extra, byHurricane+extra
		}
		file = fmt.Appendf(file, "%s,%.0f,%.0f\n", day, deaths, population)
	}
	span := func(from calendar.Day, days calendar.Day) map[string]any {
		return map[string]any{"from": from.String(), "to": (from + days).String()}
	}
	named := func(name string, from calendar.Day, jump bool) map[string]any {
		return map[string]any{"name": name, "from": from.String(), "to": (from + 270).String(), "discontinuity": jump}
	}
	return method.Example{
		Title: "A hurricane strikes an island",
		Truth: fmt.Sprintf("These data are simulated. A hurricane on %s added %s deaths, and an epidemic from %s added %s.",
			hurricane.Words(), words.Count(byHurricane), epidemic.Words(), words.Count(byEpidemic)),
		Files: []method.File{{Name: "simulated-daily-deaths.csv", Bytes: file}},
		Options: map[string]any{
			"from": (hurricane - daysInYear).String(), "to": (hurricane + 270).String(), "event": hurricane.String(),
			"errors": correlated, "weekday": true, "exclude": []any{span(epidemic, 180), span(hurricane, 180)},
			"events": []any{named("Hurricane", hurricane, true), named("Epidemic", epidemic, false)},
		},
	}
}
