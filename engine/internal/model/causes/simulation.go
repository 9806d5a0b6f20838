package causes

import (
	"math"
	"slices"

	"graunt/engine/internal/calendar"
	"graunt/engine/internal/forecast"
	"graunt/engine/internal/list"
	"graunt/engine/internal/measure"
	"graunt/engine/internal/method"
	"graunt/engine/internal/simulate"
	"graunt/engine/internal/stat/sample"
	"graunt/engine/internal/stat/vector"
)

// simulation holds the draws of one period at a time. It gives those of the rows alone, not of any sum of strata.
type simulation struct {
	*analysis
	drawers []*drawer
	// period is the one that was last drawn.
	period int
	// byRow has the total's draws and then each other row's. byPart points each part to those of its row.
	byRow, byPart [][]float64
	ascending     []float64
}

func (a *analysis) simulation(rows []measure.Part) *simulation {
	draws := drawsOption.Get(a.options)
	s := &simulation{analysis: a, byRow: vector.Zeros(len(rows), draws), byPart: make([][]float64, len(a.parts)), ascending: make([]float64, draws)}
	for i, r := range rows {
		for _, stratum := range r.Strata {
			s.byPart[stratum%len(a.parts)] = s.byRow[i]
		}
	}
	return s
}

func (s *simulation) forecast() forecast.Forecast {
	f := forecast.Forecast{Learnt: calendar.Span{Start: s.baseline[0], End: s.baseline[len(s.baseline)-1] + 1}, Shown: s.line.All()}
	for _, m := range s.models {
		f.Mean = append(f.Mean, m.expected...)
	}
	f = f.WithDraws(s.draws)
	quantiles := f.Band
	f.Band = func(t int, strata []int) forecast.Interval {
		s.drawUpTo(t)
		d := s.drawers[0]
		if len(strata) != 1 || d.errors != nil || d.residuals[strata[0]] == nil || s.isSummed(t) {
			return quantiles(t, strata)
		}
		// Draws that enter no sum may be reordered, and need no SD.
		sorted := s.ascending
		d.ascending(t, strata[0], sorted)
		return forecast.Interval{
			SD: math.NaN(), Lower: sample.Quantile(sorted, 0.025), Upper: sample.Quantile(sorted, 0.975), Draws: sorted, Median: sample.Quantile(sorted, 0.5),
		}
	}
	return f
}

func (s *simulation) draws(t int, strata []int) []float64 {
	if s.drawUpTo(t); strata == nil {
		return s.byRow[0]
	}
	return s.byPart[strata[0]%len(s.parts)]
}

// drawUpTo passes through every period from the first, so that a period's draws do not depend on which others are asked for.
func (s *simulation) drawUpTo(t int) {
	if s.drawers == nil || t < s.period {
		random := simulate.New(uint64(method.Seed.Get(s.options)))
		s.period, s.drawers = -1, list.Map(s.models, func(m *model) *drawer { return newDrawer(m, s.rules, len(s.ascending), random) })
	}
	for s.period < t {
		s.period++
		for _, draws := range s.byRow {
			clear(draws)
		}
		for _, d := range s.drawers {
			d.add(s.period, s.isSummed(s.period), s.byPart)
		}
		vector.Combine(s.byRow[0], slices.Repeat([]float64{1}, len(s.byRow)-1), s.byRow[1:])
	}
}
