package measure

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"graunt/engine/internal/forecast"
	"graunt/engine/internal/panel"
	"graunt/engine/internal/result"
)

// Standard is the population that rates are standardised to: a published one, or the selection's own in a year.
type Standard struct {
	Name, Title string
	// Weights are for the ages 0-4, 5-9 and so on. The last band is open.
	Weights []float64
	Year    int
}

// Standards are Eurostat's (2013), the WHO's (Ahmad and others, 2001) and that of the United States (Anderson and Rosenberg, 1998).
var Standards = []Standard{
	{Name: "esp2013", Title: "European Standard Population of 2013", Weights: []float64{
		5000, 5500, 5500, 5500, 6000, 6000, 6500, 7000, 7000, 7000, 7000, 6500, 6000, 5500, 5000, 4000, 2500, 1500, 1000,
	}},
	{Name: "who", Title: "WHO World Standard Population", Weights: []float64{
		8860, 8690, 8600, 8470, 8220, 7930, 7610, 7150, 6590, 6040, 5370, 4550, 3720, 2960, 2210, 1520, 910, 440, 195,
	}},
	{Name: "us2000", Title: "US standard population of 2000", Weights: []float64{
		69135, 72533, 73032, 72169, 66478, 64529, 71044, 80762, 81851, 72118, 62716, 48454, 38793, 34264, 31773, 26999, 17842, 15508,
	}},
}

const standardWidth = 5

// weighting is a standard in the bands that it shares with a panel.
type weighting struct {
	bands []panel.AgeBand
	pooling
	// weights sum to 1.
	weights []float64
}

// published shares out evenly a closed band of the standard that the ends of the panel's ages cut.
func (a *ages) published(s Standard) weighting {
	open := standardWidth * (len(s.Weights) - 1)
	w := weighting{bands: a.merged(func(age int) bool { return age%standardWidth == 0 && age <= open })}
	for _, band := range w.bands {
		weight := 0.0
		for age := band.From; age < open && (band.Open || age <= band.To); age++ {
			weight += s.Weights[age/standardWidth] / standardWidth
		}
		if band.Open || band.To >= open {
			weight += s.Weights[len(s.Weights)-1]
		}
		w.weights = append(w.weights, weight)
	}
	w.pooling = a.pooling(w.bands, result.TotalLabel)
	floats.Scale(1/floats.Sum(w.weights), w.weights)
	return w
}

// own takes the weights from the panel's people in one year. They are NaN where there are none.
func (a *ages) own(year int) weighting {
	w := weighting{bands: a.merged(func(int) bool { return true })}
	w.pooling = a.pooling(w.bands, result.TotalLabel)
	people := make([]float64, len(a.Strata))
	for k, row := range a.people {
		people[k], _ = panel.SumKnown(row, a.YearSpan(year))
	}
	w.weights = w.sum(people)
	floats.Scale(1/floats.Sum(w.weights), w.weights)
	return w
}

// Rate is a window's deaths for each 100,000 person-years.
type Rate struct {
	Crude float64
	// Observed, Expected and Excess are standardised.
	Observed Estimate
	Expected float64
	Excess   Estimate
}

// PScore is the excess as a percentage of the expected rate.
func (r Rate) PScore() float64 { return Ratio(100*r.Excess.Value, r.Expected) }

func noRate() Rate { return Rate{math.NaN(), noEstimate(), math.NaN(), noEstimate()} }

func noEstimate() Estimate { return Estimate{math.NaN(), math.NaN(), math.NaN()} }

// rate is Σ w d / n. The observed interval is that of Dobson and others (1991): the count's own limits,
// scaled by the ratio of the rate's standard deviation to the count's.
func (w weighting) rate(c ageCounts) (r Rate, problem string) {
	r, deaths, personYears := noRate(), w.sum(c.deaths), w.sum(c.personYears)
	perDeath, variance := make([]float64, len(deaths)), 0.0
	for i, weight := range w.weights {
		if weight > 0 && personYears[i] == 0 {
			return r, unpeopled("", w.bands[i:], personYears[i:])
		} else if weight > 0 {
			perDeath[i] = 1e5 * weight / personYears[i]
		}
		variance += perDeath[i] * perDeath[i] * deaths[i]
	}
	count, rate, scale := floats.Sum(deaths), floats.Dot(perDeath, deaths), slices.Max(perDeath)
	if count > 0 {
		scale = math.Sqrt(variance / count)
	}
	lower, upper := byar(count)
	r.Crude = 1e5 * floats.Sum(c.deaths) / floats.Sum(personYears)
	r.Observed = Estimate{rate, max(0, rate+scale*(lower-count)), rate + scale*(upper-count)}
	if c.expected != nil {
		r.Expected = floats.Dot(perDeath, w.sum(c.expected))
		r.Excess = difference(rate, r.Expected, w.weighted(perDeath, c.draws))
		r.Excess.Upper = min(r.Excess.Upper, rate)
	}
	return r, ""
}

// byar returns the 95% limits of a Poisson mean, by Byar's approximation (Breslow and Day, 1987).
func byar(count float64) (lower, upper float64) {
	limit := func(n, z float64) float64 { return n * math.Pow(1-1/(9*n)+z/(3*math.Sqrt(n)), 3) }
	if count > 0 {
		lower = max(0, limit(count, -forecast.Z95))
	}
	return lower, limit(count+1, forecast.Z95)
}

// weighted returns the draws of Σ weight × deaths over the bands, or nil for no draws.
func (p pooling) weighted(weights []float64, draws [][]float64) []float64 {
	if draws == nil {
		return nil
	}
	sums := make([]float64, len(draws[0]))
	for band, strata := range p {
		for _, k := range strata {
			floats.AddScaled(sums, weights[band], draws[k])
		}
	}
	return sums
}

// difference returns observed minus expected, bounded by draws of what would have been seen in ordinary times.
func difference(observed, expected float64, draws []float64) Estimate {
	if draws == nil {
		return Estimate{observed - expected, math.NaN(), math.NaN()}
	}
	ordinary := forecast.IntervalOf(draws)
	return Estimate{observed - expected, observed - ordinary.Upper, observed - ordinary.Lower}
}
