package smooth

import (
	"math"

	"graunt/engine/internal/calendar"
	"graunt/engine/internal/fault"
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
	windows []measure.Window
	// learnt runs from the first usable count to the last, and drawn over all the windows.
	learnt, drawn calendar.Span
	// rates says whether the population is in the offset.
	rates   bool
	problem laplace.Problem
}

func (m *model) prepare(train method.Training) (err error) {
	m.Training = train
	if err := m.check(); err != nil {
		return err
	}
	if m.windows, _, err = method.WindowsOf(m.Timeline, m.Options, m.Period, m.All()); err != nil {
		return err
	}
	m.learnt, m.drawn, m.rates = m.Counted(), m.Period, m.hasPopulation()
	for _, window := range m.windows {
		m.drawn = calendar.Span{Start: min(m.drawn.Start, window.Start), End: max(m.drawn.End, window.End)}
	}
	m.problem = laplace.Problem{Counts: m.Deaths, Offset: m.offsets(), X: m.harmonics(), Step: 1 / m.perYear(), Precision: seasonPrecision}
	return nil
}

func (m *model) seasonal() bool { return m.Frequency != calendar.Yearly }

func (m *model) perYear() float64 {
	if m.Undated {
		return calendar.UndatedWeeksPerYear
	}
	return m.Frequency.PerYear()
}

// learntDeaths returns the deaths that the fit learns from, and the number of periods that have any.
func (m *model) learntDeaths() (deaths float64, periods int) {
	for _, count := range m.Deaths {
		if count > 0 {
			deaths, periods = deaths+count, periods+1
		}
	}
	return deaths, periods
}

// check refuses a history that cannot settle a level, a slope and a season.
func (m *model) check() error {
	years := 1
	switch m.Frequency {
	case calendar.Monthly:
		years = 2
	case calendar.Yearly:
		years = 4
	}
	if needed := years * int(m.perYear()); m.KnownIn(m.All()) < needed-needed/20 {
		return m.TooShort("The smooth model", years, m.All())
	}
	// With deaths in fewer periods, a steep enough slope or season explains every zero, and the posterior has no peak.
	const minPeriods = 4
	showCounts := fault.Fix{Label: "Show the counts with no baseline", Method: "observed"}
	const remedy = "Choose a wider selection, add earlier data, or leave less out of the baseline."
	switch _, periods := m.learntDeaths(); {
	case periods == 0:
		return fault.New("Every count that the baseline could learn from is zero, so there is no rate of death to forecast. %s", remedy).WithFix(showCounts)
	case periods < minPeriods:
		return fault.New("The counts that the baseline could learn from are zero in all but %s. That is too few deaths to fit a trend and a season. %s",
			words.Plural(periods, string(m.Frequency)), remedy).WithFix(showCounts)
	}
	return nil
}

// hasPopulation reports whether every period with a count has a population.
func (m *model) hasPopulation() bool {
	return m.Population != nil && len(m.All().Runs(func(i int) bool { return m.Recorded[i] && !(m.Population[i] > 0) })) == 0
}

// offsets returns the log of each period's population, or of the last one known, and of a month's length against the mean month.
func (m *model) offsets() []float64 {
	offsets, people := make([]float64, m.Len), 0.0
	for i := range offsets {
		if m.rates && m.Population[i] > 0 {
			people = math.Log(m.Population[i])
		}
		if offsets[i] = people; m.Frequency == calendar.Monthly {
			offsets[i] += math.Log(float64(m.Days(i)) * m.perYear() / calendar.DaysPerYear)
		}
	}
	return offsets
}

// harmonics returns sin12, cos12, sin6 and cos6 for each period. They are zero for years.
func (m *model) harmonics() [][laplace.Covariates]float64 {
	x, year := make([][laplace.Covariates]float64, m.Len), calendar.DaysPerYear
	if m.Undated {
		year = calendar.UndatedWeeksPerYear
	}
	for i := 0; i < m.Len && m.seasonal(); i++ {
		basis.AppendFourier(x[i][:0], laplace.Covariates/2, float64(m.Position(i))/year)
	}
	return x
}
