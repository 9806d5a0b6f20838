package vector

import (
	"math"
	"slices"
	"testing"
)

func TestCombineTakesAnyNumberOfRows(t *testing.T) {
	var rows [][]float64
	for n := range 10 {
		// Row k is (k, 1) and has the weight k, so the sums are those of the first squares and integers.
		sum := []float64{7, 7}
		Combine(sum, Steps(n, 1, 1), rows)
		if want := []float64{float64(n * (n + 1) * (2*n + 1) / 6), float64(n * (n + 1) / 2)}; !slices.Equal(sum, want) {
			t.Errorf("%d rows give %v, want %v", n, sum, want)
		}
		rows = append(rows, []float64{float64(n + 1), 1})
	}
}

func TestMissingValuesArePassedOver(t *testing.T) {
	values := []float64{math.NaN(), 2, 0, math.NaN(), 3}
	if at, sum := KnownAt(values), KnownSum(values); !slices.Equal(at, []int{1, 2, 4}) || sum != 5 {
		t.Errorf("known at %v, with the sum %v", at, sum)
	}
}
