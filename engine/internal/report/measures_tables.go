package report

import (
	"slices"

	"graunt/engine/internal/measure"
	"graunt/engine/internal/result"
)

// estimateColumns gives an estimate, and the ends of its interval under names that start with prefix.
func estimateColumns[Row any](name, prefix, label string, format result.Format, rows []Row, estimate func(Row) measure.Estimate) []result.Column {
	return []result.Column{
		result.ColumnOf(name, label, format, rows, func(r Row) float64 { return estimate(r).Value }),
		result.ColumnOf(prefix+"lower", "Lower", format, rows, func(r Row) float64 { return estimate(r).Lower }),
		result.ColumnOf(prefix+"upper", "Upper", format, rows, func(r Row) float64 { return estimate(r).Upper }),
	}
}

func windowColumn(windows []measure.Vitals) result.Column {
	return result.TextColumnOf("window", "Window", windows, func(v measure.Vitals) string { return v.Name })
}

func (m measures) addTables() {
	if m.hasLives() {
		m.AddTable("life_expectancy", m.expectancyTable())
	}
	if slices.ContainsFunc(m.Windows, hasRate) {
		m.AddTable("standardised", m.ratesTable())
	}
	if lost := m.lostWindows(); len(lost) > 0 {
		m.AddTable("years_lost", lostTable(lost))
		m.AddTable("years_lost_by_age", m.lostByAgeTable(lost))
	}
	if m.hasLives() {
		m.AddTable("life_table", m.lifeTable())
	}
}

func (m measures) ratesTable() *result.Table {
	rate := func(name, label string, value func(measure.Rate) float64) result.Column {
		return result.ColumnOf(name, label, result.OneDecimal, m.Windows, func(v measure.Vitals) float64 { return value(v.Rate) })
	}
	table := &result.Table{
		Title:   "Age-standardised death rates",
		Caption: "Deaths per 100,000 person-years, had the ages been those of the " + m.Standard.Title + ", with 95% intervals. A window shorter than a year carries its season.",
	}
	table.Add(windowColumn(m.Windows), rate("crude", "Crude", func(r measure.Rate) float64 { return r.Crude }))
	table.Add(estimateColumns("observed", "observed_", "Standardised", result.OneDecimal, m.Windows, func(v measure.Vitals) measure.Estimate { return v.Rate.Observed })...)
	if m.Expects {
		table.Add(rate("expected", "Expected", func(r measure.Rate) float64 { return r.Expected }))
		table.Add(estimateColumns("excess", "excess_", "Excess", result.OneDecimal, m.Windows, func(v measure.Vitals) measure.Estimate { return v.Rate.Excess })...)
		table.Add(result.ColumnOf("p_score", "P-score", result.Percent, m.Windows, func(v measure.Vitals) float64 { return v.Rate.PScore() }))
	}
	return table
}

// lifeRow is one age, or one band, of a life.
type lifeRow struct {
	window string
	measure.Life
	at int
}

func (m measures) lifeRows(size func(measure.Life) int) (rows []lifeRow, keys []result.Column) {
	for _, v := range m.lifeWindows() {
		for _, life := range v.Lives {
			for at := range size(life) {
				rows = append(rows, lifeRow{v.Name, life, at})
			}
		}
	}
	return rows, []result.Column{
		result.TextColumnOf("window", "Window", rows, func(r lifeRow) string { return r.window }),
		result.TextColumnOf("sex", "Sex", rows, func(r lifeRow) string { return r.Sex }),
	}
}

func (m measures) expectancyTable() *result.Table {
	rows, keys := m.lifeRows(func(life measure.Life) int { return len(life.At) })
	table := &result.Table{
		Title:   "Life expectancy",
		Caption: "The years still to be lived at that age, were the window's death rates to last a lifetime, with 95% intervals. It describes the window, and foretells nobody's life.",
		Columns: append(keys, result.ColumnOf("age", "Age", result.Plain, rows, func(r lifeRow) float64 { return float64(r.At[r.at].Age) })),
	}
	table.Add(estimateColumns("observed", "observed_", "Observed", result.TwoDecimals, rows, func(r lifeRow) measure.Estimate { return r.At[r.at].Observed })...)
	if m.Expects {
		table.Add(result.ColumnOf("expected", "Expected", result.TwoDecimals, rows, func(r lifeRow) float64 { return r.At[r.at].Expected }))
		table.Add(estimateColumns("change", "change_", "Change", result.TwoDecimals, rows, func(r lifeRow) measure.Estimate { return r.At[r.at].Change })...)
	}
	return table
}

