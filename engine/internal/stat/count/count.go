// Package count is the distribution of a count with a given mean and variance.
package count

import (
	"math"
	"sort"

	"gonum.org/v1/gonum/mathext"

	"graunt/engine/internal/stat/glm"
)

// Distribution is negative binomial, or Poisson where the variance is no more than the mean. The mean is positive.
type Distribution struct{ Mean, Variance float64 }

// theta returns the negative binomial's size. Within rounding of Poisson it is infinite.
func (d Distribution) theta() float64 {
	if d.Variance <= d.Mean*(1+1e-6) {
		return math.Inf(1)
	}
	return d.Mean * d.Mean / (d.Variance - d.Mean)
}

// isNormal reports whether the mean and the size are so great that the skew is lost, as is the precision of the incomplete beta function.
func (d Distribution) isNormal() bool { return min(d.Mean, d.theta()) > 1e7 }

// tail returns the chance of more than k, or else of k or fewer. It is smooth in k, which serves fractional counts.
func (d Distribution) tail(k float64, above bool) float64 {
	switch theta := d.theta(); {
	case k <= -1 && above:
		return 1
	case k <= -1:
		return 0
	case math.IsInf(theta, 1) && above:
		return mathext.GammaIncReg(k+1, d.Mean)
	case math.IsInf(theta, 1):
		return mathext.GammaIncRegComp(k+1, d.Mean)
	case above:
		return mathext.RegIncBeta(k+1, theta, 1-d.Mean/d.Variance)
	default:
		return mathext.RegIncBeta(theta, k+1, d.Mean/d.Variance)
	}
}

// Quantile returns the least whole count that is not exceeded with probability p, as R's qnbinom does.
func (d Distribution) Quantile(p float64) float64 {
	// The search starts from Cornish and Fisher's expansion, which is seldom a count away.
	z, variance := mathext.NormalQuantile(p), max(d.Mean, d.Variance)
	guess := max(0, math.Round(d.Mean+z*math.Sqrt(variance)+(2*variance/d.Mean-1)*(z*z-1)/6))
	if !(guess < 1e12) || d.isNormal() {
		return guess
	}
	enough := func(k float64) bool { return d.tail(k, false) >= p }
	low, high := guess-1, guess
	for step := 1.0; enough(low); step *= 2 {
		low, high = low-step, low
	}
	for step := 1.0; !enough(high); step *= 2 {
		low, high = high, high+step
	}
	return low + 1 + float64(sort.Search(int(high-low)-1, func(i int) bool { return enough(low + 1 + float64(i)) }))
}

// ZScore returns the normal quantile of a count's place: the chance of fewer, and half that of as many.
func (d Distribution) ZScore(y float64) float64 {
	if d.isNormal() {
		return (y - d.Mean) / math.Sqrt(max(d.Mean, d.Variance))
	}
	above := y > d.Mean
	p := min(1, max(0, (d.tail(y-1, above)+d.tail(y, above))/2))
	z := mathext.NormalQuantile(p)
	if p < 1e-290 {
		// Where the tail underflows, the root of the deviance is within a hundredth of it.
		z = -math.Sqrt(glm.NegativeBinomial(d.theta()).Deviance([]float64{y}, []float64{d.Mean}))
	}
	if above {
		return -z
	}
	return z
}
