package agetrend

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"graunt/engine/internal/calendar"
	"graunt/engine/internal/panel"
	"graunt/engine/internal/read/dataset"
	"graunt/engine/internal/result"
)

// totalSex names both sexes together, and the only sex of a table that does not tell them apart.
const totalSex = "total"

// counts is deaths and people on one grid of sex, age and year.
type counts struct {
	line    calendar.Timeline
	ages    []dataset.AgeBand
	sexes   []sex
	subject string
	// peopleFiles names the files that the population came from.
	peopleFiles []string
	notes       []result.Note
}

// sex has one stratum for each age.
type sex struct {
	name   string
	strata []*stratum
}

// stratum is one age of one sex. Its slices have one value for each year of the timeline, NaN where it is missing.
type stratum struct {
	sex            string
	age            dataset.AgeBand
	deaths, people []float64
	// trend and expected are set by the fit.
	trend    *trend
	expected []float64
}

func (s *stratum) known(year int) bool { return !math.IsNaN(s.deaths[year]) }

func (c *counts) strata() []*stratum {
	var all []*stratum
	for _, sex := range c.sexes {
		all = append(all, sex.strata...)
	}
	return all
}

// keepAges drops the ages outside a span of them.
func (c *counts) keepAges(start, end int) {
	c.ages = c.ages[start:end]
	for i := range c.sexes {
		c.sexes[i].strata = c.sexes[i].strata[start:end]
	}
}

// addKnown adds a value to a sum that stays NaN until it is given a number.
func addKnown(sum *float64, value float64) {
	switch {
	case math.IsNaN(*sum):
		*sum = value
	case !math.IsNaN(value):
		*sum += value
	}
}

// seriesOf sums the strata by year. A missing count takes its people out of the sum with it.
func (c *counts) seriesOf(strata []*stratum) *panel.Series {
	series := &panel.Series{Timeline: c.line, Deaths: result.Missing(c.line.Len), Population: make([]float64, c.line.Len), Subject: c.subject}
	for _, s := range strata {
		for year, deaths := range s.deaths {
			addKnown(&series.Deaths[year], deaths)
		}
	}
	for _, s := range strata {
		floats.Add(series.Population, s.counted(series, s.people))
	}
	return series
}

// counted returns a stratum's values with 0 in the years in which it has no count, although others of the series have.
func (s *stratum) counted(series *panel.Series, values []float64) []float64 {
	values = slices.Clone(values)
	for year := range values {
		if !s.known(year) && series.Known(year) {
			values[year] = 0
		}
	}
	return values
}

func (c *counts) panel() *panel.Panel {
	made := &panel.Panel{Series: *c.seriesOf(c.strata())}
	for _, s := range c.strata() {
		labels := panel.Labels{Age: s.age.String(), Band: s.age}
		if s.sex != totalSex {
			labels.Sex = s.sex
		}
		made.Strata = append(made.Strata, panel.Stratum{Labels: labels, Deaths: s.deaths, Population: s.people})
	}
	return made
}

// groups returns each sex, and then everyone where there are several.
func (c *counts) groups() []sex {
	if len(c.sexes) == 1 {
		return c.sexes
	}
	return append(slices.Clone(c.sexes), sex{totalSex, c.strata()})
}

// byAge sums a group's observed and expected deaths over some years. Both are NaN at an age with no count.
func (c *counts) byAge(g sex, years calendar.Span) (observed, expected []float64) {
	observed, expected = result.Missing(len(c.ages)), result.Missing(len(c.ages))
	for i, s := range g.strata {
		for year, age := years.Start, i%len(c.ages); year < years.End; year++ {
			if s.known(year) && !math.IsNaN(s.expected[year]) {
				addKnown(&observed[age], s.deaths[year])
				addKnown(&expected[age], s.expected[year])
			}
		}
	}
	return observed, expected
}

// upToAge is byAge summed from the youngest age up to each.
func (c *counts) upToAge(g sex, years calendar.Span) (observed, expected []float64) {
	observed, expected = c.byAge(g, years)
	for age := 1; age < len(observed); age++ {
		addKnown(&observed[age], observed[age-1])
		addKnown(&expected[age], expected[age-1])
	}
	return observed, expected
}

func (c *counts) excessUpToAge(g sex, years calendar.Span) []float64 {
	observed, expected := c.upToAge(g, years)
	return floats.SubTo(observed, observed, expected)
}

func only(year int) calendar.Span { return calendar.Span{Start: year, End: year + 1} }
