package agetrend

import (
	"math"
	"slices"

	"graunt/engine/internal/calendar"
	"graunt/engine/internal/list"
	"graunt/engine/internal/panel"
	"graunt/engine/internal/read/dataset"
	"graunt/engine/internal/result"
	"graunt/engine/internal/stat/vector"
)

// totalSex names both sexes together, and the only sex of a table that does not tell them apart.
const totalSex = result.TotalLabel

// counts is deaths and people on one grid of sex, age and year.
type counts struct {
	line  calendar.Timeline
	ages  []dataset.AgeBand
	sexes []string
	// strata has every age of the first sex, and then of the next.
	strata  []*stratum
	subject string
	// peopleFiles names the files that the population came from.
	peopleFiles []string
	notes       result.Notes
}

// stratum is one age of one sex. Its slices have one value for each year of the timeline, NaN where it is missing.
type stratum struct {
	sex            string
	age            dataset.AgeBand
	deaths, people []float64
	// The rest is set by the fit. rates are the projected deaths per person.
	trend           *trend
	rates, expected []float64
}

func (s *stratum) known(year int) bool { return vector.Known(s.deaths[year]) }

// of returns the strata of one sex, or all of them for totalSex.
func (c *counts) of(sex string) []*stratum {
	return list.Filter(c.strata, func(s *stratum) bool { return sex == totalSex || s.sex == sex })
}

// groups returns each sex, and then everyone where there are several.
func (c *counts) groups() []string {
	if len(c.sexes) == 1 {
		return c.sexes
	}
	return append(slices.Clone(c.sexes), totalSex)
}

func (c *counts) keepAges(ages []dataset.AgeBand) {
	c.ages, c.strata = ages, list.Filter(c.strata, func(s *stratum) bool { return slices.Contains(ages, s.age) })
}

// plus adds two sums, either of which is NaN until it has been given a number.
func plus(a, b float64) float64 {
	switch {
	case math.IsNaN(a):
		return b
	case math.IsNaN(b):
		return a
	}
	return a + b
}

// seriesOf sums a sex by year. A missing count takes its people out of the sum with it.
func (c *counts) seriesOf(sex string) *panel.Series {
	series := &panel.Series{Timeline: c.line, Deaths: result.Missing(c.line.Len), Subject: c.subject}
	for _, s := range c.of(sex) {
		for year, deaths := range s.deaths {
			series.Deaths[year] = plus(series.Deaths[year], deaths)
		}
	}
	series.Population = panel.Sum(list.Map(c.of(sex), func(s *stratum) []float64 { return s.counted(series, s.people) })...)
	return series
}

// counted returns a stratum's values with 0 in the years in which it has no count, although others of the series have.
func (s *stratum) counted(series *panel.Series, values []float64) []float64 {
	return series.All().Map(func(year int) float64 {
		if !s.known(year) && series.Known(year) {
			return 0
		}
		return values[year]
	})
}

func (c *counts) panel() *panel.Panel {
	return &panel.Panel{Series: *c.seriesOf(totalSex), Strata: list.Map(c.strata, func(s *stratum) panel.Stratum {
		labels := panel.Labels{Age: s.age.String(), Band: s.age}
		if s.sex != totalSex {
			labels.Sex = s.sex
		}
		return panel.Stratum{Labels: labels, Deaths: s.deaths, Population: s.people}
	})}
}

// sums are observed and expected deaths. Both are NaN where there is no count.
type sums struct{ observed, expected float64 }

func (s sums) plus(more sums) sums {
	return sums{plus(s.observed, more.observed), plus(s.expected, more.expected)}
}

func (s sums) excess() float64 { return s.observed - s.expected }

// pScore is missing where next to no deaths are expected, as one death would then be thousands of percent.
func (s sums) pScore() float64 {
	const fewest = 0.05
	if s.expected < fewest {
		return math.NaN()
	}
	return 100 * s.excess() / s.expected
}

// byAge sums each age of a sex over some years.
func (c *counts) byAge(sex string, years calendar.Span) []sums {
	byAge := slices.Repeat([]sums{{math.NaN(), math.NaN()}}, len(c.ages))
	for i, s := range c.of(sex) {
		for year, age := years.Start, i%len(c.ages); year < years.End; year++ {
			if s.known(year) && vector.Known(s.expected[year]) {
				byAge[age] = byAge[age].plus(sums{s.deaths[year], s.expected[year]})
			}
		}
	}
	return byAge
}

// upToAge is byAge summed from the youngest age up to each.
func (c *counts) upToAge(sex string, years calendar.Span) []sums {
	upTo := c.byAge(sex, years)
	for age := 1; age < len(upTo); age++ {
		upTo[age] = upTo[age].plus(upTo[age-1])
	}
	return upTo
}
