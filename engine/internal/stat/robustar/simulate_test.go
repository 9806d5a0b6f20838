package robustar

import (
	"math"
	"math/rand/v2"
	"testing"

	"gonum.org/v1/gonum/stat/distuv"

	"graunt/engine/internal/stat/mcmc"
)

// simulate draws a series from the model with gonum's variates, not the sampler's.
func simulate(n int, p parameters, seed uint64) []float64 {
	innovation := distuv.StudentsT{Sigma: 1 / math.Sqrt(p.tau), Nu: p.k, Src: rand.NewPCG(seed, 1)}
	shock := innovation.Rand
	if p.k == normalK {
		shock = distuv.Normal{Sigma: innovation.Sigma, Src: innovation.Src}.Rand
	}
	x := make([]float64, n)
	previous := p.alpha
	for i := range x {
		x[i] = p.alpha + p.rho*(previous-p.alpha) + shock()
		previous = x[i]
	}
	return x
}

// hide returns x with the values in the spans unknown.
func hide(x []float64, spans ...span) []float64 {
	x = append([]float64(nil), x...)
	for _, s := range spans {
		for i := s.from; i < s.to; i++ {
			x[i] = math.NaN()
		}
	}
	return x
}

// regular is a gap of the given length in every period, up to n.
func regular(n, period, length int) (spans []span) {
	for to := period; to < n; to += period {
		spans = append(spans, span{to - length, to})
	}
	return spans
}

// shifted returns x with an amount added from index from on.
func shifted(x []float64, from int, amount float64) []float64 {
	x = append([]float64(nil), x...)
	for i := from; i < len(x); i++ {
		x[i] += amount
	}
	return x
}

func priorsWith(change func(*Priors)) Priors {
	priors := DefaultPriors()
	change(&priors)
	return priors
}

func mustSample(tb testing.TB, x []float64, priors Priors, settings Settings) *Posterior {
	tb.Helper()
	p, err := sampleChains(tb.Context(), x, priors, settings, nil)
	if err != nil {
		tb.Fatal(err)
	}
	return p
}

func quantities(p *Posterior) [][]float64 {
	return append([][]float64{p.Rho, p.K, p.Alpha, p.Tau}, p.X...)
}

func summaries(p *Posterior) []mcmc.Summary {
	return mcmc.Summarise(quantities(p), p.Chains)
}

// worst gives the least bulk effective size and the greatest R-hat.
func worst(p *Posterior) (ess, rhat float64) {
	ess = math.Inf(1)
	for _, s := range summaries(p) {
		ess, rhat = min(ess, s.ESSBulk), max(rhat, s.Rhat)
	}
	return ess, rhat
}
