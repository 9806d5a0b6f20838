package smooth

import (
	"math"

	"graunt/engine/internal/calendar"
	"graunt/engine/internal/fault"
	"graunt/engine/internal/list"
	"graunt/engine/internal/measure"
	"graunt/engine/internal/method"
	"graunt/engine/internal/stat/basis"
	"graunt/engine/internal/stat/laplace"
	"graunt/engine/internal/words"
)

const seasonPrecision = 0.001

// model is what is fitted, whatever the priors. Its series runs from the first count to the last.
type model struct {
	method.Usual
	method.Training
	// learnt runs from the first usable count to the last, and drawn over all the windows.
	learnt, drawn calendar.Span
	// rates says whether the population is in the offset. It is where every period with a count has one.
	rates   bool
	problem laplace.Problem
}

func (m *model) prepare(train method.Training) error {
	m.Training = train
	if err := m.check(); err != nil {
		return err
	}
	windows, _, err := method.WindowsOf(m.Timeline, m.Options, m.Period, m.All())
	if err != nil {
		return err
	}
	m.learnt, m.drawn = m.Counted(), calendar.Hull(list.Map(windows, func(w measure.Window) calendar.Span { return w.Span })...)
	m.rates = m.Population != nil && m.All().Count(func(i int) bool { return m.Recorded[i] && !(m.Population[i] > 0) }) == 0
	m.problem = laplace.Problem{Counts: m.Deaths, Offset: m.offsets(), X: m.harmonics(), Step: 1 / m.PeriodsPerYear(), Precision: seasonPrecision}
	return nil
}

func (m *model) seasonal() bool { return m.Frequency != calendar.Yearly }

// check refuses a history that cannot settle a level, a slope and a season.
func (m *model) check() error {
	years := 1
	switch m.Frequency {
	case calendar.Monthly:
		years = 2
	case calendar.Yearly:
		years = 4
	}
	if needed := years * int(m.PeriodsPerYear()); m.KnownIn(m.All()) < needed-needed/20 {
		return m.TooShort("The smooth model", years, m.All())
	}
	// With deaths in fewer periods, a steep enough slope or season explains every zero, and the posterior has no peak.
	const minPeriods = 4
	const remedy = "Choose a wider selection, add earlier data, or leave less out of the baseline."
	switch periods := m.All().Count(func(i int) bool { return m.Deaths[i] > 0 }); {
	case periods == 0:
		return fault.New("Every count that the baseline could learn from is zero, so there is no rate of death to forecast. %s", remedy).WithFix(method.ShowCounts)
	case periods < minPeriods:
		return fault.New("The counts that the baseline could learn from are zero in all but %s. That is too few deaths to fit a trend and a season. %s",
			words.Plural(periods, string(m.Frequency)), remedy).WithFix(method.ShowCounts)
	}
	return nil
}

// offsets returns the log of each period's population, or of the last one known, and of a month's length against the mean month.
func (m *model) offsets() []float64 {
	offsets, people := make([]float64, m.Len), 0.0
	for i := range offsets {
		if m.rates && m.Population[i] > 0 {
			people = math.Log(m.Population[i])
		}
		if offsets[i] = people; m.Frequency == calendar.Monthly {
			offsets[i] += math.Log(float64(m.Days(i)) * m.PeriodsPerYear() / calendar.DaysPerYear)
		}
	}
	return offsets
}

// harmonics returns sin12, cos12, sin6 and cos6 for each period. They are zero for years.
func (m *model) harmonics() [][laplace.Covariates]float64 {
	x := make([][laplace.Covariates]float64, m.Len)
	for i := 0; i < m.Len && m.seasonal(); i++ {
		basis.AppendFourier(x[i][:0], laplace.Covariates/2, m.InYears(i))
	}
	return x
}
