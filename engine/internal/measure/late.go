package measure

import (
	"math"

	"gonum.org/v1/gonum/stat/distuv"

	"graunt/engine/internal/calendar"
	"graunt/engine/internal/forecast"
)

// CarryDoubt widens the intervals of the excess, and the alerts, by the error of a nowcast, which is taken as independent of the baseline's.
func (c *Comparison) CarryDoubt() {
	if c.Late == nil || c.Expected == nil {
		return
	}
	for _, totals := range [][]Total{c.Totals, c.ByPeriod, c.SoFar} {
		for k := range totals {
			totals[k].widen(c.lateSD(totals[k].Span))
		}
	}
	for i, excess := range c.Cumulative() {
		c.widenAlert(i)
		if c.Period.Has(i) {
			running := Total{Excess: excess, Lower: c.RunningLower[i], Upper: c.RunningUpper[i]}
			running.widen(c.lateSD(calendar.Span{Start: c.Period.Start, End: i + 1}))
			c.RunningLower[i], c.RunningUpper[i] = running.Lower, running.Upper
		}
	}
}

// widenAlert moves the threshold out, and the z-score in, by the factor that the nowcast adds to the standard deviation.
func (c *Comparison) widenAlert(i int) {
	sd, reach := c.lateSD(calendar.Span{Start: i, End: i + 1}), c.Threshold[i]-c.Expected[i]
	if sd == 0 {
		return
	}
	critical := distuv.UnitNormal.Quantile(1 - c.AlertRate)
	if math.IsNaN(reach) {
		reach = critical * math.Sqrt(c.Expected[i])
	}
	wider := math.Hypot(reach, critical*sd)
	c.Z[i], c.Threshold[i] = c.Z[i]*math.Abs(reach)/wider, c.Threshold[i]+wider-reach
}

// lateSD is the standard deviation of the nowcast's error in the sum of a span.
func (c *Comparison) lateSD(span calendar.Span) float64 {
	var own, shared float64
	for i := span.Start; i < span.End; i++ {
		if c.Late.Open(i) && c.Counts(i) {
			own, shared = own+c.Late.Own[i]*c.Late.Own[i], shared+c.Late.Shared[i]
		}
	}
	return math.Sqrt(own + shared*shared)
}

func (t *Total) widen(sd float64) {
	if sd == 0 {
		return
	}
	wider := math.Hypot(t.SD, sd)
	for _, p := range []*float64{&t.PRise, &t.PFall} {
		if *p > 0 && *p < 1 {
			// Draws cannot show a p-value under one in their number, so the excess itself says how far out the count is.
			z := distuv.UnitNormal.Quantile(*p)
			distance := max(math.Abs(z)*t.SD, math.Abs(t.Excess))
			*p = distuv.UnitNormal.CDF(math.Copysign(min(math.Abs(z), distance/wider), z))
		}
	}
	t.SD, t.Lower, t.Upper = wider, t.Excess-math.Hypot(t.Excess-t.Lower, forecast.Z95*sd), t.Excess+math.Hypot(t.Upper-t.Excess, forecast.Z95*sd)
}

// SumOf adds the values of the periods that enter a total.
func (c *Comparison) SumOf(values []float64, total Total) (sum float64) {
	if total.Periods == 0 {
		return math.NaN()
	}
	for i := total.Start; i < total.End; i++ {
		if c.Counts(i) {
			sum += values[i]
		}
	}
	return sum
}
