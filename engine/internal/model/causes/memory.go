package causes

import (
	"slices"

	"gonum.org/v1/gonum/floats"

	"graunt/engine/internal/list"
	"graunt/engine/internal/stat/autoregression"
)

// memory is a stationary normal series.
type memory struct {
	autoregression.Process
	variance float64
}

// newMemory returns the series with the given autocovariances, from lag 0 on.
func newMemory(covariances []float64) memory {
	// Bounding each partial correlation keeps the series stationary whatever the estimates are.
	const maxPartial = 0.97
	correlations := list.Map(covariances[1:], func(covariance float64) float64 { return covariance / covariances[0] })
	return memory{autoregression.YuleWalker(correlations, maxPartial), covariances[0]}
}

// autocovariances returns those from lag 0 to where they have died away.
func (m memory) autocovariances() []float64 {
	const lagsPerOrder = 25
	covariances := append([]float64{1}, m.Correlations(lagsPerOrder*m.Order())...)
	floats.Scale(m.variance, covariances)
	return covariances
}

// fitMemory fits a series of residuals whose sum of squares is 1, by Yule-Walker.
// A trend and a season soak up slow noise, so residuals have about the autocovariance γ - absorbed * γ,
// where * is convolution. A few rounds put that back. With absorbed nil, they are taken as they are.
func fitMemory(series []float64, order int, absorbed []float64) memory {
	const rounds = 3
	seen := list.Of(order+1, func(lag int) float64 { return lagged(series, series, lag) })
	fitted := newMemory(seen)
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
		fitted = newMemory(restored)
	}
	return fitted
}

// absorbedByFit returns the mean of the hat matrix along each diagonal: its entry for periods that lie so far apart.
func (m *model) absorbedByFit() []float64 {
	absorbed := make([]float64, len(m.x.rows))
	for i, t := range m.periods {
		for k, weight := range m.design.Weights(m.x.rows[t])[i:] {
			absorbed[m.periods[i+k]-t] += weight / float64(len(m.periods))
		}
	}
	return absorbed
}
