package frame

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"graunt/engine/internal/calendar"
	"graunt/engine/internal/read/cell"
	"graunt/engine/internal/read/lexicon"
)

// findBareYears takes a first column of numbers for the years or dates, where no header names any time.
func (r *reader) findBareYears() {
	for _, c := range r.Columns {
		switch {
		case c.Role == lexicon.Year || c.Role == lexicon.Date && c.named:
			return
		case c.Role != "" || !c.numeric():
		case c.Header == "" && len(r.Columns) > 2 && r.countsRows(c):
			c.Role = lexicon.Ignored
		case lexicon.Measure(c.phrase) != "" || c == r.Columns[len(r.Columns)-1] || r.hasFullDates():
			return
		case isYear(c.Header) || hasYear(c.Header) || cell.SexIn(c.phrase) != "" || c.phrase.Has(lexicon.Total) || isAge(c.Header):
			return
		case r.share(c, isYear) == 1 && runsLikeYears(c.texts):
			c.Role = lexicon.Year
		case r.share(c, func(text string) bool { t, ok := cell.ParseTime(text); return ok && t.Year > 0 }) == 1:
			c.Role = lexicon.Date
		default:
			return
		}
	}
}

// runsLikeYears tells years from counts of about 2,000: they are in order, or leave none out.
func runsLikeYears(texts []string) bool {
	var years []int
	for _, text := range texts {
		if n, err := strconv.Atoi(text); err == nil {
			years = append(years, n)
		}
	}
	falling := slices.IsSortedFunc(years, func(a, b int) int { return b - a })
	return falling || slices.IsSorted(years) || slices.Max(years)-slices.Min(years) < len(years)
}

func (r *reader) hasFullDates() bool {
	return slices.ContainsFunc(r.with(lexicon.Date), func(c *Column) bool {
		return r.share(c, hasYear) >= most
	})
}

// countsRows reports whether a column is row names as R and pandas write them: rising whole numbers in the first column.
func (r *reader) countsRows(c *Column) bool {
	if c != r.Columns[0] || len(r.distinct(c)) < r.Rows() || isYear(c.texts[0]) && r.share(c, isYear) == 1 {
		return false
	}
	const timeDigits = 6
	return r.share(c, func(text string) bool { _, err := strconv.Atoi(text); return err == nil && len(text) < timeDigits }) == 1 &&
		len(r.having(func(role lexicon.Role) bool { return role.IsTime() || role.IsDimension() })) > 0
}

// hasDigitDates reports whether a column's numbers are all dates such as 20200301, whatever its header.
func (r *reader) hasDigitDates(c *Column) bool {
	const fewest = 5
	isDate := func(text string) bool {
		t, _ := cell.ParseTime(text)
		return len(text) <= 8 && t.Year > 0 && t.Day > 0 && min(t.Day, t.Month) <= 12 && max(t.Day, t.Month) <= 31
	}
	return isDate(r.cells.Cell(int(r.block.Rows[0]), c.index)) && r.share(c, isDate) > 0.98 && c.count() >= fewest
}

// findDaysOfYear takes a column such as 0101, 0102 ... 0131, 0201 for months and days, where nothing else gives them.
func (r *reader) findDaysOfYear() {
	const fewest, leapYear = 45, 2000
	if len(r.having(func(role lexicon.Role) bool { return role.IsTime() && role != lexicon.Year })) > 0 {
		return
	}
	isDay := func(text string) bool {
		n, _ := strconv.Atoi(text)
		_, exists := calendar.CheckedDate(leapYear, n/100, n%100)
		return exists
	}
	for _, c := range r.with("") {
		if lexicon.Measure(c.phrase) != "" || !isDay(r.cells.Cell(int(r.block.Rows[0]), c.index)) ||
			len(r.distinct(c)) < fewest || slices.ContainsFunc(c.texts, func(text string) bool { return !isDay(text) }) {
			continue
		}
		c.Role = lexicon.Date
		for i, text := range c.texts {
			n, _ := strconv.Atoi(text)
			c.texts[i] = fmt.Sprintf("%02d.%02d.", n%100, n/100)
		}
		return
	}
}

// numbersRows reports whether a column opens the table and counts its rows by ones, under a header such as "No".
func (r *reader) numbersRows(c *Column) bool {
	const fewest = 6
	if c != r.Columns[0] || len(r.Columns) < 3 || r.Rows() < fewest || lexicon.Measure(c.phrase) != "" {
		return false
	}
	first, _ := strconv.Atoi(r.cells.Cell(int(r.block.Rows[0]), c.index))
	for i, row := range r.block.Rows[:min(r.Rows(), 200)] {
		if first > 1 || r.cells.Cell(int(row), c.index) != strconv.Itoa(first+i) {
			return false
		}
	}
	return true
}

// findBareWeeks takes the numbers after the years for their weeks or months, in a table whose columns have no names or R's.
func (r *reader) findBareWeeks() {
	if len(r.Columns) < 3 || r.Columns[0].Role != lexicon.Year || len(r.having(lexicon.Role.IsTime)) > 1 {
		return
	}
	c := r.Columns[1]
	if name := lexicon.Key(c.Header); c.Role != "" || !slices.Contains([]string{"", "v2", "x2", "mm"}, name) {
		return
	}
	n := len(r.distinct(c))
	if (n == 12 || n == 52 || n == 53) && r.share(c, func(text string) bool { at, _ := strconv.Atoi(text); return at >= 1 && at <= n }) == 1 {
		c.Role = lexicon.Date
	}
}

// dropQuarters ignores a column of quarters beside one of shorter periods.
func (r *reader) dropQuarters() {
	finer := r.having(func(role lexicon.Role) bool { return role.IsTime() && role != lexicon.Year })
	for _, c := range finer {
		if len(finer) > 1 && !c.given && c.phrase.Is(lexicon.Quarter, lexicon.Filler) {
			c.Role = lexicon.Ignored
		}
	}
}

func (r *reader) lacksYears() bool {
	return len(r.with(lexicon.Year)) == 0 && !slices.ContainsFunc(r.values, func(c *Column) bool { return c.across.time.Year > 0 })
}

// restoreShortYears takes two digits for years beside weeks or months. Alone, a column "years" may be ages.
func (r *reader) restoreShortYears() {
	if !r.lacksYears() || r.hasFullDates() || len(r.with(lexicon.Week))+len(r.with(lexicon.Month)) == 0 {
		return
	}
	for _, c := range r.with(lexicon.Other) {
		if role, pure := namedRole(c); pure && role == lexicon.Year && !c.given && c.numeric() && !strings.HasSuffix(lexicon.Key(c.Header), "s") &&
			r.share(c, func(text string) bool { return len(text) == 2 }) == 1 {
			c.Role = lexicon.Year
		}
	}
}
