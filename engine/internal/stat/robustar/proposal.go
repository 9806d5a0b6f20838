package robustar

import (
	"math"

	"graunt/engine/internal/stat/fastmath"
)

// tailDegrees gives the proposal heavier tails than the posterior, so that no place holds a chain for long.
const tailDegrees = 10

// proposal approximates the posterior of the position. It is centre + factor y, where y is a
// multivariate t with each axis scaled differently on its two sides, to allow for skew.
// What a sweep asks of it is written out for the four axes, as loops are costly in WebAssembly.
type proposal struct {
	centre vector
	// factor is the lower Cholesky factor of the covariance, by rows.
	factor       [axes]vector
	below, above vector
}

// fitProposal matches the first three moments of the positions. It is nil if they do not span
// the coordinates.
func fitProposal(positions []vector) *proposal {
	p := new(proposal)
	share := 1 / float64(len(positions))
	for _, u := range positions {
		for i := range axes {
			p.centre[i] += share * u[i]
		}
	}
	var covariance [axes]vector
	for _, u := range positions {
		for i := range axes {
			for j := range i + 1 {
				covariance[i][j] += share * (u[i] - p.centre[i]) * (u[j] - p.centre[j])
			}
		}
	}
	if !p.factorise(&covariance) {
		return nil
	}
	var skewness vector
	for _, u := range positions {
		for i, y := range p.whiten(&u) {
			skewness[i] += share * y * y * y
		}
	}
	p.lean(skewness)
	return p
}

func (p *proposal) factorise(covariance *[axes]vector) bool {
	for i := range axes {
		for j := range i + 1 {
			rest := covariance[i][j]
			for m := range j {
				rest -= p.factor[i][m] * p.factor[j][m]
			}
			switch {
			case j < i:
				p.factor[i][j] = rest / p.factor[j][j]
			case rest > 1e-12*covariance[i][i]:
				p.factor[i][i] = math.Sqrt(rest)
			default:
				return false
			}
		}
	}
	return true
}

// lean sets the two scales of each axis and moves the centre to the mode. A two-piece normal whose
// scales differ by d has mean d √(2/π) and variance (1 − 2/π) d² + below × above.
func (p *proposal) lean(skewness vector) {
	const steepest = 0.8
	for j, skew := range skewness {
		d := max(-steepest, min(skew, steepest))
		middle := math.Sqrt(1 - (0.75-2/math.Pi)*d*d)
		p.below[j], p.above[j] = middle-d/2, middle+d/2
		for i := range axes {
			p.centre[i] -= p.factor[i][j] * d * math.Sqrt(2/math.Pi)
		}
	}
}

// whiten solves position = centre + factor y.
func (p *proposal) whiten(position *vector) (y vector) {
	f := &p.factor
	y[0] = (position[0] - p.centre[0]) / f[0][0]
	y[1] = (position[1] - p.centre[1] - f[1][0]*y[0]) / f[1][1]
	y[2] = (position[2] - p.centre[2] - f[2][0]*y[0] - f[2][1]*y[1]) / f[2][2]
	y[3] = (position[3] - p.centre[3] - f[3][0]*y[0] - f[3][1]*y[1] - f[3][2]*y[2]) / f[3][3]
	return y
}

// draw sets position and returns its logDensity.
func (p *proposal) draw(position *vector, r *random) float64 {
	// The five uniforms make a chi-square variate with tailDegrees.
	radius := math.Sqrt(-tailDegrees / 2 / fastmath.Log(r.uniform()*r.uniform()*r.uniform()*r.uniform()*r.uniform()))
	a, b, c, d := radius*r.normal(), radius*r.normal(), radius*r.normal(), radius*r.normal()
	squares := a*a + b*b + c*c + d*d
	a, b, c, d = p.side(0, a, r.uniform()), p.side(1, b, r.uniform()), p.side(2, c, r.uniform()), p.side(3, d, r.uniform())
	f := &p.factor
	position[0] = p.centre[0] + f[0][0]*a
	position[1] = p.centre[1] + f[1][0]*a + f[1][1]*b
	position[2] = p.centre[2] + f[2][0]*a + f[2][1]*b + f[2][2]*c
	position[3] = p.centre[3] + f[3][0]*a + f[3][1]*b + f[3][2]*c + f[3][3]*d
	return logStudent(squares)
}

// side puts y on one side of an axis. Choosing that in proportion to its scale makes the density continuous.
func (p *proposal) side(axis int, y, uniform float64) float64 {
	if uniform*(p.below[axis]+p.above[axis]) < p.below[axis] {
		return -p.below[axis] * math.Abs(y)
	}
	return p.above[axis] * math.Abs(y)
}

// logDensity omits a constant.
func (p *proposal) logDensity(position *vector) float64 {
	y := p.whiten(position)
	unscaled := func(axis int) float64 {
		if y[axis] < 0 {
			return y[axis] / p.below[axis]
		}
		return y[axis] / p.above[axis]
	}
	a, b, c, d := unscaled(0), unscaled(1), unscaled(2), unscaled(3)
	return logStudent(a*a + b*b + c*c + d*d)
}

func logStudent(squares float64) float64 {
	return -(tailDegrees + axes) / 2.0 * fastmath.Log(1+squares/tailDegrees)
}
