package harmonic

import (
	"math"

	"graunt/engine/internal/calendar"
	"graunt/engine/internal/measure"
	"graunt/engine/internal/report"
)

// total is a window's sums, with those of the curve. They are NaN where the curve does not cover it.
type total struct {
	measure.Total
	fitted, fittedSE float64
	// peak is the greatest effect.
	peak float64
}

func (a analysis) total(e episode, window measure.Window) total {
	nan := math.NaN()
	t := total{Total: a.whole.Sum(window), fitted: nan, fittedSE: nan, peak: nan}
	if t.Periods == 0 {
		return t
	}
	last := window.Len() - 1
	t.SD = a.noise.runningSD(a.counts.in(window.Span))[last]
	if window.Within(e.span) == window.Span {
		rows := e.rows(window.Span)
		sums, se := e.running(rows)
		t.fitted, t.fittedSE = sums[last], se[last]
		for _, effect := range report.In(rows, e.effect) {
			if effect > t.peak || math.IsNaN(t.peak) {
				t.peak = effect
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
	return measure.Ratio(1000*deaths*m.Frequency.PerYear(), t.Population*float64(t.Periods))
}
