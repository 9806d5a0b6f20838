package causes

import (
	"math"

	"graunt/engine/internal/excess"
	"graunt/engine/internal/result"
)

// metric is a way to set observed deaths against expected ones. Each falls as the expectation rises.
type metric struct {
	// name starts the names of its columns, label is for people, and unit for an axis.
	name, label, unit string
	format            result.Format
	// neutral is its value where deaths are as expected.
	neutral float64
	// relative marks a metric that divides by the expectation.
	relative bool
	of       func(observed, expected float64) float64
}

var (
	absolute = metric{"excess", "Excess", "Excess deaths", result.Count, 0, false, func(observed, expected float64) float64 {
		return observed - expected
	}}
	pScore = metric{"p_score", "P-score", "Excess, % of expected deaths", result.Percent, 0, true, func(observed, expected float64) float64 {
		return excess.Ratio(100*(observed-expected), expected)
	}}
	ratio = metric{"ratio", "Ratio", "Observed over expected deaths", result.ThreeDecimals, 1, true, excess.Ratio}

	measures = []metric{absolute, pScore, ratio}
)

// nearZero reports whether less than one death a period is expected. A share of that says nothing.
func (e estimate) nearZero() bool { return e.expected < float64(e.periods) }

func (m metric) against(e estimate, expected float64) float64 {
	if m.relative && e.nearZero() {
		return math.NaN()
	}
	return m.of(e.observed, expected)
}

func (m metric) value(e estimate) float64  { return m.against(e, e.expected) }
func (m metric) lower(e estimate) float64  { return m.against(e, e.high) }
func (m metric) median(e estimate) float64 { return m.against(e, e.median) }
func (m metric) upper(e estimate) float64  { return m.against(e, e.low) }
