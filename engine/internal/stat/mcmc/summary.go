// Package mcmc summarises draws from Markov chains and says how far they can be trusted.
//
// The diagnostics are those of Vehtari, Gelman, Simpson, Carpenter and Bürkner (2021),
// "Rank-normalization, folding, and localization", Bayesian Analysis 16(2), and give the
// values that R's posterior package gives.
package mcmc

import (
	"math"

	"graunt/engine/internal/stat/sample"
)

// Summary describes the draws of one quantity. A figure that is undefined, such as a diagnostic
// of constant draws or of very short chains, is NaN.
type Summary struct {
	Mean, SD         float64
	Q025, Q500, Q975 float64
	// ESSBulk is the effective sample size of the rank-normalised draws, and ESSTail the lesser
	// of those for the 5% and 95% quantiles.
	ESSBulk, ESSTail float64
	// Rhat is the greater of the split R-hats of the rank-normalised draws and of their
	// rank-normalised distances from the median.
	Rhat float64
	// RankCounts has, for each chain, how many of its draws fall in each of RankBins equal parts of all the draws' ranks.
	// Tied draws share their mean rank.
	RankCounts [][RankBins]float64
}

// RankBins is the number of bars in a rank plot.
const RankBins = 20

// Summarise returns one Summary a quantity. Each quantity holds its chains one after another,
// all of one length, and is left as it is. A quantity that is empty, does not divide into the
// chains or holds a value that is not finite gets NaN throughout.
func Summarise(quantities [][]float64, chains int) []Summary {
	summaries := make([]Summary, len(quantities))
	var w *workspace
	for i, draws := range quantities {
		nan := math.NaN()
		summaries[i] = Summary{nan, nan, nan, nan, nan, nan, nan, nan, nil}
		if chains < 1 || len(draws) == 0 || len(draws)%chains != 0 || !allFinite(draws) {
			continue
		}
		if w == nil || len(w.sorted) != len(draws) {
			w = newWorkspace(chains, len(draws)/chains)
		}
		w.summarise(draws, &summaries[i])
	}
	return summaries
}

// workspace holds what quantities of one shape can share.
type workspace struct {
	sorter sample.Sorter
	sorted []float64
	// place is each draw's index in split.values, or -1 for the middle draw of an odd chain.
	place          []int32
	ranked, folded ranking
	scores         normalScores
	split          splitChains
}

func newWorkspace(chains, length int) *workspace {
	half := length / 2
	kept := 2 * chains * half
	w := &workspace{
		sorted: make([]float64, chains*length),
		place:  make([]int32, chains*length),
		ranked: newRanking(kept),
		folded: newRanking(kept),
		scores: newNormalScores(kept),
		split:  newSplitChains(2*chains, half),
	}
	next := int32(0)
	for chain := range chains {
		for i := range length {
			if length%2 == 1 && i == half {
				w.place[chain*length+i] = -1
				continue
			}
			w.place[chain*length+i] = next
			next++
		}
	}
	return w
}

func (w *workspace) summarise(draws []float64, s *Summary) {
	kept := 0
	order := w.sorter.Order(draws)
	for i, from := range order {
		w.sorted[i] = draws[from]
		if place := w.place[from]; place >= 0 {
			w.ranked.values[kept], w.ranked.places[kept] = draws[from], place
			kept++
		}
	}
	s.Mean, s.SD = meanAndSD(draws)
	s.RankCounts = rankCounts(w.sorted, order, w.split.count/2)
	s.Q025 = sample.Quantile(w.sorted, 0.025)
	s.Q500 = sample.Quantile(w.sorted, 0.5)
	s.Q975 = sample.Quantile(w.sorted, 0.975)
	if w.split.length < 2 || w.ranked.constant() {
		return
	}
	w.loadScores(w.ranked)
	s.ESSBulk = w.split.ess()
	bulkRhat := w.split.rhat()
	if w.folded.fold(w.ranked, s.Q500); !w.folded.constant() {
		w.loadScores(w.folded)
		s.Rhat = max(bulkRhat, w.split.rhat())
	}
	s.ESSTail = min(w.quantileESS(0.05), w.quantileESS(0.95))
}

func (w *workspace) loadScores(r ranking) {
	w.scores.assign(w.split.values, r)
	w.split.centre()
}

// quantileESS is the effective size of the indicator that a draw is at most the p-quantile.
func (w *workspace) quantileESS(p float64) float64 {
	quantile := sample.Quantile(w.sorted, p)
	clear(w.split.values)
	for i, v := range w.ranked.values {
		if v > quantile {
			break
		}
		w.split.values[w.ranked.places[i]] = 1
	}
	w.split.centre()
	return w.split.ess()
}

// meanAndSD measures from the first value, so that constant draws give that value and 0 exactly.
func meanAndSD(x []float64) (mean, sd float64) {
	var sum, squares float64
	for _, v := range x {
		sum += v - x[0]
	}
	mean = x[0] + sum/float64(len(x))
	for _, v := range x {
		squares += (v - mean) * (v - mean)
	}
	return mean, math.Sqrt(squares / float64(len(x)-1))
}

func allFinite(x []float64) bool {
	for _, v := range x {
		if !(math.Abs(v) <= math.MaxFloat64) {
			return false
		}
	}
	return true
}
