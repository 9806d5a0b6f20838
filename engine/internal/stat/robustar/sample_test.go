package robustar

import (
	"context"
	"errors"
	"math"
	"slices"
	"testing"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/stat/distuv"
	"pgregory.net/rapid"

	"graunt/engine/internal/fault"
	"graunt/internal/seeded"
)

var (
	example = hide(simulate(40, parameters{rho: 0.6, k: 4, alpha: 20, tau: 0.01}, 1), span{0, 1}, span{10, 13}, span{38, 40})
	brief   = Settings{Chains: 2, Draws: 100, Warmup: 150, Seed: 1}
)

func TestNothingKnownGivesThePrior(t *testing.T) {
	const thin = 5
	priors := Priors{RhoMin: -0.5, RhoMax: 0.9, KMin: 1, KMax: 40, AlphaMean: 7, AlphaSD: 3, TauRate: 20}
	p := mustSample(t, hide(make([]float64, 3), span{0, 3}), priors, Settings{Chains: 4, Draws: 40_000, Warmup: DefaultWarmup})
	var rho, k, alpha, tau, last []float64
	for i := 0; i < len(p.Rho); i += thin {
		rho, k, alpha, tau = append(rho, p.Rho[i]), append(k, p.K[i]), append(alpha, p.Alpha[i]), append(tau, p.Tau[i])
		last = append(last, distuv.StudentsT{Mu: p.Mu(i)[2], Sigma: 1 / math.Sqrt(p.Tau[i]), Nu: p.K[i]}.CDF(p.X[2][i]))
	}
	requireDistribution(t, "rho", rho, distuv.Uniform{Min: -0.5, Max: 0.9}.CDF)
	requireDistribution(t, "k", k, distuv.Uniform{Min: 1, Max: 40}.CDF)
	requireDistribution(t, "alpha", alpha, distuv.Normal{Mu: 7, Sigma: 3}.CDF)
	requireDistribution(t, "tau", tau, distuv.Exponential{Rate: 20}.CDF)
	requireDistribution(t, "the last value", last, distuv.UnitUniform.CDF)
}

func TestMu(t *testing.T) {
	p := mustSample(t, example, DefaultPriors(), brief)
	if want := []int{0, 10, 11, 12, 38, 39}; !slices.Equal(p.Missing, want) {
		t.Fatalf("missing are %v, want %v", p.Missing, want)
	}
	mean := make([]float64, len(example))
	for draw, alpha := range p.Alpha {
		mu, rho := p.Mu(draw), p.Rho[draw]
		want := []float64{alpha, alpha + rho*(example[9]-alpha), alpha + rho*(p.X[1][draw]-alpha)}
		if got := []float64{mu[0], mu[10], mu[11]}; !floats.EqualApprox(got, want, 1e-12) {
			t.Fatalf("draw %d: mu is %v, want %v", draw, got, want)
		}
		floats.AddScaled(mean, 1/float64(len(p.Alpha)), mu)
	}
	if got := p.MeanMu(); !floats.EqualApprox(got, mean, 1e-10) {
		t.Errorf("mean of mu is %v, want %v", got, mean)
	}
}

func TestDrawsDependOnSeedAndChainAlone(t *testing.T) {
	more, other := brief, brief
	more.Chains, more.Draws, other.Seed = 3, 2*brief.Draws, 2
	second := func(s Settings) []float64 {
		return mustSample(t, example, DefaultPriors(), s).X[1][s.Draws:][:brief.Draws]
	}
	if !slices.Equal(second(brief), second(more)) {
		t.Error("more chains and draws changed the second chain")
	}
	if slices.Equal(second(brief), second(other)) || slices.Equal(second(brief), mustSample(t, example, DefaultPriors(), brief).X[1][:brief.Draws]) {
		t.Error("another seed or chain gave the same draws")
	}
}

func TestChainsStartOverdispersed(t *testing.T) {
	x := simulate(150, parameters{rho: 0.6, k: 4, tau: 0.01}, 1)
	p := mustSample(t, x, DefaultPriors(), Settings{Chains: 1, Draws: 1000, Warmup: DefaultWarmup})
	chains := make([]Draws, 200)
	for number := range chains {
		at := newChain(x, DefaultPriors(), newRandom(1, number)).at.parameters
		chains[number] = Draws{{at.rho}, {at.k}, {at.alpha}, {at.tau}}
	}
	starts := Join(x, chains)
	want := summaries(p)
	for i, got := range summaries(starts) {
		if !(got.SD >= 1.5*want[i].SD) {
			t.Errorf("quantity %d: starts have SD %g, and the posterior %g", i, got.SD, want[i].SD)
		}
	}
}

func TestProgressAndCancellation(t *testing.T) {
	settings := Settings{Chains: 1, Draws: 10_000, Warmup: 10_000}
	var heard []float64
	if _, err := sampleChains(t.Context(), example, DefaultPriors(), settings, func(done float64) { heard = append(heard, done) }); err != nil {
		t.Fatal(err)
	}
	if len(heard) < 5 || !slices.IsSorted(heard) || heard[len(heard)-1] != 1 {
		t.Errorf("progress was %v", heard)
	}
	for _, stop := range []float64{0.01, 0.1, 0.8} {
		ctx, cancel := context.WithCancel(t.Context())
		late := 0
		_, err := sampleChains(ctx, example, DefaultPriors(), settings, func(done float64) {
			if done >= stop {
				late++
				cancel()
			}
		})
		if cancel(); !errors.Is(err, context.Canceled) || late != 1 {
			t.Errorf("cancelled at %g: error %v after %d reports", stop, err, late)
		}
	}
}

