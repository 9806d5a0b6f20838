package mcmc

import (
	"slices"
	"testing"

	"gonum.org/v1/gonum/floats"
)

// The values follow from the deviations -2, 0, -1, 2, 1, whose squares sum to 10.
func TestAutocorrelations(t *testing.T) {
	if got := Autocorrelations([]float64{1, 3, 2, 5, 4}, 3); !floats.EqualApprox(got, []float64{1, 0, 0.1, -0.4}, 1e-12) {
		t.Errorf("got %v", got)
	}
	if got := Autocorrelations([]float64{7, 7, 7, 7}, 2); !slices.Equal(got, []float64{1, 1, 1}) {
		t.Errorf("a chain that never moves has %v", got)
	}
}

func TestMoveRateKeepsChainsApart(t *testing.T) {
	if got := MoveRate([]float64{1, 1, 2, 5, 5, 5}, 2); got != 0.25 {
		t.Errorf("got %v", got)
	}
}

func TestChainsThatKeepApartFillTheirOwnRanks(t *testing.T) {
	draws := make([]float64, 4*RankBins)
	for i := range draws {
		draws[i] = float64(-i)
	}
	counts := Summarise([][]float64{draws}, 2)[0].RankCounts
	if !slices.Equal(counts[0][:], slices.Concat(make([]float64, RankBins/2), slices.Repeat([]float64{4}, RankBins/2))) {
		t.Errorf("got %v", counts)
	}
}
