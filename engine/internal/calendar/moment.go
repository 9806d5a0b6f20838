package calendar

import (
	"cmp"
	"fmt"
	"strconv"
	"strings"

	"graunt/engine/internal/pattern"
)

// Moment is a time as a user gives it in an option: a date, a month, a week of a year, or a plain number.
// A number is a year, or a week where an undated timeline could have that week. The zero Moment is "not given".
type Moment struct {
	text        string
	isNumber    bool
	number      int
	first, last Day
	// week is set for a week of the year in number. Its days are ISO's until a timeline says otherwise.
	week int
}

// largestNumber keeps index arithmetic far from overflow.
const largestNumber = 10_000_000

// On returns the moment of one day.
func On(day Day) Moment { return Moment{text: day.String(), first: day, last: day} }

// Number returns the moment of a week number or a year.
func Number(n int) Moment { return Moment{text: strconv.Itoa(n), isNumber: true, number: n} }

// Compare orders two moments of one kind.
func (m Moment) Compare(other Moment) int {
	return cmp.Or(cmp.Compare(m.last, other.last), cmp.Compare(m.number, other.number))
}

// ParseMoment reads 2020-03-01, 2020-03, 2020-W10 or a whole number.
func ParseMoment(text string) (Moment, error) {
	text = strings.TrimSpace(text)
	if strings.ContainsAny(text, "Ww") && yearAndWeek().MatchString(text) {
		match := yearAndWeek().FindStringSubmatch(text)
		year, _ := strconv.Atoi(match[1]) // The pattern allows only digits.
		week, _ := strconv.Atoi(match[2])
		return weekOf(year, week)
	}
	unreadable := fmt.Errorf("%q is not a date, a year or a week number. Write a date as 2020-03-01", text)
	var parts []int
	for field := range strings.SplitSeq(text, "-") {
		n, err := strconv.Atoi(field)
		if err != nil || n > largestNumber {
			return Moment{}, unreadable
		}
		parts = append(parts, n)
	}
	if len(parts) == 1 {
		return Number(parts[0]), nil
	}
	if len(parts) > 3 || !isYear(parts[0]) {
		return Moment{}, unreadable
	}
	day, exists := CheckedDate(parts[0], parts[1], append(parts, 1)[2])
	switch {
	case !exists:
		return Moment{}, fmt.Errorf("the calendar has no %s. Write a date as year-month-day", text)
	case len(parts) == 2:
		return Moment{text: text, first: day, last: MonthEnd(parts[0], parts[1])}, nil
	default:
		return On(day), nil
	}
}

var yearAndWeek = pattern.Lazy(`^([1-9]\d{3})[- ]?[Ww](\d\d?)$`)

func weekOf(year, week int) (Moment, error) {
	last, inISO := ISO.End(year, week)
	if _, inUS := US.End(year, week); !inISO && !inUS {
		return Moment{}, noSuchWeek(year, week)
	}
	return Moment{text: fmt.Sprintf("%d-W%02d", year, week), number: year, week: week, first: last - 6, last: last}, nil
}

func noSuchWeek(year, week int) error {
	return fmt.Errorf("%d has no week %d. Give another week, or a date such as %d-03-01", year, week, year)
}

func isYear(n int) bool { return n >= 1000 && n <= 9999 }

// IsZero reports whether the moment was left out.
func (m Moment) IsZero() bool { return m.text == "" }

func (m Moment) String() string { return m.text }

// MarshalJSON writes the moment as a request gives it.
func (m Moment) MarshalJSON() ([]byte, error) {
	if m.isNumber {
		return []byte(m.text), nil
	}
	return []byte(strconv.Quote(m.text)), nil
}

// Days returns the first and last day of the moment, taking a number as a year.
func (m Moment) Days() (first, last Day, err error) {
	switch {
	case !m.isNumber:
		return m.first, m.last, nil
	case isYear(m.number):
		return Date(m.number, 1, 1), Date(m.number, 12, 31), nil
	default:
		return 0, 0, fmt.Errorf("%s is not a date or a year. These data are dated, so write a date such as 2020-03-01", m)
	}
}
