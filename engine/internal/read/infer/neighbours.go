package infer

import (
	"math"
	"slices"
	"strconv"
	"strings"

	"graunt/engine/internal/read/cell"
	"graunt/engine/internal/read/lexicon"
)

// The rules here judge a column by the others, where its header says nothing that is understood.

// flagColumns claims text under no header, after the values have begun.
func flagColumns(tb *table) []claim {
	first := slices.IndexFunc(tb.columns, func(c *column) bool {
		return c.Role == numbers && c.Header != "" && (tb.underPeriod(c) || !isYear(tb.text(0, c)))
	})
	return each(tb.columns[first+1:], func(c *column) bool { return first >= 0 && c.Header == "" && c.Role == lexicon.Other },
		lexicon.Ignored, byComparison, "it has no header and follows the values, as flags do")
}

// rowNames claims the row names that R and pandas write: distinct whole numbers in a first column with no header.
func rowNames(tb *table) []claim {
	return each(tb.columns[:1], tb.isRowNames, lexicon.Ignored, byComparison, "it numbers the rows")
}

func (tb *table) isRowNames(c *column) bool {
	const timeDigits = 6
	if c != tb.columns[0] || c.Role != numbers || !c.numeric() || c.Header != "" || len(tb.columns) < 3 || len(tb.stub()) == 0 ||
		len(tb.distinct(c)) < tb.rows() || tb.share(c, isYear) == 1 {
		return false
	}
	return tb.share(c, func(text string) bool { _, err := strconv.Atoi(text); return err == nil && len(text) < timeDigits }) == 1
}

// rowNumbers claims a first column that counts the rows by ones, under a header such as "No", where another gives the time.
func rowNumbers(tb *table) []claim {
	const fewest = 6
	c := tb.columns[0]
	if c.Role != numbers || len(tb.columns) < 3 || tb.rows() < fewest || lexicon.Measure(c.phrase) != "" || len(tb.stub()) == 0 && tb.yearsAcross() {
		return nil
	}
	first, _ := strconv.Atoi(tb.text(0, c))
	for row := range min(tb.rows(), 200) {
		if first > 1 || tb.text(row, c) != strconv.Itoa(first+row) {
			return nil
		}
	}
	if len(numbersOfPeriods(tb)) > 0 && numbersOfPeriods(tb)[0].column == c {
		return nil
	}
	return []claim{c.claim(lexicon.Ignored, byComparison, "it numbers the rows")}
}

func (tb *table) yearsAcross() bool { return slices.ContainsFunc(tb.columns, tb.underPeriod) }

// bareYears claims the leading columns of numbers for the years or dates, where no header names any.
func bareYears(tb *table) (claims []claim) {
	if tb.has(lexicon.Year) {
		return nil
	}
	for _, c := range tb.columns {
		switch {
		case c.Role == lexicon.Date && c.named() && tb.hasFullDates():
			return nil
		case c.Role != numbers || !c.numeric() || tb.isRowNames(c):
		case !tb.mayBeKey(c) || tb.hasFullDates():
			return nil
		case tb.share(c, isYearOrAverage) == 1 && tb.share(c, isYear) >= 0.5 && runsLikeYears(c.texts):
			return []claim{c.claim(lexicon.Year, byComparison, "its numbers run as years do, and nothing else gives the year")}
		case shareOf(tb.respell(c.texts, numbers), hasYear) == 1:
			return []claim{c.claim(lexicon.Date, byComparison, "its numbers read as dates, and nothing else gives the time")}
		case !tb.balanced(c) && !numbersPeriods(c.texts):
			return nil
		}
	}
	return nil
}

func isYearOrAverage(text string) bool {
	return cell.IsFlaggedYear(text) || lexicon.Measure(lexicon.Split(text)) == lexicon.Ignored
}

// mayBeKey reports whether a column of numbers may be times or codes: it is not the last, and its header does not speak of values.
func (tb *table) mayBeKey(c *column) bool {
	header := joinHeads(c.heads)
	return lexicon.Measure(c.phrase) == "" && c != tb.columns[len(tb.columns)-1] &&
		!isYear(header) && !hasYear(header) && cell.SexIn(c.phrase) == "" && !c.phrase.Has(lexicon.Total) && !isAge(header)
}

