package blend

import "math"

// Tally gathers periods, in order of time, and bounds the sum of their counts.
type Tally struct {
	f             *Forecast
	centre        []float64
	periods, last int
	// sum is the expectation, and gap its distance from the forecast's own. chance and wave are variances, and trend is a standard deviation.
	sum, gap, chance, wave, trend float64
	// carried is the covariance of the wave so far with a unit wave in the last period.
	carried float64
}

// NewTally returns an empty tally.
func (f *Forecast) NewTally() *Tally { return f.NewTallyAbout(f.Expected) }

// NewTallyAbout returns an empty tally for another expectation of the same series, such as the sum of its parts' own.
func (f *Forecast) NewTallyAbout(centre []float64) *Tally { return &Tally{f: f, centre: centre} }

// Add adds a period from the start of Learnt on.
func (t *Tally) Add(i int) {
	f, s := t.f, &t.f.scatter
	mu, slot := t.centre[i], f.slot[i]
	sd := mu * s.spread[slot]
	for gap := t.last; t.periods > 0 && gap < i; gap++ {
		t.carried *= s.correlation
	}
	t.wave += sd * (sd + 2*t.carried)
	t.carried += sd
	t.sum, t.chance, t.trend = t.sum+mu, t.chance+mu*s.dispersion[slot], t.trend+mu*f.trendSD[i]
	t.gap += mu - f.Expected[i]
	t.periods, t.last = t.periods+1, i
}

// variance is that of the sum over periods t, with expectations μ, about Σμ:
//
//	V = max(Σμ, (C (1 + (1 − y) c) + w W (1 + (1 − y) s) + T²)(1 + y (Scale² − 1)) + max(0, G² − T²)/2)
//
//	C = Σ φ[t] μ[t]                             chance: Poisson, times the slot's dispersion φ
//	W = ΣΣ σ[t] μ[t] σ[u] μ[u] ρ^|t−u|          epidemics and weather: an AR(1) of relative size σ, which w scales up to a quarter's
//	T = Σ τ[t] μ[t]                             the trend, whose log has standard deviation τ and errs one way throughout
//	G = Σ (μ[t] − Expected[t])                  the gap to the forecast's own expectation, of which T explains a part
//
// y is the periods as a share of a year, at most 1. So the errors c and s of the season, which cancel over a year, fade as the
// scale that the trials found for a year comes in. A Cautious forecast applies w to the shortest sums too, and counts all of G.
func (t *Tally) variance() float64 {
	f, s := t.f, &t.f.scatter
	year, waveFactor, gap := min(1, float64(t.periods)/f.PerYear), s.waveFactor, t.gap*t.gap
	if !f.Cautious {
		if f.slots > 1 {
			waveFactor = 1 + (waveFactor-1)*min(1, float64(t.periods-1)/(f.PerYear/4-1))
		}
		gap = max(0, gap-t.trend*t.trend)
	}
	noise := t.chance*(1+(1-year)*s.season.chance) + waveFactor*t.wave*(1+(1-year)*s.season.wave)
	return max(t.sum, (noise+t.trend*t.trend)*(1+year*(f.Scale*f.Scale-1))+gap/2)
}

// Bounds returns the standard deviation of the sum and its 95% range, in whole deaths. The range has the skew of
// a negative binomial count, by the approximation of Wilson and Hilferty (1931).
func (t *Tally) Bounds() (sd, lower, upper float64) {
	const maxSkew, z95 = 2, 1.96
	if t.periods == 0 {
		return 0, 0, 0
	}
	variance := t.variance()
	sd = math.Sqrt(variance)
	skew := min(maxSkew, 2*sd/t.sum-1/sd)
	// The part that is Poisson is known exactly, so it needs no allowance for an estimated variance.
	// A day or a week needs little, because its variance is learnt from hundreds of residuals.
	months := min(1, 12*float64(t.periods)/t.f.PerYear)
	criticalValue := z95 + (t.f.CriticalValue-z95)*(1-t.sum/variance)*months
	quantile := func(z float64) float64 {
		root := 1 - skew*skew/36 + z*skew/6
		return max(0, math.Round(t.sum+sd*2/skew*(root*root*root-1)))
	}
	return sd, min(t.sum, quantile(-criticalValue)), max(t.sum, quantile(criticalValue))
}
