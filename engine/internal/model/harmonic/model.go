package harmonic

import (
	"math"

	"graunt/engine/internal/calendar"
	"graunt/engine/internal/fault"
	"graunt/engine/internal/list"
	"graunt/engine/internal/method"
	"graunt/engine/internal/panel"
	"graunt/engine/internal/report"
	"graunt/engine/internal/result"
	"graunt/engine/internal/stat/vector"
)

// model is what a run knows of ordinary times: the baseline, and the noise about it.
type model struct {
	method.Training
	// shown runs from the first count to the last, and control is the span that correlated errors were learnt from.
	shown, control calendar.Span
	// excluded marks the periods that the baseline does not learn from.
	excluded          []bool
	offset, residuals []float64
	baseline          *baseline
	counts            counts
	noise             noise
	main              episode
	notes             result.Notes
}

// trains reports whether the baseline learns from period i.
func (m *model) trains(i int) bool { return m.counts.known(i) && !m.excluded[i] }

// withPopulation sets aside the counts that have no population to be a rate of.
func (m *model) withPopulation(deaths []float64) []float64 {
	return panel.Blanked(deaths, list.Map(m.offset, math.IsNaN))
}

func (m *model) checkPopulation() error {
	counted := m.Period.Count(func(i int) bool { return m.Recorded[i] && vector.Known(m.offset[i]) })
	if runs := m.shown.Runs(func(i int) bool { return m.Recorded[i] && math.IsNaN(m.offset[i]) }); len(runs) > 0 {
		const remedy = "Correct the population, or take it out of the files to model the counts alone."
		count, names := report.RunWords(m.Timeline, runs)
		if counted == 0 || m.shown.Count(m.trains) == 0 {
			return fault.New("The population is zero or missing for %s (%s), so there is no death rate to model. %s", count, names, remedy)
		}
		m.notes.Warn("The population is zero or missing for %s, which the fit and the totals leave out: %s. %s", count, names, remedy)
	}
	if counted == 0 {
		return method.From.Refuse("the period of interest, %s, has no count. Choose other dates.", m.SpanWords(m.Period))
	}
	return nil
}