// runsLikeYears tells years from counts of about 2,000: they are in order, or leave none out.
func runsLikeYears(texts []string) bool {
	years := wholeNumbers(texts)
	falling := slices.IsSortedFunc(years, func(a, b int) int { return b - a })
	return falling || slices.IsSorted(years) || slices.Max(years)-slices.Min(years) < len(years)
}

func wholeNumbers(texts []string) []int {
	var all []int
	for _, text := range texts {
		if n, err := strconv.Atoi(text); err == nil {
			all = append(all, n)
		}
	}
	return all
}

func (tb *table) hasFullDates() bool {
	return slices.ContainsFunc(tb.with(lexicon.Date), func(c *column) bool {
		return shareOf(tb.respell(tb.distinct(c), c.Role), hasYear) >= most
	})
}

// spelledTimes claims labels that are times in a spelling which only the whole column shows, as Roman months and seasons are.
func spelledTimes(tb *table) (claims []claim) {
	for _, c := range tb.having(func(role lexicon.Role) bool { return role == lexicon.Other || role == lexicon.Date }) {
		if c.numeric() || len(tb.distinct(c)) > 5000 {
			continue
		}
		respelled := tb.respell(c.texts, numbers)
		switch {
		case !tb.has(lexicon.Year) && tb.has(lexicon.Week) && c.Count() > 1 && tb.share(c, isSeason) == 1:
			claims = append(claims, c.claim(lexicon.Year, byComparison, "its cells are seasons of two years"))
		case !tb.hasTimesWithinYears() && c.Count() < 2*12 && twelveNames(c.texts, false) != nil:
			claims = append(claims, c.claim(lexicon.Month, byComparison, "it has twelve names, some of which are known as months"))
		case !tb.hasTimesWithinYears() && !slices.Equal(respelled, c.texts) && shareOf(respelled, isPeriod) >= most:
			claims = append(claims, c.claim(lexicon.Date, byComparison, "its labels number the weeks or months, and nothing else does"))
		}
	}
	return claims
}

// hasTimesWithinYears passes over a column that is headed as the period and holds only years.
func (tb *table) hasTimesWithinYears() bool {
	return slices.ContainsFunc(tb.finerTimes(), func(c *column) bool { return tb.share(c, isYear) < 1 })
}

func isSeason(text string) bool {
	t, _ := cell.ParseTime(text)
	return t.LastYear == t.Year+1 || t.Form == cell.Numbered && t.Week == (t.Year+1)%100
}

// daysOfYear claims a column such as 0101, 0102 ... 0131, 0201, where nothing else gives months and days.
func daysOfYear(tb *table) []claim {
	if len(tb.finerTimes()) > 0 {
		return nil
	}
	return each(tb.with(numbers), func(c *column) bool {
		return lexicon.Measure(c.phrase) == "" && isMonthAndDay(tb.text(0, c)) && monthsAndDays(tb.distinct(c), lexicon.Date) != nil
	}, lexicon.Date, byComparison, "its numbers are months and days, as 0131 is")
}

// leadingNumbers returns the columns of numbers that may be keys, up to the first that is not.
func (tb *table) leadingNumbers() []*column {
	var leading []*column
	for _, c := range filter(tb.with(numbers), (*column).numeric) {
		if !tb.mayBeKey(c) || !tb.balanced(c) && !numbersPeriods(c.texts) {
			break
		}
		leading = append(leading, c)
	}
	return leading
}

// balanced reports whether each of a column's numbers has about as many rows as the others, as codes have and counts never do.
func (tb *table) balanced(c *column) bool {
	const fewestRows = 4
	if n := len(tb.distinct(c)); n < 2 || n*fewestRows > tb.rows() {
		return false
	}
	rows := make([]int, c.Count())
	for row := range tb.rows() {
		rows[c.At(row)]++
	}
	usual := slices.Max(rows)
	return 10*countIf(rows, func(n int) bool { return n == usual }) >= 9*len(rows)
}

// numbersPeriods reports whether texts are the numbers of a year's months or weeks.
func numbersPeriods(texts []string) bool {
	all := wholeNumbers(texts)
	n := len(all)
	return (n == 12 || n == 52 || n == 53) && len(texts) <= n+2 && slices.Min(all) == 1 && slices.Max(all) == n
}

