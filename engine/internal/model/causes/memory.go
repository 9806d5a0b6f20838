package causes

import (
	"math"
	"slices"
)

// autoregression is a stationary normal series. With m earlier values at hand, the next is
// weights[m] times them, the latest first, plus sds[m] times a standard normal. So it needs no warm-up.
type autoregression struct {
	weights [][]float64
	sds     []float64
}

func (a autoregression) order() int { return len(a.weights) - 1 }

// levinson returns the autoregression with the given autocovariances, by the Durbin-Levinson recursion.
func levinson(covariances []float64) autoregression {
	// Bounding each partial correlation keeps the series stationary whatever the estimates are.
	const strongest = 0.97
	variance := covariances[0]
	a := autoregression{[][]float64{nil}, []float64{math.Sqrt(variance)}}
	for m := 1; m < len(covariances); m++ {
		last, unexplained := a.weights[m-1], covariances[m]
		for i, weight := range last {
			unexplained -= weight * covariances[m-1-i]
		}
		partial := max(-strongest, min(strongest, unexplained/variance))
		weights := append(slices.Clone(last), partial)
		for i := range last {
			weights[i] -= partial * last[m-2-i]
		}
		variance *= 1 - partial*partial
		a.weights, a.sds = append(a.weights, weights), append(a.sds, math.Sqrt(variance))
	}
	return a
}

// autocovariances returns those from lag 0 to where they have died away.
func (a autoregression) autocovariances() []float64 {
	const lagsPerOrder = 25
	covariances := []float64{a.sds[0] * a.sds[0]}
	for lag := 1; lag <= lagsPerOrder*a.order(); lag++ {
		next := 0.0
		for i, weight := range a.weights[min(lag, a.order())] {
			next += weight * covariances[lag-1-i]
		}
		covariances = append(covariances, next)
	}
	return covariances
}

// fitAutoregression fits a series of residuals whose sum of squares is 1, by Yule-Walker.
// A trend and a season soak up slow noise, so residuals have about the autocovariance γ - absorbed * γ,
// where * is convolution. A few rounds put that back. With absorbed nil, they are taken as they are.
func fitAutoregression(series []float64, order int, absorbed []float64) autoregression {
	const rounds = 3
	seen := make([]float64, order+1)
	for lag := range seen {
		seen[lag] = lagged(series, series, lag)
	}
	fitted := levinson(seen)
	for round := 0; round < rounds && absorbed != nil; round++ {
		current, restored := fitted.autocovariances(), slices.Clone(seen)
		for lag := range restored {
			for other := 1 - len(current); other < len(current); other++ {
				if apart := max(lag-other, other-lag); apart < len(absorbed) {
					restored[lag] += absorbed[apart] * current[max(other, -other)]
				}
			}
		}
		restored[0] = max(restored[0], seen[0])
		fitted = levinson(restored)
	}
	return fitted
}

// absorbedByFit returns the mean of the hat matrix along each diagonal: its entry for periods that lie so far apart.
func absorbedByFit(x terms, m *model) []float64 {
	absorbed := make([]float64, len(x.rows))
	for i, t := range m.periods {
		for k, weight := range m.design.Weights(x.rows[t])[i:] {
			absorbed[m.periods[i+k]-t] += weight / float64(len(m.periods))
		}
	}
	return absorbed
}
