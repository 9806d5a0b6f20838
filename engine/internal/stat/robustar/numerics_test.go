package robustar

import (
	"math"
	"testing"

	"gonum.org/v1/gonum/stat/distuv"
	"pgregory.net/rapid"

	"graunt/engine/internal/stat/sample"
	"graunt/internal/seeded"
)

func TestLikelihoodIsTheSumOfStudentDensities(t *testing.T) {
	seeded.Check(t, func(t *rapid.T) {
		p := parameters{
			rho:   rapid.Float64Range(-1, 1).Draw(t, "rho"),
			k:     math.Exp(rapid.Float64Range(-1, 9).Draw(t, "log k")),
			alpha: rapid.Float64Range(-100, 100).Draw(t, "alpha"),
			tau:   math.Exp(rapid.Float64Range(-20, 200).Draw(t, "log tau")),
		}
		n := rapid.IntRange(1, 700).Draw(t, "length")
		s := newSeries(simulate(n, parameters{rho: 0.5, k: 1, tau: 1}, rapid.Uint64().Draw(t, "seed")))
		want, mu := float64(n)*math.Log(math.Pi)/2, p.alpha
		for _, x := range s.x {
			want += distuv.StudentsT{Mu: mu, Sigma: 1 / math.Sqrt(p.tau), Nu: p.k}.LogProb(x)
			mu = p.alpha + p.rho*(x-p.alpha)
		}
		cut := rapid.IntRange(0, n).Draw(t, "cut")
		at := &point{parameters: p, logNormaliser: logGammaRatio(p.k/2, p.tau/p.k)}
		if got := s.logLikelihood(at, span{0, cut}, span{cut, n}); !(math.Abs(got-want) <= 1e-9*(float64(n)+math.Abs(want))) {
			t.Fatalf("log likelihood is %v, want %v", got, want)
		}
	})
}

// requireDistribution is a Kolmogorov–Smirnov test at the level 1 in 10,000.
func requireDistribution(t *testing.T, name string, draws []float64, cdf func(float64) float64) {
	t.Helper()
	sample.Sort(draws)
	n := float64(len(draws))
	for i, x := range draws {
		if miss := math.Abs(cdf(x) - (float64(i)+0.5)/n); !(miss < 2.23/math.Sqrt(n)) {
			t.Errorf("%s: the distribution function is out by %.4f at %g", name, miss, x)
			return
		}
	}
}

func TestNormalVariatesAndTheirTails(t *testing.T) {
	const n = 4_000_000
	r, share := newRandom(1, 0), 2*distuv.UnitNormal.Survival(3.3)
	var draws, tails []float64
	for i := range n {
		z := r.normal()
		if i < 300_000 {
			draws = append(draws, z)
		}
		if math.Abs(z) > 3.3 {
			tails = append(tails, math.Abs(z))
		}
	}
	requireDistribution(t, "normal", draws, distuv.UnitNormal.CDF)
	requireDistribution(t, "tail", tails, func(z float64) float64 { return 1 - 2*distuv.UnitNormal.Survival(z)/share })
	if !(math.Abs(float64(len(tails))-n*share) < 4*math.Sqrt(n*share)) {
		t.Errorf("%d are in the tails, want %.0f", len(tails), n*share)
	}
}

func TestGammaVariates(t *testing.T) {
	r := newRandom(1, 0)
	for _, shape := range []float64{0.25, 1, 1.6, 50} {
		g, draws := newGamma(shape), make([]float64, 50_000)
		g.fill(draws, r)
		requireDistribution(t, "gamma", draws, distuv.Gamma{Alpha: shape, Beta: 1}.CDF)
	}
}

// Weighted sums of Cauchy variates are Cauchy, so the density of closing a gap has a closed form.
func TestBridgeWeightsEstimateTheClosingDensity(t *testing.T) {
	const tries = 100_000
	p, r := &parameters{rho: -0.7, k: 1, tau: 1}, newRandom(1, 0)
	for _, distance := range []float64{0.5, 4, 1e6} {
		s := newSeries(hide([]float64{0, 0, 0, 0, distance}, span{1, 4}))
		g := newGaps([]span{{1, 5}})[0]
		var got float64
		for range tries {
			got += math.Exp(g.propose(s, p, r)) / math.Sqrt(2*math.Pi) / tries
		}
		want := distuv.StudentsT{Sigma: 1 + 0.7 + 0.49 + 0.343, Nu: 1}.Prob(distance)
		if !(math.Abs(got/want-1) < 0.01) {
			t.Errorf("distance %g: density is %g, want %g", distance, got, want)
		}
	}
}
