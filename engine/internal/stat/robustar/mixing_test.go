package robustar

import "testing"

type scenario struct {
	name   string
	x      []float64
	priors Priors
	// efficiency is the least share of the draws that the effective size must reach.
	efficiency float64
}

func scenarios() []scenario {
	heavy := simulate(150, parameters{rho: 0.8, k: 2.3, tau: 3e-6}, 1)
	light := simulate(150, parameters{rho: 0.5, k: 1000, alpha: 30, tau: 1e-3}, 2)
	moderate := simulate(150, parameters{rho: 0.7, k: 6, alpha: -50, tau: 1e-4}, 3)
	walk := simulate(150, parameters{rho: 1, k: 4, tau: 1e-2}, 4)
	wild := simulate(150, parameters{rho: -0.7, k: 0.7, tau: 1}, 5)
	holidays := []span{{50, 53}, {104, 106}}
	usual := DefaultPriors()
	wide := priorsWith(func(p *Priors) { p.RhoMin, p.RhoMax, p.KMin, p.KMax = -1, 1, 0.5, 1e4 })
	return []scenario{
		{"no gaps", heavy, usual, 0.6},
		{"a jump in a gap", hide(shifted(heavy, 52, 5000), holidays...), usual, 0.5},
		{"light tails", hide(light, holidays...), usual, 0.5},
		{"light tails, wide priors", hide(light, holidays...), wide, 0.5},
		{"moderate tails", hide(moderate, holidays...), usual, 0.4},
		{"moderate tails, wide priors", hide(moderate, holidays...), wide, 0.1},
		{"very heavy tails", hide(wild, holidays...), wide, 0.2},
		{"gaps at both ends", hide(heavy, span{0, 6}, span{140, 150}), usual, 0.5},
		{"a gap of 15", hide(heavy, span{60, 75}), usual, 0.3},
		{"a gap of 100", hide(moderate, span{20, 120}), usual, 0.4},
		{"five gaps of 12", hide(heavy, regular(150, 28, 12)...), usual, 0.3},
		{"every fifth unknown", hide(heavy, regular(150, 5, 1)...), usual, 0.3},
		{"every other unknown", hide(moderate, regular(150, 2, 1)...), usual, 0.1},
		{"only the last 12 known", hide(heavy, span{0, 138}), usual, 0.2},
		{"rho at its bound", hide(walk, holidays...), usual, 0.5},
		{"rho near 1", hide(walk, holidays...), wide, 0.2},
		{"a level far from the prior", hide(shifted(light, 0, 1e5), holidays...), usual, 0.4},
		{"an outlier after a gap", hide(shifted(shifted(moderate, 53, 1e4), 54, -1e4), holidays...), usual, 0.1},
		{"three values", light[:3], usual, 0.3},
		{"constant", hide(make([]float64, 150), holidays...), usual, 0.4},
		{"1,500 values", hide(simulate(1500, parameters{rho: 0.8, k: 3, tau: 1e-5}, 6), regular(1500, 150, 3)...), usual, 0.5},
	}
}

func TestMixesWell(t *testing.T) {
	settings := Settings{Chains: 4, Draws: 1500, Warmup: DefaultWarmup, Seed: 1}
	for _, s := range scenarios() {
		ess, rhat := worst(mustSample(t, s.x, s.priors, settings))
		if share := ess / float64(settings.Chains*settings.Draws); !(share >= s.efficiency && rhat < 1.01) {
			t.Errorf("%s: least effective size is %.2f of the draws, want %.2f; R-hat is %.3f", s.name, share, s.efficiency, rhat)
		}
	}
}

// BenchmarkSample times one chain of 10,000 with its diagnostics.
func BenchmarkSample(b *testing.B) {
	for _, s := range scenarios() {
		b.Run(s.name, func(b *testing.B) {
			var total float64
			settings := Settings{Chains: 1, Draws: 10_000, Warmup: DefaultWarmup}
			for b.Loop() {
				settings.Seed++
				ess, _ := worst(mustSample(b, s.x, s.priors, settings))
				total += ess
			}
			b.ReportMetric(total/float64(b.N), "ESS/op")
			b.ReportMetric(total/b.Elapsed().Seconds(), "ESS/s")
		})
	}
}
