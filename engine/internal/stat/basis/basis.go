// Package basis gives the terms that regressions on time are built from: Fourier terms and cubic splines.
package basis

import "math"

// AppendFourier appends sin(2πkx) and cos(2πkx) to a row, for k from 1 to harmonics. The unit of x is one cycle.
func AppendFourier(row []float64, harmonics int, x float64) []float64 {
	for k := 1; k <= harmonics; k++ {
		sin, cos := math.Sincos(2 * math.Pi * float64(k) * x)
		row = append(row, sin, cos)
	}
	return row
}

// EvenlySpaced returns n values from first to last. It rounds as R's seq does, which decides on which side of a half a knot falls.
func EvenlySpaced(first, last float64, n int) []float64 {
	values, step := make([]float64, n), (last-first)/float64(max(1, n-1))
	for i := range values {
		values[i] = first + float64(float64(i)*step)
	}
	values[n-1] = last
	return values
}
