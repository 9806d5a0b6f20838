package frame

import (
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"

	"graunt/engine/internal/calendar"
	"graunt/engine/internal/read/cell"
	"graunt/engine/internal/read/lexicon"
)

// settleOrder reads dates such as 01/02/2020 day first or month first: by which reading has fewer impossible
// dates, and then by which is more evenly spaced. If neither tells, the table is refused with both on offer.
func (r *reader) settleOrder(times []cell.Time, texts []string) {
	var (
		days       [2][]calendar.Day
		impossible [2]int
		example    = -1
		least      = math.Inf(1)
	)
	for i, t := range times {
		if t.Form != cell.EitherOrder {
			continue
		}
		for order, parts := range [2][2]int{{t.Month, t.Day}, {t.Day, t.Month}} {
			if day, exists := calendar.CheckedDate(t.Year, parts[0], parts[1]); exists {
				days[order] = append(days[order], day)
			} else {
				impossible[order]++
			}
		}
		if example < 0 && t.Day != t.Month {
			example = i
		}
	}
	if len(days[0])+impossible[0] == 0 {
		return
	}
	byDay, byMonth := unevenness(days[0]), unevenness(days[1])
	for order, uneven := range []float64{byDay, byMonth} {
		if impossible[order] == 0 {
			least = min(least, uneven)
		}
	}
	if r.settings.DateOrder == "" && settleYearFirst(times, texts, least) {
		return
	}
	switch r.DateOrder = DayFirst; {
	case r.settings.DateOrder != "":
		r.DateOrder = r.settings.DateOrder
	case impossible[0] > impossible[1], impossible[0] == impossible[1] && byMonth < byDay/4:
		r.DateOrder = MonthFirst
	case impossible[0] < impossible[1] || impossible[0] > 0 || byDay < byMonth/4 || example < 0 || len(texts) <= example:
	case strings.Count(texts[example], ".") < 2:
		t := times[example]
		first, second := calendar.Date(t.Year, t.Month, t.Day).Words(), calendar.Date(t.Year, t.Day, t.Month).Words()
		r.fail(r.Refuse(r.lineOf(texts[example]), "%s could be %s (day first) or %s (month first), and the other dates do not settle it. Choose the date order.", Quote(texts[example]), first, second).
			WithFix(r.correction("Day first: "+first, "date_order", DayFirst)).
			WithFix(r.correction("Month first: "+second, "date_order", MonthFirst)))
	}
	for i, t := range times {
		if t.Form == cell.EitherOrder {
			if times[i].Form = cell.Settled; r.DateOrder == MonthFirst {
				times[i].Day, times[i].Month = t.Month, t.Day
			}
		}
	}
}

// settleYearFirst reads dates such as 20-03-01 with the year first, if all then exist and are far more even than otherwise.
func settleYearFirst(times []cell.Time, texts []string, otherwise float64) bool {
	const fewest = 6
	read, days := slices.Clone(times), []calendar.Day{}
	for i, t := range times {
		if t.Form != cell.EitherOrder {
			continue
		}
		read[i] = cell.Time{Year: cell.Century(t.Day), Month: t.Month, Day: t.Year % 100}
		day, exists := calendar.CheckedDate(read[i].Year, read[i].Month, read[i].Day)
		if !exists || len(texts[i]) != len("20-03-01") || strings.Contains(texts[i], strconv.Itoa(t.Year)) {
			return false
		}
		days = append(days, day)
	}
	if len(days) < fewest || unevenness(days) >= min(otherwise/4, float64(len(days))) {
		return false
	}
	copy(times, read)
	return true
}

// readSixDigitDates takes 200105 for 5 January 2020 where the column is then all but unbroken, and as years with their
// weeks or months would jump. Totals and blanks stay as they are, and an impossible date is refused later by its line.
func (r *reader) readSixDigitDates(c *Column) {
	const fewest = 6
	if c.Role != lexicon.Date {
		return
	}
	var (
		read    = map[int]cell.Time{}
		days    []calendar.Day
		numbers []int
	)
	for i, text := range c.texts {
		n, err := strconv.Atoi(text)
		if err != nil && c.times[i].Year == 0 {
			continue
		}
		if err != nil || len(text) != len("200105") {
			return
		}
		t := cell.Time{Year: cell.Century(n / 10000), Month: n / 100 % 100, Day: n % 100}
		if day, exists := calendar.CheckedDate(t.Year, t.Month, t.Day); exists {
			days = append(days, day)
		} else if t.Month == 0 || t.Day == 0 {
			t = cell.Time{Form: cell.Unreadable}
		}
		read[i], numbers = t, append(numbers, n)
	}
	impossible := len(numbers) - len(days)
	if len(days) < fewest || float64(impossible)+unevenness(days) >= float64(min(monthJumps(numbers), 1+len(days)/10)) {
		return
	}
	for i, t := range read {
		c.times[i] = t
	}
	first := slices.Min(days)
	year, month, day := first.Civil()
	r.Assumed = append(r.Assumed, fmt.Sprintf("%s gives dates in six digits, which were read as year, month and day: %02d%02d%02d is %s.",
		r.File, year%100, month, day, first.Words()))
}

// monthJumps counts the breaks in numbers such as 200111, 200112, 200201.
func monthJumps(numbers []int) int {
	slices.Sort(numbers)
	jumps := 0
	for i := 1; i < len(numbers); i++ {
		if before, n := numbers[i-1], numbers[i]; n != before+1 && (before%100 != 12 || n != before-11+100) {
			jumps++
		}
	}
	return jumps
}

// lineOf returns the first line of the body that has a text, or else that of the header.
func (r *reader) lineOf(text string) int {
	for _, row := range r.block.Rows {
		if slices.Contains(r.cells.Texts(int(row)), text) {
			return r.cells.Line(int(row))
		}
	}
	return r.HeaderLine
}

// unevenness is the number of periods that dates leave out, at the frequency that suits them best.
func unevenness(days []calendar.Day) float64 {
	slices.Sort(days)
	if days = slices.Compact(days); len(days) == 0 {
		return math.Inf(1)
	}
	return math.Max(0, math.Round(float64(days[len(days)-1]-days[0])*Spacing(days).PerYear()/calendar.DaysPerYear)+1-float64(len(days)))
}

// Spacing returns the frequency of distinct dates that are in order: that of the commonest step between them.
func Spacing(days []calendar.Day) calendar.Frequency {
	var daily, weekly, monthly, yearly, sevens int
	for i := 1; i < len(days); i++ {
		step := days[i] - days[i-1]
		_, _, day := days[i].Civil()
		_, _, before := days[i-1].Civil()
		aligned := day == before || day >= 28 && before >= 28 || day/3 == 5 && before/3 == 5
		switch {
		case aligned && step >= 365 && step%365 <= step/1460+1:
			yearly++
		case aligned && step >= 28:
			monthly++
		case step%7 == 0:
			weekly++
		default:
			daily++
		}
		if step%7 == 0 {
			sevens++
		}
	}
	switch steps := len(days) - 1; {
	case steps < 1:
		return calendar.Daily
	case yearly == steps:
		return calendar.Yearly
	case monthly+yearly > daily+weekly:
		return calendar.Monthly
	case 2*sevens > steps || 2*sevens == steps && steps < 4:
		return calendar.Weekly
	}
	return calendar.Daily
}
