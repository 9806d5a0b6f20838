package sample

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"pgregory.net/rapid"

	"graunt/internal/seeded"
)

var shapes = []func(r *rand.Rand) float64{
	(*rand.Rand).NormFloat64,
	func(*rand.Rand) float64 { return 7 },
	func(r *rand.Rand) float64 { return float64(r.IntN(5) - 2) },
	func(r *rand.Rand) float64 { return 1e9 + 1e-5*r.Float64() },
	func(r *rand.Rand) float64 { return math.Ldexp(r.NormFloat64(), r.IntN(2200)-1100) },
	// Two far clusters, whose members share a key.
	func(r *rand.Rand) float64 { return float64(2*r.IntN(2)-1) + 1e-12*r.Float64() },
}

func TestSortsAsTheStandardLibraryDoes(t *testing.T) {
	var sorter Sorter
	seeded.Check(t, func(t *rapid.T) {
		r := rand.New(rand.NewPCG(rapid.Uint64().Draw(t, "seed"), 0))
		shape := shapes[r.IntN(len(shapes))]
		x := make([]float64, rapid.IntRange(0, 3000).Draw(t, "length"))
		for i := range x {
			x[i] = shape(r)
		}
		want := slices.Sorted(slices.Values(x))
		for i, from := range sorter.Order(x) {
			if x[from] != want[i] {
				t.Fatalf("Order puts %g at %d, want %g", x[from], i, want[i])
			}
		}
		if sorter.Sort(x); !slices.Equal(x, want) {
			t.Fatal("Sort differs from slices.Sort")
		}
	})
}

func TestQuantile(t *testing.T) {
	x := []float64{8, 1, 16, 4, 2}
	Sort(x)
	for p, want := range map[float64]float64{0: 1, 0.1: 1.4, 0.5: 4, 0.625: 6, 0.975: 15.2, 1: 16} {
		if got := Quantile(x, p); !(math.Abs(got-want) <= 1e-12) {
			t.Errorf("quantile %g is %g, want %g", p, got, want)
		}
	}
	if got := Quantile([]float64{3}, 0.9); got != 3 {
		t.Errorf("a quantile of the one value 3 is %g", got)
	}
	for _, got := range []float64{Quantile(nil, 0.5), Quantile(x, -0.1), Quantile(x, 1.1), Quantile(x, math.NaN())} {
		if !math.IsNaN(got) {
			t.Errorf("an undefined quantile is %g, want NaN", got)
		}
	}
}

func BenchmarkSort(b *testing.B) {
	r := rand.New(rand.NewPCG(1, 0))
	x, work := make([]float64, 10_000), make([]float64, 10_000)
	for i := range x {
		x[i] = r.NormFloat64()
	}
	var sorter Sorter
	for b.Loop() {
		copy(work, x)
		sorter.Sort(work)
	}
}
