package agetrend

import (
	"math"

	"graunt/engine/internal/calendar"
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
func (c *counts) seriesOf(strata []*stratum) *dataset.Series {
	series := &dataset.Series{Timeline: c.line, Deaths: result.Missing(c.line.Len), Subject: c.subject}
	for _, s := range strata {
		for year, deaths := range s.deaths {
			addKnown(&series.Deaths[year], deaths)
		}
	}
	series.Population = sumCounted(series, strata, func(s *stratum) []float64 { return s.people })
	return series
}

// sumCounted sums values over the strata that have a count each year, or over all in a year in which none has.
func sumCounted(series *dataset.Series, strata []*stratum, values func(*stratum) []float64) []float64 {
	sums := make([]float64, series.Len)
	for _, s := range strata {
		for year, value := range values(s) {
			if s.known(year) || !series.Known(year) {
				sums[year] += value
			}
		}
	}
	return sums
}
