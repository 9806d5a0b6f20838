package blend

import "math"

// Tally gathers periods, in order of time, and bounds the sum of their counts.
type Tally struct {
	f             *Forecast
	periods, last int
	// sum is the expectation. chance and wave are variances, and trend is a standard deviation.
	sum, chance, wave, trend float64
	// carried is the covariance of the wave so far with a unit wave in the last period.
	carried float64
}

// NewTally returns an empty tally.
func (f *Forecast) NewTally() *Tally { return &Tally{f: f} }

// Add adds a period from the start of Learnt on.
func (t *Tally) Add(i int) {
	f := t.f
	mu, slot := f.Expected[i], f.slot[i]
	sd := mu * f.spread[slot]
	for gap := t.last; t.periods > 0 && gap < i; gap++ {
		t.carried *= f.correlation
	}
	t.wave += sd * (sd + 2*t.carried)
	t.carried += sd
	t.sum, t.chance, t.trend = t.sum+mu, t.chance+mu*f.dispersion[slot], t.trend+mu*f.doubt[i]
	t.periods, t.last = t.periods+1, i
}

// variance moves from a single period's, which its own residuals have sized, to a year's, which the trials have.
// An error in the season matters for part of a year, and cancels over the whole.
func (t *Tally) variance() float64 {
	f := t.f
	year := min(1, float64(t.periods)/f.PerYear)
	noise := (t.chance + f.waveFactor*t.wave) * (1 + (1-year)*f.seasonShare)
	return max(t.sum, (noise+t.trend*t.trend)*(1+year*(f.Scale*f.Scale-1)))
}

// Bounds returns the standard deviation of the sum and its 95% range, in whole deaths. The range has the skew of
// a negative binomial count, by the approximation of Wilson and Hilferty (1931).
func (t *Tally) Bounds() (sd, lower, upper float64) {
	const mostSkew, normalReach = 2, 1.96
	if t.periods == 0 {
		return 0, 0, 0
	}
	variance := t.variance()
	sd = math.Sqrt(variance)
	skew := min(mostSkew, 2*sd/t.sum-1/sd)
	// The part that is Poisson is known exactly, so it needs no allowance for an estimated variance.
	// A day or a week needs little, because its variance is learnt from hundreds of residuals.
	months := min(1, 12*float64(t.periods)/t.f.PerYear)
	reach := normalReach + (t.f.Reach-normalReach)*(1-t.sum/variance)*months
	quantile := func(z float64) float64 {
		root := 1 - skew*skew/36 + z*skew/6
		return max(0, math.Round(t.sum+sd*2/skew*(root*root*root-1)))
	}
	return sd, min(t.sum, quantile(-reach)), max(t.sum, quantile(reach))
}
