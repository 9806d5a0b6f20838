package harmonic

import (
	"slices"

	"graunt/engine/internal/calendar"
	"graunt/engine/internal/stat/banded"
	"graunt/engine/internal/stat/basis"
)

// terms is the form of a baseline. Its columns are those of the trend, the season and the weekdays, in that order.
type terms struct {
	// knots counts the trend's, ends included: 1 is a constant and 2 a straight line.
	knots       int
	extrapolate bool
	harmonics   int
	weekday     bool
}

func (t terms) seasonStart() int  { return t.knots }
func (t terms) weekdayStart() int { return t.knots + 2*t.harmonics }

func (t terms) count() int {
	if t.weekday {
		return t.weekdayStart() + daysInWeek - 1
	}
	return t.weekdayStart()
}

// columns returns the design for every period. The trend's knots are spread over the fitted span.
func (t terms) columns(line calendar.Timeline, fitted calendar.Span) []banded.Column {
	days := make([]float64, line.Len)
	for i := range days {
		days[i] = dayOf(line, i)
	}
	columns := t.trendColumns(days, days[fitted.Start], days[fitted.End-1])
	columns = append(columns, lookUp(t.seasonRows(seasonLength(line)), line.Len, func(i int) int { return placeInSeason(line, i) })...)
	if t.weekday {
		monday := int(line.First.Weekday()) + daysInWeek - 1
		columns = append(columns, lookUp(weekdayRows(), line.Len, func(i int) int { return (monday + i) % daysInWeek })...)
	}
	return columns
}

// trendColumns returns columns that sum to 1, and so hold the intercept.
func (t terms) trendColumns(days []float64, first, last float64) []banded.Column {
	spline, ok := basis.NewNatural(basis.EvenlySpaced(first, last, t.knots))
	if !ok {
		return []banded.Column{{Values: slices.Repeat([]float64{1}, len(days))}}
	}
	if !t.extrapolate {
		days = slices.Clone(days)
		for i, day := range days {
			days[i] = min(max(day, first), last)
		}
	}
	return spline.Columns(days)
}

// seasonRows returns the sine and cosine of each harmonic, for each place in the yearly cycle.
func (t terms) seasonRows(length int) [][]float64 {
	rows := make([][]float64, length)
	for place := range rows {
		rows[place] = basis.AppendFourier(nil, t.harmonics, float64(place)/float64(length))
	}
	return rows
}

// weekdayRows codes the days from Monday on so that their effects sum to zero.
func weekdayRows() [][]float64 {
	rows := make([][]float64, daysInWeek)
	for day := range daysInWeek - 1 {
		rows[day] = make([]float64, daysInWeek-1)
		rows[day][day] = 1
	}
	rows[daysInWeek-1] = slices.Repeat([]float64{-1}, daysInWeek-1)
	return rows
}

// lookUp returns n rows of a design, each of which is one of a few.
func lookUp(rows [][]float64, n int, which func(i int) int) []banded.Column {
	columns := make([]banded.Column, len(rows[0]))
	for j := range columns {
		columns[j].Values = make([]float64, n)
	}
	for i := range n {
		for j, value := range rows[which(i)] {
			columns[j].Values[i] = value
		}
	}
	return columns
}

// simpler returns the forms to fall back on, mildest first, each with the words for what it gives up.
func (t terms) simpler() (forms []terms, losses []string) {
	add := func(loss string, knots, harmonics int, weekday bool) {
		if form := (terms{knots, t.extrapolate, harmonics, weekday}); form != t && !slices.Contains(forms, form) {
			forms, losses = append(forms, form), append(losses, loss)
		}
	}
	add("no weekday effects", t.knots, t.harmonics, false)
	add("a straight trend", min(t.knots, 2), t.harmonics, t.weekday)
	add("no trend", 1, t.harmonics, t.weekday)
	add("no season", t.knots, 0, t.weekday)
	add("one constant rate", 1, 0, false)
	return forms, losses
}
