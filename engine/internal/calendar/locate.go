package calendar

import (
	"cmp"
	"errors"
)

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
