package measure

import (
	"fmt"
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"graunt/engine/internal/calendar"
	"graunt/engine/internal/panel"
	"graunt/engine/internal/result"
)

// Life is one sex's life tables for one window.
type Life struct {
	Sex string
	// Expected is nil for a method that expects nothing.
	Observed, Expected *LifeTable
	// At has the life expectancy at birth, and at 65 where a band starts there.
	At []Expectancy
}

// Expectancy is the years to come at one age.
type Expectancy struct {
	Age      int
	Observed Estimate
	Expected float64
	// Change is observed minus expected.
	Change Estimate
}

// YearsLost is each age's excess deaths times the years that the expected life table gives it.
type YearsLost struct {
	Years Estimate
	// PerDeath is NaN where chance could explain the excess.
	PerDeath float64
	Per100k  Estimate
	// Excess and ByBand have the deaths and the years of each band of the life table.
	Excess []float64
	ByBand []Estimate
}

// lifeBands returns the bands of a life table, or why the panel's cannot make one.
func (a *ages) lifeBands() (bands []panel.AgeBand, problem string) {
	const widest, adult, lowestTop = 10, 20, 80
	bands = a.merged(func(int) bool { return true })
	wide := slices.IndexFunc(bands, func(band panel.AgeBand) bool { return band.To >= adult && band.To-band.From >= widest })
	switch last := bands[len(bands)-1]; {
	case bands[0].From > 0 || !last.Open:
		return nil, fmt.Sprintf("a life table needs all ages, up to an open band such as 90+, and the results cover ages %s. Select or add the rest", bands[0].Through(last))
	case wide >= 0:
		return nil, fmt.Sprintf("the band %s is too wide for a life table. Add deaths and population in bands of at most ten years", bands[wide])
	case last.From < lowestTop:
		return nil, fmt.Sprintf("the oldest band, %s, is too wide for a life table. Add deaths and population in bands that run to 80+ or later", last)
	}
	return bands, ""
}

func newTable(bands []panel.AgeBand, p pooling, sex string, deaths []float64, c ageCounts) (t *LifeTable, problem string) {
	const fewestPeople, longestLife = 5000, 105
	died, personYears, last := p.sum(deaths), p.sum(c.personYears), len(bands)-1
	if math.Round(floats.Sum(personYears)/c.years) < fewestPeople {
		return nil, "a life table needs at least 5,000 people. Select a larger population"
	}
	if problem := unpeopled(sex, bands, personYears); problem != "" {
		return nil, problem
	}
	if !(died[last] > 0) {
		return nil, fmt.Sprintf("there are no deaths in the open band, among %s, so the table has no end. Merge the oldest ages into a wider band", whoWords(sex, bands[last]))
	}
	if t = NewLifeTable(bands, died, personYears); t.Remaining[0] > longestLife {
		return nil, "the deaths are too few to be all those of this population, as people would live past 105 on average. Check that the files cover the same people and all causes"
	}
	return t, ""
}

func (a *ages) life(bands []panel.AgeBand, sex string, c ageCounts) (life Life, problem string) {
	const retirement = 65
	p := a.pooling(bands, sex)
	life.Sex = sex
	if life.Observed, problem = newTable(bands, p, sex, c.deaths, c); problem != "" {
		return life, problem
	}
	if c.expected != nil {
		life.Expected, _ = newTable(bands, p, sex, c.expected, c)
	}
	draws := map[int][]float64{}
	if life.Expected != nil && c.draws != nil {
		life.Expected.drawRemaining(p, c.draws, func(band int, remaining []float64) {
			if age := bands[band].From; age == 0 || age == retirement {
				draws[band] = slices.Clone(remaining)
			}
		})
	}
	for i, band := range bands {
		if band.From == 0 || band.From == retirement {
			e := Expectancy{Age: band.From, Observed: life.Observed.Expectancy(i), Expected: math.NaN()}
			if life.Expected != nil {
				e.Expected = life.Expected.Remaining[i]
			}
			e.Change = difference(e.Observed.Value, e.Expected, draws[i])
			life.At = append(life.At, e)
		}
	}
	return life, ""
}

// yearsAround returns the whole years whose expected life table serves a span, as a season's own would be too short or too long.
// They end with it, or else start with the forecast.
func (a *ages) yearsAround(span calendar.Span) calendar.Span {
	if wholeYears(a.Timeline, span) > 0 {
		return span
	}
	perYear := a.Frequency.PerYear()
	length := int(math.Round(max(1, math.Floor(float64(span.Len())/perYear)) * perYear))
	first := slices.IndexFunc(a.mean[0], func(mean float64) bool { return !math.IsNaN(mean) })
	start := max(first, span.End-length, 0)
	return calendar.Span{Start: start, End: start + length}
}

func (a *ages) yearsLost(bands []panel.AgeBand, c ageCounts) (lost *YearsLost, problem string) {
	around := a.yearsAround(c.Span)
	year := a.count(around.Within(a.All()), a.mean)
	if float64(len(year.periods)) < completeShare*float64(around.Len()) {
		return nil, "the expected life table needs a whole year of counts and of forecast"
	}
	// Each sex loses the years of its own table. Deaths of unknown sex, and a sex with no table, take that of everyone.
	years := make([]float64, len(a.Strata))
	for i, sex := range slices.Backward(a.sexes) {
		p := a.pooling(bands, sex)
		table, problem := newTable(bands, p, sex, year.expected, year)
		if problem != "" && i == len(a.sexes)-1 {
			return nil, problem
		} else if problem != "" {
			continue
		}
		for band, remaining := range table.atMiddle() {
			for _, k := range p[band] {
				years[k] = remaining
			}
		}
	}
	everyone, size := a.pooling(bands, result.TotalLabel), len(c.draws[0])
	lost = &YearsLost{Excess: everyone.sum(c.deaths), PerDeath: math.NaN()}
	floats.Sub(lost.Excess, everyone.sum(c.expected))
	all, one := make([]float64, size), make([]float64, size)
	for _, strata := range everyone {
		var observed, expected float64
		clear(one)
		for _, k := range strata {
			observed, expected = observed+years[k]*c.deaths[k], expected+years[k]*c.expected[k]
			floats.AddScaled(one, years[k], c.draws[k])
		}
		floats.Add(all, one)
		lost.ByBand = append(lost.ByBand, difference(observed, expected, one))
	}
	lost.Years = difference(floats.Dot(years, c.deaths), floats.Dot(years, c.expected), all)
	lost.Per100k = lost.Years.PercentOf(floats.Sum(c.personYears) / c.years / 1000)
	return lost, ""
}
