package banded

import (
	"math"
	"slices"
)

// aliasTolerance is the share of a column's sum of squares that the columns before it must leave unexplained.
const aliasTolerance = 1e-11

// envelope is a lower triangle in which row k is zero before its Start and ends on the diagonal.
// Cholesky's method fills in nothing outside it (George and Liu, 1981). Unlike gonum's BandCholesky,
// it allows a few long rows and survives a singular matrix.
type envelope []Column

func (e envelope) blank() envelope {
	other := make(envelope, len(e))
	for k, row := range e {
		other[k] = Column{row.Start, make([]float64, len(row.Values))}
	}
	return other
}

// cell returns an element of the symmetric matrix that the triangle stands for.
func (e envelope) cell(k, j int) *float64 {
	if j > k {
		k, j = j, k
	}
	return &e[k].Values[j-e[k].Start]
}

// before returns the part of row k that lies left of column j.
func (e envelope) before(k, j int) Column { return Column{e[k].Start, e[k].Values[:j-e[k].Start]} }

// below lists, for each column, the rows under the diagonal that reach it.
func (e envelope) below() [][]int {
	lists := make([][]int, len(e))
	for k, row := range e {
		for j := row.Start; j < k; j++ {
			lists[j] = append(lists[j], k)
		}
	}
	return lists
}

// factorise replaces A by L, where L L' = A, but with the reciprocal on the diagonal.
// That is zero for a column that the earlier ones explain, which takes it out of every later step.
func (e envelope) factorise() {
	for k, row := range e {
		for j := row.Start; j < k; j++ {
			*e.cell(k, j) = (*e.cell(k, j) - e.before(k, j).dot(e.before(j, j))) * *e.cell(j, j)
		}
		diagonal, left := e.cell(k, k), e.before(k, k)
		if pivot := *diagonal - left.dot(left); pivot > aliasTolerance**diagonal {
			*diagonal = 1 / math.Sqrt(pivot)
		} else {
			*diagonal = 0
		}
	}
}

// solve replaces b by the solution of L L' x = b.
func (e envelope) solve(b []float64) {
	for k := range e {
		b[k] = (b[k] - e.before(k, k).dot(Column{Values: b})) * *e.cell(k, k)
	}
	for k := len(e) - 1; k >= 0; k-- {
		b[k] *= *e.cell(k, k)
		for i, value := range e.before(k, k).Values {
			b[e[k].Start+i] -= value * b[k]
		}
	}
}

// inverse returns the elements of (L L')^-1 that lie in the envelope, which need no others
// (Takahashi, Fagan and Chen, 1973): Z_ij = (delta_ij / L_jj - sum over k > j of L_kj Z_ik) / L_jj.
func (e envelope) inverse(below [][]int) envelope {
	z := e.blank()
	for j := range slices.Backward(e) {
		reciprocal := *e.cell(j, j)
		sum := func(i int) (total float64) {
			for _, k := range below[j] {
				total += *e.cell(k, j) * *z.cell(i, k)
			}
			return total
		}
		for _, i := range below[j] {
			*z.cell(i, j) = -sum(i) * reciprocal
		}
		*z.cell(j, j) = (reciprocal - sum(j)) * reciprocal
	}
	return z
}
