package robustar

import (
	"math"

	"graunt/engine/internal/stat/fastmath"
)

// tailDegrees gives the proposal heavier tails than the posterior, so that no place holds a chain for long.
const tailDegrees = 10

// proposal approximates the posterior of the position. It is centre + factor y, where y is a
// multivariate t with each axis scaled differently on its two sides, to allow for skew.
type proposal struct {
	centre vector
	// factor is the lower Cholesky factor of the covariance, by rows.
	factor       [axes]vector
	below, above vector
	radius       gamma
}

// fitProposal matches the first three moments of the positions. It is nil if they do not span
// the coordinates.
func fitProposal(positions []vector) *proposal {
	p := &proposal{radius: newGamma(tailDegrees / 2)}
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
	for i := range axes {
		rest := position[i] - p.centre[i]
		for j := range i {
			rest -= p.factor[i][j] * y[j]
		}
		y[i] = rest / p.factor[i][i]
	}
	return y
}

// draw sets position and returns its logDensity.
func (p *proposal) draw(position *vector, r *random) float64 {
	radius := math.Sqrt(tailDegrees / 2 / p.radius.draw(r))
	*position = p.centre
	var squares float64
	for j := range axes {
		y := radius * math.Abs(r.NormFloat64())
		squares += y * y
		// Choosing a side in proportion to its scale makes the density continuous.
		if r.uniform()*(p.below[j]+p.above[j]) < p.below[j] {
			y *= -p.below[j]
		} else {
			y *= p.above[j]
		}
		for i := j; i < axes; i++ {
			position[i] += p.factor[i][j] * y
		}
	}
	return logStudent(squares)
}

// logDensity omits a constant.
func (p *proposal) logDensity(position *vector) float64 {
	var squares float64
	for j, y := range p.whiten(position) {
		if y < 0 {
			y /= p.below[j]
		} else {
			y /= p.above[j]
		}
		squares += y * y
	}
	return logStudent(squares)
}

func logStudent(squares float64) float64 {
	return -(tailDegrees + axes) / 2.0 * fastmath.Log(1+squares/tailDegrees)
}
