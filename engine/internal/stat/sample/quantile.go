// Package sample sorts large samples of floats quickly and takes their quantiles.
package sample

import "math"

// Quantile is the p-quantile of an ascending sample, interpolated between order statistics as
// R does by default (type 7 of Hyndman and Fan, 1996). It is NaN for an empty sample or a p
// outside [0, 1].
func Quantile(sorted []float64, p float64) float64 {
	if len(sorted) == 0 || !(p >= 0 && p <= 1) {
		return math.NaN()
	}
	// Counting from 1 and rounding each product, as R does, settles a draw that lies on the
	// quantile in the same way on every processor.
	position := 1 + float64(float64(len(sorted)-1)*p)
	rank := int(position)
	h := position - float64(rank)
	below := sorted[rank-1]
	if h == 0 || sorted[rank] == below {
		return below
	}
	return float64((1-h)*below) + float64(h*sorted[rank])
}
