package glm

import (
	"math"

	"graunt/engine/internal/stat/fastmath"
)

// Family is the law of a count about its mean mu. Its variance is dispersion × (mu + mu²/theta).
// The zero Family is Poisson.
type Family struct {
	// alpha is 1/theta.
	alpha float64
	// quasi means that the dispersion is estimated. Otherwise it is 1.
	quasi bool
}

// The families whose variance is proportional to the mean.
var (
	Poisson      = Family{}
	QuasiPoisson = Family{quasi: true}
)

// NegativeBinomial returns the family of a known theta. An infinite one gives Poisson.
func NegativeBinomial(theta float64) Family { return Family{alpha: 1 / theta} }

// Theta returns the negative binomial's size, which is infinite for the other families.
func (f Family) Theta() float64 { return 1 / f.alpha }

// Variance returns that of a count with the mean mu, before any dispersion.
func (f Family) Variance(mu float64) float64 { return mu * (1 + f.alpha*mu) }

// Deviance returns the deviance of any means, over the rows that have a count.
func (f Family) Deviance(y, mu []float64) float64 {
	sum := 0.0
	for i, count := range y {
		if !math.IsNaN(count) {
			sum += f.saturated(count) - f.kernel(count, mu[i], fastmath.Log(mu[i]))
		}
	}
	return 2 * sum
}

// kernel is the part of a count's log-likelihood that depends on its mean.
func (f Family) kernel(y, mu, logMu float64) float64 {
	if f.alpha == 0 {
		return y*logMu - mu
	}
	return y*logMu - (y+1/f.alpha)*math.Log1p(f.alpha*mu)
}

// saturated is the kernel at a mean that equals the count.
func (f Family) saturated(y float64) float64 {
	if y == 0 {
		return 0
	}
	return f.kernel(y, y, fastmath.Log(y))
}

// logProbability takes the gamma function for the factorial of a fractional count.
func (f Family) logProbability(y, mu float64) float64 {
	sum := f.kernel(y, mu, math.Log(mu)) - logGamma(y+1)
	if f.alpha > 0 {
		sum += logGamma(y+1/f.alpha) - logGamma(1/f.alpha) + y*math.Log(f.alpha)
	}
	return sum
}

func logGamma(x float64) float64 {
	value, _ := math.Lgamma(x)
	return value
}
