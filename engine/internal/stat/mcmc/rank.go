package mcmc

import (
	"math"
	"sort"
)

// ranking lists draws in ascending order, each with its place in the split chains.
type ranking struct {
	values []float64
	places []int32
}

func newRanking(n int) ranking {
	return ranking{make([]float64, n), make([]int32, n)}
}

func (r ranking) constant() bool {
	return r.values[0] == r.values[len(r.values)-1]
}

// fold fills r with the distances of another ranking's values from centre. Each side of the
// centre is in order already, so a merge takes the place of a second sort.
func (r ranking) fold(from ranking, centre float64) {
	values := from.values
	above := sort.SearchFloat64s(values, centre)
	below := above - 1
	for i := range r.values {
		next := above
		if above == len(values) || below >= 0 && centre-values[below] < values[above]-centre {
			next = below
			below--
		} else {
			above++
		}
		r.values[i], r.places[i] = math.Abs(values[next]-centre), from.places[next]
	}
}

// normalScores caches Blom's scores Φ⁻¹((r − 3/8) / (n + 1/4)) for the ranks r = 1, 1½, 2, … n,
// at index 2(r − 1). Half ranks come from ties. An entry is 0 until it is first needed.
type normalScores []float64

func newNormalScores(n int) normalScores {
	return make(normalScores, max(2*n-1, 0))
}

// assign writes each draw's score to its place. Tied draws share the score of their mean rank.
func (s normalScores) assign(to []float64, r ranking) {
	for first := 0; first < len(r.values); {
		last := first
		for last+1 < len(r.values) && r.values[last+1] == r.values[first] {
			last++
		}
		if s[first+last] == 0 {
			s.compute(first + last)
		}
		score := s[first+last]
		for ; first <= last; first++ {
			to[r.places[first]] = score
		}
	}
}

// compute fills one entry and its mirror image.
func (s normalScores) compute(index int) {
	n := (len(s) + 1) / 2
	score := math.Sqrt2 * math.Erfinv(float64(index+1-n)/(float64(n)+0.25))
	s[len(s)-1-index], s[index] = -score, score
}

// rankCounts takes the draws in ascending order, and the index that each came from.
func rankCounts(sorted []float64, order []int32, chains int) [][RankBins]float64 {
	counts, length := make([][RankBins]float64, chains), int32(len(sorted)/chains) //nolint:gosec // A Sorter takes fewer than 2³¹ values.
	bin := 0
	for first := 0; first < len(sorted); {
		end := first + 1
		for end < len(sorted) && sorted[end] == sorted[first] {
			end++
		}
		for 2*len(sorted)*(bin+1) <= RankBins*(first+end-1) {
			bin++
		}
		for ; first < end; first++ {
			counts[order[first]/length][bin]++
		}
	}
	return counts
}
