package causes

import (
	"math"

	"graunt/engine/internal/measure"
	"graunt/engine/internal/result"
)

// metric is a way to set observed deaths against expected ones. Each falls as the expectation rises.
type metric struct {
	// name starts the names of its columns. label is for people, noun for a title, and unit for an axis.
	name, label, noun, unit string
	format                  result.Format
	// neutral is its value where deaths are as expected.
	neutral float64
	// of is nil for the excess itself. The others divide by the expectation.
	of func(observed, expected float64) float64
}

var (
	absolute = metric{"excess", "Excess", "excess deaths", "Excess deaths", result.Count, 0, nil}
	pScore   = metric{"p_score", "P-score", "P-score", "Excess, % of expected deaths", result.Percent, 0, func(observed, expected float64) float64 {
		return measure.Ratio(100*(observed-expected), expected)
	}}
	ratio = metric{"ratio", "Ratio", "mortality ratio", "Observed over expected deaths", result.ThreeDecimals, 1, measure.Ratio}

	measures = []metric{absolute, pScore, ratio}
)

// nearZero reports whether less than one death a period is expected. A share of that says nothing.
func nearZero(t measure.Total) bool { return t.Expected < float64(t.Periods) }

// at returns the metric were the excess of that size.
func (m metric) at(t measure.Total, excess float64) float64 {
	switch {
	case m.of == nil:
		return excess
	case nearZero(t):
		return math.NaN()
	default:
		return m.of(t.Observed, t.Observed-excess)
	}
}

func (m metric) value(t measure.Total) float64  { return m.at(t, t.Excess) }
func (m metric) lower(t measure.Total) float64  { return m.at(t, t.Lower) }
func (m metric) median(t measure.Total) float64 { return m.at(t, t.Median) }
func (m metric) upper(t measure.Total) float64  { return m.at(t, t.Upper) }

func (a *analysis) pValue(t measure.Total) float64 {
	switch alternativeOption.Get(a.options) {
	case greater:
		return t.PRise
	case less:
		return t.PFall
	default:
		return min(1, 2*min(t.PRise, t.PFall))
	}
}