func (m measures) lifeTable() *result.Table {
	const radix = 100_000
	rows, keys := m.lifeRows(func(life measure.Life) int { return len(life.Observed.Bands) })
	table := &result.Table{
		Title: "Life tables", Folded: true, Columns: keys,
		Caption: "mx is the death rate and qx the chance of dying in the band. Of 100,000 born, lx reach it, dx die in it, and they live Lx years in it and Tx in all. ex is the years to come.",
	}
	add := func(name, label string, format result.Format, value func(t *measure.LifeTable, i int) float64) {
		table.Add(result.ColumnOf(name, label, format, rows, func(r lifeRow) float64 { return value(r.Observed, r.at) }))
	}
	add("age", "Age", result.Plain, func(t *measure.LifeTable, i int) float64 { return float64(t.Bands[i].From) })
	table.Add(result.TextColumnOf("band", "Band", rows, func(r lifeRow) string { return r.Observed.Bands[r.at].String() }))
	add("deaths", "Deaths", result.Count, func(t *measure.LifeTable, i int) float64 { return t.Deaths[i] })
	add("person_years", "Person-years", result.Count, func(t *measure.LifeTable, i int) float64 { return t.PersonYears[i] })
	add("mx", "mx", result.General, (*measure.LifeTable).Rate)
	add("qx", "qx", result.General, func(t *measure.LifeTable, i int) float64 { return t.Q[i] })
	add("lx", "lx", result.Count, func(t *measure.LifeTable, i int) float64 { return radix * t.Survivors[i] })
	add("dx", "dx", result.Count, func(t *measure.LifeTable, i int) float64 { return radix * t.Survivors[i] * t.Q[i] })
	add("years_lived", "Lx", result.Count, func(t *measure.LifeTable, i int) float64 { return radix * t.Survivors[i] * t.Lived[i] })
	add("years_to_come", "Tx", result.Count, func(t *measure.LifeTable, i int) float64 { return radix * t.Survivors[i] * t.Remaining[i] })
	add("ex", "ex", result.TwoDecimals, func(t *measure.LifeTable, i int) float64 { return t.Remaining[i] })
	if !m.Expects {
		return table
	}
	rates, remaining, parts := result.Missing(len(rows)), result.Missing(len(rows)), result.Missing(len(rows))
	for i, r := range rows {
		if r.Expected == nil {
			continue
		}
		if rates[i], remaining[i] = r.Expected.Rate(r.at), r.Expected.Remaining[r.at]; r.at == 0 {
			copy(parts[i:], r.Observed.PartsOfChange(r.Expected))
		}
	}
	table.Caption += " The parts of the change sum to that in life expectancy at birth."
	table.Add(result.NumberColumn("expected_mx", "Expected mx", result.General, rates), result.NumberColumn("expected_ex", "Expected ex", result.TwoDecimals, remaining),
		result.NumberColumn("part_of_change", "Part of the change", result.ThreeDecimals, parts))
	return table
}

func (m measures) lostWindows() []measure.Vitals {
	return slices.DeleteFunc(slices.Clone(m.Windows), func(v measure.Vitals) bool { return v.Lost == nil })
}

func lostTable(windows []measure.Vitals) *result.Table {
	table := &result.Table{
		Title: "Years of life lost",
		Caption: "Each age's excess deaths times its expected years to come, with a 95% interval. A negative figure is years gained. " +
			"Years per death are left empty where chance could explain the excess.",
	}
	table.Add(windowColumn(windows))
	table.Add(estimateColumns("years", "", "Years lost", result.Count, windows, func(v measure.Vitals) measure.Estimate { return v.Lost.Years })...)
	table.Add(result.ColumnOf("per_death", "Per excess death", result.OneDecimal, windows, func(v measure.Vitals) float64 { return v.Lost.PerDeath }),
		result.ColumnOf("per_100k", "Per 100,000", result.OneDecimal, windows, func(v measure.Vitals) float64 { return v.Lost.Per100k.Value }))
	return table
}

func (m measures) lostByAgeTable(windows []measure.Vitals) *result.Table {
	var names, bands []string
	var ages, excess []float64
	var years []measure.Estimate
	for _, v := range windows {
		excess, years = append(excess, v.Lost.Excess...), append(years, v.Lost.ByBand...)
		for _, band := range m.LifeBands {
			names, bands, ages = append(names, v.Name), append(bands, band.String()), append(ages, float64(band.From))
		}
	}
	table := &result.Table{Title: "Years of life lost, by age", Folded: true}
	table.Add(result.TextColumn("window", "Window", names), result.NumberColumn("age", "Age", result.Plain, ages),
		result.TextColumn("band", "Band", bands), result.NumberColumn("excess", "Excess deaths", result.Count, excess))
	table.Add(estimateColumns("years", "", "Years lost", result.Count, years, func(e measure.Estimate) measure.Estimate { return e })...)
	return table
}
