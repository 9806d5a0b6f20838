package robustar

import (
	"encoding/json"
	"math"
	"os"
	"testing"

	"graunt/engine/internal/stat/mcmc"
)

// jagsCase is an entry of testdata/jags.json, which testdata/jags.R writes and explains.
type jagsCase struct {
	Name   string
	X      []*float64
	Priors Priors
	// Variant marks the cases that both samplers are tried on.
	Variant    bool
	Quantities []struct {
		Name  string
		Marks []struct{ Value, Share, Error float64 }
	}
}

func (c *jagsCase) series() []float64 {
	x := make([]float64, len(c.X))
	for i, v := range c.X {
		x[i] = math.NaN()
		if v != nil {
			x[i] = *v
		}
	}
	return x
}

// shareBelow is the share of draws at or below value, with its Monte Carlo error.
func shareBelow(draws []float64, chains int, value float64) (share, standardError float64) {
	below := make([]float64, len(draws))
	for i, v := range draws {
		if v <= value {
			below[i] = 1
		}
	}
	s := mcmc.Summarise([][]float64{below}, chains)[0]
	return s.Mean, s.SD / math.Sqrt(s.ESSBulk)
}

func TestAgreesWithJAGS(t *testing.T) {
	content, err := os.ReadFile("testdata/jags.json")
	if err != nil {
		t.Fatal(err)
	}
	var cases []jagsCase
	if err := json.Unmarshal(content, &cases); err != nil || len(cases) == 0 {
		t.Fatalf("no cases: %v", err)
	}
	for _, c := range cases {
		c.compare(t, Settings{Chains: 4, Draws: 8000, Warmup: DefaultWarmup, Seed: 1})
		if c.Variant {
			c.compare(t, Settings{Chains: 4, Draws: 8000, Warmup: DefaultWarmup, Seed: 1, Step: 1})
		}
	}
}

func (c *jagsCase) compare(t *testing.T, settings Settings) {
	t.Helper()
	// Over some 700 comparisons, chance alone passes this limit about once in 200 seeds.
	const limit = 4.5
	p := mustSample(t, c.series(), c.Priors, settings)
	var draws [][]float64
	for i, q := range quantities(p) {
		if i >= parameterCount || !c.Priors.Fixed()[i] {
			draws = append(draws, q)
		}
	}
	if len(draws) != len(c.Quantities) {
		t.Fatalf("%s: %d quantities, want %d", c.Name, len(draws), len(c.Quantities))
	}
	for i, q := range c.Quantities {
		for _, mark := range q.Marks {
			share, standardError := shareBelow(draws[i], p.Chains, mark.Value)
			if z := (share - mark.Share) / math.Hypot(standardError, mark.Error); !(math.Abs(z) < limit) {
				t.Errorf("%s, step %g: P(%s ≤ %g) is %.4f, want %g (z = %.1f)", c.Name, settings.Step, q.Name, mark.Value, share, mark.Share, z)
			}
		}
	}
}
