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

// seasonVariance is the variance of the fitted season as a share of the noise's.
func (m *model) seasonVariance() float64 {
	return 0.7 / max(1, known(m.usable[m.learnt.Start:])/m.PerYear)
}

// learnSpread scales the usual noise to the periods' own residuals: first over the whole year, and then
// over the weeks about each slot. Each scale is shrunk toward the one before.
func (m *model) learnSpread(expected []float64) {
	const nearbyYears, nearbyPrior = 0.06, 4
	if m.slots == 1 {
		return
	}
	squares, freedom := make([]float64, m.slots), make([]float64, m.slots)
	allSquares, allFreedom, left := 0.0, 0.0, 1-m.seasonVariance()
	for i := m.learnt.Start; i < m.learnt.End; i++ {
		if mu, slot := expected[i], m.slot[i]; !math.IsNaN(m.usable[i]) {
			wave, residual := mu*m.usualSpread[slot], m.usable[i]-mu
			scaled := residual * residual / (mu + wave*wave)
			squares[slot], freedom[slot] = squares[slot]+scaled, freedom[slot]+left
			allSquares, allFreedom = allSquares+scaled, allFreedom+left
		}
	}
	prior := ratioPrior * m.PerYear
	overall := (allSquares + prior) / (allFreedom + prior)
	nearness := make([]float64, m.slots)
	for lag := range nearness {
		z := float64(min(lag, m.slots-lag)) / float64(m.slots) / nearbyYears
		nearness[lag] = math.Exp(-z * z / 2)
	}
	for slot := range m.slots {
		weight := nearbyPrior * m.PerYear * nearbyYears * math.Sqrt(2*math.Pi)
		sum := overall * weight
		for other := range m.slots {
			near := nearness[max(slot-other, other-slot)]
			sum, weight = sum+near*squares[other], weight+near*freedom[other]
		}
		m.dispersion[slot], m.spread[slot] = max(1, sum/weight), m.usualSpread[slot]*math.Sqrt(sum/weight)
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

// autoregression returns the correlation of neighbouring periods that gives a block its persistence,
// and the factor on the variance that makes up what no correlation can.
func (m *model) autoregression() (correlation, factor float64) {
	n := m.PerYear / float64(m.quarters)
	ofMean := func(r float64) float64 {
		return ((1+r)/(1-r) - 2*r*(1-math.Pow(r, n))/(n*(1-r)*(1-r))) / n
	}
	if m.slots == 1 {
		return 0, m.persistence
	}
	// The lasting part fades within a quarter or so. What lasts longer belongs to the trend.
	low, high := 0.0, math.Exp(-1/n)
	for range 30 {
		if middle := (low + high) / 2; ofMean(middle) < m.persistence {
			low = middle
		} else {
			high = middle
		}
	}
	return low, max(1, m.persistence/ofMean(low))
}
