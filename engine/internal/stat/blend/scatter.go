package blend

import "math"

// scatter is the noise as a Tally needs it: that of single periods, and how it builds up in a sum.
type scatter struct {
	noise
	season seasonError
	// correlation is that of the waves in neighbouring periods. waveFactor makes up what no correlation can of a block's variance.
	correlation, waveFactor float64
}

// meanVariance is the variance of the mean of n periods of an autoregression with correlation r, as a share of one period's.
func meanVariance(r, n float64) float64 {
	return ((1+r)/(1-r) - 2*r*(1-math.Pow(r, n))/(n*(1-r)*(1-r))) / n
}

// newScatter finds the correlation that gives a block its persistence.
func (m *model) newScatter(n noise, season seasonError) scatter {
	if m.slots == 1 {
		return scatter{n, season, 0, n.persistence}
	}
	// The lasting part fades within a quarter or so. What lasts longer belongs to the trend.
	periods := m.PerYear / float64(m.quarters)
	low, high := 0.0, math.Exp(-1/periods)
	for range 30 {
		if middle := (low + high) / 2; meanVariance(middle, periods) < n.persistence {
			low = middle
		} else {
			high = middle
		}
	}
	return scatter{n, season, low, max(1, n.persistence/meanVariance(low, periods))}
}

// sharpened takes out the caution that the noise was learnt with, and keeps the variance of a block's wave, which the trend rests on.
//
// A season with d degrees of freedom errs as the mean of a d-th of each year does, which for chance is far less than for the waves.
// And chance is never under Poisson's, so a ratio R < 1 of the residuals to the usual noise is all the waves' doing. With h their
// share of that noise and n periods, their variance is multiplied by 1 + (R − 1)/h, shrunk toward 1 by h²/(h² + 2/n).
func (f *Forecast) sharpened() scatter {
	const leastWave = 0.1
	if f.slots == 1 || f.seasonFreedom == 0 {
		return f.scatter
	}
	window, years := max(1, f.PerYear/f.seasonFreedom), max(1, f.Years)
	season := seasonError{min(mostSeasonError, 1/window) / years, min(mostSeasonError, meanVariance(f.scatter.correlation, window)) / years}
	ratios, waveShares := f.residualRatios(f.Expected, season)
	n := noise{dispersion: make([]float64, f.slots), spread: make([]float64, f.slots)}
	for slot, ratio := range ratios {
		scale := ratio
		if h := waveShares[slot]; ratio < 1 {
			scale = min(ratio, max(leastWave, 1+(ratio-1)*h/(h*h+2/(f.Years*f.PerYear))))
		}
		n.dispersion[slot], n.spread[slot] = max(1, ratio), f.usualSpread[slot]*math.Sqrt(scale)
	}
	n.persistence = f.persistence * dot(f.spread, f.spread) / dot(n.spread, n.spread)
	return f.newScatter(n, season)
}
