package main

import (
	"fmt"
	"math"
	"strconv"

	"graunt/engine"
)

// count is a period whose deaths are known. Its population is NaN where the files have none.
type count struct {
	date           string
	deaths, people float64
}

func countsOf(series *engine.Table) []count {
	var counts []count
	for row, date := range series.Column("date").Texts {
		if deaths := series.Number("observed", row); !math.IsNaN(deaths) {
			counts = append(counts, count{date, deaths, series.Number("population", row)})
		}
	}
	return counts
}

// inMonths sums the days of whole months.
func inMonths(days []count) []count {
	var months []count
	for _, day := range days {
		if month := day.date[:len("2006-01")]; len(months) == 0 || months[len(months)-1].date != month {
			months = append(months, count{date: month, people: math.NaN()})
		}
		months[len(months)-1].deaths += day.deaths
	}
	return months
}

func yearOf(date string) int {
	year, _ := strconv.Atoi(date[:4])
	return year
}

// plainFile writes some years of a series, with its population where it has one.
func plainFile(series []count, first, last int) engine.File {
	text, hasPeople := []byte("date,deaths"), !math.IsNaN(series[0].people)
	if hasPeople {
		text = append(text, ",population"...)
	}
	for _, c := range series {
		if year := yearOf(c.date); first <= year && year <= last {
			if text = fmt.Appendf(text, "\n%s,%.0f", c.date, c.deaths); hasPeople {
				text = fmt.Appendf(text, ",%.0f", c.people)
			}
		}
	}
	return engine.File{Name: "deaths.csv", Bytes: append(text, '\n')}
}
