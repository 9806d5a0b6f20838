package calendar

import (
	"fmt"
	"strconv"
	"time"
)

// Frequency is the length of a period. Its value is the noun for one period.
type Frequency string

// The frequencies that a series can have.
const (
	Daily   Frequency = "day"
	Weekly  Frequency = "week"
	Monthly Frequency = "month"
	Yearly  Frequency = "year"
)

// DaysPerYear is the mean length of a year.
const DaysPerYear = 365.25

// UndatedWeeksPerYear is the length of every year on a timeline of plain week numbers.
const UndatedWeeksPerYear = 52

// PerYear returns the mean number of periods in a year.
func (f Frequency) PerYear() float64 {
	switch f {
	case Daily:
		return DaysPerYear
	case Weekly:
		return DaysPerYear / 7
	case Monthly:
		return 12
	default:
		return 1
	}
}

// Adjective gives "daily", "weekly", "monthly" or "yearly".
func (f Frequency) Adjective() string {
	if f == Daily {
		return "daily"
	}
	return string(f) + "ly"
}

// Timeline is an unbroken run of periods, indexed from 0. A period with no data stays on it.
// Its methods also answer for indices before the first period and after the last.
type Timeline struct {
	Frequency Frequency
	Len       int
	// First is the date of period 0. For months and years it is the period's last day.
	First Day
	// Weeks is set where the file numbers its weeks within years. A year then takes that system's weeks.
	Weeks WeekSystem

	// Undated marks plain week numbers, counted on from FirstWeek.
	Undated   bool
	FirstWeek int
	// OpeningYear is the year that undated week 1 opens, or 0 where that is not known.
	OpeningYear int
}

// Date returns the date of period i on a dated timeline.
func (t Timeline) Date(i int) Day {
	switch t.Frequency {
	case Daily:
		return t.First + Day(i)
	case Weekly:
		return t.First + Day(7*i)
	case Monthly:
		year, month, _ := t.First.Civil()
		return MonthEnd(year, month+i)
	default:
		return Date(t.First.Year()+i, 12, 31)
	}
}

// PeriodsPerYear is the frequency's mean number, but exactly 52 where the weeks are undated.
func (t Timeline) PeriodsPerYear() float64 {
	if t.Undated {
		return UndatedWeeksPerYear
	}
	return t.Frequency.PerYear()
}

// InYears returns the Position of period i in years, whose fraction is the time of year.
func (t Timeline) InYears(i int) float64 {
	if t.Undated {
		return float64(t.Position(i)) / UndatedWeeksPerYear
	}
	return float64(t.Position(i)) / DaysPerYear
}

// Days returns the length of period i.
func (t Timeline) Days(i int) int { return int(t.Date(i) - t.Date(i-1)) }

// Position returns the place of period i on a chart's axis: its week number where undated, else its Day.
func (t Timeline) Position(i int) int {
	if t.Undated {
		return t.FirstWeek + i
	}
	return int(t.Date(i))
}

// Year returns the year that period i counts towards, or 0 where years are not known.
func (t Timeline) Year(i int) int {
	switch {
	case t.Undated && t.OpeningYear == 0:
		return 0
	case t.Undated:
		return t.OpeningYear + floorDiv(t.FirstWeek+i-1, UndatedWeeksPerYear)
	case t.Weeks != "":
		year, _ := t.Weeks.Of(t.Date(i))
		return year
	default:
		return t.Date(i).Year()
	}
}

// Moment returns period i as a user would give it in an option.
func (t Timeline) Moment(i int) Moment {
	switch {
	case t.Undated:
		return Number(t.Position(i))
	case t.Frequency == Yearly:
		return Number(t.Year(i))
	default:
		return On(t.Date(i))
	}
}

// Words names period i for a sentence: "week 157", "1 March 2020", "March 2020" or "2020".
func (t Timeline) Words(i int) string {
	switch {
	case t.Undated:
		return "week " + strconv.Itoa(t.Position(i))
	case t.Frequency == Monthly:
		year, month, _ := t.Date(i).Civil()
		return fmt.Sprintf("%s %d", time.Month(month), year)
	case t.Frequency == Yearly:
		return strconv.Itoa(t.Year(i))
	default:
		return t.Date(i).Words()
	}
}

// SpanWords names a span for a sentence: "weeks 157 to 305" or "March 2020 to May 2020".
func (t Timeline) SpanWords(s Span) string {
	switch {
	case s.Len() == 1:
		return t.Words(s.Start)
	case t.Undated:
		return fmt.Sprintf("weeks %d to %d", t.Position(s.Start), t.Position(s.End-1))
	default:
		return t.Words(s.Start) + " to " + t.Words(s.End-1)
	}
}

// All returns the span of every period.
func (t Timeline) All() Span { return Span{0, t.Len} }

// Slice returns the timeline of the periods in s.
func (t Timeline) Slice(s Span) Timeline {
	if t.Undated {
		t.FirstWeek += s.Start
	} else {
		t.First = t.Date(s.Start)
	}
	t.Len = s.Len()
	return t
}

// IndexFrom returns the index of the first period dated on or after the day. It may lie off the timeline.
func (t Timeline) IndexFrom(day Day) int {
	switch t.Frequency {
	case Daily:
		return int(day - t.First)
	case Weekly:
		return floorDiv(int(day-t.First)+6, 7)
	case Monthly:
		year, month, _ := day.Civil()
		firstYear, firstMonth, _ := t.First.Civil()
		return 12*(year-firstYear) + month - firstMonth
	default:
		return day.Year() - t.First.Year()
	}
}

// YearStart returns the index of the first period that counts towards the year. It may lie off the timeline.
func (t Timeline) YearStart(year int) int {
	switch {
	case t.Undated:
		return (year-t.OpeningYear)*UndatedWeeksPerYear + 1 - t.FirstWeek
	case t.Weeks != "":
		return t.IndexFrom(t.Weeks.opening(year))
	default:
		return t.IndexFrom(Date(year, 1, 1))
	}
}

// YearSpan returns the periods that count towards the year. They may lie off the timeline.
func (t Timeline) YearSpan(year int) Span { return Span{t.YearStart(year), t.YearStart(year + 1)} }

func floorDiv(a, b int) int {
	if a < 0 {
		a -= b - 1
	}
	return a / b
}
