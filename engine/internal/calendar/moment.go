package calendar

import (
	"errors"
	"fmt"
	"strconv"
	"strings"
)

// Moment is a time as a user gives it in an option: a date, a month, or a plain number.
// A number is a week on an undated timeline and a year on any other. The zero Moment is "not given".
type Moment struct {
	text        string
	isNumber    bool
	number      int
	first, last Day
}

// largestNumber keeps index arithmetic far from overflow.
const largestNumber = 10_000_000

// On returns the moment of one day.
func On(day Day) Moment { return Moment{text: day.String(), first: day, last: day} }

// Number returns the moment of a week number or a year.
func Number(n int) Moment { return Moment{text: strconv.Itoa(n), isNumber: true, number: n} }

// ParseMoment reads 2020-03-01, 2020-03 or a whole number.
func ParseMoment(text string) (Moment, error) {
	text = strings.TrimSpace(text)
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
	case t.Undated && !m.isNumber:
		return Span{}, errors.New(m.text + " is a date, but these weeks have only numbers. Give a week number")
	case t.Undated:
		return Span{m.number - t.FirstWeek, m.number - t.FirstWeek + 1}, nil
	case m.isNumber && isYear(m.number):
		return Span{t.YearStart(m.number), t.YearStart(m.number + 1)}, nil
	}
	first, last, err := m.Days()
	return Span{t.IndexFrom(first), t.IndexFrom(last + 1)}, err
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
