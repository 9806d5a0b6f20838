package ons

import (
	"fmt"
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"graunt/engine/internal/calendar"
	"graunt/engine/internal/forecast"
	"graunt/engine/internal/panel"
	"graunt/engine/internal/result"
	"graunt/engine/internal/stat/banded"
)

// forecast bounds each sum of strata from the residuals of that sum, and so allows for the winters that they share.
func (s selection) forecast(learnt calendar.Span) forecast.Forecast {
	sums := map[string]*forecast.Regression{}
	sumOf := func(strata []int) *forecast.Regression {
		key := fmt.Sprint(strata)
		if sums[key] == nil {
			own := s.strata
			if strata != nil {
				own = nil
				for _, k := range strata {
					own = append(own, s.strata[k])
				}
			}
			sums[key] = s.sumOf(own)
		}
		return sums[key]
	}
	return forecast.Forecast{
		Mean: s.of(s.mean), Learnt: learnt,
		NewTally: func(strata []int) forecast.Tally { return sumOf(strata).NewTally() },
		Band:     func(period int, strata []int) forecast.Interval { return sumOf(strata).Band(period) },
	}
}

// sumOf returns the forecast of some strata together.
//
// Their sum has the variance phi × mu. A shock that moves a whole coarse group passes into its weekly effects, but
// of Poisson chance only the share f that the strata have of their groups' deaths does. So with the mean leverage h,
// the squared Pearson residuals average phi - h (phi - 1 + f).
func (m *model) sumOf(strata []int) (r *forecast.Regression) {
	for i, fit := range m.fits {
		if fit == nil {
			continue
		}
		residuals := m.residuals(fit, strata)
		if r == nil {
			r = forecast.NewRegression(m.Timeline, residuals, m.Slots()+1)
		}
		mu := 0.0
		for _, s := range strata {
			mu += m.mean[s][i]
		}
		floats.Mul(residuals, residuals)
		squares, n := panel.SumKnown(residuals, calendar.Span{End: len(residuals)})
		f, h := m.share(strata, i), fit.leverage
		phi := max(1, (squares/float64(max(1, n))-h*(1-f))/(1-h))
		r.Mean[i], r.Variance[i], r.MeanVariance[i] = mu, phi*mu, (phi-1+f)*mu*floats.Dot(fit.weights, fit.weights)
	}
	r.Influence = func(i int) banded.Column {
		fit := m.fits[i]
		return banded.Column{Start: fit.window.Start, Values: floats.ScaleTo(make([]float64, len(fit.weights)), math.Sqrt(r.Variance[i]), fit.weights)}
	}
	return r
}

// residuals returns Pearson's for the sum of some strata, over a fit's window.
func (m *model) residuals(fit *periodFit, strata []int) []float64 {
	gaps, means, residuals := make([]float64, fit.window.Len()), make([]float64, fit.window.Len()), result.Missing(fit.window.Len())
	for _, s := range strata {
		for k, mu := range fit.fitted[s] {
			if mu > 0 {
				gaps[k], means[k] = gaps[k]+m.usable[s][fit.window.Start+k]-float64(mu), means[k]+float64(mu)
			}
		}
	}
	// A week with no death in any year is fitted exactly, and says nothing of the spread.
	const negligible = 1e-4
	for k, mean := range means {
		if mean > negligible {
			residuals[k] = gaps[k] / math.Sqrt(mean)
		}
	}
	return residuals
}

// share returns the part of its coarse group's expected deaths that the strata hold, averaged over their own.
func (m *model) share(strata []int, period int) float64 {
	var weighted, sum float64
	for _, group := range m.groups {
		var own, all float64
		for _, s := range group {
			if all += m.mean[s][period]; slices.Contains(strata, s) {
				own += m.mean[s][period]
			}
		}
		if own > 0 && all > 0 {
			weighted, sum = weighted+own*own/all, sum+own
		}
	}
	if sum == 0 {
		return 1
	}
	return weighted / sum
}

// forecastWeights returns the weight that a level for each week and one slope give each learnt period in forecasting
// the last of the places, and their mean leverage. With x the time less its mean in that week of the year, a weight is
// x × the last x / the sum of x², plus 1/n for each of the n periods in the same week.
func forecastWeights(places calendar.Places, learnt []bool) (weights []float64, leverage float64) {
	counts, times := map[int]float64{}, map[int]float64{}
	for k, has := range learnt {
		if has {
			counts[places[k].Slot]++
			times[places[k].Slot] += float64(k)
		}
	}
	centred := func(k int) float64 { return float64(k) - times[places[k].Slot]/max(1, counts[places[k].Slot]) }
	last, n := len(places)-1, 0.0
	weights = make([]float64, len(learnt))
	for k, has := range learnt {
		if has {
			weights[k], n = centred(k), n+1
		}
	}
	floats.Scale(centred(last)/floats.Dot(weights, weights), weights)
	for k, has := range learnt {
		if has && places[k].Slot == places[last].Slot {
			weights[k] += 1 / counts[places[k].Slot]
		}
	}
	return weights, float64(len(counts)+1) / n
}
