package blend

import (
	"math"
	"slices"
)

// noise describes a period's departure from its expectation mu: a variance of dispersion * mu that is new each period,
// plus (spread * mu)² from epidemics and weather, which lasts for some weeks.
type noise struct {
	// dispersion, spread and usualSpread have a value for each slot of the year.
	dispersion, spread, usualSpread []float64
	// persistence is the variance of the lasting part's mean over a block, as a share of its variance in one period.
	persistence, usualPersistence float64
}

func usualNoise(perYear float64, slots int) noise {
	persistence, sd := 0.25, waveSD
	switch {
	case slots == 1:
		persistence, sd = 1, yearSD
	case slots == 12:
		persistence = 0.5
	case perYear > 300:
		persistence = 0.15
	}
	spread := slices.Repeat([]float64{sd / math.Sqrt(persistence)}, slots)
	return noise{slices.Repeat([]float64{1}, slots), spread, slices.Clone(spread), persistence, persistence}
}

// shapeSpread returns to the usual noise for a season of this shape: where deaths are highest they also vary most.
func (n *noise) shapeSpread(curve []float64, mean float64) {
	const highest = 0.3
	for slot := range curve {
		n.usualSpread[slot] = waveSD / math.Sqrt(n.usualPersistence) * (1 + winterGain*min(highest, max(0, curve[slot]/mean-1)))
		n.spread[slot], n.dispersion[slot] = n.usualSpread[slot], 1
	}
	n.persistence = n.usualPersistence
}

// years is the amount of history that is learnt from.
func (m *model) years() float64 { return known(m.usable[m.learnt.Start:]) / m.PerYear }

// seasonError is the variance of the fitted season, as a share of that of chance and of that of the waves.
type seasonError struct{ chance, wave float64 }

// mostSeasonError is that of a season that follows nearly every period of one year.
const mostSeasonError = 0.7

// cautiousSeasonError takes the season to be as rough as it can be.
func (m *model) cautiousSeasonError() seasonError {
	share := mostSeasonError / max(1, m.years())
	return seasonError{share, share}
}

// residualRatios sets the periods' squared residuals against the usual noise: first over the whole year, and then over the
// weeks about each slot. Each ratio is shrunk toward the one before. It also returns the waves' share of the usual variance.
func (m *model) residualRatios(expected []float64, fitted seasonError) (ratios, waveShares []float64) {
	const nearbyYears, nearbyPrior = 0.06, 4
	type sums struct{ squares, waves, freedom float64 }
	var all sums
	bySlot := make([]sums, m.slots)
	for i := m.learnt.Start; i < m.learnt.End; i++ {
		if mu, slot := expected[i], m.slot[i]; !math.IsNaN(m.usable[i]) {
			wave := square(mu * m.usualSpread[slot])
			scaled, share := square(m.usable[i]-mu)/(mu+wave), wave/(mu+wave)
			left := 1 - fitted.chance - share*(fitted.wave-fitted.chance)
			for _, s := range [...]*sums{&all, &bySlot[slot]} {
				s.squares, s.waves, s.freedom = s.squares+scaled, s.waves+share*left, s.freedom+left
			}
		}
	}
	prior := ratioPrior * m.PerYear
	overall := (all.squares + prior) / (all.freedom + prior)
	nearness := make([]float64, m.slots)
	for lag := range nearness {
		z := float64(min(lag, m.slots-lag)) / float64(m.slots) / nearbyYears
		nearness[lag] = math.Exp(-z * z / 2)
	}
	weight := nearbyPrior * m.PerYear * nearbyYears * math.Sqrt(2*math.Pi)
	ratios, waveShares = make([]float64, m.slots), make([]float64, m.slots)
	for slot := range m.slots {
		near := sums{overall * weight, all.waves / all.freedom * weight, weight}
		for other, s := range bySlot {
			w := nearness[max(slot-other, other-slot)]
			near = sums{near.squares + w*s.squares, near.waves + w*s.waves, near.freedom + w*s.freedom}
		}
		ratios[slot], waveShares[slot] = near.squares/near.freedom, near.waves/near.freedom
	}
	return ratios, waveShares
}

// learnSpread scales the usual noise to the periods' own residuals. It errs on the wide side, which suits the search for shocks.
func (m *model) learnSpread(expected []float64) {
	if m.slots == 1 {
		return
	}
	ratios, _ := m.residualRatios(expected, m.cautiousSeasonError())
	for slot, ratio := range ratios {
		m.dispersion[slot], m.spread[slot] = max(1, ratio), m.usualSpread[slot]*math.Sqrt(ratio)
	}
}

// learnPersistence takes one step of MacKay's (1992) update for a variance, shrunk toward the usual value:
// the squared size of the blocks' fitted waves over the degrees of freedom that they take up.
func (m *model) learnPersistence(c *combination) {
	weights := c.weights(len(c.blocks))
	p := &c.processes[slices.Index(weights, slices.Max(weights))]
	pull, precision := p.pull(), p.factor.precision()
	freedom := persistencePrior * float64(m.quarters)
	if m.slots == 1 {
		freedom *= 2
	}
	squares := freedom * m.usualPersistence
	for i, b := range c.blocks {
		squares += square(m.persistence*pull[i]) * b.wave
		freedom += m.persistence * b.wave * precision[i][i]
	}
	m.persistence = squares / freedom
}
