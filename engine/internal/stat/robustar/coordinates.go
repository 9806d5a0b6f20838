package robustar

import (
	"math"

	"graunt/engine/internal/stat/fastmath"
)

// The chain moves in four coordinates, chosen to be nearly independent and normal.
const (
	// rhoAxis and kAxis run from 0 to 1 between the priors' bounds on rho and log k: see ease.
	rhoAxis = iota
	kAxis
	// tauAxis is log(tau k² / (k+1)²), which is orthogonal to k in the t's Fisher information.
	tauAxis
	// alphaAxis is alpha, standardised by a normal approximation to it given the other three.
	// That opens the funnel in which the data lose their hold on alpha as rho nears 1.
	alphaAxis
	axes
)

// farthest bounds tauAxis, which is exponentiated.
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
	logKRange float64
	weighted
}

// weighted holds total weights, and weighted sums of values less AlphaMean.
type weighted struct {
	// Values that have alpha as their mean: the first, and those that close a long gap.
	levelWeight, level float64
	// Values that the other steps leave and reach.
	stepWeight, left, reached float64
}

func newCoordinates(priors Priors) coordinates {
	return coordinates{Priors: priors, logKRange: fastmath.Log(priors.KMax / priors.KMin)}
}

// locate fills in the point at at.position. It is false where the density is taken as zero.
func (c *coordinates) locate(at *point) bool {
	u := &at.position
	if !(0 < u[rhoAxis] && u[rhoAxis] < 1 && 0 < u[kAxis] && u[kAxis] < 1 && math.Abs(u[tauAxis]) < farthest) {
		return false
	}
	rhoShare, rhoSlope := ease(u[rhoAxis])
	kShare, kSlope := ease(u[kAxis])
	at.rho = atMost(c.RhoMin+rhoShare*(c.RhoMax-c.RhoMin), c.RhoMax)
	at.k = atMost(c.KMin*fastmath.Exp(kShare*c.logKRange), c.KMax)
	stretch := (1 + 1/at.k) * (1 + 1/at.k)
	// The axis of a fixed parameter has a density of its own, and no effect.
	logTauPrior := -u[tauAxis] * u[tauAxis] / 2
	if at.tau = c.FixedTau; at.tau == 0 {
		at.tau = fastmath.Exp(u[tauAxis]) * stretch
		logTauPrior = u[tauAxis] - c.TauRate*at.tau
	} else {
		stretch = 1
	}
	shift, sd := c.alphaGiven(&at.parameters)
	z := shift + sd*u[alphaAxis]
	at.alpha = c.AlphaMean + c.AlphaSD*z
	at.logPrior = fastmath.Log(rhoSlope*kSlope*at.k*stretch*sd) + logTauPrior - z*z/2
	at.logNormaliser = logGammaRatio(at.k/2, at.tau/at.k)
	return true
}

// atMost is min without the care for NaN that makes it a call in WebAssembly.
func atMost(x, limit float64) float64 {
	if x > limit {
		return limit
	}
	return x
}

// ease maps [0, 1] onto itself, flatly at both ends, and gives its slope up to a constant. A
// posterior piled against a bound becomes a hump, without the long tail that a logit would give it.
func ease(u float64) (value, slope float64) {
	return u * u * (3 - 2*u), u * (1 - u)
}

// alphaGiven approximates the mean and standard deviation of (alpha − AlphaMean) / AlphaSD given
// the other parameters, by weighted least squares.
func (c *coordinates) alphaGiven(p *parameters) (mean, sd float64) {
	pull := 1 - p.rho
	information := c.AlphaSD * p.tau * (p.k + 1) / (p.k + 3)
	variance := 1 / (1 + information*c.AlphaSD*(c.levelWeight+c.stepWeight*pull*pull))
	score := c.level + pull*(c.reached-p.rho*c.left)
	return information * variance * score, math.Sqrt(variance)
}

// anchor takes the weights from the residuals at p, so that outliers count for little.
func (c *coordinates) anchor(s *series, p *parameters) {
	c.weighted = weighted{}
	weigh := func(residual float64) float64 { return (p.k + 1) / (p.k + p.tau*residual*residual) }
	addLevel := func(x, share float64) {
		weight := share * weigh(x-p.alpha)
		c.levelWeight += weight
		c.level += weight * (x - c.AlphaMean)
	}
	for _, gap := range s.carried {
		addLevel(s.x[gap.to-1], 1-p.rho*p.rho)
	}
	for _, part := range s.outside {
		for i := part.from; i < part.to; i++ {
			if i == 0 {
				addLevel(s.x[0], 1)
				continue
			}
			weight := weigh(s.residual(i, p))
			c.stepWeight += weight
			c.left += weight * (s.x[i-1] - c.AlphaMean)
			c.reached += weight * (s.x[i] - c.AlphaMean)
		}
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
