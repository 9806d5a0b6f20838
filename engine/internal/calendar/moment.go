package calendar

import (
	"cmp"
	"errors"
	"fmt"
	"regexp"
	"strconv"
	"strings"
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
	if match := yearAndWeek.FindStringSubmatch(text); match != nil {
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

var yearAndWeek = regexp.MustCompile(`^([1-9]\d{3})[- ]?[Ww](\d\d?)$`)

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

// Range is a stretch of time with both ends included. An end that is left out is open.
type Range struct {
	From Moment `json:"from,omitzero"`
	To   Moment `json:"to,omitzero"`
}

func (r Range) String() string {
	switch {
	case r.To.IsZero():
		return "from " + r.From.String()
	case r.From.IsZero():
		return "up to " + r.To.String()
	default:
		return r.From.String() + " to " + r.To.String()
	}
}

// Reversed reports whether the range ends before it starts.
func (r Range) Reversed() bool {
	if r.From.IsZero() || r.To.IsZero() {
		return false
	}
	if r.From.isNumber && r.To.isNumber {
		return r.To.number < r.From.number
	}
	first, _, fromErr := r.From.Days()
	_, last, toErr := r.To.Days()
	return fromErr == nil && toErr == nil && last < first
}

// Locate returns the periods dated in the moment, which may be none and may lie off the timeline.
func (t Timeline) Locate(m Moment) (Span, error) {
	switch {
	case m.week > 0:
		return t.locateWeek(m)
	case t.Undated && !m.isNumber:
		return Span{}, errors.New(m.text + " is a date, but these weeks have only numbers. Give a week number")
	case t.Undated && !t.meansYear(m.number):
		return Span{m.number - t.FirstWeek, m.number - t.FirstWeek + 1}, nil
	case m.isNumber && isYear(m.number):
		return Span{t.YearStart(m.number), t.YearStart(m.number + 1)}, nil
	}
	first, last, err := m.Days()
	return Span{t.IndexFrom(first), t.IndexFrom(last + 1)}, err
}

// meansYear reports whether a number, on an undated timeline, is past its weeks and can be one of its years.
func (t Timeline) meansYear(number int) bool {
	return t.OpeningYear != 0 && isYear(number) && number >= t.FirstWeek+t.Len && number >= t.OpeningYear
}

// locateWeek numbers the weeks as the timeline's file does, and otherwise as ISO does.
func (t Timeline) locateWeek(m Moment) (Span, error) {
	switch {
	case t.Undated && t.OpeningYear == 0:
		return Span{}, errors.New(m.text + " names a year, but these weeks have only numbers. Give a week number")
	case t.Undated && m.week > UndatedWeeksPerYear:
		return Span{}, noSuchWeek(m.number, m.week)
	case t.Undated:
		at := t.YearStart(m.number) + m.week - 1
		return Span{at, at + 1}, nil
	}
	last, exists := cmp.Or(t.Weeks, ISO).End(m.number, m.week)
	if !exists {
		return Span{}, noSuchWeek(m.number, m.week)
	}
	return Span{t.IndexFrom(last - 6), t.IndexFrom(last + 1)}, nil
}

// Span returns the periods dated in the range. It may reach off the timeline; an open end stops at its edge.
func (t Timeline) Span(r Range) (Span, error) {
	span := t.All()
	if !r.From.IsZero() {
		from, err := t.Locate(r.From)
		if err != nil {
			return Span{}, err
		}
		span.Start = from.Start
	}
	if !r.To.IsZero() {
		to, err := t.Locate(r.To)
		if err != nil {
			return Span{}, err
		}
		span.End = to.End
	}
	return span, nil
}

// Range returns the range that selects exactly the periods of s.
func (t Timeline) Range(s Span) Range { return Range{t.Moment(s.Start), t.Moment(s.End - 1)} }
