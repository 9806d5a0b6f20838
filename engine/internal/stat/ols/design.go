// Package ols fits linear models by ordinary least squares, with the conventions of R's lm.
// A design is factorised once and then serves any number of responses.
package ols

import (
	"slices"

	"gonum.org/v1/gonum/blas"
	native "gonum.org/v1/gonum/blas/gonum"
	"gonum.org/v1/gonum/floats"
	lapack "gonum.org/v1/gonum/lapack/gonum"
)

// tolerance is lm's: a column is aliased when the columns before it leave less than this share of its length.
const tolerance = 1e-7

// Design is the thin factorisation X = QR of a model matrix, without its aliased columns.
type Design struct {
	rows, columns int
	// kept lists the columns that can be identified.
	kept []int
	// q is Q, rows by rank, and inverse is R⁻¹, rank by rank. Both are stored by row.
	q, inverse []float64
}

// Factorise factorises a model matrix, given as rows of equal length with finite entries. It adds no intercept.
// As in lm, a column that is a combination of those before it is left out of the model: see Aliased.
func Factorise(x [][]float64) *Design {
	d := &Design{rows: len(x)}
	if d.rows > 0 {
		d.columns = len(x[0])
	}
	for j := range d.columns {
		d.kept = append(d.kept, j)
	}
	for len(d.kept) > 0 {
		packed, tau, aliased := d.householder(x)
		if aliased < 0 {
			d.unpack(packed, tau)
			break
		}
		d.kept = slices.Delete(d.kept, aliased, aliased+1)
	}
	return d
}

// householder returns LAPACK's packed QR of the kept columns, and the place among them of the first aliased one, or -1.
func (d *Design) householder(x [][]float64) (packed, tau []float64, aliased int) {
	n, p := d.rows, len(d.kept)
	packed, tau = make([]float64, n*p), make([]float64, min(n, p))
	squares := make([]float64, p)
	for i, row := range x {
		for k, j := range d.kept {
			packed[i*p+k] = row[j]
			squares[k] += row[j] * row[j]
		}
	}
	lapack.Implementation{}.Dgeqr2(n, p, packed, p, tau, make([]float64, p))
	for k := range p {
		if k >= n || packed[k*p+k]*packed[k*p+k] <= tolerance*tolerance*squares[k] {
			return packed, tau, k
		}
	}
	return packed, tau, -1
}

func (d *Design) unpack(packed, tau []float64) {
	p := len(d.kept)
	d.inverse = make([]float64, p*p)
	for k := range p {
		copy(d.inverse[k*p+k:(k+1)*p], packed[k*p+k:])
	}
	lapack.Implementation{}.Dtrti2(blas.Upper, blas.NonUnit, p, d.inverse, p)
	lapack.Implementation{}.Dorg2r(d.rows, p, p, packed, p, tau, make([]float64, p))
	d.q = packed
	// With a positive diagonal R is unique, so that like designs whiten alike.
	for k := range p {
		if d.inverse[k*p+k] < 0 {
			native.Implementation{}.Dscal(p, -1, d.inverse[k:], p)
			native.Implementation{}.Dscal(d.rows, -1, d.q[k:], p)
		}
	}
}

// Rank returns the number of columns that can be identified.
func (d *Design) Rank() int { return len(d.kept) }

// Freedom returns the residual degrees of freedom: the rows less the rank.
func (d *Design) Freedom() int { return d.rows - d.Rank() }

// Aliased lists, in order, the columns that the rows cannot identify. They are those to which lm gives NA.
func (d *Design) Aliased() []int {
	var aliased []int
	for j := range d.columns {
		if !slices.Contains(d.kept, j) {
			aliased = append(aliased, j)
		}
	}
	return aliased
}

// Leverage returns x'(X'X)⁻¹x for a row x, old or new: the variance of its fitted mean, in units of the residual variance.
// For the variance of a sum of means, pass the sum of their rows.
func (d *Design) Leverage(x []float64) float64 {
	z := d.Whiten(x)
	return floats.Dot(z, z)
}

// Weights returns X(X'X)⁻¹x: the fitted mean at row x is the sum of the responses times these weights.
func (d *Design) Weights(x []float64) []float64 {
	z, weights := d.Whiten(x), make([]float64, d.rows)
	for i := range weights {
		weights[i] = floats.Dot(d.qRow(i), z)
	}
	return weights
}

// Whiten returns x'R⁻¹, which has Rank values. The error of the fitted mean at row x is the sum of
// that many independent errors, each with the residual variance, times these.
func (d *Design) Whiten(x []float64) []float64 {
	z := make([]float64, d.Rank())
	for k, j := range d.kept {
		floats.AddScaled(z, x[j], d.inverseRow(k))
	}
	return z
}

func (d *Design) qRow(i int) []float64       { return d.q[i*d.Rank() : (i+1)*d.Rank()] }
func (d *Design) inverseRow(k int) []float64 { return d.inverse[k*d.Rank() : (k+1)*d.Rank()] }
