package calendar

import "time"

// WeekSystem is a way to number the weeks of a year.
type WeekSystem string

const (
	// ISO weeks run from Monday to Sunday.
	ISO WeekSystem = "iso"
	// US weeks (MMWR, CDC or epi-weeks) run from Sunday to Saturday.
	US WeekSystem = "us"
)

// opening returns the first day of week 1, which in both systems is the week that holds 4 January.
func (s WeekSystem) opening(year int) Day {
	firstWeekday := time.Monday
	if s == US {
		firstWeekday = time.Sunday
	}
	fourth := Date(year, 1, 4)
	return fourth - Day((fourth.Weekday()-firstWeekday+7)%7)
}

// WeeksIn returns 52 or 53.
func (s WeekSystem) WeeksIn(year int) int { return int(s.opening(year+1)-s.opening(year)) / 7 }

// End returns the last day of a numbered week, and whether the year has that week.
func (s WeekSystem) End(year, week int) (Day, bool) {
	return s.opening(year) + Day(7*week-1), week >= 1 && week <= s.WeeksIn(year)
}

// Of returns the year and number of the week that holds the day.
func (s WeekSystem) Of(day Day) (year, week int) {
	year = day.Year() + 1
	for day < s.opening(year) {
		year--
	}
	return year, int(day-s.opening(year))/7 + 1
}
