package robustar

import (
	"testing"

	"graunt/engine/internal/stat/mcmc"
)

func TestTheStepDecidesHowMetropolisMixes(t *testing.T) {
	x := hide(simulate(150, parameters{rho: 0.8, k: 2.5, tau: 3e-6}, 1), span{50, 53})
	for _, c := range []struct {
		step, leastRate, greatestRate float64
		converges                     bool
	}{{0.003, 0.9, 1, false}, {1, 0.25, 0.65, true}, {1000, 0, 0.01, false}} {
		p := mustSample(t, x, DefaultPriors(), Settings{Chains: 4, Draws: 2500, Warmup: DefaultWarmup, Seed: 1, Step: c.step})
		ess, rhat := worst(p)
		rate := 0.0
		for _, draws := range quantities(p)[:parameterCount] {
			rate += mcmc.MoveRate(draws, p.Chains) / parameterCount
		}
		if converged := ess > 400 && rhat < 1.01; converged != c.converges || !(rate >= c.leastRate && rate <= c.greatestRate) {
			t.Errorf("a step of %g accepts %.3f, with R-hat %.3f and %.0f effective draws", c.step, rate, rhat, ess)
		}
	}
}
