package harmonic

import (
	"math"
	"slices"

	"graunt/engine/internal/stat/banded"
	"graunt/engine/internal/stat/basis"
)

// noEvent stands for the row of an event where there is none.
const noEvent = -1

// shape says how free an effect curve is. Rows count from 0.
type shape struct {
	rows, innerKnots int
	event            int
	jump             bool
}

const jumpTerms = 3

func (s shape) terms() int {
	if s.jump {
		return s.innerKnots + 2 + jumpTerms
	}
	return s.innerKnots + 2
}

// knots returns evenly spaced rows, with the inner ones shifted together so that the nearest falls on the event.
func (s shape) knots() []float64 {
	// Halves round to even on rows that count from 1.
	knots := basis.EvenlySpaced(1, float64(s.rows), s.innerKnots+2)
	for i := range knots {
		knots[i] = math.RoundToEven(knots[i]) - 1
	}
	if inner := knots[1 : len(knots)-1]; s.event != noEvent {
		shift := math.Inf(1)
		for _, knot := range inner {
			if gap := float64(s.event) - knot; math.Abs(gap) < math.Abs(shift) {
				shift = gap
			}
		}
		for i := range inner {
			inner[i] += shift
		}
	}
	return knots
}

// columns returns the curve's design, or nil where it has more terms than rows or its knots collide.
func (s shape) columns() []banded.Column {
	if s.terms() > s.rows {
		return nil
	}
	knots := s.knots()
	spline, ok := basis.NewNatural(knots)
	if !ok {
		return nil
	}
	columns := spline.Columns(basis.EvenlySpaced(0, float64(s.rows-1), s.rows))
	switch {
	case !s.jump:
		return columns
	case s.innerKnots == 0:
		return append(columns, s.powersFromEvent()...)
	default:
		return append(columns, s.cutAtEvent(spline, columns, knots[len(knots)-2])...)
	}
}

// powersFromEvent returns a step, a line and a square that start at the event.
func (s shape) powersFromEvent() []banded.Column {
	columns := make([]banded.Column, jumpTerms)
	for power := range columns {
		columns[power].Start = s.event
		for since := range s.rows - s.event {
			columns[power].Values = append(columns[power].Values, math.Pow(float64(since), float64(power)))
		}
	}
	return columns
}

// cutAtEvent adds to the spline just what powersFromEvent would. Those powers grow without bound and are nearly
// splines themselves, so over a long period rounding would swamp the difference.
//
// Instead, the three basis functions that cross the event's knot are cut off before it. The square still curves
// at the last row, where a natural spline does not, so each also gets a cubic after the last inner knot
// that curves at the last row as much as the function does at the cut.
func (s shape) cutAtEvent(spline basis.Natural, whole []banded.Column, lastKnot float64) []banded.Column {
	first, curvatures := spline.At(float64(s.event), 2)
	columns := make([]banded.Column, jumpTerms)
	for j := range columns {
		values := make([]float64, s.rows-s.event)
		for i := range values {
			beyond := max(0, float64(s.event+i)-lastKnot)
			values[i] = whole[first+j].At(s.event+i) + curvatures[j]*beyond*beyond*beyond/(6*(float64(s.rows-1)-lastKnot))
		}
		columns[j] = banded.Column{Start: s.event, Values: values}
	}
	return columns
}

// singular reports whether some column would add nothing even if no count were missing.
func singular(columns []banded.Column, rows int) bool {
	solver, ones := banded.NewSolver(columns, slices.Repeat([]bool{true}, rows), nil), slices.Repeat([]float64{1}, rows)
	solver.Solve(ones, ones)
	return len(solver.Aliased()) > 0
}

// ownValues returns the design that gives each row its own value.
func ownValues(rows int) []banded.Column {
	columns, one := make([]banded.Column, rows), []float64{1}
	for row := range columns {
		columns[row] = banded.Column{Start: row, Values: one}
	}
	return columns
}
