package cohort

import (
	"graunt/engine/internal/calendar"
	"graunt/engine/internal/result"
)

// model projects any of the files' populations along the series. Weeks are indices of the series, and may be negative.
type model struct {
	line   calendar.Timeline
	people *people
	// rates holds each sex's yearly death rate, for every single year of age that is projected.
	rates  [][]float64
	season func(week int) float64
}

// expected projects a population through the weeks of run, after moving it to the start of run.
// It returns one value for each week of the series, NaN outside run.
func (m model) expected(from census, run calendar.Span, a assumptions) []float64 {
	deaths, season := make([]float64, run.Len()), make([]float64, run.Len())
	for j := range season {
		season[j] = m.season(run.Start + j)
	}
	for sex, rates := range m.rates {
		m.opening(from, sex, run.Start, a.correction).project(deaths, season, m.people.countedAges(sex, len(rates)), a)
	}
	expected := result.Missing(m.line.Len)
	if shown := run.Within(m.line.All()); shown.Len() > 0 {
		copy(expected[shown.Start:shown.End], deaths[shown.Start-run.Start:])
	}
	return expected
}

// opening returns one sex's people, aged forward or back by the model to the start of a week.
func (m model) opening(from census, sex, start int, correction float64) *cohorts {
	rates := m.rates[sex]
	counted := m.people.countedAges(sex, len(rates))
	c := newCohorts(m.people.singleYears(from, sex, rates), rates)
	for week := from.week; week < start; week++ {
		c.step(correction*m.season(week), counted)
	}
	for week := from.week - 1; week >= start; week-- {
		c.stepBack(correction * m.season(week))
	}
	c.births = c.alive[0]
	return c
}