func TestRefusesBadInput(t *testing.T) {
	refused := func(x []float64, priors Priors, settings Settings) {
		t.Helper()
		if _, err := sampleChains(t.Context(), x, priors, settings, nil); !errors.As(err, new(*fault.Error)) {
			t.Errorf("%+v, %+v: error is %v, want a fault", priors, settings, err)
		}
	}
	refused([]float64{1, math.Inf(1)}, DefaultPriors(), brief)
	for _, settings := range []Settings{{Draws: 1}, {Chains: 1}, {Chains: 1, Draws: 1, Warmup: -1}} {
		refused(example, DefaultPriors(), settings)
	}
	for _, change := range []func(*Priors){
		func(p *Priors) { p.RhoMin = 0.95 },
		func(p *Priors) { p.RhoMax = 1.1 },
		func(p *Priors) { p.KMin = 0 },
		func(p *Priors) { p.KMax = 1 },
		func(p *Priors) { p.AlphaMean = math.NaN() },
		func(p *Priors) { p.AlphaSD = -1 },
		func(p *Priors) { p.FixedTau = -1 },
		func(p *Priors) { p.TauRate = -1 },
	} {
		refused(example, priorsWith(change), brief)
	}
}

func checkSound(t interface{ Fatalf(string, ...any) }, p *Posterior, priors Priors) {
	for i, draws := range append(quantities(p), p.MeanMu(), p.Mu(0)) {
		if sum := floats.Sum(draws); math.IsNaN(sum) || math.IsInf(sum, 0) {
			t.Fatalf("quantity %d is not finite", i)
		}
	}
	if !ascending(priors.RhoMin, slices.Min(p.Rho), slices.Max(p.Rho), priors.RhoMax) ||
		!ascending(priors.KMin, slices.Min(p.K), slices.Max(p.K), priors.KMax) || !(slices.Min(p.Tau) > 0) {
		t.Fatalf("a draw is outside its prior")
	}
}

func TestAwkwardInputGivesSoundDraws(t *testing.T) {
	seeded.Check(t, func(t *rapid.T) {
		pick := func(name string, values ...float64) float64 { return rapid.SampledFrom(values).Draw(t, name) }
		bounds := func(name string, values ...float64) (float64, float64) {
			a, b := pick(name, values...), pick(name, values...)
			return min(a, b), max(a, b)
		}
		n := rapid.IntRange(0, 60).Draw(t, "length")
		x := simulate(n, parameters{rho: pick("true rho", -1, 0, 0.9, 1), k: pick("true k", 1, 1000), tau: 1}, 1)
		floats.Scale(pick("scale", 0, 1e-40, 1e-6, 1, 1e9, 1e40), x)
		floats.AddConst(pick("level", 0, 5, 1e9, -1e49), x)
		place := rapid.IntRange(0, n)
		x = shifted(x, place.Draw(t, "shift at"), pick("shift", 0, 1e4, 1e49))
		if i := place.Draw(t, "outlier at"); i < n {
			x[i] += pick("outlier", 0, 1e9, -1e49)
		}
		for range rapid.IntRange(0, 4).Draw(t, "gaps") {
			x = hide(x, span{place.Draw(t, "from"), place.Draw(t, "to")})
		}
		priors := Priors{
			AlphaMean: pick("alpha mean", 0, -1e6, largest),
			AlphaSD:   pick("alpha sd", 100, 0, 1e-6, 1e9, 1e-49, largest),
			TauRate:   pick("tau rate", 1, 1e-9, 1e9, 1e-49, largest),
			FixedTau:  pick("fixed tau", 0, 0, 1e-12, 1e9),
			Normal:    rapid.Bool().Draw(t, "normal"),
		}
		priors.RhoMin, priors.RhoMax = bounds("rho", -1, 0, 0.9, 1)
		priors.KMin, priors.KMax = bounds("k", leastK, 0.5, 2, 1e4, largestK)
		settings := Settings{Chains: 1, Draws: 100, Warmup: int(pick("warm-up", 0, 3, 40, 200)), Seed: rapid.Uint64().Draw(t, "seed")}
		settings.Step = pick("step", 0, 0, 1e-6, 1, 1e6)
		p, err := sampleChains(t.Context(), x, priors, settings, nil)
		if err != nil {
			t.Fatal(err)
		}
		checkSound(t, p, priors.withNormalK())
	})
}

func TestLongSeriesRecoversTheTruth(t *testing.T) {
	truth := parameters{rho: 0.7, k: 3, alpha: 50, tau: 1e-4}
	x := hide(simulate(50_000, truth, 1), append(regular(50_000, 1000, 2), span{20_000, 22_000})...)
	p := mustSample(t, x, DefaultPriors(), Settings{Chains: 1, Draws: 300, Warmup: 200})
	checkSound(t, p, DefaultPriors())
	p.X = nil
	want := []float64{truth.rho, truth.k, truth.alpha, truth.tau}
	for i, s := range summaries(p) {
		if !(math.Abs(s.Mean-want[i]) < 4*s.SD && s.SD < 0.05*want[i]) {
			t.Errorf("quantity %d is %g ± %g, want %g", i, s.Mean, s.SD, want[i])
		}
	}
}
