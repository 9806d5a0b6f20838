package frame

import (
	"slices"
	"strconv"

	"graunt/engine/internal/calendar"
)

// Grain is the kind of a period, from the finest.
type Grain uint8

// The grains.
const (
	// Dated periods have the file's own date. How long they are follows from their spacing.
	Dated Grain = iota
	Week
	// Undated weeks have only a number.
	Undated
	Month
	Year
	Timeless
	// Unknown is the period of deaths that could not be dated.
	Unknown
	// Unused is a total over time, or a quarter.
	Unused
	// Impossible is a time that the calendar does not have, or text that is no time.
	Impossible
)

// IsTime reports whether periods of the grain can lie on a timeline.
func (g Grain) IsTime() bool { return g < Timeless }

// Flaw is what keeps a time from being a period.
type Flaw uint8

// The flaws.
const (
	NoSuchDate Flaw = iota
	NoSuchWeek
	NoYear
	// OpenSeason is a week or month of a season such as 2019/20 whose opening is not known.
	OpenSeason
	NoTime
)

// Period is the time of a value.
type Period struct {
	Grain Grain
	// Day is the last day, the file's own date, or the number of an undated week.
	Day calendar.Day
	// Years is how many years a life table pools before the one that Day ends.
	Years int
	// Half is 1 or 2 for the part of a week before or after New Year.
	Half int
	// Eve marks a year's opening population within the borders of the year before.
	Eve bool
	// Flaw says why the period is Impossible. For NoSuchWeek, Day is in its year and Week is its number.
	Flaw Flaw
	Week int
	// Year is that of an Unknown period, or 0.
	Year int
}

func (p Period) String() string {
	switch p.Grain {
	case Undated:
		return "week " + strconv.Itoa(int(p.Day))
	case Week:
		return "the week ending " + p.Day.String()
	case Month:
		return p.Day.String()[:len("2020-01")]
	case Year:
		return strconv.Itoa(p.Day.Year())
	}
	return p.Day.String()
}

// Grain returns the finest kind of period in the table.
func (t *Timing) Grain() Grain {
	finest := Timeless
	for _, p := range t.Periods {
		finest = min(finest, p.Grain)
	}
	return finest
}

// Yearly reports whether the table has no period shorter than a year.
func (t *Timing) Yearly() bool { return t.Grain() >= Year }

// Days returns the distinct days of the table's finest periods, in order.
func (t *Timing) Days() []calendar.Day {
	var days []calendar.Day
	grain := t.Grain()
	for _, p := range t.Periods {
		if p.Grain == grain {
			days = append(days, p.Day)
		}
	}
	slices.Sort(days)
	return slices.Compact(days)
}

// Spacing returns the frequency of distinct dates that are in order: that of the commonest step between them.
func Spacing(days []calendar.Day) calendar.Frequency {
	var daily, weekly, monthly, yearly, sevens int
	for i := 1; i < len(days); i++ {
		step := days[i] - days[i-1]
		_, _, day := days[i].Civil()
		_, _, before := days[i-1].Civil()
		aligned := day == before || day >= 28 && before >= 28 || day/3 == 5 && before/3 == 5
		switch {
		case aligned && step >= 365 && step%365 <= step/1460+1:
			yearly++
		case aligned && step >= 28:
			monthly++
		case step%7 == 0:
			weekly++
		default:
			daily++
		}
		if step%7 == 0 {
			sevens++
		}
	}
	switch steps := len(days) - 1; {
	case steps < 1:
		return calendar.Daily
	case yearly == steps:
		return calendar.Yearly
	case monthly+yearly > daily+weekly:
		return calendar.Monthly
	case 2*sevens > steps || 2*sevens == steps && steps < 4:
		return calendar.Weekly
	}
	return calendar.Daily
}