// numbersOfPeriods claims the numbers 1 to 12, 52 or 53 beside years for their months or weeks, and 1 to 31 for the months' days.
func numbersOfPeriods(tb *table) (claims []claim) {
	if !tb.has(lexicon.Year) || tb.hasFullDates() || tb.has(lexicon.Week) || tb.has(lexicon.Day) {
		return nil
	}
	months := len(tb.finerTimes()) > 0
	for _, c := range filter(tb.with(numbers), (*column).numeric) {
		if !tb.mayBeKey(c) || len(tb.distinct(c)) > 200 && !tb.balanced(c) {
			break
		}
		switch days := wholeNumbers(c.texts); {
		case months && len(days) == 31 && slices.Min(days) == 1 && slices.Max(days) == 31 && tb.cycles(c):
			return append(claims, c.claim(lexicon.Day, byComparison, "it runs from 1 to 31 beside the months"))
		case !months && numbersPeriods(c.texts) && tb.cycles(c):
			months, claims = true, append(claims, c.claim(lexicon.Date, byComparison, "it runs from 1 to %d beside the years", len(days)))
		}
	}
	return claims
}

// cycles reports whether most of a column's numbers have about equally many rows, as the weeks of some years have.
func (tb *table) cycles(c *column) bool {
	rows := make([]int, c.Count())
	for row := range tb.rows() {
		rows[c.At(row)]++
	}
	usual := slices.Max(rows)
	return 10*countIf(rows, func(n int) bool { return 2*n >= usual }) >= 9*len(rows)
}

// numbersUnderYears claims a first column that counts up from 1 where the header has only years: it numbers their weeks or months.
func numbersUnderYears(tb *table) []claim {
	const fewest = 4
	values := tb.values()
	if len(values) < 2 || len(tb.finerTimes()) > 0 || tb.has(lexicon.Year) || !tb.mayBeKey(values[0]) || values[0].across.time != (cell.Time{}) ||
		!slices.ContainsFunc(values, func(c *column) bool { return c.across.time.Year > 0 }) ||
		slices.ContainsFunc(values, func(c *column) bool { return inYear(c.across.time) > 0 }) {
		return nil
	}
	c := values[0]
	all := wholeNumbers(tb.distinct(c))
	if len(all) < fewest || len(all) > 53 || all[0] != 1 || !slices.IsSorted(all) || all[len(all)-1] != len(all) ||
		!numbersPeriods(c.texts) && !tb.says(lexicon.Weekly) && !tb.says(lexicon.Monthly) {
		return nil
	}
	return []claim{c.claim(lexicon.Date, byComparison, "it runs from 1 to %d beside columns of years", len(all))}
}

// balancedCodes claims the leading numbers that each have equally many rows, where the periods repeat.
func balancedCodes(tb *table) (claims []claim) {
	for _, c := range tb.leadingNumbers() {
		switch all := wholeNumbers(c.texts); {
		case !tb.balanced(c):
		case !tb.has(lexicon.Age) && len(all) > 10 && slices.Min(all) == 0 && slices.Max(all) >= 80 && slices.Max(all) < cell.Oldest:
			claims = append(claims, c.claim(lexicon.Age, byComparison, "its numbers run from 0 to %d, each with equally many rows", slices.Max(all)))
		case len(tb.having(lexicon.Role.IsTime)) > 0 && tb.cross(tb.stub()).Count() < tb.rows():
			claims = append(claims, c.claim(lexicon.Other, byComparison, "each of its numbers has equally many rows, as codes have"))
		}
	}
	return claims
}

// paddedCodes claims numbers such as 02 under a header that says nothing, in a column before the last: counts have no leading zero.
func paddedCodes(tb *table) []claim {
	return each(tb.with(numbers), func(c *column) bool {
		return tb.mayBeKey(c) && !c.explained() && slices.ContainsFunc(tb.sampleRows(), func(row int) bool {
			text := tb.text(row, c)
			return len(text) > 1 && text[0] == '0' && strings.Trim(text, "0123456789") == ""
		})
	}, lexicon.Other, byComparison, "its numbers have leading zeros, as codes have")
}

// loneNumbers claims a last column that was taken for dates by its header, as "Data" is in Italian, where other columns
// give the periods and tell the rows apart, and none holds values.
func loneNumbers(tb *table) []claim {
	c := tb.columns[len(tb.columns)-1]
	others := filter(tb.stub(), func(other *column) bool { return other != c })
	if c.Role != lexicon.Date || c.strength > byHeader || !c.numeric() || !c.phrase.Is(lexicon.Sheet) || slices.ContainsFunc(tb.values(), (*column).numeric) ||
		!slices.ContainsFunc(others, func(other *column) bool { return other.Role.IsTime() }) || tb.cross(others).Count() < tb.rows() {
		return nil
	}
	return []claim{c.claim(numbers, byComparison, "other columns give the periods, and none the values")}
}

