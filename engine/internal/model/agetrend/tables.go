package agetrend

import (
	"graunt/engine/internal/measure"
	"graunt/engine/internal/read/dataset"
	"graunt/engine/internal/result"
	"graunt/engine/internal/words"
)

func (a *analysis) addTables(summed []int) {
	if len(summed) > 0 {
		a.AddTable("up_to_age", a.upToAgeTable(summed))
	}
	a.AddTable("by_age", a.byAgeTable())
	a.AddTable("coefficients", a.coefficientsTable())
	a.AddTable("fit", a.fitTable())
}

// ageColumns gives the first age of each row's band, and the band itself where that says more.
func ageColumns[Row any](c *counts, rows []Row, band func(Row) dataset.AgeBand) []result.Column {
	columns := []result.Column{result.ColumnOf("age", "Age", result.Plain, rows, func(r Row) float64 { return float64(band(r).From) })}
	if c.banded() || c.ages[len(c.ages)-1].Open {
		columns = append(columns, result.TextColumnOf("band", "Band", rows, func(r Row) string { return band(r).String() }))
	}
	return columns
}

// upToAgeTable sets the sexes side by side.
func (a *analysis) upToAgeTable(places []int) *result.Table {
	type row struct{ year, place int }
	var rows []row
	for _, year := range a.shownYears(a.isJudged) {
		for _, place := range places {
			rows = append(rows, row{year, place})
		}
	}
	table := &result.Table{
		Title:   "Excess up to an age",
		Caption: "Each row sums one year's deaths from the youngest age up to and including the age shown.",
	}
	table.Add(result.ColumnOf("year", "Year", result.Plain, rows, func(r row) float64 { return float64(a.line.Year(r.year)) }))
	table.Add(ageColumns(a.counts, rows, func(r row) dataset.AgeBand { return a.ages[r.place] })...)
	for _, g := range a.groups() {
		var observed, expected, difference []float64
		for _, year := range a.shownYears(a.isJudged) {
			seen, projected := a.upToAge(g, only(year))
			for _, place := range places {
				observed, expected, difference = append(observed, seen[place]), append(expected, projected[place]), append(difference, seen[place]-projected[place])
			}
		}
		column := func(name string, values []float64) result.Column {
			return result.NumberColumn(g.name+"_"+name, words.Capital(g.name)+" "+name, result.Count, values)
		}
		table.Add(column("observed", observed), column("expected", expected), column("excess", difference))
	}
	return table
}

func (a *analysis) byAgeTable() *result.Table {
	type row struct {
		year                                          int
		sex                                           string
		age                                           dataset.AgeBand
		people, observed, expected, seenUpTo, dueUpTo float64
	}
	var rows []row
	for _, year := range a.shownYears(a.isJudged) {
		for _, g := range a.sexes {
			observed, expected := a.upToAge(g, only(year))
			for age, s := range g.strata {
				rows = append(rows, row{a.line.Year(year), g.name, s.age, s.people[year], s.deaths[year], s.expected[year], observed[age], expected[age]})
			}
		}
	}
	count := func(name, label string, value func(row) float64) result.Column {
		return result.ColumnOf(name, label, result.Count, rows, value)
	}
	table := &result.Table{
		Title: "Deaths by year, sex and age", Folded: true,
		Caption: "The cumulative columns sum one year and sex from the youngest age up to the row's own.",
	}
	table.Add(
		result.ColumnOf("year", "Year", result.Plain, rows, func(r row) float64 { return float64(r.year) }),
		result.TextColumnOf("sex", "Sex", rows, func(r row) string { return r.sex }),
	)
	table.Add(ageColumns(a.counts, rows, func(r row) dataset.AgeBand { return r.age })...)
	table.Add(
		count("population", "Population", func(r row) float64 { return r.people }),
		count("observed", "Observed", func(r row) float64 { return r.observed }),
		count("expected", "Expected", func(r row) float64 { return r.expected }),
		count("excess", "Excess", func(r row) float64 { return r.observed - r.expected }),
		result.ColumnOf("p_score", "P-score", result.Percent, rows, func(r row) float64 { return pScore(r.observed, r.expected) }),
		count("cumulative_observed", "Cumulative observed", func(r row) float64 { return r.seenUpTo }),
		count("cumulative_expected", "Cumulative expected", func(r row) float64 { return r.dueUpTo }),
		count("cumulative_excess", "Cumulative excess", func(r row) float64 { return r.seenUpTo - r.dueUpTo }),
	)
	return table
}

// pScore is missing where next to no deaths are expected, as one death would then be thousands of percent.
func pScore(observed, expected float64) float64 {
	const fewest = 0.05
	if expected < fewest {
		expected = 0
	}
	return measure.Ratio(100*(observed-expected), expected)
}

func (a *analysis) coefficientsTable() *result.Table {
	type row struct {
		*stratum
		term int
	}
	var rows []row
	terms := a.model.terms()
	for _, s := range a.strata() {
		for term := range terms {
			rows = append(rows, row{s, term})
		}
	}
	table := &result.Table{
		Title: "Coefficients", Folded: true,
		Caption: "Terms of log10 of the death rate, with time in years since " + a.line.Words(a.model.origin) + ". A trend of −0.01 is a fall of 2.3% a year.",
	}
	table.Add(result.TextColumnOf("sex", "Sex", rows, func(r row) string { return r.sex }))
	table.Add(ageColumns(a.counts, rows, func(r row) dataset.AgeBand { return r.age })...)
	table.Add(
		result.TextColumnOf("term", "Term", rows, func(r row) string { return terms[r.term] }),
		result.ColumnOf("estimate", "Estimate", result.General, rows, func(r row) float64 { return r.trend.coefficients[r.term] }),
		result.ColumnOf("se", "Standard error", result.General, rows, func(r row) float64 { return r.trend.se[r.term] }),
	)
	return table
}

// aics returns a stratum's AIC under the linear model and under the quadratic.
func (p *plan) aics(s *stratum) (linear, bent float64) {
	if p.model.quadratic {
		return s.trend.otherAIC, s.trend.aic
	}
	return s.trend.aic, s.trend.otherAIC
}

func (a *analysis) fitTable() *result.Table {
	strata := a.strata()
	linear, bent := make([]float64, len(strata)), make([]float64, len(strata))
	for i, s := range strata {
		linear[i], bent[i] = a.aics(s)
	}
	table := &result.Table{
		Title: "Straight or bent: AIC at each age", Folded: true,
		Caption: "In each row the lower AIC marks the better model, and a gap under 2 means little. Rows cannot be compared with each other.",
	}
	table.Add(result.TextColumnOf("sex", "Sex", strata, func(s *stratum) string { return s.sex }))
	table.Add(ageColumns(a.counts, strata, func(s *stratum) dataset.AgeBand { return s.age })...)
	table.Add(
		result.TextColumnOf("regression", "Fitted by", strata, func(s *stratum) string { return string(s.trend.regression) }),
		result.NumberColumn("aic_linear", "AIC, linear", result.OneDecimal, linear),
		result.NumberColumn("aic_quadratic", "AIC, quadratic", result.OneDecimal, bent),
	)
	return table
}
