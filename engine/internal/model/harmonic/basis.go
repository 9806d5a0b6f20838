package harmonic

import (
	"cmp"
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"graunt/engine/internal/calendar"
	"graunt/engine/internal/list"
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
	knots := list.Map(basis.EvenlySpaced(1, float64(s.rows), s.innerKnots+2), func(row float64) float64 { return math.RoundToEven(row) - 1 })
	if inner := knots[1 : len(knots)-1]; s.event != noEvent && len(inner) > 0 {
		toEvent := list.Map(inner, func(knot float64) float64 { return float64(s.event) - knot })
		floats.AddConst(slices.MinFunc(toEvent, func(a, b float64) int { return cmp.Compare(math.Abs(a), math.Abs(b)) }), inner)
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
	return s.fromEvent(func(power, row int) float64 { return math.Pow(float64(row-s.event), float64(power)) })
}

// fromEvent returns the jump's columns, which are zero before the event.
func (s shape) fromEvent(value func(j, row int) float64) []banded.Column {
	after := calendar.Span{Start: s.event, End: s.rows}
	return list.Of(jumpTerms, func(j int) banded.Column {
		return banded.Column{Start: s.event, Values: after.Map(func(row int) float64 { return value(j, row) })}
	})
}

// cutAtEvent adds to the spline just what powersFromEvent would. Those powers grow without bound and are nearly
// splines themselves, so over a long period rounding would swamp the difference.
//
// Instead, the three basis functions that cross the event's knot are cut off before it. The square still curves
// at the last row, where a natural spline does not, so each also gets a cubic after the last inner knot
// that curves at the last row as much as the function does at the cut.
func (s shape) cutAtEvent(spline basis.Natural, whole []banded.Column, lastKnot float64) []banded.Column {
	first, curvatures := spline.At(float64(s.event), 2)
	return s.fromEvent(func(j, row int) float64 {
		beyond := max(0, float64(row)-lastKnot)
		return whole[first+j].At(row) + curvatures[j]*beyond*beyond*beyond/(6*(float64(s.rows-1)-lastKnot))
	})
}

// singular reports whether some column would add nothing even if no count were missing.
func singular(columns []banded.Column, rows int) bool {
	solver, ones := banded.NewSolver(columns, slices.Repeat([]bool{true}, rows), nil), slices.Repeat([]float64{1}, rows)
	solver.Solve(ones, ones)
	return len(solver.Aliased()) > 0
}

// ownValues returns the design that gives each row its own value.
func ownValues(rows int) []banded.Column {
	return list.Of(rows, func(row int) banded.Column { return banded.Column{Start: row, Values: []float64{1}} })
}
