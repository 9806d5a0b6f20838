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

// Division is a whole's forecast, divided among its parts.
type Division struct {
	// Expected has a row for each part.
	Expected [][]float64

	whole    *Forecast
	parts    []Part
	exposure []float64
	// usual has each member's usual weight among the parts' shares.
	usual []float64
}

// Split divides the expected deaths among the parts, so that they add up in every period:
//
//	expected[s][t] = Expected[t] × w[s][t] / Σ w[·][t],   w[s][t] = exposure[s][t] × trend[s][t] × season[s][t]
//
// A part's trend and season are those of its share of the deaths that were observed, in which the winters that all share cancel.
func (f *Forecast) Split(parts []Part) *Division {
	exposure, sums := make([]float64, len(f.Times)), make([]float64, len(f.Times))
	for _, part := range parts {
		floats.Add(exposure, part.Exposure)
	}
	terms, weights := f.seasonTerms(), make([][]float64, len(parts))
	var likelihoods [][]float64
	for s, part := range parts {
		weights[s] = slices.Clone(part.Exposure)
		if m, deaths := f.shareModel(part, exposure); deaths >= fewestForShare {
			c := m.combineShare()
			trend := m.along(c.project(m.knots(), false).rate)
			likelihoods = append(likelihoods, c.likelihoods())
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
	return &Division{weights, f, parts, exposure, usualWeights(likelihoods)}
}

// usualWeights finds how common each member is among several series, from their likelihoods under each, by expectation-maximisation.
func usualWeights(likelihoods [][]float64) []float64 {
	const rounds = 30
	weights, own := slices.Repeat([]float64{1}, len(Members)), make([]float64, len(Members))
	for range rounds {
		next := make([]float64, len(Members))
		for k, member := range Members {
			next[k] = sharePrior * member.Prior
		}
		for _, likelihood := range likelihoods {
			floats.MulTo(own, weights, likelihood)
			floats.AddScaled(next, 1/floats.Sum(own), own)
		}
		floats.ScaleTo(weights, 1/floats.Sum(next), next)
	}
	return weights
}

// LendDoubt takes a forecast of the sum of some parts, and gives it the doubt about the trend that their share of the whole has:
//
//	τ² = τ[whole]² + ((1 − p) τ[share])²
//
// p is their part of the deaths, as a share can move only against the rest. The share's members start from the weights that are
// usual among the parts, so a small part is taken to be as steady, or as restless, as the others have been.
func (d *Division) LendDoubt(own *Forecast, selected []int) {
	sum := Part{own.Counts, make([]float64, len(d.exposure))}
	for _, s := range selected {
		floats.Add(sum.Exposure, d.parts[s].Exposure)
	}
	m, deaths := d.whole.shareModel(sum, d.exposure)
	if own.Cautious || deaths < fewestForShare {
		return
	}
	c, rest := m.combineShare(), 1-floats.Sum(sum.Exposure)/floats.Sum(d.exposure)
	for k, p := range c.processes {
		floats.AddConst(math.Log(d.usual[k])-p.evidence[0], p.evidence)
	}
	for i, share := range m.along(c.wholeTrend().sd) {
		if sd := math.Hypot(d.whole.trendSD[i], rest*share); !math.IsNaN(sd) {
			own.trendSD[i] = sd
		}
	}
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

// combineShare looks for shocks and steps only where some block surprises every member, which is seldom.
func (m *model) combineShare() *combination {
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
	return c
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
