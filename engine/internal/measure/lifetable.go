package measure

import (
	"math"

	"gonum.org/v1/gonum/floats"

	"graunt/engine/internal/forecast"
	"graunt/engine/internal/list"
	"graunt/engine/internal/panel"
)

// LifeTable is a period life table. Its slices have a value for each band, and the last band is open.
type LifeTable struct {
	Bands               []panel.AgeBand
	Deaths, PersonYears []float64
	// Q is the chance of dying in the band, and Survivors the share of births that reach it.
	Q, Survivors []float64
	// Lived is the years in the band, and Remaining all those to come, for each person who reaches it.
	Lived, Remaining []float64
}

// shape returns a closed band's width n, and the share a of it that is lived by those who die in it.
func shape(band panel.AgeBand) (n, a float64) {
	switch n = float64(band.To - band.From + 1); {
	case band.From > 0:
		return n, 0.5
	case n == 1:
		return n, 0.1
	default:
		return n, 0.15
	}
}

// cross takes people through a closed band at the death rate m: q = n m / (1 + n m (1 − a)), and L / l = n (1 − q (1 − a)).
// From the rate at which q reaches 1, the band is as good as open.
func cross(n, a, m float64) (q, lived float64) {
	if n*m*a >= 1 {
		return 1, 1 / m
	}
	lived = n / (1 + n*m*(1-a))
	return m * lived, lived
}

// NewLifeTable follows Chiang (1984). The open band needs some deaths, and every band some people.
func NewLifeTable(bands []panel.AgeBand, deaths, personYears []float64) *LifeTable {
	size, last := len(bands), len(bands)-1
	t := &LifeTable{bands, deaths, personYears, make([]float64, size), make([]float64, size), make([]float64, size), make([]float64, size)}
	t.Q[last], t.Lived[last], t.Remaining[last] = 1, 1/t.Rate(last), 1/t.Rate(last)
	for i := last - 1; i >= 0; i-- {
		n, a := shape(bands[i])
		t.Q[i], t.Lived[i] = cross(n, a, t.Rate(i))
		t.Remaining[i] = t.Lived[i] + (1-t.Q[i])*t.Remaining[i+1]
	}
	t.Survivors[0] = 1
	for i := range last {
		t.Survivors[i+1] = t.Survivors[i] * (1 - t.Q[i])
	}
	return t
}

// Rate is band i's deaths a person-year.
func (t *LifeTable) Rate(i int) float64 { return t.Deaths[i] / t.PersonYears[i] }

// Expectancy returns the years to come at the start of a band, with Chiang's interval:
//
//	var e[x] = (n (1 − a) + e[x+n])² q² (1 − q) / D + (1 − q)² var e[x+n]
//
// The open band has var e = 1 / (m² D), after Silcocks and others (2001).
func (t *LifeTable) Expectancy(band int) Estimate {
	variance := 0.0
	for i := len(t.Bands) - 1; i >= band; i-- {
		switch n, a := shape(t.Bands[i]); {
		case t.Q[i] == 1:
			variance = t.Lived[i] * t.Lived[i] / t.Deaths[i]
		case t.Deaths[i] > 0:
			p, effect := 1-t.Q[i], t.Q[i]*(n*(1-a)+t.Remaining[i+1])
			variance = effect*effect*p/t.Deaths[i] + p*p*variance
		}
	}
	years, margin := t.Remaining[band], forecast.Z95*math.Sqrt(variance)
	return Estimate{years, years - margin, years + margin}
}

// PartsOfChange splits the change in life expectancy at birth from a base table among the bands, after Arriaga (1984).
// With l the base's survivors and Δ the change in the years to come, a band's part is l[x] Δ[x] − l[x+n] Δ[x+n].
func (t *LifeTable) PartsOfChange(base *LifeTable) []float64 {
	parts, later := make([]float64, len(t.Bands)), 0.0
	for i := len(parts) - 1; i >= 0; i-- {
		onward := base.Survivors[i] * (t.Remaining[i] - base.Remaining[i])
		parts[i], later = onward-later, onward
	}
	return parts
}

// atMiddle returns the years to come at the middle of each band: the mean of those at its two ends, or in the open band its own.
func (t *LifeTable) atMiddle() []float64 {
	return list.Of(len(t.Bands), func(i int) float64 { return (t.Remaining[i] + t.Remaining[min(i+1, len(t.Bands)-1)]) / 2 })
}

// drawRemaining gives each band in turn, from the oldest, its years to come in every draw of the strata's deaths.
func (t *LifeTable) drawRemaining(p pooling, draws [][]float64, take func(band int, remaining []float64)) {
	deaths, remaining := make([]float64, len(draws[0])), make([]float64, len(draws[0]))
	for i := len(t.Bands) - 1; i >= 0; i-- {
		clear(deaths)
		for _, k := range p[i] {
			floats.Add(deaths, draws[k])
		}
		n, a := shape(t.Bands[i])
		perPerson, open := 1/t.PersonYears[i], t.Bands[i].Open
		for k, count := range deaths {
			if open {
				// A table with no death here would have been withheld.
				remaining[k] = t.PersonYears[i] / max(count, min(1, t.Deaths[i]))
				continue
			}
			q, lived := cross(n, a, count*perPerson)
			remaining[k] = lived + (1-q)*remaining[k]
		}
		take(i, remaining)
	}
}
