package agetrend

import (
	"graunt/engine/internal/calendar"
	"graunt/engine/internal/read/dataset"
	"graunt/engine/internal/result"
	"graunt/engine/internal/words"
)

// putAge gives a row the first age of its band, and the band itself where that says more.
func (c *counts) putAge(table *result.Table, band dataset.AgeBand) {
	table.Put("age", "Age", result.Plain, float64(band.From))
	if c.ages[len(c.ages)-1].Open || c.banded() {
		table.PutText("band", "Band", band.String())
	}
}

func (c *counts) putStratum(table *result.Table, s *stratum) {
	table.PutText("sex", "Sex", s.sex)
	c.putAge(table, s.age)
}

// upToAgeTable sets the sexes side by side.
func (p *plan) upToAgeTable(places []int) *result.Table {
	table := &result.Table{
		Title:   "Excess up to an age",
		Caption: "Each row sums one year's deaths from the youngest age up to and including the age shown.",
	}
	for _, year := range p.shown.Where(p.isJudged) {
		for _, place := range places {
			table.Put("year", "Year", result.Plain, float64(p.line.Year(year)))
			p.putAge(table, p.ages[place])
			for _, sex := range p.groups() {
				upTo, whose := p.upToAge(sex, calendar.Only(year))[place], words.Capital(sex)
				table.PutCount(sex+"_observed", whose+" observed", upTo.observed)
				table.PutCount(sex+"_expected", whose+" expected", upTo.expected)
				table.PutCount(sex+"_excess", whose+" excess", upTo.excess())
			}
		}
	}
	return table
}

func (p *plan) byAgeTable() *result.Table {
	table := &result.Table{
		Title: "Deaths by year, sex and age", Folded: true,
		Caption: "The cumulative columns sum one year and sex from the youngest age up to the row's own.",
	}
	for _, year := range p.shown.Where(p.isJudged) {
		for _, sex := range p.sexes {
			upTo := p.upToAge(sex, calendar.Only(year))
			for age, s := range p.of(sex) {
				own := sums{s.deaths[year], s.expected[year]}
				table.Put("year", "Year", result.Plain, float64(p.line.Year(year)))
				p.putStratum(table, s)
				table.PutCount("population", "Population", s.people[year])
				table.PutCount("observed", "Observed", own.observed)
				table.PutCount("expected", "Expected", own.expected)
				table.PutCount("excess", "Excess", own.excess())
				table.Put("p_score", "P-score", result.Percent, own.pScore())
				table.PutCount("cumulative_observed", "Cumulative observed", upTo[age].observed)
				table.PutCount("cumulative_expected", "Cumulative expected", upTo[age].expected)
				table.PutCount("cumulative_excess", "Cumulative excess", upTo[age].excess())
			}
		}
	}
	return table
}

func (p *plan) coefficientsTable() *result.Table {
	table := &result.Table{
		Title: "Coefficients", Folded: true,
		Caption: "Terms of log10 of the death rate, with time in years since " + p.line.Words(p.model.origin) + ". A trend of −0.01 is a fall of 2.3% a year.",
	}
	for _, s := range p.strata {
		for term, name := range p.model.terms() {
			estimate, se := s.trend.coefficient(term)
			p.putStratum(table, s)
			table.PutText("term", "Term", name)
			table.Put("estimate", "Estimate", result.General, estimate)
			table.Put("se", "Standard error", result.General, se)
		}
	}
	return table
}

func (p *plan) fitTable() *result.Table {
	table := &result.Table{
		Title: "Straight or bent: AIC at each age", Folded: true,
		Caption: "In each row the lower AIC marks the better model, and a gap under 2 means little. Rows cannot be compared with each other.",
	}
	for _, s := range p.strata {
		p.putStratum(table, s)
		table.PutText("regression", "Fitted by", string(s.trend.regression))
		table.Put("aic_linear", "AIC, linear", result.OneDecimal, s.trend.aic[0])
		table.Put("aic_quadratic", "AIC, quadratic", result.OneDecimal, s.trend.aic[1])
	}
	return table
}
