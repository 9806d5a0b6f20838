package smooth

import (
	"math"

	"graunt/engine/internal/excess"
	"graunt/engine/internal/result"
	"graunt/engine/internal/stat/sample"
)

// periodic holds quantiles of the draws, period by period.
type periodic struct {
	// The count's 2.5%, 50% and 97.5% points, for each period of the series. They are NaN where there are no draws.
	lower, median, upper []float64
	// The bounds of the cumulative excess, for each period of interest.
	cumulativeLower, cumulativeUpper []float64
}

func (d *draws) periodic() periodic {
	m := d.model
	p := periodic{lower: result.Missing(m.Len), median: result.Missing(m.Len), upper: result.Missing(m.Len)}
	counts, cumulative := make([]float64, d.keptRows), make([]float64, d.keptRows)
	var selector sample.Selector
	var found [3]float64
	for i := m.drawn.Start; i < m.drawn.End; i++ {
		d.keptAt(i, counts)
		selector.Quantiles(found[:], counts, []float64{0.025, 0.5, 0.975})
		p.lower[i], p.median[i], p.upper[i] = found[0], found[1], found[2]
		if !m.Period.Has(i) {
			continue
		}
		if m.Known(i) {
			for row, count := range counts {
				cumulative[row] += m.Deaths[i] - count
			}
		}
		selector.Quantiles(found[:], cumulative, []float64{0.025, 0.975})
		p.cumulativeLower, p.cumulativeUpper = append(p.cumulativeLower, found[0]), append(p.cumulativeUpper, found[1])
	}
	return p
}

// perPeriod is the report's measure: a quantile of each period's excess, averaged over a window. counts holds the
// opposite quantile of the count.
func (a *analysis) perPeriod(total excess.Total, counts []float64) float64 {
	sum := 0.0
	for i := total.Start; i < total.End; i++ {
		if a.Known(i) {
			sum += a.Deaths[i] - counts[i]
		}
	}
	return excess.Ratio(sum, float64(total.Periods))
}

// bounds gives the 95% range of a new count in each period: from the draws where there are any, and elsewhere by formula.
func (a *analysis) bounds() (lower, upper []float64) {
	lower, upper = result.Missing(a.Len), result.Missing(a.Len)
	for i := range a.comparison.Shown.End {
		if a.drawn.Has(i) {
			lower[i], upper[i] = a.periodic.lower[i], a.periodic.upper[i]
			continue
		}
		mean, variance := a.summary.LogMean.Mean[i], a.summary.LogMean.Variance[i]+a.summary.NoiseVariance
		lower[i], upper[i] = countQuantile(mean, variance, -excess.Z95), countQuantile(mean, variance, excess.Z95)
	}
	return lower, upper
}

// countQuantile returns the quantile at the normal score z of a Poisson count whose log mean is normal.
// The count is at most k when log G exceeds the log mean, where G is gamma with shape k + 1. The cumulants of
// log G are the polygamma functions, and Cornish and Fisher's expansion gives the quantile of the difference.
func countQuantile(mean, variance, z float64) float64 {
	enough := func(k float64) bool {
		r := 1 / (k + 1)
		first := -math.Log(r) - r*(0.5+r/12)
		second := r*(1+r*(0.5+r/6)) + variance
		third := -r * r * (1 + r*(1+r/2))
		return first-z*math.Sqrt(second)+third/second*(z*z-1)/6 >= mean
	}
	centre := meanOf(mean + z*math.Sqrt(variance))
	reach := 3*math.Sqrt(centre) + 3
	below, above := max(-1, math.Floor(centre-reach)), math.Ceil(centre+reach)
	for above-below > 1 {
		if middle := math.Floor((below + above) / 2); enough(middle) {
			above = middle
		} else {
			below = middle
		}
	}
	return above
}
