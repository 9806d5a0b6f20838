package blend

import (
	"math"

	"gonum.org/v1/gonum/floats"
)

// share gathers one part of the year over all years: weighted sums of deaths and of the trend's expectation.
type share struct {
	deaths, trend float64
	// chance and wave are the variances of the sum of deaths: from chance, and for a spread of 1.
	chance, wave float64
	// squares and cross give the variance of that sum as the years themselves show it.
	squares, cross float64
}

func (s *share) add(count, trend, weight float64) {
	count, trend = weight*count, weight*trend
	s.deaths, s.trend = s.deaths+count, s.trend+trend
	s.chance, s.wave = s.chance+weight*trend, s.wave+trend*trend
	s.squares, s.cross = s.squares+count*count, s.cross+count*trend
}

func (s *share) ratio() float64 { return s.deaths / s.trend }

// departure returns the part of a share's departure from a smooth value that stands clear of the noise,
// by the non-negative garrotte (Breiman, 1995). It keeps the dip of a holiday week, but not one year's heatwave.
func (s *share) departure(smooth, spread float64) float64 {
	const margin = 4
	if s.trend*s.trend < 1.5*s.wave || s.trend == 0 {
		return 0
	}
	ratio := s.ratio()
	own := (s.squares - 2*ratio*s.cross + ratio*ratio*s.wave) / (s.trend*s.trend - s.wave)
	usual := (s.chance*smooth + s.wave*spread*spread/2) / (s.trend * s.trend)
	if gap := ratio - smooth; gap*gap > margin*max(own, usual) {
		return gap - margin*max(own, usual)/gap
	}
	return 0
}

// learnSeason sets each period's factor: a smooth curve over the year, any clear effect of its own week or month,
// and for daily counts any clear effect of its weekday. Recent years weigh more.
func (m *model) learnSeason(rate []float64) {
	const leastFactor, week = 0.02, 7
	if m.slots == 1 {
		return
	}
	trend := m.along(rate)
	slots, weekdays, all := make([]share, m.slots), make([]share, week), share{}
	weight, decay := 1.0, math.Exp(-1/(seasonMemory*m.PerYear))
	for i := m.learnt.End - 1; i >= m.learnt.Start; i-- {
		if count := m.usable[i]; !math.IsNaN(count) {
			for _, s := range [...]*share{&slots[m.slot[i]], &weekdays[i%week], &all} {
				s.add(count, trend[i]*m.Exposure[i], weight)
			}
			weight *= decay
		}
	}
	if all.deaths == 0 {
		return
	}
	curve := m.smoothSeason(slots, all.ratio())
	own, byDay := make([]float64, m.slots), make([]float64, week)
	for slot := range own {
		own[slot] = slots[slot].departure(curve[slot], m.spread[slot])
	}
	if m.PerYear > 300 {
		for day := range byDay {
			byDay[day] = weekdays[day].departure(all.ratio(), 0) / all.ratio()
		}
	}
	for i := range m.season {
		x := m.phase(i) - 0.5 + float64(m.slots)
		before, after := curve[int(x)%m.slots], curve[(int(x)+1)%m.slots]
		smooth := before + (x-math.Floor(x))*(after-before)
		m.season[i] = max(leastFactor, (smooth+own[m.slot[i]])*(1+byDay[i%week]))
	}
	m.shapeSpread(curve, all.ratio())
}

// smoothSeason is a periodic Gaussian process through the slots' ratios. Harmonic h has a standard deviation
// in proportion to h^-1.5, so small counts get little more than one wave a year, and large ones a detailed curve.
func (m *model) smoothSeason(slots []share, mean float64) []float64 {
	const usualStrength, harmonics = 0.07, 12
	var seen []int
	var gaps, variances []float64
	strength := 0.0
	// Neighbouring periods move together, so a slot says less than its own variance suggests.
	together := max(1, m.persistence*m.PerYear/4)
	for slot, s := range slots {
		if s.trend > 0 {
			gap, variance := s.ratio()-mean, (s.chance*mean+together*s.wave*m.spread[slot]*m.spread[slot])/(s.trend*s.trend)
			seen, gaps, variances = append(seen, slot), append(gaps, gap), append(variances, variance)
			strength += (gap*gap - 1.5*variance) / float64(m.slots)
		}
	}
	kernel, harmonicError := make([]float64, m.slots), 2*floats.Sum(variances)/square(float64(len(seen)))
	m.seasonFreedom = 0
	for h := 1.0; h <= float64(min(harmonics, m.slots/2)); h++ {
		variance := max(strength, usualStrength*usualStrength) / (h * h * h)
		m.seasonFreedom += 2 * variance / (variance + harmonicError)
		for lag := range kernel {
			kernel[lag] += variance * math.Cos(2*math.Pi*h*float64(lag)/float64(m.slots))
		}
	}
	factor := newTriangle(len(seen), func(i, j int) float64 {
		if i == j {
			return kernel[0] + variances[i]
		}
		return kernel[seen[i]-seen[j]]
	}).factorise()
	pull := factor.backward(factor.forward(gaps))
	curve := make([]float64, m.slots)
	for slot := range curve {
		curve[slot] = mean
		for i, other := range seen {
			curve[slot] += kernel[max(slot-other, other-slot)] * pull[i]
		}
	}
	return curve
}
