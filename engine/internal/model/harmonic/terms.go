package harmonic

import (
	"slices"

	"graunt/engine/internal/calendar"
	"graunt/engine/internal/list"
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
	season := t.seasonRows(seasonLength(line))
	columns := append(t.trendColumns(line, fitted), banded.FromRows(list.Of(line.Len, func(i int) []float64 { return season[placeInSeason(line, i)] }))...)
	if t.weekday {
		monday := int(line.First.Weekday()) + daysInWeek - 1
		columns = append(columns, banded.FromRows(list.Of(line.Len, func(i int) []float64 { return weekdayRows[(monday+i)%daysInWeek] }))...)
	}
	return columns
}

// trendColumns returns columns that sum to 1, and so hold the intercept.
func (t terms) trendColumns(line calendar.Timeline, fitted calendar.Span) []banded.Column {
	spline, ok := basis.NewNatural(basis.EvenlySpaced(dayOf(line, fitted.Start), dayOf(line, fitted.End-1), t.knots))
	if !ok {
		return []banded.Column{{Values: slices.Repeat([]float64{1}, line.Len)}}
	}
	return spline.Columns(line.All().Map(func(i int) float64 {
		if !t.extrapolate {
			i = min(max(i, fitted.Start), fitted.End-1)
		}
		return dayOf(line, i)
	}))
}

// seasonRows returns the sine and cosine of each harmonic, for each place in the yearly cycle.
func (t terms) seasonRows(length int) [][]float64 {
	return list.Of(length, func(place int) []float64 {
		return basis.AppendFourier(nil, t.harmonics, float64(place)/float64(length))
	})
}

// weekdayRows codes the days from Monday on so that their effects sum to zero.
var weekdayRows = [][]float64{
	{1, 0, 0, 0, 0, 0},
	{0, 1, 0, 0, 0, 0},
	{0, 0, 1, 0, 0, 0},
	{0, 0, 0, 1, 0, 0},
	{0, 0, 0, 0, 1, 0},
	{0, 0, 0, 0, 0, 1},
	{-1, -1, -1, -1, -1, -1},
}

// fallbacks returns the form and then the simpler ones, mildest first, with the words for what each gives up.
func (t terms) fallbacks() (forms []terms, losses map[terms]string) {
	forms, losses = []terms{t}, map[terms]string{}
	add := func(loss string, knots, harmonics int, weekday bool) {
		if form := (terms{knots, t.extrapolate, harmonics, weekday}); !slices.Contains(forms, form) {
			forms, losses[form] = append(forms, form), loss
		}
	}
	add("no weekday effects", t.knots, t.harmonics, false)
	add("a straight trend", min(t.knots, 2), t.harmonics, t.weekday)
	add("no trend", 1, t.harmonics, t.weekday)
	add("no season", t.knots, 0, t.weekday)
	add("one constant rate", 1, 0, false)
	return forms, losses
}
