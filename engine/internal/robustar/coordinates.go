package robustar

import "math"

// The chain moves in four unbounded coordinates, chosen to be nearly independent and normal.
const (
	// rhoAxis and kAxis are the logits of rho and k within their priors' bounds.
	rhoAxis = iota
	kAxis
	// tauAxis is log(tau k² / (k+1)²), which is orthogonal to k in the t's Fisher information.
	tauAxis
	// alphaAxis is alpha, standardised by a normal approximation to it given the other three.
	// That opens the funnel in which the data lose their hold on alpha as rho nears 1.
	alphaAxis
	axes
)

// farthest bounds the coordinates that are exponentiated.
const farthest = 300

type vector [axes]float64

// point is a place in the coordinates, with what follows from it whatever the gaps hold.
type point struct {
	position vector
	parameters
	// logPrior is the prior density of position, and logNormaliser the part of a step's
	// density that does not depend on its residual. Both omit constants.
	logPrior, logNormaliser float64
}

// coordinates map positions to parameters. The weighted sums give alpha's approximation. They
// affect how well the chain mixes but not what it converges to, and are fixed after warm-up.
type coordinates struct {
	Priors
	firstWeight, first        float64
	weight, previous, current float64
}

// locate fills in the point at at.position. It is false where the density is taken as zero.
func (c *coordinates) locate(at *point) bool {
	u := &at.position
	if !(math.Abs(u[rhoAxis]) < farthest && math.Abs(u[kAxis]) < farthest && math.Abs(u[tauAxis]) < farthest) {
		return false
	}
	var rhoSlope, kSlope float64
	at.rho, rhoSlope = logistic(u[rhoAxis], c.RhoMin, c.RhoMax)
	at.k, kSlope = logistic(u[kAxis], c.KMin, c.KMax)
	stretch := (1 + 1/at.k) * (1 + 1/at.k)
	at.tau = math.Exp(u[tauAxis]) * stretch
	shift, sd := c.alphaGiven(&at.parameters)
	z := shift + sd*u[alphaAxis]
	at.alpha = c.AlphaMean + c.AlphaSD*z
	at.logPrior = math.Log(rhoSlope*kSlope*stretch*sd) + u[tauAxis] - c.TauRate*at.tau - z*z/2
	at.logNormaliser = logGammaRatio(at.k/2, at.tau/at.k)
	return true
}

// logistic maps u into [low, high]. The slope is that of the map into [0, 1].
func logistic(u, low, high float64) (value, slope float64) {
	odds := math.Exp(u)
	rest := 1 / (1 + odds)
	return min(low+(high-low)*odds*rest, high), odds * rest * rest
}

// alphaGiven approximates the mean and standard deviation of (alpha − AlphaMean) / AlphaSD given
// the other parameters, by weighted least squares.
func (c *coordinates) alphaGiven(p *parameters) (mean, sd float64) {
	pull := 1 - p.rho
	information := c.AlphaSD * p.tau * (p.k + 1) / (p.k + 3)
	variance := 1 / (1 + information*c.AlphaSD*(c.firstWeight+c.weight*pull*pull))
	score := c.firstWeight*(c.first-c.AlphaMean) + c.weight*pull*(c.current-p.rho*c.previous-pull*c.AlphaMean)
	return information * variance * score, math.Sqrt(variance)
}

// anchor takes the weights from the residuals at p, so that outliers count for little.
func (c *coordinates) anchor(s *series, p *parameters) {
	*c = coordinates{Priors: c.Priors}
	for i, x := range s.x[:s.steps] {
		r := s.residual(i, p)
		weight := (p.k + 1) / (p.k + p.tau*r*r)
		if i == 0 {
			c.firstWeight, c.first = weight, x
			continue
		}
		c.weight += weight
		c.previous += weight * s.x[i-1]
		c.current += weight * x
	}
	if c.weight > 0 {
		c.previous /= c.weight
		c.current /= c.weight
	}
}

// restate is the position, under the present anchor, of a point located under an earlier one.
func (c *coordinates) restate(at *point) vector {
	position := at.position
	shift, sd := c.alphaGiven(&at.parameters)
	// Where alpha's spread is lost in its rounding, the old coordinate is the better guide.
	if c.AlphaSD*sd > 1e-14*(math.Abs(at.alpha)+math.Abs(c.AlphaMean)) {
		position[alphaAxis] = ((at.alpha-c.AlphaMean)/c.AlphaSD - shift) / sd
	}
	return position
}
