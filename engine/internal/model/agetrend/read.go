package agetrend

import (
	"math"
	"slices"

	"graunt/engine/internal/calendar"
	"graunt/engine/internal/fault"
	"graunt/engine/internal/list"
	"graunt/engine/internal/read/dataset"
	"graunt/engine/internal/result"
)

// peopleMeasure prefers person-years, which are the true denominator of a rate.
func peopleMeasure(data *dataset.Collection) dataset.Measure {
	if data.HasByAge(dataset.Exposure) {
		return dataset.Exposure
	}
	return dataset.Population
}

func readCounts(data *dataset.Collection, selection dataset.Selection) (*counts, error) {
	parts, err := data.Parts("sex", selection)
	if err != nil {
		return nil, err
	}
	sexes := list.Map(parts, func(part dataset.Label) string { return part.Value })
	if len(parts) == 0 {
		sexes = []string{totalSex}
	}
	var tables []*dataset.AgeTable
	for _, sex := range sexes {
		one := selection
		if len(parts) > 0 {
			one = data.Without(selection, "sex")
			one["sex"] = []string{sex}
		}
		for _, measure := range []dataset.Measure{dataset.Deaths, peopleMeasure(data)} {
			table, err := yearlyTable(data, measure, one)
			if err != nil {
				return nil, err
			}
			tables = append(tables, table)
		}
	}
	if err := shareBands(tables); err != nil {
		return nil, err
	}
	c := newCounts(sexes, tables)
	if whole, err := data.ByAge(dataset.Deaths, selection); err == nil {
		c.subject = whole.Subject
	}
	return c, nil
}

func yearlyTable(data *dataset.Collection, measure dataset.Measure, selection dataset.Selection) (*dataset.AgeTable, error) {
	table, err := data.ByAge(measure, selection)
	if err != nil {
		return nil, err
	}
	pooled := func(years dataset.Years) bool { return years.From == 0 || years.From != years.To }
	if len(table.Years) == 0 || slices.ContainsFunc(table.Years, pooled) {
		return nil, inFiles(table.Files, "a trend needs the %s of each single year, and this table pools years or does not name them. Give a table by calendar year.", measure)
	}
	if measure == dataset.Population && !table.MidYear {
		return atMidYear(table), nil
	}
	return table, nil
}

// atMidYear moves a population from 1 January to the middle of each year, along the line to the next year's,
// or in the last year along the line from the one before.
func atMidYear(table *dataset.AgeTable) *dataset.AgeTable {
	moved := *table
	moved.Values = make([][]float64, len(table.Values))
	for i, row := range table.Values {
		moved.Values[i] = slices.Clone(row)
		other := i + 1
		if other == len(table.Values) {
			other = i - 1
		}
		for age := 0; age < len(row) && other >= 0; age++ {
			// A line that reaches nobody, or leads to a gap, leaves the January figure standing.
			if middle := row[age] + (table.Values[other][age]-row[age])/float64(2*(table.Years[other].From-table.Years[i].From)); middle > 0 {
				moved.Values[i][age] = middle
			}
		}
	}
	moved.Notes = append(slices.Clip(table.Notes), result.Inform("The population is that of 1 January, so each year's was moved to mid-year along a straight line."))
	return &moved
}

func inFiles(files []string, format string, args ...any) *fault.Error {
	if len(files) == 0 {
		return fault.New(format, args...)
	}
	return fault.InFile(files[0], format, args...)
}

// shareBands merges the tables in place to the bands that all can tile.
// The first pass leaves the first table in those bands, and the second brings the others to them.
func shareBands(tables []*dataset.AgeTable) (err error) {
	for range 2 {
		for i := 1; i < len(tables); i++ {
			if tables[0], tables[i], err = dataset.CommonBands(tables[0], tables[i]); err != nil {
				return err
			}
		}
	}
	return nil
}

// newCounts takes the deaths and then the people of each sex, all in the same bands.
func newCounts(sexes []string, tables []*dataset.AgeTable) *counts {
	first, last := math.MaxInt, 0
	for pair := range slices.Chunk(tables, 2) {
		years := pair[0].Years
		first, last = min(first, years[0].From), max(last, years[len(years)-1].From)
	}
	line := calendar.Timeline{Frequency: calendar.Yearly, Len: last - first + 1, First: calendar.Date(first, 12, 31)}
	along := func(table *dataset.AgeTable, age int) []float64 {
		values := result.Missing(line.Len)
		for i, years := range table.Years {
			if year := years.From - first; line.All().Has(year) {
				values[year] = table.Values[i][age]
			}
		}
		return values
	}
	c := &counts{line: line, ages: tables[0].Ages, sexes: sexes, peopleFiles: tables[1].Files}
	for i, sex := range sexes {
		deaths, people := tables[2*i], tables[2*i+1]
		c.notes = slices.Concat(c.notes, deaths.Notes, people.Notes)
		for age, band := range c.ages {
			c.strata = append(c.strata, &stratum{sex: sex, age: band, deaths: along(deaths, age), people: along(people, age)})
		}
	}
	return c
}
