package basis

import "math"

// AppendCyclic appends the periodic cubic B-splines on so many equal intervals of a cycle, at x. The unit of x is one cycle.
// They sum to 1, and span what mgcv's "cc" basis does with an intercept.
func AppendCyclic(row []float64, intervals int, x float64) []float64 {
	row = append(row, make([]float64, intervals)...)
	values := row[len(row)-intervals:]
	piece, u := math.Modf((x - math.Floor(x)) * float64(intervals))
	v := 1 - u
	for k, sixths := range [order]float64{v * v * v, 4 - 3*u*u*(1+v), 4 - 3*v*v*(1+u), u * u * u} {
		values[(int(piece)+k)%intervals] += sixths / 6
	}
	return row
}
