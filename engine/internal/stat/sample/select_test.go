package sample

import (
	"slices"
	"testing"

	"pgregory.net/rapid"

	"graunt/internal/seeded"
)

func TestSelectingAgreesWithSorting(t *testing.T) {
	var selector Selector
	seeded.Check(t, func(t *rapid.T) {
		tied := rapid.Map(rapid.IntRange(0, 5), func(n int) float64 { return float64(n) })
		values := rapid.SampledFrom([]*rapid.Generator[float64]{tied, rapid.Float64Range(-1, 1), rapid.Float64()}).Draw(t, "kind")
		x := rapid.SliceOfN(values, 1, 2000).Draw(t, "x")
		ps := []float64{0, 0.025, 0.5, rapid.Float64Range(0, 1).Draw(t, "p"), 1}
		got := make([]float64, len(ps))
		selector.Quantiles(got, x, ps)
		slices.Sort(x)
		for i, p := range ps {
			if want := Quantile(x, p); got[i] != want {
				t.Fatalf("the %g quantile is %g, want %g", p, got[i], want)
			}
		}
	})
}
