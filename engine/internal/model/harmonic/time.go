package harmonic

import (
	"math"

	"graunt/engine/internal/calendar"
)

const (
	// daysInYear is the model's year, which has no leap day.
	daysInYear = 365
	daysInWeek = 7
)

// dayOf returns the time of period i in days.
func dayOf(line calendar.Timeline, i int) float64 {
	if line.Undated {
		return float64(daysInWeek * line.Position(i))
	}
	return float64(line.Date(i))
}

// periodsIn returns the number of periods that is nearest to so many days.
func periodsIn(line calendar.Timeline, days int) int {
	return int(math.Round(float64(days) * line.Frequency.PerYear() / calendar.DaysPerYear))
}

func yearEachSide(line calendar.Timeline, row int) calendar.Span {
	year := periodsIn(line, daysInYear)
	return calendar.Span{Start: row - year, End: row + year + 1}
}

// seasonLength returns the number of places in the yearly cycle.
func seasonLength(line calendar.Timeline) int {
	if line.Undated {
		return calendar.UndatedWeeksPerYear
	}
	return daysInYear
}

// placeInSeason returns the place of period i in the yearly cycle, from 0 to below seasonLength.
// 29 February shares its place with 1 March.
func placeInSeason(line calendar.Timeline, i int) int {
	if length := seasonLength(line); line.Undated {
		return (line.Position(i)%length + length) % length
	}
	const leapDay = 60
	date := line.Date(i)
	day := date.YearDay()
	if day > leapDay && calendar.IsLeap(date.Year()) {
		day--
	}
	return day % daysInYear
}

// rowOf returns the period on which an event falls: its day or month, or the week with the nearest date.
func rowOf(line calendar.Timeline, moment calendar.Moment) (int, error) {
	at, err := line.Locate(moment)
	if err != nil || line.Undated {
		return at.Start, err
	}
	day, last, err := moment.Days()
	if line.Frequency == calendar.Weekly && day == last {
		return line.IndexFrom(day - daysInWeek/2), err
	}
	return at.Start, err
}
