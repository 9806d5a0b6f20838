package harmonic

import (
	"errors"
	"maps"
	"math"
	"slices"
	"strings"
	"testing"

	"graunt/engine/internal/calendar"
	"graunt/engine/internal/fault"
	"graunt/engine/internal/panel"
	"graunt/engine/internal/result"
	"graunt/engine/internal/simulate"
)

type trouble struct {
	series *panel.Series
	given  settings
	// says is a phrase of the refusal or the note.
	says string
}

func (c trouble) after(fix fault.Fix) settings {
	mended := settings{}
	maps.Copy(mended, c.given)
	maps.Copy(mended, fix.Options)
	return mended
}

// peopled gives a series a population, which is zero for so many of its last periods.
func peopled(series *panel.Series, empty int) *panel.Series {
	series.Population = slices.Repeat([]float64{1e6}, series.Len)
	clear(series.Population[series.Len-empty:])
	return series
}

func TestRefusalsNameTheCauseAndTheirFixesWork(t *testing.T) {
	for _, c := range []trouble{
		{steady(20), settings{"exclude": "2013..2020"}, "nothing is left to fit"},
		{steady(20), settings{"from": "2013"}, "no count comes before it"},
		{steady(0), nil, "no deaths in the baseline"},
		{steady(20), settings{"from": "2020", "event": "2016-05-01"}, "outside the period of interest"},
		{steady(20), settings{"event": "2021-05-01"}, "outside the period that the data cover"},
		{steady(20), settings{"events": "late:2022-01-01..2022-06-01"}, "does not start among the counts"},
		{steady(20), settings{"errors": correlated, "control": "2015-01-01..2015-01-10"}, "control range is too short"},
		{steady(20), settings{"errors": correlated, "control": "2001..2002"}, "control range is too short"},
		{steady(20), settings{"errors": correlated, "exclude": "2013-01..2013-03, 2020..2020"}, "control range is too short"},
		{with(steady(20), math.NaN(), calendar.Date(2015, 3, 1), 150), settings{"errors": correlated, "control": "2015..2015"}, "gaps of 150 days"},
		{monthly(), settings{"errors": correlated}, "these are monthly"},
		{monthly(), settings{"harmonics": 6}, "more than 5 harmonics"},
		{monthly(), settings{"from": "2013-05"}, "6 terms but only 4 months"},
		{peopled(steady(20), 366), nil, "population is zero or missing for 366 days"},
		{with(steady(20), math.NaN(), calendar.Date(2019, 3, 1), 31), settings{"from": "2019-03", "to": "2019-03"}, "has no count"},
	} {
		t.Run(c.says, func(t *testing.T) {
			_, err := attempt(t, c.series, c.given)
			refusal, refused := errors.AsType[*fault.Error](err)
			if !refused || !strings.Contains(refusal.Message, c.says) {
				t.Fatal("got ", err)
			}
			for _, fix := range refusal.Fixes {
				analysed(t, c.series, c.after(fix))
			}
		})
	}
}

