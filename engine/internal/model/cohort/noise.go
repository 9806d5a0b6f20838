package cohort

import (
	"math"

	"gonum.org/v1/gonum/stat"

	"graunt/engine/internal/forecast"
)

// noise is how far ordinary weeks stray from the projection. The projection is a fixed calculation with no
// error of its own, so its intervals come from its residuals (y - E)/sqrt(E) over the baseline.
type noise struct {
	// dispersion[n-1] is the variance of a sum of n weeks in a row, as a multiple of the Poisson variance.
	// The last holds for every longer sum.
	dispersion []float64
	// criticalValue[n-1] is the number of standard deviations in half a 95% interval for that sum.
	criticalValue []float64
	// levelVariance is the squared relative error of a baseline whose level was learnt from those weeks.
	levelVariance float64
}

// poissonNoise is the least that counts can vary: the fallback where there is no baseline.
func poissonNoise() noise {
	return noise{dispersion: []float64{1}, criticalValue: []float64{forecast.Z95}}
}

// estimateNoise takes baseline weeks in a row, with NaN in observed for any that are left out.
//
// The variance of a sum of n residuals, over n, is g_0 + 2 sum_(k<n) (1 - k/n) g_k for autocovariances g.
// Stopping at n = sqrt(weeks) is Bartlett's estimate of the long-run variance. It has about 1.5 weeks/n
// degrees of freedom, and centring the residuals shrinks it by 1 - n/weeks.
func estimateNoise(observed, expected []float64) noise {
	residuals, known, total := make([]float64, len(observed)), make([]float64, len(observed)), 0.0
	weeks := 0.0
	for i, y := range observed {
		if !math.IsNaN(y) && expected[i] > 0 {
			residuals[i], known[i] = (y-expected[i])/math.Sqrt(expected[i]), 1
			weeks, total = weeks+1, total+expected[i]
		}
	}
	if weeks < leastBaselineWeeks {
		return poissonNoise()
	}
	mean := stat.Mean(residuals, known)
	covariances := make([]float64, int(math.Sqrt(weeks)))
	for lag := range covariances {
		for i := lag; i < len(residuals); i++ {
			covariances[lag] += known[i] * known[i-lag] * (residuals[i] - mean) * (residuals[i-lag] - mean) / weeks
		}
	}
	var found noise
	for length := 1; length <= len(covariances); length++ {
		n, variance := float64(length), covariances[0]
		for lag := 1; lag < length; lag++ {
			variance += 2 * (1 - float64(lag)/n) * covariances[lag]
		}
		found.dispersion = append(found.dispersion, max(1, variance/(1-n/weeks)))
		found.criticalValue = append(found.criticalValue, forecast.T95(min(weeks-1, 1.5*weeks/n)))
	}
	found.levelVariance = found.dispersion[len(covariances)-1] / total
	return found
}

// interval bounds the deaths in that many weeks, of people who make up a share of all the expected deaths.
// What is beyond Poisson chance comes from winters that all share, so that part of the dispersion shrinks with the share.
func (n noise) interval(weeks int, expected, share float64) forecast.Interval {
	at := min(max(weeks, 1), len(n.dispersion)) - 1
	dispersion := n.dispersion[at] - (1-share)*(n.dispersion[at]-1)
	return forecast.Symmetric(expected, math.Sqrt(expected*dispersion+expected*expected*n.levelVariance), n.criticalValue[at])
}

// tally sums the weeks of some strata's rows, or of the whole where it has none.
type tally struct {
	noise         noise
	whole         []float64
	rows          [][]float64
	weeks         int
	sum, wholeSum float64
}

func (t *tally) Add(week int) {
	t.weeks, t.wholeSum = t.weeks+1, t.wholeSum+t.whole[week]
	for _, row := range t.rows {
		t.sum += row[week]
	}
}

func (t *tally) Interval() forecast.Interval {
	if len(t.rows) == 0 || t.wholeSum == 0 {
		return t.noise.interval(t.weeks, t.wholeSum, 1)
	}
	return t.noise.interval(t.weeks, t.sum, t.sum/t.wholeSum)
}
