package forecast

import (
	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/stat"

	"graunt/engine/internal/stat/sample"
)

// Draws returns the simulated new counts of one period, summed over some strata, or over all for nil.
// Element k belongs to joint draw k, so sums over periods and strata keep their dependence.
// The slice is read before the next call, and may then be reused.
type Draws func(period int, strata []int) []float64

// WithDraws returns the forecast with intervals that are quantiles of the draws.
func (f Forecast) WithDraws(draws Draws) Forecast {
	var selector sample.Selector
	f.NewTally = func(strata []int) Tally { return &drawTally{draws: draws, strata: strata, selector: &selector} }
	f.Band = func(period int, strata []int) Interval { return intervalOf(draws(period, strata), &selector) }
	return f
}

type drawTally struct {
	draws    Draws
	strata   []int
	selector *sample.Selector
	sums     []float64
}

func (t *drawTally) Add(period int) {
	counts := t.draws(period, t.strata)
	if t.sums == nil {
		t.sums = make([]float64, len(counts))
	}
	floats.Add(t.sums, counts)
}

func (t *drawTally) Interval() Interval { return intervalOf(t.sums, t.selector) }

// IntervalOf describes some draws of a sum.
func IntervalOf(draws []float64) Interval { return intervalOf(draws, new(sample.Selector)) }

func intervalOf(draws []float64, selector *sample.Selector) Interval {
	var points [3]float64
	selector.Quantiles(points[:], draws, []float64{0.025, 0.5, 0.975})
	return Interval{SD: stat.StdDev(draws, nil), Lower: points[0], Upper: points[2], Law: drawn(draws), Draws: draws, Median: points[1]}
}
