package laplace

import (
	"fmt"
	"math"
	"testing"

	"graunt/engine/internal/simulate"
)

// A fixed lattice over everything plausible must find no high ground that the grid has missed.
func TestGridMissesNoPeak(t *testing.T) {
	type trial struct {
		n                 int
		mean, noise, walk float64
		priors            Priors
	}
	trials := []trial{
		{150, 56, 0.7, 0.005, Priors{8e-5, 2e-4}},
		{1000, 1, 0.9, 0.01, Priors{0.005, 0.1}},
		{300, 5000, 0.01, 0.5, Priors{0.2, 0.001}},
	}
	random := simulate.New(2)
	between := func(least, most float64) float64 { return least * math.Pow(most/least, random.Float64()) }
	for range 3 * *effort {
		trials = append(trials, trial{150, between(1, 1e5), between(0.003, 0.8), between(0.003, 1), Priors{between(1e-5, 10), between(1e-5, 10)}})
	}
	for _, c := range trials {
		t.Run(fmt.Sprintf("%.2g", []float64{c.mean, c.noise, c.walk, c.priors.Noise, c.priors.Walk}), func(t *testing.T) {
			p, err := Fit(t.Context(), simulated(random, c.n, week, c.mean, c.noise, c.walk), c.priors, func(float64) {})
			if err != nil {
				t.Fatal(err)
			}
			highest, covered := math.Inf(-1), map[[2]int]bool{}
			for _, n := range p.nodes {
				highest, covered[n.cell] = max(highest, n.logDensity), true
			}
			for noise := -13.0; noise < 1; noise += 0.4 {
				for walk := -13.0; walk < 3; walk += 0.8 {
					at := place{noise, walk}
					if height := p.field.logEvidence(at) + c.priors.logDensity(at) - highest; height > -5 && !covered[p.nearest(at)] {
						t.Fatalf("at %.3g and %.3g the log density is %+.1f against the grid's top", math.Exp(noise), math.Exp(walk), height)
					}
				}
			}
		})
	}
}
