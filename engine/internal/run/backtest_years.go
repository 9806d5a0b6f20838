package run

import (
	"slices"
	"strconv"

	"graunt/engine/internal/calendar"
	"graunt/engine/internal/method"
	"graunt/engine/internal/report"
	"graunt/engine/internal/result"
	"graunt/engine/internal/words"
)

// leastHistory is the years that must come before one that is predicted.
const leastHistory = 3

// chooseYears moves the start of the period back a year at a time, while enough history is left before it.
// It passes over years that are mostly missing, and those that are not ordinary: the pandemic's, and any that the user excluded.
// Their true excess is not zero, so they would reward the method that expects the most deaths.
func (c *comparison) chooseYears() (notes result.Notes, err error) {
	wanted := backtestYears.Get(c.job.Options)
	if wanted == 0 {
		return nil, nil
	}
	excluded, err := method.Excluded(c.series.Timeline, c.job.Options.For(method.WithShared()), c.period)
	if err != nil {
		return nil, err
	}
	var passed, pandemic []string
	for back := 1; len(c.years) < wanted; back++ {
		year := calendar.Span{Start: c.startYearsBack(back), End: c.startYearsBack(back - 1)}
		// A weekly file may start a week or two into its first year.
		if before := c.series.KnownIn(calendar.Span{End: year.Start}); float64(before)/c.series.Frequency.PerYear() < leastHistory-0.05 {
			break
		}
		switch {
		case 2*c.series.KnownIn(year) < year.Len() || slices.Contains(excluded[year.Start:year.End], true):
			passed = slices.Insert(passed, 0, c.yearName(year))
		case 12*method.Pandemic(c.series.Timeline).Within(year).Len() > year.Len():
			pandemic = slices.Insert(pandemic, 0, c.yearName(year))
		default:
			c.years = slices.Insert(c.years, 0, year)
		}
	}
	if len(passed) > 0 {
		notes.Inform("The backtest passes over years that are excluded from the baseline or mostly missing: %s.", words.List(passed, 8))
	}
	if len(pandemic) > 0 {
		notes.Inform("The backtest passes over %s, during the COVID-19 pandemic, because only an ordinary year shows a method's error.", words.List(pandemic, 8))
	}
	switch known := c.series.KnownIn(calendar.Span{End: c.period.Start}); {
	case len(c.years) > 0:
	case len(passed)+len(pandemic) > 0:
		notes.Warn("There is no backtest. It needs an ordinary year to predict, with %d years of counts before it. Add earlier years.", leastHistory)
	default:
		notes.Warn("There is too little history for a backtest. It needs %d years before the period of interest, %d to learn from and an ordinary one to predict, and the data have %s. Add earlier years, or start the period later.",
			leastHistory+1, leastHistory, report.YearsWords(c.series.Frequency, known))
	}
	return notes, nil
}

// startYearsBack returns the period that stands where the period of interest starts, that many years earlier.
func (c *comparison) startYearsBack(years int) int {
	line, start := c.series.Timeline, c.period.Start
	if line.Undated {
		return start - years*calendar.UndatedWeeksPerYear
	}
	if year := line.Year(start); line.YearStart(year) == start {
		return line.YearStart(year - years)
	}
	year, month, day := line.Date(start).Civil()
	if line.Frequency == calendar.Monthly {
		day = 1
	}
	return line.IndexFrom(calendar.Date(year-years, month, day))
}

// yearName is "2018", or "2018/19" for a year that starts after New Year.
func (c *comparison) yearName(year calendar.Span) string {
	first, last := c.series.Year(year.Start), c.series.Year(year.End-1)
	switch first {
	case 0:
		return c.series.SpanWords(year)
	case last:
		return strconv.Itoa(first)
	default:
		name := strconv.Itoa(last)
		return strconv.Itoa(first) + "/" + name[max(0, len(name)-2):]
	}
}
