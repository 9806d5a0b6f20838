package laplace

import "math"

// quad has a number for each covariate. The compiler keeps a struct of four in registers, but never an array.
type quad struct{ a, b, c, d float64 }

func (p quad) plus(q quad) quad     { return quad{p.a + q.a, p.b + q.b, p.c + q.c, p.d + q.d} }
func (p quad) times(k float64) quad { return quad{k * p.a, k * p.b, k * p.c, k * p.d} }
func (p quad) dot(q quad) float64   { return p.a*q.a + p.b*q.b + p.c*q.c + p.d*q.d }
func (p quad) array() [4]float64    { return [4]float64{p.a, p.b, p.c, p.d} }
func quadOf(values [4]float64) quad { return quad{values[0], values[1], values[2], values[3]} }

// add returns p + k q.
func (p quad) add(k float64, q quad) quad {
	return quad{p.a + k*q.a, p.b + k*q.b, p.c + k*q.c, p.d + k*q.d}
}

// spread is a covariance matrix, held as vectors whose outer products sum to it.
type spread [Covariates]quad

var identity = spread{{a: 1}, {b: 1}, {c: 1}, {d: 1}}

// invert returns the inverse of a symmetric matrix and the logarithm of the matrix's determinant, which is
// not finite unless it is positive definite. It makes the unit vectors orthonormal under the matrix (Gram-Schmidt).
func invert(rows [Covariates]quad) (inverse spread, logDet float64) {
	apply := func(v quad) quad { return quad{rows[0].dot(v), rows[1].dot(v), rows[2].dot(v), rows[3].dot(v)} }
	inverse = identity
	for j, v := range inverse {
		for _, earlier := range inverse[:j] {
			v = v.add(-earlier.dot(apply(v)), earlier)
		}
		pivot := v.dot(apply(v))
		inverse[j] = v.times(1 / math.Sqrt(pivot))
		logDet += math.Log(pivot)
	}
	return inverse, logDet
}

// apply multiplies v by the matrix.
func (s *spread) apply(v quad) (product quad) {
	for _, column := range s {
		product = product.add(column.dot(v), column)
	}
	return product
}

// variance is that of v·beta, where beta has this covariance.
func (s *spread) variance(v quad) float64 {
	along := quad{s[0].dot(v), s[1].dot(v), s[2].dot(v), s[3].dot(v)}
	return along.dot(along)
}

// logSum adds the logarithms of many factors of at least one, and takes few logarithms to do so.
type logSum struct{ taken, product float64 }

func (l logSum) with(factor float64) logSum {
	if l.product *= factor; l.product > 1e200 {
		return logSum{l.taken + math.Log(l.product), 1}
	}
	return l
}

func (l logSum) value() float64 { return l.taken + math.Log(l.product) }
