package robustar

import (
	"math"

	"graunt/engine/internal/fault"
)

// Within these limits no square or product in the sampler overflows or loses its precision.
const (
	largest          = 1e50 // of a value or a scale; the least scale is its reciprocal
	leastK, largestK = 0.01, 1e8
)

// normalK stands for infinite degrees of freedom. Ratios such as (k+1)/k round to their limit at it, where infinity would give NaN.
const normalK = 1e30

// Priors are rho ~ U(RhoMin, RhoMax), k ~ U(KMin, KMax), alpha ~ N(AlphaMean, AlphaSD²) and
// tau ~ Exp(TauRate). Equal bounds fix rho or k, and an AlphaSD of 0 fixes alpha.
type Priors struct {
	RhoMin, RhoMax     float64
	KMin, KMax         float64
	AlphaMean, AlphaSD float64
	TauRate            float64
	// FixedTau, where it is not 0, is the value of tau.
	FixedTau float64
	// Normal gives the errors a normal distribution, so that k plays no part.
	Normal bool
}

// DefaultPriors are rho ~ U(0, 0.9), k ~ U(2, 100), alpha ~ N(0, 100²) and tau ~ Exp(1).
func DefaultPriors() Priors {
	return Priors{RhoMin: 0, RhoMax: 0.9, KMin: 2, KMax: 100, AlphaMean: 0, AlphaSD: 100, TauRate: 1}
}

func (p Priors) validate() error {
	switch {
	case !ascending(-1, p.RhoMin, p.RhoMax, 1):
		return fault.New("the prior on rho runs from %g to %g: give bounds from -1 to 1, the lower first", p.RhoMin, p.RhoMax)
	case !ascending(leastK, p.KMin, p.KMax, largestK):
		return fault.New("the prior on k runs from %g to %g: give bounds from %g to %g, the lower first", p.KMin, p.KMax, leastK, largestK)
	case !(math.Abs(p.AlphaMean) <= largest):
		return fault.New("the prior on alpha has mean %g: give one from %g to %g", p.AlphaMean, -largest, largest)
	case p.AlphaSD != 0 && !ascending(1/largest, p.AlphaSD, largest):
		return fault.New("the prior on alpha has standard deviation %g: give one from %g to %g", p.AlphaSD, 1/largest, largest)
	case !ascending(1/largest, p.TauRate, largest):
		return fault.New("the prior on tau has rate %g: give one from %g to %g", p.TauRate, 1/largest, largest)
	case p.FixedTau != 0 && !ascending(1/largest, p.FixedTau, largest):
		return fault.New("tau is fixed at %g: give a value from %g to %g", p.FixedTau, 1/largest, largest)
	}
	return nil
}

// Fixed reports which of rho, k, alpha and tau are not sampled. Under normal errors k is not.
func (p Priors) Fixed() [parameterCount]bool {
	return [...]bool{p.RhoMin == p.RhoMax, p.Normal || p.KMin == p.KMax, p.AlphaSD == 0, p.FixedTau != 0}
}

// withNormalK states normal errors as the limit of the t.
func (p Priors) withNormalK() Priors {
	if p.Normal {
		p.KMin, p.KMax = normalK, normalK
	}
	return p
}

// ascending is false where any value is NaN.
func ascending(values ...float64) bool {
	for i := 1; i < len(values); i++ {
		if !(values[i-1] <= values[i]) {
			return false
		}
	}
	return true
}
