package simulate

import (
	"fmt"
	"math"
	"slices"
	"testing"

	"gonum.org/v1/gonum/stat/distuv"
)

func TestCountFollowsThePoissonDistribution(t *testing.T) {
	const draws = 100_000
	random := New(1)
	for _, mean := range []float64{0.01, 0.7, 9.99, 10, 14.5, 87, 2000, 1e5} {
		counts := make([]float64, draws)
		for i := range counts {
			counts[i] = random.Count(mean)
		}
		slices.Sort(counts)
		for z := -3.5; z <= 3.5; z += 0.25 {
			count := math.Floor(max(0, mean+z*math.Sqrt(mean)))
			below, _ := slices.BinarySearch(counts, count+0.5)
			want := distuv.Poisson{Lambda: mean}.CDF(count)
			if got := float64(below) / draws; !(math.Abs(got-want) <= 4*math.Sqrt(want*(1-want)/draws)) {
				t.Errorf("with mean %g, the share up to %g is %g, want %g", mean, count, got, want)
			}
		}
	}
}

func TestCountAtTheExtremes(t *testing.T) {
	random := New(1)
	for _, mean := range []float64{0, 1e-300, 1e14, 1e300} {
		if got := random.Count(mean); !(math.Abs(got-mean) <= 6*math.Sqrt(mean)) {
			t.Errorf("a count with mean %g is %g", mean, got)
		}
	}
}

func BenchmarkCounts(b *testing.B) {
	random := New(1)
	for _, mean := range []float64{5, 50, 800} {
		for name, draw := range map[string]func(float64) float64{"Count": random.Count, "Poisson": random.Poisson} {
			b.Run(fmt.Sprint(name, mean), func(b *testing.B) {
				for b.Loop() {
					draw(mean)
				}
			})
		}
	}
}
