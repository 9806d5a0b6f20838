package blend

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"
)

// Part is one of the series that make up a whole, such as an age.
type Part struct {
	// Counts is as long as the whole's.
	Counts []float64
	// Exposure is the deaths that it would have at constant rates, so that the parts' exposures can be set against each other.
	Exposure []float64
}

// Split divides the expected deaths among the parts, so that they add up in every period:
//
//	expected[s][t] = Expected[t] × w[s][t] / Σ w[·][t],   w[s][t] = exposure[s][t] × trend[s][t] × season[s][t]
//
// A part's trend and season are those of its share of the deaths that were observed, in which the winters that all share cancel.
func (f *Forecast) Split(parts []Part) [][]float64 {
	exposure, sums := make([]float64, len(f.Times)), make([]float64, len(f.Times))
	for _, part := range parts {
		floats.Add(exposure, part.Exposure)
	}
	terms, weights := f.seasonTerms(), make([][]float64, len(parts))
	for s, part := range parts {
		weights[s] = slices.Clone(part.Exposure)
		if m, deaths := f.shareModel(part, exposure); deaths >= fewestForShare {
			trend := m.shareTrend()
			season := m.shareSeason(trend, terms)
			for i := range weights[s] {
				weights[s][i] *= trend[i] * season[f.slot[i]]
			}
		}
		floats.Add(sums, weights[s])
	}
	for _, row := range weights {
		for i := range row {
			row[i] *= f.Expected[i] / sums[i]
		}
	}
	return weights
}

// shareModel takes for a part's exposure the deaths that it would have had as a constant share of the whole's.
// It also returns the deaths that the model can learn from.
func (f *Forecast) shareModel(part Part, exposure []float64) (m *model, deaths float64) {
	m = new(*f.model)
	m.Basis, m.steps = Rates, nil
	m.Counts, m.Exposure = slices.Clone(part.Counts), make([]float64, len(f.Times))
	for i, whole := range f.usable {
		if !(whole > 0) || i < f.learnt.Start {
			m.Counts[i] = math.NaN()
		} else if m.Exposure[i] = whole * part.Exposure[i] / exposure[i]; m.Counts[i] > 0 {
			deaths += m.Counts[i]
		}
	}
	m.usable, m.season = m.Counts, slices.Repeat([]float64{1}, len(f.Times))
	m.noise = usualNoise(f.PerYear, f.slots)
	floats.Scale(shareWave, m.spread)
	return m, deaths
}

// shareTrend looks for shocks and steps only where some block surprises every member, which is seldom.
func (m *model) shareTrend() []float64 {
	const surprising = 3.5
	observe := func() *combination {
		blocks := m.observe()
		m.widen(blocks)
		return m.combine(blocks)
	}
	c := observe()
	if !slices.ContainsFunc(c.processes, func(p process) bool { return floats.Norm(p.surprises, math.Inf(1)) < surprising }) {
		m.usable = Blanked(m.Counts, m.findShocks()...)
		c = observe()
	}
	return m.along(c.project(m.knots(), false).rate)
}

// A share's season is 1 + x·β, with x = (1, the whole's log season, cos, sin). These are the prior standard deviations of β.
// The second lets the old have a deeper season than the whole, and the young none.
var shareSeasonSD = [...]float64{0.02, 0.5, 0.03, 0.03}

type seasonTerm = [len(shareSeasonSD)]float64

// seasonTerms returns x for each slot of the year.
func (m *model) seasonTerms() []seasonTerm {
	terms, periods := make([]seasonTerm, m.slots), make([]float64, m.slots)
	for i, slot := range m.slot {
		terms[slot][1] += m.season[i]
		periods[slot]++
	}
	mean := floats.Sum(m.season) / float64(len(m.season))
	for slot := range terms {
		sin, cos := math.Sincos(2 * math.Pi * float64(slot) / float64(m.slots))
		level := 0.0
		if periods[slot] > 0 {
			level = math.Log(terms[slot][1] / periods[slot] / mean)
		}
		terms[slot] = seasonTerm{1, level, cos, sin}
	}
	return terms
}

// shareSeason is a ridge regression of each slot's deaths over their trend, whose variance is 1/trend + slotSD².
func (m *model) shareSeason(trend []float64, terms []seasonTerm) []float64 {
	const slotSD, leastFactor = 0.01, 0.2
	if m.slots == 1 {
		return []float64{1}
	}
	deaths, expected := make([]float64, m.slots), make([]float64, m.slots)
	for i, count := range m.usable {
		if !math.IsNaN(count) {
			deaths[m.slot[i]] += count
			expected[m.slot[i]] += m.Exposure[i] * trend[i]
		}
	}
	beta := make([]float64, len(shareSeasonSD))
	for slot, x := range terms {
		floats.AddScaled(beta, (deaths[slot]-expected[slot])/(1+slotSD*slotSD*expected[slot]), x[:])
	}
	information := newTriangle(len(beta), func(i, j int) (sum float64) {
		for slot, x := range terms {
			sum += x[i] * x[j] * expected[slot] / (1 + slotSD*slotSD*expected[slot])
		}
		if i == j {
			sum += 1 / square(shareSeasonSD[i])
		}
		return sum
	}).factorise()
	information.backward(information.forward(beta))
	season := make([]float64, m.slots)
	for slot, x := range terms {
		season[slot] = max(leastFactor, 1+dot(beta, x[:]))
	}
	return season
}
