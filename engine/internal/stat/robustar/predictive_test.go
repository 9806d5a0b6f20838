package robustar

import (
	"math"
	"testing"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/stat/distuv"
)

func fixedAt(p parameters, normal bool) Priors {
	return Priors{RhoMin: p.rho, RhoMax: p.rho, KMin: p.k, KMax: p.k, AlphaMean: p.alpha, TauRate: 1, FixedTau: p.tau, Normal: normal}
}

func TestWithEveryParameterFixedTheScoresAreTheDensities(t *testing.T) {
	truth := parameters{rho: 0.6, k: 4, alpha: 10, tau: 0.25}
	x := hide(simulate(12, truth, 1), span{4, 6})
	for normal, density := range map[bool]func(float64) float64{
		false: distuv.StudentsT{Sigma: 2, Nu: 4}.LogProb, true: distuv.Normal{Sigma: 2}.LogProb,
	} {
		var want []float64
		for _, i := range []int{1, 2, 3, 7, 8, 9, 10, 11} {
			want = append(want, density(x[i]-10-0.6*(x[i-1]-10)))
		}
		got := mustSample(t, x, fixedAt(truth, normal), Settings{Chains: 1, Draws: 20}).OneStepScores()
		if !floats.EqualApprox(got, want, 1e-9) {
			t.Errorf("normal %v: got %v, want %v", normal, got, want)
		}
	}
}

// With only a normal mean unknown, the density of one value given all the others has a closed form.
func TestScoresAreCloseToLeavingOneOut(t *testing.T) {
	x := simulate(60, parameters{k: 1e6, alpha: 3, tau: 1}, 2)
	priors := Priors{KMin: 2, KMax: 2, AlphaSD: 1e3, TauRate: 1, FixedTau: 1, Normal: true}
	want := 0.0
	for _, v := range x[1:] {
		want += distuv.Normal{Mu: (floats.Sum(x) - v) / 59, Sigma: math.Sqrt(1 + 1.0/59)}.LogProb(v)
	}
	got := floats.Sum(mustSample(t, x, priors, Settings{Chains: 1, Draws: 8000, Warmup: 300}).OneStepScores())
	if !(math.Abs(got-want) <= 0.1) {
		t.Errorf("the scores sum to %.3f, want %.3f", got, want)
	}
}

func TestReplicatesFollowTheModel(t *testing.T) {
	truth := parameters{rho: 0.7, k: 3, alpha: 50, tau: 0.01}
	priors := fixedAt(truth, false)
	fitted := mustSample(t, make([]float64, 20_000), priors, Settings{Chains: 1, Draws: 1})
	for name, x := range map[string][]float64{"prior": priors.Replicates(1, 20_000, 1)[0], "posterior": fitted.Replicates(1, 1)[0]} {
		shocks := make([]float64, len(x))
		for i := range x {
			shocks[i] = (&series{x: x}).residual(i, &truth)
		}
		requireDistribution(t, name, shocks, distuv.StudentsT{Sigma: 10, Nu: 3}.CDF)
	}
}