func TestNotesNameTheCauseAndTheirFixesWork(t *testing.T) {
	gappy := with(steady(20), math.NaN(), calendar.Date(2015, 3, 1), 10)
	spells := simulate.New(2).Wobble(8*366, 0.8, 0.2)
	for _, c := range []trouble{
		{daily(2013, 2020, func(i int) float64 { return 50 * math.Exp(spells[i]) }), nil, "rise and fall together"},
		{steady(20), nil, "52 of 100"},
		{steady(20), settings{"from": "2016"}, "only 3.0 years"},
		{steady(20), settings{"from": "2013-08", "to": "2013-12"}, "less than a year"},
		{steady(0.3), nil, "counts are small"},
		{monthly(), nil, "too many terms (13 for 12 months)"},
		{monthly(), settings{"weekday": true}, "Weekday effects need daily counts"},
		{steady(20), settings{"from": "2019-05-01", "event": "2019-05-01"}, "too near an end"},
		{steady(20), settings{"event": "2016-05-01"}, "starts a year before it"},
		{steady(20), settings{"events": "storm:2016-05-01..2016-09-01"}, "learns from the deaths that follow “storm”"},
		{steady(20), settings{"control": "2015..2016"}, "no effect unless"},
		{steady(20), settings{"errors": correlated, "control": "2015-01..2015-03"}, "control range is short"},
		{steady(20), settings{"errors": correlated, "control": "2018..2020"}, "takes in 366 days excluded"},
		{gappy, settings{"errors": correlated}, "gaps of 10 days"},
		{gappy, settings{"windows": "spring:2015-03..2015-05"}, "leave out 10 days"},
		{peopled(steady(20), 5), nil, "population is zero or missing for 5 days"},
		{with(steady(0), 1, calendar.Date(2013, 1, 1), 1), nil, "cannot determine all its terms"},
		{with(with(steady(1), 0, calendar.Date(2020, 1, 1), 366), 1, calendar.Date(2020, 6, 1), 1), nil, "did not converge"},
	} {
		t.Run(c.says, func(t *testing.T) {
			find := func(given settings) (result.Note, bool) {
				for _, note := range analysed(t, c.series, given).found.Notes {
					if strings.Contains(note.Text, c.says) {
						return note, true
					}
				}
				return result.Note{}, false
			}
			note, found := find(c.given)
			if !found {
				t.Fatal("no such note")
			}
			if note.Fix != nil {
				if _, stays := find(c.after(*note.Fix)); stays {
					t.Errorf("the note outlasts %q", note.Fix.Label)
				}
			}
		})
	}
}

func TestMonthsDifferInLength(t *testing.T) {
	a := analysed(t, monthly(), nil)
	near(t, "February 2020", a.baseline.Mean[7*12+1], 2900, 1e-6)
	near(t, "the excess", a.total("excess"), 0, 1e-6)
}

func TestALongGapHasNoCurveAndAShortOneHas(t *testing.T) {
	long, short := calendar.Date(2020, 3, 1), calendar.Date(2020, 10, 1)
	series := with(with(steady(20), math.NaN(), long, 45), math.NaN(), short, 3)
	for _, errors := range []string{quasiPoisson, correlated} {
		a := analysed(t, series, settings{"errors": errors})
		at := func(day calendar.Day) float64 { return a.main.effect[int(day-series.First)-a.Period.Start] }
		if !math.IsNaN(at(long + 20)) {
			t.Errorf("%s errors guess across the long gap", errors)
		}
		near(t, "the effect in the short gap", at(short+1), 0, 0.15)
		near(t, "the days totalled", a.total("periods"), 366-48, 0)
		near(t, "the fitted excess", a.total("fitted"), a.total("excess"), 5)
	}
}

func TestCorrelatedErrorsSettleOnSmallCounts(t *testing.T) {
	series := steady(0.3)
	for year := 2015; year <= 2020; year++ {
		for month := 2; month < 12; month += 3 {
			given := settings{"errors": correlated, "from": year, "to": year, "event": calendar.Date(year, month, 1).String()}
			if !analysed(t, series, given).main.converged {
				t.Error("no convergence with ", given)
			}
		}
	}
}

func TestAHugeSpikeCannotSendTheCorrelatedCurveToInfinity(t *testing.T) {
	for fromEnd := 3; fromEnd <= 10; fromEnd++ {
		random := simulate.New(0)
		series := &panel.Series{Timeline: calendar.Timeline{Frequency: calendar.Weekly, First: calendar.Date(2013, 1, 6), Len: 450}}
		for _, spell := range random.Wobble(series.Len, 0.7, 0.1) {
			series.Deaths = append(series.Deaths, random.Poisson(40*math.Exp(spell)))
		}
		copy(series.Deaths[series.Len-fromEnd:], []float64{2000, 2000})
		a := analysed(t, series, settings{"errors": "correlated", "exclude": "2021-07-18..2021-08-08"})
		if highest := slices.Max(a.main.effect); !(highest < 1000) {
			t.Errorf("with a fiftyfold spike %d weeks from the end, the effect reaches %g", fromEnd, highest)
		}
	}
}
