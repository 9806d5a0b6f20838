// Package vector has what gonum's floats lacks: missing values, which are NaN, and sums of many vectors.
package vector

import (
	"math"

	"gonum.org/v1/gonum/floats"

	"graunt/engine/internal/list"
)

// Known reports whether a value is not missing.
func Known(value float64) bool { return !math.IsNaN(value) }

// KnownAt lists the indices that have a value.
func KnownAt(values []float64) (indices []int) {
	for i, value := range values {
		if Known(value) {
			indices = append(indices, i)
		}
	}
	return indices
}

// KnownSum sums the values that are not missing.
func KnownSum(values []float64) (sum float64) {
	for _, value := range values {
		if Known(value) {
			sum += value
		}
	}
	return sum
}

// Zeros returns a matrix, by row.
func Zeros(rows, columns int) [][]float64 {
	return list.Of(rows, func(int) []float64 { return make([]float64, columns) })
}

// Steps returns first, first + by and so on: n values.
func Steps(n int, first, by float64) []float64 {
	return list.Of(n, func(i int) float64 { return first + by*float64(i) })
}

// Combine sets sum to the weighted sum of the first rows. It takes four a pass, which spares most loads and stores.
func Combine(sum, weights []float64, rows [][]float64) {
	clear(sum)
	for n := len(sum); len(weights) >= 4; rows, weights = rows[4:], weights[4:] {
		a, b, c, d := rows[0][:n], rows[1][:n], rows[2][:n], rows[3][:n]
		wa, wb, wc, wd := weights[0], weights[1], weights[2], weights[3]
		for i := range sum {
			sum[i] += wa*a[i] + wb*b[i] + wc*c[i] + wd*d[i]
		}
	}
	for k, weight := range weights {
		floats.AddScaled(sum, weight, rows[k])
	}
}
