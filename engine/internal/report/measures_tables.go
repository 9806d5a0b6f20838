package report

import (
	"slices"

	"graunt/engine/internal/list"
	"graunt/engine/internal/measure"
	"graunt/engine/internal/panel"
	"graunt/engine/internal/result"
)

// putEstimate gives a row an estimate, and the ends of its interval under names that start with prefix.
func putEstimate(table *result.Table, name, prefix, label string, format result.Format, e measure.Estimate) {
	table.Put(name, label, format, e.Value)
	table.Put(prefix+"lower", "Lower", format, e.Lower)
	table.Put(prefix+"upper", "Upper", format, e.Upper)
}

func putBand(table *result.Table, band panel.AgeBand) {
	table.Put("age", "Age", result.Plain, float64(band.From))
	table.PutText("band", "Band", band.String())
}

func (m measures) addTables() {
	if m.hasLives() {
		m.AddTable("life_expectancy", m.expectancyTable())
	}
	if slices.ContainsFunc(m.Windows, hasRate) {
		m.AddTable("standardised", m.ratesTable())
	}
	if slices.ContainsFunc(m.Windows, hasLost) {
		m.addLostTables()
	}
	if m.hasLives() {
		m.AddTable("life_table", m.lifeTable())
	}
}

func (m measures) ratesTable() *result.Table {
	table := &result.Table{
		Title:   "Age-standardised death rates",
		Caption: "Deaths per 100,000 person-years, had the ages been those of the " + m.Standard.Title + ", with 95% intervals. A window shorter than a year carries its season.",
	}
	for _, v := range m.Windows {
		table.PutText("window", "Window", v.Name)
		table.Put("crude", "Crude", result.OneDecimal, v.Rate.Crude)
		putEstimate(table, "observed", "observed_", "Standardised", result.OneDecimal, v.Rate.Observed)
		if m.Expects {
			table.Put("expected", "Expected", result.OneDecimal, v.Rate.Expected)
			putEstimate(table, "excess", "excess_", "Excess", result.OneDecimal, v.Rate.Excess)
			table.Put("p_score", "P-score", result.Percent, v.Rate.PScore())
		}
	}
	return table
}

func (m measures) expectancyTable() *result.Table {
	table := &result.Table{
		Title:   "Life expectancy",
		Caption: "The years still to be lived at that age, were the window's death rates to last a lifetime, with 95% intervals. It describes the window, and foretells nobody's life.",
	}
	for _, v := range m.lifeWindows() {
		for _, life := range v.Lives {
			for _, e := range life.At {
				table.PutText("window", "Window", v.Name)
				table.PutText("sex", "Sex", life.Sex)
				table.Put("age", "Age", result.Plain, float64(e.Age))
				putEstimate(table, "observed", "observed_", "Observed", result.TwoDecimals, e.Observed)
				if m.Expects {
					table.Put("expected", "Expected", result.TwoDecimals, e.Expected)
					putEstimate(table, "change", "change_", "Change", result.TwoDecimals, e.Change)
				}
			}
		}
	}
	return table
}

func (m measures) lifeTable() *result.Table {
	table := &result.Table{
		Title: "Life tables", Folded: true,
		Caption: "mx is the death rate and qx the chance of dying in the band. Of 100,000 born, lx reach it, dx die in it, and they live Lx years in it and Tx in all. ex is the years to come.",
	}
	if m.Expects {
		table.Caption += " The parts of the change sum to that in life expectancy at birth."
	}
	for _, v := range m.lifeWindows() {
		for _, life := range v.Lives {
			m.putLife(table, v.Name, life)
		}
	}
	return table
}

func (m measures) putLife(table *result.Table, window string, life measure.Life) {
	const radix = 100_000
	t, n := life.Observed, len(life.Observed.Bands)
	rates, remaining, parts := result.Missing(n), result.Missing(n), result.Missing(n)
	if life.Expected != nil {
		rates, remaining, parts = list.Of(n, life.Expected.Rate), life.Expected.Remaining, t.PartsOfChange(life.Expected)
	}
	for i, band := range t.Bands {
		lx := radix * t.Survivors[i]
		table.PutText("window", "Window", window)
		table.PutText("sex", "Sex", life.Sex)
		putBand(table, band)
		table.PutCount("deaths", "Deaths", t.Deaths[i])
		table.PutCount("person_years", "Person-years", t.PersonYears[i])
		table.Put("mx", "mx", result.General, t.Rate(i))
		table.Put("qx", "qx", result.General, t.Q[i])
		table.PutCount("lx", "lx", lx)
		table.PutCount("dx", "dx", lx*t.Q[i])
		table.PutCount("years_lived", "Lx", lx*t.Lived[i])
		table.PutCount("years_to_come", "Tx", lx*t.Remaining[i])
		table.Put("ex", "ex", result.TwoDecimals, t.Remaining[i])
		if m.Expects {
			table.Put("expected_mx", "Expected mx", result.General, rates[i])
			table.Put("expected_ex", "Expected ex", result.TwoDecimals, remaining[i])
			table.Put("part_of_change", "Part of the change", result.ThreeDecimals, parts[i])
		}
	}
}

func (m measures) addLostTables() {
	whole := &result.Table{
		Title: "Years of life lost",
		Caption: "Each age's excess deaths times its expected years to come, with a 95% interval. A negative figure is years gained. " +
			"Years per death are left empty where chance could explain the excess.",
	}
	byAge := &result.Table{Title: "Years of life lost, by age", Folded: true}
	for _, v := range list.Filter(m.Windows, hasLost) {
		whole.PutText("window", "Window", v.Name)
		putEstimate(whole, "years", "", "Years lost", result.Count, v.Lost.Years)
		whole.Put("per_death", "Per excess death", result.OneDecimal, v.Lost.PerDeath)
		whole.Put("per_100k", "Per 100,000", result.OneDecimal, v.Lost.Per100k.Value)
		for i, band := range m.LifeBands {
			byAge.PutText("window", "Window", v.Name)
			putBand(byAge, band)
			byAge.PutCount("excess", "Excess deaths", v.Lost.Excess[i])
			putEstimate(byAge, "years", "", "Years lost", result.Count, v.Lost.ByBand[i])
		}
	}
	m.AddTable("years_lost", whole)
	m.AddTable("years_lost_by_age", byAge)
}
