package agetrend

import (
	"maps"
	"math"
	"slices"

	"graunt/engine/internal/calendar"
	"graunt/engine/internal/fault"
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
	names, selections := []string{totalSex}, []dataset.Selection{selection}
	if len(parts) > 0 {
		names, selections = nil, nil
	}
	for _, part := range parts {
		one := dataset.Selection{"sex": {part.Value}}
		maps.Copy(one, data.Without(selection, "sex"))
		names, selections = append(names, part.Value), append(selections, one)
	}

	var tables []*dataset.AgeTable
	for _, one := range selections {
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
	c := newCounts(names, tables)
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
func newCounts(names []string, tables []*dataset.AgeTable) *counts {
	first, last := math.MaxInt, 0
	for pair := range slices.Chunk(tables, 2) {
		years := pair[0].Years
		first, last = min(first, years[0].From), max(last, years[len(years)-1].From)
	}
	c := &counts{
		line: calendar.Timeline{Frequency: calendar.Yearly, Len: last - first + 1, First: calendar.Date(first, 12, 31)},
		ages: tables[0].Ages, peopleFiles: tables[1].Files,
	}
	for i, name := range names {
		deaths, people := tables[2*i], tables[2*i+1]
		c.notes = slices.Concat(c.notes, deaths.Notes, people.Notes)
		each := sex{name: name}
		for age, band := range c.ages {
			each.strata = append(each.strata, &stratum{
				sex: name, age: band, deaths: along(deaths, age, first, c.line.Len), people: along(people, age, first, c.line.Len),
			})
		}
		c.sexes = append(c.sexes, each)
	}
	return c
}

// along returns one age's values for n years from the first.
func along(table *dataset.AgeTable, age, first, n int) []float64 {
	values := result.Missing(n)
	for i, years := range table.Years {
		if at := years.From - first; at >= 0 && at < n {
			values[at] = table.Values[i][age]
		}
	}
	return values
}
