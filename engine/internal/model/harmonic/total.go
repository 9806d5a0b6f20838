package harmonic

import (
	"math"

	"graunt/engine/internal/calendar"
	"graunt/engine/internal/excess"
	"graunt/engine/internal/measure"
)

// total is a window's sums, with those of the curve. They are NaN where the curve does not cover it.
type total struct {
	excess.Total
	fitted, fittedSE float64
	// peak is the greatest effect, and peakAt its period.
	peak   float64
	peakAt int
}

func (m *model) total(e episode, window measure.Window) total {
	nan := math.NaN()
	t := total{Total: m.Total(window), fitted: nan, fittedSE: nan, peak: nan}
	if t.Periods == 0 {
		return t
	}
	last := window.Len() - 1
	t.SetSpread(m.noise.runningSD(m.counts.in(window.Span))[last], excess.Z95)
	if window.Within(e.span) == window.Span {
		rows := e.rows(window.Span)
		sums, se := e.running(rows)
		t.fitted, t.fittedSE = sums[last], se[last]
		for i, effect := range excess.In(rows, e.effect) {
			if effect > t.peak || math.IsNaN(t.peak) {
				t.peak, t.peakAt = effect, window.Start+i
			}
		}
	}
	return t
}

// baselineSD returns the standard error of a span's expected sum, by the delta method.
func (m *model) baselineSD(span calendar.Span) float64 {
	c := m.counts.in(span)
	variances := m.baseline.SumVariances(span.Start, c.where(func(i int) float64 { return c.expected[i] }))
	return math.Sqrt(m.baseline.Overdispersion() * variances[len(variances)-1])
}

// yearlyRate turns a window's deaths into deaths a year for each 1,000 people.
func (m *model) yearlyRate(t total, deaths float64) float64 {
	return excess.Ratio(1000*deaths*m.Series.Frequency.PerYear(), t.Population*float64(t.Periods))
}
