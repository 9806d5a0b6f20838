// Package measure turns observed deaths and a forecast into figures.
package measure

import (
	"math"

	"graunt/engine/internal/calendar"
	"graunt/engine/internal/forecast"
	"graunt/engine/internal/panel"
)

// Window is a named span that gets a row of totals.
type Window struct {
	Name string
	calendar.Span
	Kind WindowKind
}

// WindowKind says where a window comes from. It is zero for the period of interest and for a method's own.
type WindowKind uint8

// A year's part of the period of interest, and a window that the user added.
const (
	YearWindow WindowKind = iota + 1
	OwnWindow
)

// AllWindow names the window that is the whole period of interest.
const AllWindow = "all"

// Total is one window's sums, over its periods that have both a count and an expectation. With no such period they are NaN.
type Total struct {
	Window
	Periods                    int
	Observed, Expected, Excess float64
	// SD, Lower and Upper describe the excess.
	SD, Lower, Upper float64
	// Median is that of the excess, and PRise and PFall are one-sided p-values. Only a simulated forecast gives them.
	Median, PRise, PFall float64
	// Population is the mean over the same periods, or NaN.
	Population float64
}

// Sum totals a series and its expected deaths over a window, with no interval. Where expected is nil, it totals every count.
func Sum(series *panel.Series, expected []float64, window Window) Total {
	nan := math.NaN()
	total := Total{Window: window, SD: nan, Lower: nan, Upper: nan, Median: nan, PRise: nan, PFall: nan}
	for i := window.Start; i < window.End; i++ {
		if counts(series, expected, i) {
			total.Periods++
			total.Observed += series.Deaths[i]
			total.Expected += at(expected, i)
			total.Population += at(series.Population, i)
		}
	}
	if total.Periods == 0 {
		total.Observed, total.Expected = nan, nan
	}
	total.Excess = total.Observed - total.Expected
	total.Population /= float64(total.Periods)
	return total
}

func counts(series *panel.Series, expected []float64, i int) bool {
	return series.Known(i) && (expected == nil || !math.IsNaN(expected[i]))
}

func at(values []float64, i int) float64 {
	if values == nil {
		return math.NaN()
	}
	return values[i]
}

// Bound gives the excess the interval that follows from that of the counts. No count is negative, so it never passes the deaths observed.
// The interval is widened to hold the estimate.
func (t *Total) Bound(counts forecast.Interval) {
	t.SD, t.Lower, t.Upper = counts.SD, t.Observed-counts.Upper, t.Observed-max(0, counts.Lower)
	// The mean of skewed or very small counts can lie outside their quantiles.
	if t.Excess < t.Lower {
		t.Lower = t.Excess
	} else if t.Excess > t.Upper {
		t.Upper = min(t.Excess, t.Observed)
	}
	if counts.Draws == nil || math.IsNaN(t.Observed) {
		return
	}
	var above, below int
	observed := t.Observed
	for _, draw := range counts.Draws {
		// The sign bit counts without a branch, which the processor could not predict.
		above += int(math.Float64bits(observed-draw) >> 63)
		below += int(math.Float64bits(draw-observed) >> 63)
	}
	// A p-value is the share of draws at least as extreme as the count, which is itself taken as one more draw.
	n := len(counts.Draws) + 1
	t.Median, t.PRise, t.PFall = observed-counts.Median, float64(n-below)/float64(n), float64(n-above)/float64(n)
}

// PScore is the excess as a percentage of the expected deaths.
func (t Total) PScore() float64 { return Ratio(100*t.Excess, t.Expected) }

// Per100k is the excess for each 100,000 people.
func (t Total) Per100k() float64 { return Ratio(1e5*t.Excess, t.Population) }

// Estimate returns the excess with its interval.
func (t Total) Estimate() Estimate { return Estimate{t.Excess, t.Lower, t.Upper} }

// Estimate is a figure with its 95% interval.
type Estimate struct{ Value, Lower, Upper float64 }

// PercentOf returns the estimate as a percentage of base.
func (e Estimate) PercentOf(base float64) Estimate {
	return Estimate{Ratio(100*e.Value, base), Ratio(100*e.Lower, base), Ratio(100*e.Upper, base)}
}

// Ratio returns a/b, or NaN where b, a count, is as good as none.
func Ratio(a, b float64) float64 {
	const negligible = 1e-9
	if b > negligible {
		return a / b
	}
	return math.NaN()
}
