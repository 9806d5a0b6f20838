package harmonic

import (
	"math"
	"slices"

	"graunt/engine/internal/calendar"
	"graunt/engine/internal/list"
	"graunt/engine/internal/measure"
	"graunt/engine/internal/report"
	"graunt/engine/internal/stat/vector"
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
		if effects := list.Filter(report.In(rows, e.effect), vector.Known); effects != nil {
			t.peak = slices.Max(effects)
		}
	}
	return t
}

// baselineSD returns the standard error of a span's expected sum, by the delta method.
func (m *model) baselineSD(span calendar.Span) float64 {
	c := m.counts.in(span)
	variances := m.baseline.SumVariances(span.Start, c.counted(c.expected))
	return math.Sqrt(m.baseline.Overdispersion() * variances[len(variances)-1])
}
