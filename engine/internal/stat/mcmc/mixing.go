package mcmc

import "slices"

// Autocorrelations returns one chain's autocorrelation at each lag from 0, as R's acf does, up to maxLag or the chain's end.
// A chain that never moves has 1 at every lag.
func Autocorrelations(chain []float64, maxLag int) []float64 {
	c := newSplitChains(1, len(chain))
	copy(c.values, chain)
	c.centre()
	covariances := autocovariances{chains: &c}
	var found []float64
	for lag := 0; lag <= maxLag && lag+1 < len(chain); lag += 2 {
		even, odd := covariances.pair(lag)
		found = append(found, even, odd)
	}
	found = found[:min(len(found), maxLag+1)]
	for lag := len(found) - 1; lag >= 0; lag-- {
		if found[lag] /= found[0]; c.within == 0 {
			found[lag] = 1
		}
	}
	return found
}

// MoveRate is the share of draws that differ from the one before in their chain.
// Where a sweep makes one proposal for the quantity, that is its acceptance rate.
func MoveRate(draws []float64, chains int) float64 {
	moves := 0
	for chain := range slices.Chunk(draws, len(draws)/chains) {
		for i := 1; i < len(chain); i++ {
			if chain[i] != chain[i-1] {
				moves++
			}
		}
	}
	return float64(moves) / float64(len(draws)-chains)
}
