// Package forecast says what a model returns: the deaths that it expects, and the means to bound any sum of them.
package forecast

import (
	"gonum.org/v1/gonum/stat/distuv"

	"graunt/engine/internal/calendar"
)

// Forecast is the deaths that would be seen in ordinary times.
type Forecast struct {
	// Mean has a row for each stratum of the panel, and a value for each period. NaN is no forecast.
	// It has one row where the strata were fitted as one series, and is nil for a method that expects nothing.
	Mean [][]float64
	// NewTally returns an empty tally over some strata, or over all for nil.
	NewTally func(strata []int) Tally
	// Band, which may be nil, bounds one period in place of a tally of that period alone.
	Band func(period int, strata []int) Interval
	// Alerts is nil for a method whose threshold is the upper bound of Band.
	Alerts *Alerts
	// Joint, which may be nil, simulates every stratum's new counts, summed over some periods: a row a stratum, and a column a draw
	// of them all. The rows may be reused by the next call. Without it, the strata are drawn so that their sum has the tally's interval.
	Joint func(periods []int) [][]float64
	// Learnt is the stretch that the model was fitted to.
	Learnt calendar.Span
	// Shown is the periods to tabulate and chart. Where it is empty they run from Learnt to the last window.
	Shown calendar.Span
}

// Alerts is a method's own rule for calling a count unusual.
type Alerts struct {
	// Rate is the share of ordinary counts that should pass the threshold.
	Rate float64
	// Judge returns the z-score of deaths[period], and its threshold or NaN for none.
	Judge func(deaths []float64, period int) (z, threshold float64)
}

// Tally gathers periods, and bounds the sum of their counts.
//
// A forecast is measured in one pass through time: a period is given to Band and to every tally that needs it before
// any later one is. So a model can simulate a period's draws when they are first asked for, and then let them go.
type Tally interface {
	Add(period int)
	Interval() Interval
}

// Interval describes a sum of new counts: its standard deviation about its expectation, and its 95% range.
type Interval struct {
	SD, Lower, Upper float64
	// Law may be nil. It is valid until the forecast is next asked for anything.
	Law Law
	// Draws are those of a simulated sum, and Median is theirs. They are valid until the forecast is next asked for anything.
	Draws  []float64
	Median float64
}

// Symmetric returns the interval of criticalValue standard deviations each way.
func Symmetric(mean, sd, criticalValue float64) Interval {
	return Interval{SD: sd, Lower: mean - criticalValue*sd, Upper: mean + criticalValue*sd}
}

// Spread gathers periods, and gives the standard deviation of the error in forecasting their sum.
type Spread interface {
	Add(period int)
	SD() float64
}

// SymmetricTally bounds a sum of the means by criticalValue of its standard deviations each way.
func SymmetricTally(mean []float64, spread Spread, criticalValue float64) Tally {
	return &symmetricTally{mean: mean, spread: spread, criticalValue: criticalValue}
}

// StudentTally is SymmetricTally for errors that follow Student's t.
func StudentTally(mean []float64, spread Spread, criticalValue, freedom float64) Tally {
	return &symmetricTally{mean: mean, spread: spread, criticalValue: criticalValue, freedom: freedom}
}

type symmetricTally struct {
	mean                        []float64
	spread                      Spread
	sum, criticalValue, freedom float64
}

func (t *symmetricTally) Add(period int) {
	t.sum += t.mean[period]
	t.spread.Add(period)
}

func (t *symmetricTally) Interval() Interval {
	interval := Symmetric(t.sum, t.spread.SD(), t.criticalValue)
	if t.freedom > 0 {
		interval.Law = Student{t.sum, interval.SD, t.freedom}
	}
	return interval
}

// Z95 is the 97.5% point of the standard normal distribution.
const Z95 = 1.959963984540054

// T95 returns the 97.5% point of Student's t distribution.
func T95(freedom float64) float64 { return distuv.StudentsT{Sigma: 1, Nu: freedom}.Quantile(0.975) }

// OfSeries returns the forecast of a panel that has one stratum.
func OfSeries(mean []float64, learnt calendar.Span, newTally func() Tally) Forecast {
	return Forecast{Mean: [][]float64{mean}, Learnt: learnt, NewTally: func([]int) Tally { return newTally() }}
}
