package robustar

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"
)

// Posterior holds the draws of each quantity, chain after chain.
type Posterior struct {
	Chains             int
	Rho, K, Alpha, Tau []float64
	// Missing lists the indices of the unknown values, ascending. X[j] holds the draws of x[Missing[j]].
	Missing []int
	X       [][]float64

	series []float64
}

func newPosterior(x []float64, settings Settings) *Posterior {
	column := func() []float64 { return make([]float64, settings.Chains*settings.Draws) }
	p := &Posterior{
		Chains: settings.Chains, series: slices.Clone(x),
		Rho: column(), K: column(), Alpha: column(), Tau: column(),
	}
	for i, v := range x {
		if math.IsNaN(v) {
			p.Missing, p.X = append(p.Missing, i), append(p.X, column())
		}
	}
	return p
}

func (p *Posterior) record(draw int, at *parameters, x []float64) {
	p.Rho[draw], p.K[draw], p.Alpha[draw], p.Tau[draw] = at.rho, at.k, at.alpha, at.tau
	for j, i := range p.Missing {
		p.X[j][draw] = x[i]
	}
}

// Mu returns the location of every value of the series in one draw, counted across the chains.
func (p *Posterior) Mu(draw int) []float64 {
	mu := slices.Clone(p.series)
	for j, i := range p.Missing {
		mu[i] = p.X[j][draw]
	}
	rho, alpha := p.Rho[draw], p.Alpha[draw]
	previous := alpha
	for i, x := range mu {
		mu[i], previous = alpha+rho*(previous-alpha), x
	}
	return mu
}

// MeanMu returns the posterior mean of every location: E(alpha) − E(rho alpha) + E(rho x[i−1]).
func (p *Posterior) MeanMu() []float64 {
	mu := make([]float64, len(p.series))
	if len(mu) == 0 {
		return mu
	}
	draws := float64(len(p.Rho))
	mu[0] = floats.Sum(p.Alpha) / draws
	intercept, rho := mu[0]-floats.Dot(p.Rho, p.Alpha)/draws, floats.Sum(p.Rho)/draws
	for i := 1; i < len(mu); i++ {
		mu[i] = intercept + rho*p.series[i-1]
	}
	for j, i := range p.Missing {
		if i+1 < len(mu) {
			mu[i+1] = intercept + floats.Dot(p.Rho, p.X[j])/draws
		}
	}
	return mu
}
