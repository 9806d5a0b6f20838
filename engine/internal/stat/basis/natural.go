package basis

import (
	"slices"
	"sort"

	"graunt/engine/internal/stat/banded"
)

// order is the number of cubic B-splines that are not zero between two knots.
const order = 4

// Natural is a basis for the cubic splines on some knots that are straight beyond the first and the last.
// It spans what R's ns does with an intercept. There is one function a knot, function j is zero outside
// knots j-2 to j+2, and they sum to 1 everywhere.
//
// They are the cubic B-splines, with the one at each end shared between its two neighbours
// in such a way that no function curves at the end knots.
type Natural struct {
	// padded is the knots with each end repeated to make four.
	padded []float64
	// leftShare and rightShare are the parts of the second B-spline from each end that go to the end function.
	leftShare, rightShare float64
}

// NewNatural returns the basis, and whether the knots are at least two and strictly ascending, as they must be.
func NewNatural(knots []float64) (Natural, bool) {
	n := len(knots)
	for i := 1; i < n; i++ {
		if !(knots[i] > knots[i-1]) {
			return Natural{}, false
		}
	}
	if n < 2 {
		return Natural{}, false
	}
	t := slices.Concat(slices.Repeat(knots[:1], order-1), knots, slices.Repeat(knots[n-1:], order-1))
	share := func(near, far float64) float64 { return far / (near + far) }
	last := len(t) - order
	return Natural{t, share(t[4]-t[3], t[5]-t[3]), share(t[last]-t[last-1], t[last]-t[last-2])}, true
}

// Len returns the number of functions.
func (s Natural) Len() int { return len(s.padded) - 2*(order-1) }

// At returns a derivative at x, from 0 for the value to 2, of the functions from first on. All others are zero there.
// Elements for functions past the last are zero.
func (s Natural) At(x float64, derivative int) (first int, values [order]float64) {
	knots := s.padded[order-1:][:s.Len()]
	if len(knots) == 2 {
		return 0, line(knots, x, derivative)
	}
	if end := min(max(x, knots[0]), knots[len(knots)-1]); x < end || x > end {
		first, values = s.At(end, derivative)
		if derivative == 0 {
			_, slopes := s.At(end, 1)
			for i := range values {
				values[i] += (x - end) * slopes[i]
			}
		}
		return first, values
	}
	piece := sort.Search(len(knots)-2, func(i int) bool { return knots[i+1] > x })
	first = max(0, piece-1)
	for i, value := range s.bSplines(piece, x, derivative) {
		// B-spline b belongs to function b-1, but for the two at each end.
		switch b, last := piece+i, len(knots)-1; b {
		case 0:
			values[0] += value
		case 1:
			values[0] += s.leftShare * value
			values[1] += (1 - s.leftShare) * value
		case last + 1:
			values[last-first] += s.rightShare * value
			values[last-1-first] += (1 - s.rightShare) * value
		default:
			values[min(b-1, last)-first] += value
		}
	}
	return first, values
}

// line is the basis on two knots, where the two ends would share the same B-splines.
func line(knots []float64, x float64, derivative int) [order]float64 {
	slope := 1 / (knots[1] - knots[0])
	return [...][order]float64{{(knots[1] - x) * slope, (x - knots[0]) * slope}, {-slope, slope}, {}}[derivative]
}

// bSplines returns a derivative of B-splines piece to piece+3 by the Cox-de Boor recursion (de Boor, 1978, chapter 10).
func (s Natural) bSplines(piece int, x float64, derivative int) [order]float64 {
	t, at := s.padded, piece+order-1
	values := [order]float64{1}
	for degree := 1; degree < order; degree++ {
		carried := 0.0
		for i := range degree {
			left, right := t[at+1+i-degree], t[at+1+i]
			falling, rising := right-x, x-left
			if degree >= order-derivative {
				falling, rising = -float64(degree), float64(degree)
			}
			part := values[i] / (right - left)
			values[i], carried = carried+falling*part, rising*part
		}
		values[degree] = carried
	}
	return values
}

// Columns returns each function's values at the points x, which must not descend.
func (s Natural) Columns(x []float64) []banded.Column {
	columns := make([]banded.Column, s.Len())
	for row, point := range x {
		first, values := s.At(point, 0)
		for i, value := range values[:min(order, len(columns)-first)] {
			column := &columns[first+i]
			if column.Values == nil {
				column.Start = row
			}
			column.Values = append(column.Values, value)
		}
	}
	return columns
}