// spareQuarters claims a column of quarters beside one of shorter periods.
func spareQuarters(tb *table) []claim {
	finer := tb.finerTimes()
	return each(finer, func(c *column) bool { return len(finer) > 1 && c.phrase.Is(lexicon.Quarter, lexicon.Filler) },
		lexicon.Ignored, byComparison, "another column gives shorter periods")
}

// placeNames claims a column "Name" for the regions, where the column so headed only gives their kind.
func placeNames(tb *table) []claim {
	regions := tb.with(lexicon.Region)
	return each(tb.with(lexicon.Other), func(c *column) bool {
		if len(regions) != 1 || c.numeric() || !c.phrase.Is(lexicon.Place) {
			return false
		}
		people := 2*len(tb.distinct(c)) > tb.rows() && tb.hasFullDates()
		return !people && c.Count() > len(tb.distinct(regions[0])) && c.Determines(regions[0].Keys)
	}, lexicon.Region, byComparison, "it names the places whose kind another column gives")
}

// bounds claims a column whose header is another's with a word such as "low" after it.
func bounds(tb *table) []claim {
	return each(tb.with(numbers), func(c *column) bool {
		last := len(c.phrase) - 1
		return last > 0 && lexicon.Bound.Holds(c.phrase[last]) && !lexicon.IsNumber(c.phrase[last-1]) &&
			slices.ContainsFunc(tb.columns, func(other *column) bool { return slices.Equal(other.phrase, c.phrase[:last]) })
	}, lexicon.Ignored, byComparison, "it is a bound of another column")
}

// birthCohorts claims the years of birth that cut a year's deaths at one age into two Lexis triangles.
func birthCohorts(tb *table) []claim {
	return each(tb.columns, tb.isCohort, lexicon.Ignored, byComparison, "it gives the year of birth, over which the counts are summed")
}

func (tb *table) isCohort(c *column) bool {
	if !c.numeric() || c.Role != numbers && c.Role != lexicon.Ignored || !isYear(tb.text(0, c)) || !tb.has(lexicon.Year) || !tb.has(lexicon.Age) {
		return false
	}
	year, age := tb.with(lexicon.Year)[0], tb.with(lexicon.Age)[0]
	var offsets [2]int
	for _, row := range tb.sampleRows() {
		switch offset := tb.number(row, year) - tb.number(row, age) - tb.number(row, c); {
		case offset == 0 || offset == 1:
			offsets[int(offset)]++
		case !math.IsNaN(offset):
			return false
		}
	}
	return offsets[0] > 0 && offsets[1] > 0
}

// unreadTimes claims a column that is plainly headed as the time, if nothing else gives one finer than a year.
// Its texts are then refused by their line, and cannot pass for labels to be summed.
func unreadTimes(tb *table) (claims []claim) {
	if len(tb.finerTimes()) > 0 || slices.ContainsFunc(tb.values(), func(c *column) bool { return c.across.time.HasWeek || c.across.time.Month > 0 }) {
		return nil
	}
	for _, c := range tb.with(lexicon.Other) {
		role, pure := namedRole(c)
		if pure && (role == lexicon.Week || role == lexicon.Month || role == lexicon.Date && tb.lacksYears()) && tb.timesInLabels(c) == nil {
			claims = append(claims, c.claim(role, byComparison, "the header names the %s, and nothing else gives it", role))
		}
	}
	return claims
}

func (tb *table) lacksYears() bool {
	return !tb.has(lexicon.Year) && !slices.ContainsFunc(tb.values(), func(c *column) bool { return c.across.time.Year > 0 })
}

// shortYears claims two digits for years beside weeks or months. Alone, a column "years" may be ages.
func shortYears(tb *table) []claim {
	if !tb.lacksYears() || tb.hasFullDates() || !tb.has(lexicon.Week) && !tb.has(lexicon.Month) {
		return nil
	}
	return each(tb.with(lexicon.Other), func(c *column) bool {
		role, pure := namedRole(c)
		return pure && role == lexicon.Year && c.numeric() && !strings.HasSuffix(lexicon.Key(c.Header), "s") &&
			tb.share(c, func(text string) bool { return len(text) == 2 }) == 1
	}, lexicon.Year, byComparison, "the header names the year, which is in two digits")
}
