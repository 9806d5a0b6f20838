// Package scoring sums how well some predictions did.
package scoring

import (
	"math"

	"graunt/engine"
)

// Score sums percentages over N predictions: the error's size and sign, whether the interval held, and
// the interval score, which is the width plus 40 times any miss (Gneiting and Raftery, 2007).
type Score struct{ N, Size, Bias, Held, Interval float64 }

// Add passes over a prediction that has no interval, or no deaths to take a percentage of.
func (s *Score) Add(observed, expected, lower, upper float64) {
	if observed == 0 || math.IsNaN(observed+expected+lower+upper) {
		return
	}
	percent, miss := 100/observed, max(0, lower-observed, observed-upper)
	s.N++
	s.Size += percent * math.Abs(expected-observed)
	s.Bias += percent * (expected - observed)
	s.Interval += percent * (upper - lower + 40*miss)
	if miss == 0 {
		s.Held += 100
	}
}

// AddTotal adds a row of the table totals. The interval holds the count exactly where that of the excess holds zero.
func (s *Score) AddTotal(totals *engine.Table, row int) {
	observed := totals.Number("observed", row)
	s.Add(observed, totals.Number("expected", row), observed-totals.Number("excess_upper", row), observed-totals.Number("excess_lower", row))
}
