package infer

import (
	"math"
	"slices"
	"strconv"
	"strings"

	"graunt/engine/internal/calendar"
	"graunt/engine/internal/read/cell"
	"graunt/engine/internal/read/frame"
	"graunt/engine/internal/result"
)

// settleOrder reads dates such as 01/02/2020 day first or month first: by which reading has fewer impossible
// dates, and then by which is more evenly spaced. If neither tells, the table is refused with both on offer.
func (tb *table) settleOrder(times []cell.Time, texts []string) string {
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
		return ""
	}
	byDay, byMonth := unevenness(days[0]), unevenness(days[1])
	for order, uneven := range []float64{byDay, byMonth} {
		if impossible[order] == 0 {
			least = min(least, uneven)
		}
	}
	if tb.Settings.DateOrder == "" && settleYearFirst(times, texts, least) {
		return ""
	}
	order := frame.DayFirst
	switch {
	case tb.Settings.DateOrder != "":
		order = tb.Settings.DateOrder
	case impossible[0] > impossible[1], impossible[0] == impossible[1] && byMonth < byDay/4:
		order = frame.MonthFirst
	case impossible[0] < impossible[1] || impossible[0] > 0 || byDay < byMonth/4 || example < 0 || len(texts) <= example:
	case strings.Count(texts[example], ".") < 2:
		t := times[example]
		first, second := calendar.Date(t.Year, t.Month, t.Day).Words(), calendar.Date(t.Year, t.Day, t.Month).Words()
		tb.fail(tb.Refuse(tb.lineOf(texts[example]), "%s could be %s (day first) or %s (month first), and the other dates do not settle it. Choose the date order.", frame.Quote(texts[example]), first, second).
			WithFix(tb.Correction("Day first: "+first, "date_order", frame.DayFirst)).
			WithFix(tb.Correction("Month first: "+second, "date_order", frame.MonthFirst)))
	}
	for i, t := range times {
		if t.Form == cell.EitherOrder {
			if times[i].Form = cell.Settled; order == frame.MonthFirst {
				times[i].Day, times[i].Month = t.Month, t.Day
			}
		}
	}
	return order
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

// readSixDigitDates rereads the times that are dates in six digits.
func (tb *table) readSixDigitDates(times []cell.Time, texts []string) {
	dates := sixDigitDates(texts)
	example := -1
	for i, t := range dates {
		if times[i] = t; t.Form == cell.Settled && (example < 0 || texts[i] < texts[example]) {
			example = i
		}
	}
	if example >= 0 {
		t := times[example]
		tb.note(result.Inform("%s gives dates in six digits, which were read as year, month and day: %s is %s.", tb.File, texts[example], calendar.Date(t.Year, t.Month, t.Day).Words()))
	}
}

// sixDigitDates takes 200105 for 5 January 2020 where the column is then all but unbroken, and as years with their weeks
// or months would jump. It returns the dates by their places. An impossible one is refused later by its line.
func sixDigitDates(texts []string) map[int]cell.Time {
	const fewest = 6
	var (
		read   = map[int]cell.Time{}
		days   []calendar.Day
		digits []int
	)
	for i, text := range texts {
		n, err := strconv.Atoi(text)
		if err != nil && !hasYear(text) {
			continue
		}
		if err != nil || len(text) != len("200105") {
			return nil
		}
		t := cell.Time{Year: cell.Century(n / 10000), Month: n / 100 % 100, Day: n % 100}
		if day, exists := calendar.CheckedDate(t.Year, t.Month, t.Day); exists {
			days = append(days, day)
		} else if t.Month == 0 || t.Day == 0 {
			t = cell.Time{Form: cell.Unreadable}
		}
		read[i], digits = t, append(digits, n)
	}
	impossible := len(digits) - len(days)
	if len(days) < fewest || float64(impossible)+unevenness(days) >= float64(min(monthJumps(digits), 1+len(days)/10)) {
		return nil
	}
	return read
}

// monthJumps counts the breaks in numbers such as 200111, 200112, 200201.
func monthJumps(digits []int) int {
	slices.Sort(digits)
	jumps := 0
	for i := 1; i < len(digits); i++ {
		if before, n := digits[i-1], digits[i]; n != before+1 && (before%100 != 12 || n != before-11+100) {
			jumps++
		}
	}
	return jumps
}

// unevenness is the number of periods that dates leave out, at the frequency that suits them best.
func unevenness(days []calendar.Day) float64 {
	slices.Sort(days)
	if days = slices.Compact(days); len(days) == 0 {
		return math.Inf(1)
	}
	return math.Max(0, math.Round(float64(days[len(days)-1]-days[0])*frame.Spacing(days).PerYear()/calendar.DaysPerYear)+1-float64(len(days)))
}
