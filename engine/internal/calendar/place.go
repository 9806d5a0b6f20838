package calendar

import (
	"math"
	"time"
)

// Place is a period's year and its week or month in that year, from 0.
type Place struct {
	Year, Slot int
	// Spare marks week 53, which has the slot of week 52.
	Spare bool
}

// Number returns the week or the month, from 1.
func (p Place) Number() int {
	if p.Spare {
		return p.Slot + 2
	}
	return p.Slot + 1
}

// Slots returns the number of slots in a year of weeks, months or years: 52, 12 or 1.
func (t Timeline) Slots() int { return int(t.Frequency.PerYear()) }

// Places holds the place of each period of a timeline.
type Places []Place

// Places returns those of a weekly, monthly or yearly timeline.
// Weeks that the file does not number are taken as US weeks where they are dated on Saturdays, and else as ISO weeks.
func (t Timeline) Places() Places {
	places, slots := make(Places, t.Len), t.Slots()
	system := t.Weeks
	if system == "" {
		if system = ISO; t.First.Weekday() == time.Saturday {
			system = US
		}
	}
	for i := range places {
		switch {
		case t.Undated:
			slot := ((t.Position(i)-1)%slots + slots) % slots
			places[i] = Place{Year: t.OpeningYear + (t.Position(i)-1-slot)/slots, Slot: slot}
		case t.Frequency == Weekly:
			year, week := system.Of(t.Date(i))
			places[i] = Place{year, min(week, slots) - 1, week > slots}
		default:
			year, month, _ := t.Date(i).Civil()
			places[i] = Place{Year: year, Slot: (month - 1) % slots}
		}
	}
	return places
}

// YearsBack returns how many years before period start period i lies, rounded up: 1 for the year that ends just before start.
func (p Places) YearsBack(i, start int) int {
	back := p[start].Year - p[i].Year
	if p[i].Slot < p[start].Slot || (p[i].Slot == p[start].Slot && p[start].Spare) {
		back++
	}
	return back
}

// YearsBefore returns the periods of that many years before period start, as far as the timeline has them.
func (p Places) YearsBefore(start, years int) Span {
	span := Span{Start: start, End: start}
	for span.Start > 0 && p.YearsBack(span.Start-1, start) <= years {
		span.Start--
	}
	return span
}

// Offset returns the index on t of another timeline's first period. The two have one frequency.
func (t Timeline) Offset(other Timeline) int {
	if t.Undated {
		return other.FirstWeek - t.FirstWeek
	}
	return t.IndexFrom(other.First)
}

// Align moves values from another timeline of the same frequency to t. Periods that the other lacks are NaN. Nil stays nil.
func (t Timeline) Align(other Timeline, values []float64) []float64 {
	offset := t.Offset(other)
	if values == nil || offset == 0 && len(values) == t.Len {
		return values
	}
	aligned := make([]float64, t.Len)
	for i := range aligned {
		if aligned[i] = math.NaN(); other.All().Has(i - offset) {
			aligned[i] = values[i-offset]
		}
	}
	return aligned
}
