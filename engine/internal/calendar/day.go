// Package calendar counts days, numbered weeks, months and years, and lays periods on a timeline.
package calendar

import (
	"fmt"
	"time"
)

// Day is a date, counted in days since 1970-01-01.
type Day int

const secondsPerDay = 24 * 60 * 60

// Date returns the day with that year, month and day of the month.
// Values out of range carry over, so Date(2020, 3, 0) is 29 February.
func Date(year, month, day int) Day {
	return Day(time.Date(year, time.Month(month), day, 0, 0, 0, 0, time.UTC).Unix() / secondsPerDay)
}

// CheckedDate is Date for untrusted values: it reports whether the calendar has such a day.
func CheckedDate(year, month, day int) (Day, bool) {
	date := Date(year, month, day)
	y, m, d := date.Civil()
	return date, y == year && m == month && d == day
}

// MonthEnd returns the last day of a month.
func MonthEnd(year, month int) Day { return Date(year, month+1, 0) }

// IsLeap reports whether the year has a 29 February.
func IsLeap(year int) bool { return year%4 == 0 && (year%100 != 0 || year%400 == 0) }

func (d Day) time() time.Time { return time.Unix(int64(d)*secondsPerDay, 0).UTC() }

// Civil returns the year, the month and the day of the month.
func (d Day) Civil() (year, month, day int) {
	y, m, dayOfMonth := d.time().Date()
	return y, int(m), dayOfMonth
}

// Year returns the calendar year.
func (d Day) Year() int { return d.time().Year() }

// YearDay returns the day of the year, from 1 to 366.
func (d Day) YearDay() int { return d.time().YearDay() }

// Weekday returns the day of the week.
func (d Day) Weekday() time.Weekday { return d.time().Weekday() }

// String gives the ISO form, 2020-03-01.
func (d Day) String() string {
	year, month, day := d.Civil()
	if year < 0 || year > 9999 {
		return d.time().Format(time.DateOnly)
	}
	// Every row of a table asks for this, and Format is several times slower.
	digit := func(n int) byte { return byte('0' + n%10) }
	return string([]byte{digit(year / 1000), digit(year / 100), digit(year / 10), digit(year), '-', digit(month / 10), digit(month), '-', digit(day / 10), digit(day)})
}

// Words gives the form for a sentence, 1 March 2020.
func (d Day) Words() string {
	year, month, day := d.Civil()
	return fmt.Sprintf("%d %s %d", day, time.Month(month), year)
}
