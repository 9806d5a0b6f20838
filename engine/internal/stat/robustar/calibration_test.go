package robustar

import (
	"cmp"
	"flag"
	"math/rand/v2"
	"testing"

	"gonum.org/v1/gonum/stat/distuv"
)

var replications = flag.Int("replications", 400, "simulated series for each design in TestCalibration")

// Simulation-based calibration (Talts and others, 2018): if the truth comes from the prior and the
// data from the truth, the truth's rank among posterior draws is uniform.
const (
	rankedDraws, rankBins = 39, 10
	// A random walk needs more sweeps to forget its last draw.
	tunedThinning, walkThinning = 6, 24
)

type design struct {
	name   string
	length int
	gaps   []span
	priors Priors
	step   float64
}

func TestCalibration(t *testing.T) {
	designs := []design{
		{"short gaps", 60, []span{{0, 1}, {20, 23}, {24, 26}, {58, 60}}, DefaultPriors(), 0},
		{"long gaps", 30, []span{{0, 4}, {12, 20}}, Priors{0.3, 1, 1.5, 8, 5, 2, 0.1, 0, false}, 0},
		{"very heavy tails", 40, []span{{10, 13}, {30, 31}}, Priors{-1, 1, 0.5, 3, 0, 10, 3, 0, false}, 0},
		{"normal errors", 30, []span{{0, 4}, {12, 20}}, Priors{0, 0.9, 2, 100, 5, 2, 0.1, 0, true}, 0},
		{"alpha and tau fixed", 30, []span{{10, 12}}, Priors{0, 0.9, 1, 10, 5, 0, 1, 0.5, false}, 0},
		{"Metropolis", 30, []span{{10, 12}, {28, 30}}, Priors{0, 0.9, 2, 20, 0, 3, 1, 0, false}, 1},
		{"Metropolis, normal errors and rho fixed", 20, []span{{10, 12}}, Priors{0.5, 0.5, 2, 20, 0, 3, 1, 0, true}, 1},
	}
	for _, d := range designs {
		var counts [][rankBins]float64
		for seed := range uint64(*replications) {
			ranks := d.ranks(t, seed)
			if counts == nil {
				counts = make([][rankBins]float64, len(ranks))
			}
			for i, rank := range ranks {
				counts[i][rank*rankBins/(rankedDraws+1)]++
			}
		}
		for i, bins := range counts {
			if p, fixed := uniformity(bins), i < parameterCount && d.priors.Fixed()[i]; !fixed && !(p >= 1e-4) {
				t.Errorf("%s: ranks of quantity %d are not uniform (p = %.1g): %v", d.name, i, p, bins)
			}
		}
	}
}

// ranks gives the truth's rank for rho, k, alpha, tau, each unknown value, and last the joint
// likelihood, which unlike the others would expose a sampler that ignored the data.
func (d design) ranks(t *testing.T, seed uint64) []int {
	r := rand.New(rand.NewPCG(seed, 2))
	truth := parameters{
		rho:   d.priors.RhoMin + r.Float64()*(d.priors.RhoMax-d.priors.RhoMin),
		k:     d.priors.KMin + r.Float64()*(d.priors.KMax-d.priors.KMin),
		alpha: d.priors.AlphaMean + r.NormFloat64()*d.priors.AlphaSD,
		tau:   cmp.Or(d.priors.FixedTau, r.ExpFloat64()/d.priors.TauRate),
	}
	if d.priors.Normal {
		truth.k = normalK
	}
	thinning := tunedThinning
	if d.step != 0 {
		thinning = walkThinning
	}
	x := simulate(d.length, truth, seed)
	p := mustSample(t, hide(x, d.gaps...), d.priors, Settings{Chains: 1, Draws: rankedDraws * thinning, Warmup: 150, Seed: seed, Step: d.step})
	want := testQuantities(truth, x, p.Missing)
	ranks := make([]int, len(want))
	for draw := 0; draw < len(p.Rho); draw += thinning {
		for j, i := range p.Missing {
			x[i] = p.X[j][draw]
		}
		for i, got := range testQuantities(p.parameters(draw), x, p.Missing) {
			if got < want[i] {
				ranks[i]++
			}
		}
	}
	return ranks
}

func testQuantities(p parameters, x []float64, missing []int) []float64 {
	values := []float64{p.rho, p.k, p.alpha, p.tau}
	for _, i := range missing {
		values = append(values, x[i])
	}
	at := &point{parameters: p, logNormaliser: logGammaRatio(p.k/2, p.tau/p.k)}
	return append(values, (&series{x: x}).logLikelihood(at, span{0, len(x)}))
}

// uniformity is the p-value of Pearson's chi-squared test.
func uniformity(bins [rankBins]float64) float64 {
	expected := float64(*replications) / rankBins
	var statistic float64
	for _, count := range bins {
		statistic += (count - expected) * (count - expected) / expected
	}
	return distuv.ChiSquared{K: rankBins - 1}.Survival(statistic)
}
