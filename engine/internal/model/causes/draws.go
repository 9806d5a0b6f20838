package causes

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/stat/distuv"

	"graunt/engine/internal/list"
	"graunt/engine/internal/simulate"
	"graunt/engine/internal/stat/fastmath"
	"graunt/engine/internal/stat/sample"
	"graunt/engine/internal/stat/vector"
)

// drawer simulates one stratum, a period at a time, so that memory does not grow with the length of the series.
// Every slice of numbers here has one value a draw.
type drawer struct {
	*model
	loadings [][]float64
	factors  []memory
	random   simulate.Source
	// recent holds each factor's last values, the latest first, and steps counts those drawn so far.
	recent [][][]float64
	steps  int
	// errors holds each factor's error in each coefficient, and is nil where the baseline is taken as exact.
	errors [][][]float64
	// current is each factor in this period. multipliers is exp(U) for each part, and a sparse part's error in its share.
	current, multipliers [][]float64
	// sorted holds each part's multipliers in ascending order, once they have been asked for.
	sorted [][]float64
}

func newDrawer(m *model, rules noiseRules, draws int, random simulate.Source) *drawer {
	d := &drawer{model: m, random: random}
	d.loadings, d.factors = m.noise(rules)
	d.current = make([][]float64, len(d.factors))
	normals := func(int) []float64 { return list.Of(draws, func(int) float64 { return random.NormFloat64() }) }
	for i, f := range d.factors {
		d.recent = append(d.recent, vector.Zeros(f.Order()+1, draws))
		if rules.baselineError {
			d.current[i] = make([]float64, draws)
			d.errors = append(d.errors, times(m.coefficientError(f), list.Of(len(m.x.rows[0]), normals)))
		}
	}
	for j, deaths := range m.learntFrom {
		multipliers := slices.Repeat([]float64{1}, draws)
		if rules.baselineError && m.residuals[j] == nil {
			// Given n deaths, a Poisson mean is Gamma(n + 1/2) under Jeffreys's prior.
			share := distuv.Gamma{Alpha: deaths + 0.5, Beta: deaths + 0.5, Src: random.Rand}
			multipliers = list.Of(draws, func(int) float64 { return share.Rand() })
		}
		d.multipliers = append(d.multipliers, multipliers)
	}
	return d
}

// add draws period t, and adds each part's deaths to its slice of into.
// A period that enters no sum needs only its own distribution, so it may reuse the factors of the one before.
func (d *drawer) add(t int, summed bool, into [][]float64) {
	fresh := summed || d.steps == 0
	if fresh {
		d.advance()
	}
	if fresh || d.errors != nil {
		d.mix(t)
	}
	for j, multipliers := range d.multipliers {
		expected, deaths := d.expected[j][t], into[j][:len(multipliers)]
		if d.residuals[j] == nil {
			for k, multiplier := range multipliers {
				deaths[k] += d.random.Count(expected * multiplier)
			}
			continue
		}
		for k, multiplier := range multipliers {
			deaths[k] += quantise(expected, multiplier)
		}
	}
}

// quantise rounds a draw down. A part with no noise at all must not lose a death to the last bit of its fit.
func quantise(expected, multiplier float64) float64 {
	return math.Floor(expected * (1 + 1e-12) * multiplier)
}

// ascending writes part j's latest draws in ascending order. While its multipliers are reused, one sort serves every period.
func (d *drawer) ascending(t, j int, into []float64) {
	if d.sorted[j] == nil {
		d.sorted[j] = slices.Clone(d.multipliers[j])
		sample.Sort(d.sorted[j])
	}
	expected := d.expected[j][t]
	for k, multiplier := range d.sorted[j] {
		into[k] = quantise(expected, multiplier)
	}
}

// advance moves every factor on by one period.
func (d *drawer) advance() {
	for i, f := range d.factors {
		recent, order := d.recent[i], f.Order()
		coefficients, unexplained := f.Predictor(d.steps)
		next, sd := recent[order], math.Sqrt(f.variance*unexplained)
		vector.Combine(next, coefficients, recent)
		for k := range next {
			next[k] += sd * d.random.NormFloat64()
		}
		copy(recent[1:], recent)
		recent[0] = next
	}
	d.steps++
}

// mix turns the factors into exp(U).
func (d *drawer) mix(t int) {
	d.sorted = make([][]float64, len(d.multipliers))
	for i, recent := range d.recent {
		if d.errors == nil {
			d.current[i] = recent[0]
			continue
		}
		vector.Combine(d.current[i], d.x.rows[t], d.errors[i])
		floats.Add(d.current[i], recent[0])
	}
	for j, multipliers := range d.multipliers {
		if d.residuals[j] != nil {
			vector.Combine(multipliers, d.loadings[j], d.current)
			exponentiate(multipliers)
		}
	}
}

// exponentiate takes exp of each value. The cap keeps every sum finite.
func exponentiate(values []float64) {
	const largest = 50
	for k, u := range values {
		if u > largest {
			u = largest
		}
		values[k] = fastmath.Exp(u)
	}
}
