package mcmc

import (
	"encoding/json"
	"math"
	"math/rand/v2"
	"os"
	"slices"
	"testing"

	"pgregory.net/rapid"

	"graunt/internal/seeded"
)

var figureNames = []string{"mean", "sd", "q025", "q500", "q975", "bulk ESS", "tail ESS", "R-hat"}

func figures(s Summary) []float64 {
	return []float64{s.Mean, s.SD, s.Q025, s.Q500, s.Q975, s.ESSBulk, s.ESSTail, s.Rhat}
}

func agree(a, b float64) bool {
	return a == b || math.IsNaN(a) && math.IsNaN(b) || math.Abs(a-b) <= 1e-10*(1+math.Abs(b))
}

func autoregression(n int, rho float64, seed uint64) []float64 {
	r := rand.New(rand.NewPCG(seed, 0))
	x := make([]float64, n)
	previous := 0.0
	for i := range x {
		previous = rho*previous + r.NormFloat64()
		x[i] = previous
	}
	return x
}

func TestEqualsPosteriorPackage(t *testing.T) {
	content, err := os.ReadFile("testdata/posterior.json")
	if err != nil {
		t.Fatal(err)
	}
	var cases []struct {
		Name   string
		Chains int
		Draws  []float64
		Want   []*float64
	}
	if err := json.Unmarshal(content, &cases); err != nil || len(cases) == 0 {
		t.Fatalf("no cases: %v", err)
	}
	for _, c := range cases {
		for i, got := range figures(Summarise([][]float64{c.Draws}, c.Chains)[0]) {
			want := math.NaN()
			if c.Want[i] != nil {
				want = *c.Want[i]
			}
			if !agree(got, want) {
				t.Errorf("%s: %s is %.12g, want %.12g", c.Name, figureNames[i], got, want)
			}
		}
	}
}

func TestEffectiveSizeOfAnAutoregression(t *testing.T) {
	const n = 200_000
	for _, rho := range []float64{-0.3, 0, 0.8} {
		got := Summarise([][]float64{autoregression(n, rho, 1)}, 4)[0].ESSBulk
		if want := n * (1 - rho) / (1 + rho); !(math.Abs(got/want-1) <= 0.06) {
			t.Errorf("rho %g: bulk ESS is %.0f, want about %.0f", rho, got, want)
		}
	}
}

func TestDiagnosticsIgnoreUnits(t *testing.T) {
	x := autoregression(1000, 0.5, 2)
	tiny := make([]float64, len(x))
	for i, v := range x {
		tiny[i] = v * 0x1p-80
	}
	s := Summarise([][]float64{x, tiny}, 2)
	if a, b := figures(s[0])[5:], figures(s[1])[5:]; !slices.Equal(a, b) {
		t.Errorf("diagnostics are %v, but %v in smaller units", a, b)
	}
}

func TestQuantitiesAreUntouchedAndIndependent(t *testing.T) {
	seeded.Check(t, func(t *rapid.T) {
		chains := rapid.IntRange(1, 4).Draw(t, "chains")
		quantities := make([][]float64, 4)
		for i := range quantities {
			length := rapid.SampledFrom([]int{1, 2, 5, 601}).Draw(t, "length")
			rho := rapid.SampledFrom([]float64{-0.9, 0, 1}).Draw(t, "rho")
			quantities[i] = autoregression(chains*length, rho, rapid.Uint64().Draw(t, "seed"))
		}
		before := slices.Concat(quantities...)
		for i, together := range Summarise(quantities, chains) {
			if alone := Summarise(quantities[i:i+1], chains)[0]; !slices.EqualFunc(figures(together), figures(alone), agree) {
				t.Fatalf("quantity %d is %v with others but %v alone", i, together, alone)
			}
		}
		if !slices.Equal(before, slices.Concat(quantities...)) {
			t.Fatal("the draws changed")
		}
	})
}

func TestUnusableDrawsGiveNaN(t *testing.T) {
	for _, draws := range [][]float64{nil, {1, 2, 3}, {1, math.NaN()}, {1, math.Inf(1)}} {
		for i, got := range figures(Summarise([][]float64{draws}, 2)[0]) {
			if !math.IsNaN(got) {
				t.Errorf("%v: %s is %g, want NaN", draws, figureNames[i], got)
			}
		}
	}
}

func BenchmarkSummarise(b *testing.B) {
	for name, rho := range map[string]float64{"mixing": 0.1, "sticky": 0.999} {
		quantities := make([][]float64, 9)
		for i := range quantities {
			quantities[i] = autoregression(10_000, rho, uint64(i))
		}
		b.Run(name, func(b *testing.B) {
			for b.Loop() {
				Summarise(quantities, 1)
			}
		})
	}
}
