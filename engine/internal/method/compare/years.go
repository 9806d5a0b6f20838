package compare

import (
	"slices"
	"strconv"

	"graunt/engine/internal/calendar"
	"graunt/engine/internal/method"
	"graunt/engine/internal/result"
	"graunt/engine/internal/words"
)

// leastHistory is the years that must come before one that is predicted.
const leastHistory = 3

// chooseYears moves the start of the period back a year at a time, while enough history is left before it.
// It passes over years that the user excluded from the baseline, which are not ordinary, and years that are mostly missing.
func (c *comparison) chooseYears() ([]result.Note, error) {
	wanted := backtestYears.Get(c.job.Options)
	if wanted == 0 {
		return nil, nil
	}
	excluded, err := method.Excluded(c.series.Timeline, c.job.Options.For(method.WithShared()), c.period)
	if err != nil {
		return nil, err
	}
	var passed []string
	for back := 1; len(c.years) < wanted; back++ {
		year := calendar.Span{Start: c.startYearsBack(back), End: c.startYearsBack(back - 1)}
		// A weekly file may start a week or two into its first year.
		if c.yearsBefore(year.Start) < leastHistory-0.05 {
			break
		}
		if _, known := countIn(c.series, year); 2*known < year.Len() || slices.Contains(excluded[year.Start:year.End], true) {
			passed = append(passed, c.yearName(year))
			continue
		}
		c.years = append(c.years, year)
	}
	var notes []result.Note
	if len(passed) > 0 {
		notes = append(notes, result.Inform("The backtest passes over years that are excluded from the baseline or mostly missing: %s.", words.List(passed, 8)))
	}
	if len(c.years) == 0 {
		notes = append(notes, result.Warn("There is too little history for a backtest. It needs %d years before the period of interest, %d to learn from and an ordinary one to predict, and the data have %s. Add earlier years, or start the period later.",
			leastHistory+1, leastHistory, words.Fixed(c.yearsBefore(c.period.Start), 1)))
	}
	return notes, nil
}

func (c *comparison) yearsBefore(period int) float64 {
	_, known := countIn(c.series, calendar.Span{End: max(0, period)})
	return float64(known) / c.series.Frequency.PerYear()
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
	switch {
	case first == 0:
		return c.series.SpanWords(year)
	case first == last:
		return strconv.Itoa(first)
	default:
		name := strconv.Itoa(last)
		return strconv.Itoa(first) + "/" + name[max(0, len(name)-2):]
	}
}
