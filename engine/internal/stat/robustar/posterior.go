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

const parameterCount = 4

// Join lays the chains that were drawn for x end to end. It empties them as it goes, so that their memory can be used again.
func Join(x []float64, chains []Draws) *Posterior {
	all := make(Draws, len(chains[0]))
	for i := range all {
		all[i], chains[0][i] = slices.Grow(chains[0][i], (len(chains)-1)*len(chains[0][i])), nil
		for _, chain := range chains[1:] {
			all[i], chain[i] = append(all[i], chain[i]...), nil
		}
	}
	return &Posterior{
		Chains: len(chains), Rho: all[0], K: all[1], Alpha: all[2], Tau: all[3],
		Missing: unknowns(x), X: all[parameterCount:], series: slices.Clone(x),
	}
}

func unknowns(x []float64) []int {
	var missing []int
	for i, v := range x {
		if math.IsNaN(v) {
			missing = append(missing, i)
		}
	}
	return missing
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
