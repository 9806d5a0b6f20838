package robustar

import (
	"cmp"
	"math"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/stat"
)

// The streams of random numbers that simulated series take, apart from those of the chains.
const priorStream, posteriorStream = -1, -2

// Replicates simulates count series of the given length, each with parameters drawn afresh from the priors.
func (p Priors) Replicates(count, length int, seed uint64) [][]float64 {
	p, r := p.withNormalK(), newRandom(seed, priorStream)
	all := make([][]float64, count)
	for i := range all {
		at := parameters{
			rho: p.RhoMin + r.uniform()*(p.RhoMax-p.RhoMin), k: p.KMin + r.uniform()*(p.KMax-p.KMin),
			alpha: p.AlphaMean + p.AlphaSD*r.normal(), tau: cmp.Or(p.FixedTau, r.exponential()/p.TauRate),
		}
		all[i] = at.replicate(length, r)
	}
	return all
}

// Replicates simulates count new series like the one that was fitted, from evenly spaced draws.
func (p *Posterior) Replicates(count int, seed uint64) [][]float64 {
	r, all := newRandom(seed, posteriorStream), make([][]float64, count)
	for i := range all {
		at := p.parameters(i * len(p.Rho) / count)
		all[i] = at.replicate(len(p.series), r)
	}
	return all
}

func (p *Posterior) parameters(draw int) parameters {
	return parameters{p.Rho[draw], p.K[draw], p.Alpha[draw], p.Tau[draw]}
}

func (p *parameters) replicate(length int, r *random) []float64 {
	s := series{x: make([]float64, length)}
	s.forecast(p, r)
	return s.x
}

// OneStepScores estimates, for each known value whose predecessor is known too, the log density that the model would
// give it from that predecessor had it not been fitted to it. These are the terms of WAIC (Watanabe, 2010):
//
//	log E p(x[i] | x[i−1], θ) − Var log p(x[i] | x[i−1], θ),   over the posterior of θ
func (p *Posterior) OneStepScores() []float64 {
	constants, logs := make([]float64, len(p.Rho)), make([]float64, len(p.Rho))
	for draw, k := range p.K {
		constants[draw] = logGammaRatio(k/2, p.Tau[draw]/(k*math.Pi))
	}
	var scores []float64
	for i := 1; i < len(p.series); i++ {
		if math.IsNaN(p.series[i] + p.series[i-1]) {
			continue
		}
		for draw, k := range p.K {
			r := p.series[i] - p.Alpha[draw] - p.Rho[draw]*(p.series[i-1]-p.Alpha[draw])
			logs[draw] = constants[draw] - (k+1)/2*math.Log1p(p.Tau[draw]*r*r/k)
		}
		scores = append(scores, floats.LogSumExp(logs)-math.Log(float64(len(logs)))-stat.Variance(logs, nil))
	}
	return scores
}

// LagOneCorrelation is that of neighbours that are both known, or 0 where it is undefined.
func LagOneCorrelation(x []float64) float64 {
	before, after := make([]float64, 0, len(x)), make([]float64, 0, len(x))
	for i := 1; i < len(x); i++ {
		if !math.IsNaN(x[i] + x[i-1]) {
			before, after = append(before, x[i-1]), append(after, x[i])
		}
	}
	if correlation := stat.Correlation(before, after, nil); math.Abs(correlation) <= 1 {
		return correlation
	}
	return 0
}
