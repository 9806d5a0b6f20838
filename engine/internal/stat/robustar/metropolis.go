package robustar

import (
	"cmp"
	"math"

	"graunt/engine/internal/stat/fastmath"
)

// metropolis moves a chain's parameters by a plain random walk, one at a time: rho, logit k, alpha and log tau.
// The logit is of k's place between its bounds. Nothing adapts, so a bad step stays bad. The unknown values move as they do in the tuned sampler.
type metropolis struct {
	*chain
	fixed [parameterCount]bool
	// widths are the standard deviations of the proposals.
	widths [parameterCount]float64
}

func newMetropolis(c *chain, x []float64, step float64) *metropolis {
	m := &metropolis{chain: c, fixed: c.coordinates.Fixed(), widths: usualWidths(x, c.coordinates.Priors)}
	for i := range m.widths {
		m.widths[i] *= step
	}
	return m
}

// usualWidths are about 2.4 posterior standard deviations, the best for a normal target (Gelman, Roberts and Gilks, 1996),
// guessed from the number of known values and their spread.
func usualWidths(x []float64, priors Priors) [parameterCount]float64 {
	root := math.Sqrt(float64(1 + len(x) - len(unknowns(x))))
	rho := max(priors.RhoMin, min(LagOneCorrelation(x), priors.RhoMax))
	_, tau := roughFit(x, rho, priors)
	return [...]float64{
		min(priors.RhoMax-priors.RhoMin, 1.5/root),
		2,
		2.4 / math.Sqrt(1/(priors.AlphaSD*priors.AlphaSD)+(root*root-1)*(1-rho)*(1-rho)*cmp.Or(priors.FixedTau, tau/3)),
		min(5/root, 2.5),
	}
}

func (m *metropolis) warmUp(sweeps int, work *meter) error {
	for range sweeps {
		if err := work.tick(); err != nil {
			return err
		}
		m.sweep()
	}
	return nil
}

func (m *metropolis) sweep() {
	for _, gaps := range [][]gap{m.held, m.carried} {
		for i := range gaps {
			gaps[i].mix(m.series, &m.at.parameters, m.random)
			gaps[i].fill(m.series, &m.at.parameters, m.random)
		}
	}
	current := m.logDensity(m.at)
	for i, width := range m.widths {
		if m.fixed[i] {
			continue
		}
		m.next.parameters = m.moved(i, width*m.random.normal())
		if candidate := m.logDensity(m.next); m.random.accepts(candidate - current) {
			m.at.parameters, current = m.next.parameters, candidate
		}
	}
}

// moved returns the parameters with the one of that index moved on its own scale.
func (m *metropolis) moved(index int, by float64) parameters {
	p, priors := m.at.parameters, &m.coordinates.Priors
	switch index {
	case 0:
		p.rho += by
	case 1:
		p.k = priors.KMin + (priors.KMax-priors.KMin)/(1+(priors.KMax-p.k)/(p.k-priors.KMin)*fastmath.Exp(-by))
	case 2:
		p.alpha += by
	default:
		p.tau *= fastmath.Exp(by)
	}
	return p
}

// logDensity is the log posterior of rho, logit k, alpha and log tau, up to a constant.
func (m *metropolis) logDensity(at *point) float64 {
	priors := &m.coordinates.Priors
	if !(at.rho >= priors.RhoMin && at.rho <= priors.RhoMax && at.k >= priors.KMin && at.k <= priors.KMax && at.tau > 0 && at.tau < math.MaxFloat64) {
		return math.Inf(-1)
	}
	density := fastmath.Log(at.tau)
	if !m.fixed[1] {
		density += fastmath.Log((at.k - priors.KMin) * (priors.KMax - at.k))
	}
	if priors.FixedTau == 0 {
		density -= priors.TauRate * at.tau
	}
	if priors.AlphaSD != 0 {
		z := (at.alpha - priors.AlphaMean) / priors.AlphaSD
		density -= z * z / 2
	}
	at.logNormaliser = logGammaRatio(at.k/2, at.tau/at.k)
	return density + m.series.logLikelihood(at, span{0, m.series.steps})
}
