package method

import (
	"slices"
	"time"

	"graunt/engine/internal/calendar"
	"graunt/engine/internal/read/dataset"
	"graunt/engine/internal/result"
)

// InWeeks sums a daily series to ISO weeks, with a note, and returns any other series as it is.
// A week with a missing day is missing, and the part weeks at the two ends are dropped.
func InWeeks(series *dataset.Series) *dataset.Series {
	if series.Frequency != calendar.Daily {
		return series
	}
	monday := int(time.Monday-series.First.Weekday()+7) % 7
	line := calendar.Timeline{Frequency: calendar.Weekly, Len: max(0, series.Len-monday) / 7, First: series.Date(monday + 6), Weeks: calendar.ISO}
	sums := func(daily []float64, divisor float64) []float64 {
		if daily == nil {
			return nil
		}
		weekly := make([]float64, line.Len)
		for week := range weekly {
			for _, value := range daily[monday+7*week:][:7] {
				weekly[week] += value
			}
			weekly[week] /= divisor
		}
		return weekly
	}
	note := result.Inform("The daily counts were summed to weeks from Monday to Sunday. A week is dated by its Sunday, and needs all seven days.")
	return &dataset.Series{
		Timeline: line, Deaths: sums(series.Deaths, 1), Population: sums(series.Population, 7), Season: sums(series.Season, 7),
		Subject: series.Subject, Notes: append(slices.Clone(series.Notes), note),
	}
}

// Place is a period's year and its week or month in that year, from 0.
type Place struct {
	Year, Slot int
	// Spare marks week 53, which has the slot of week 52.
	Spare bool
}

// Slots returns the number of slots in a year of weeks, months or years: 52, 12 or 1.
func Slots(line calendar.Timeline) int { return int(line.Frequency.PerYear()) }

// Places returns the place of each period of a weekly, monthly or yearly timeline.
// Weeks that the file does not number are taken as US weeks where they are dated on Saturdays, and else as ISO weeks.
func Places(line calendar.Timeline) []Place {
	places, slots := make([]Place, line.Len), Slots(line)
	system := line.Weeks
	if system == "" {
		if system = calendar.ISO; line.First.Weekday() == time.Saturday {
			system = calendar.US
		}
	}
	for i := range places {
		switch {
		case line.Undated:
			slot := ((line.Position(i)-1)%slots + slots) % slots
			places[i] = Place{Year: line.OpeningYear + (line.Position(i)-1-slot)/slots, Slot: slot}
		case line.Frequency == calendar.Weekly:
			year, week := system.Of(line.Date(i))
			places[i] = Place{year, min(week, slots) - 1, week > slots}
		default:
			year, month, _ := line.Date(i).Civil()
			places[i] = Place{Year: year, Slot: (month - 1) % slots}
		}
	}
	return places
}

// YearsBack returns how many years before period start period i lies, rounded up: 1 for the year that ends just before start.
func YearsBack(places []Place, i, start int) int {
	back := places[start].Year - places[i].Year
	if places[i].Slot < places[start].Slot || (places[i].Slot == places[start].Slot && places[start].Spare) {
		back++
	}
	return back
}

// YearsBefore returns the periods of that many years before period start, as far as the timeline has them.
func YearsBefore(places []Place, start, years int) calendar.Span {
	span := calendar.Span{Start: start, End: start}
	for span.Start > 0 && YearsBack(places, span.Start-1, start) <= years {
		span.Start--
	}
	return span
}
