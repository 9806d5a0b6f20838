package infer

import (
	"cmp"
	"math"
	"slices"
	"strings"

	"graunt/engine/internal/calendar"
	"graunt/engine/internal/read/cell"
	"graunt/engine/internal/read/frame"
	"graunt/engine/internal/read/lexicon"
)

// excelEpoch is the day from which Excel counts.
var excelEpoch = calendar.Date(1899, 12, 30)

// isSerial reports whether a number is one of Excel's dates from 1927 to 2119.
func isSerial(n int) bool { return n >= 10_000 && n <= 80_000 }

// asRole settles a number that is alone, or follows a year, by the role of its column. Under lexicon.Date it may stay open.
func asRole(t cell.Time, role lexicon.Role) cell.Time {
	settled := numberAsRole(t, role)
	settled.Partial = t.Partial
	return settled
}

func numberAsRole(t cell.Time, role lexicon.Role) cell.Time {
	n := t.Week
	switch bare := t.Form == cell.Bare; {
	case !bare && t.Form != cell.Numbered:
	case bare && cell.IsYear(n) && role != lexicon.Week:
		return cell.Time{Year: n}
	case bare && isSerial(n) && (role != lexicon.Week || n > 30_000):
		year, month, day := (excelEpoch + calendar.Day(n)).Civil()
		return cell.Time{Year: year, Month: month, Day: day}
	case bare && (n == 99 && (role == lexicon.Month || role == lexicon.Day) || (n == 0 || n == 9999) && role == lexicon.Year):
		return cell.Time{Form: cell.Unknown}
	case role == lexicon.Week:
		return cell.Time{Year: t.Year, Week: n, HasWeek: true}
	case role == lexicon.Month && n > 0:
		return cell.Time{Year: t.Year, Month: n}
	case role == lexicon.Day && bare && n > 0:
		return cell.Time{Day: n}
	case role == lexicon.Year && !bare && n == (t.Year+1)%100:
		return cell.Time{Year: t.Year, LastYear: t.Year + 1}
	case role == lexicon.Year && !bare:
	// It may be a run of years.
	case role != lexicon.Date:
		return cell.Time{Form: cell.Unreadable}
	}
	return t
}

// merged joins the parts of a time. A whole date stands, unless the other says that the row is a total, but takes its week's number.
func merged(a, b cell.Time) cell.Time {
	whole := func(t cell.Time) bool { return t.Year > 0 && t.Month > 0 && t.Day > 0 }
	if whole(b) && !whole(a) {
		a, b = b, a
	}
	a.Partial = a.Partial || b.Partial
	switch {
	case whole(a) && b.Form != cell.Whole:
		if b.HasWeek {
			a.Week, a.HasWeek = b.Week, true
		}
		return a
	case b.Form > a.Form:
		a.Form = b.Form
	}
	// A week's own year stands against the calendar's.
	if b.Year > 0 && (a.Year == 0 || b.HasWeek) {
		a.Year, a.LastYear = b.Year, b.LastYear
	}
	if !a.HasWeek && (b.HasWeek || b.Week > 0) {
		a.Week, a.HasWeek = b.Week, b.HasWeek
	}
	a.Month, a.Day, a.Cut = cmp.Or(a.Month, b.Month), cmp.Or(a.Day, b.Day), a.Cut || b.Cut
	a.Quarter, a.Through, a.Eve = cmp.Or(a.Quarter, b.Quarter), cmp.Or(a.Through, b.Through), a.Eve || b.Eve
	return a
}

// timeIn reads a time that may stand beside its code, or after its header.
func timeIn(role lexicon.Role, text string) (cell.Time, bool) {
	// A spreadsheet may give a year a thousands mark.
	if role == lexicon.Year && len(text) > 4 {
		if n, ok := cell.ParseNumber(text); ok {
			for _, year := range []float64{n.Point, n.Comma} {
				if year == math.Floor(year) && cell.IsYear(int(year)) {
					return cell.Time{Form: cell.Bare, Week: int(year)}, true
				}
			}
		}
	}
	if t, ok := cell.ParseTime(text); ok {
		return t, true
	}
	// Any language has its own letters for a provisional year: 2020pr.
	if flag := strings.TrimLeft(text, "0123456789"); role == lexicon.Year && len(flag) <= 3 && isYear(text[:len(text)-len(flag)]) && !strings.ContainsAny(flag, "0123456789") {
		return cell.ParseTime(text[:4])
	}
	if header, rest, cut := strings.Cut(text, ", "); cut {
		if role, pure := lexicon.LabelRole(lexicon.Split(header)); pure && role.IsTime() {
			return cell.ParseTime(rest)
		}
	}
	return cell.ParseTime(frame.Names(text)[0])
}

// parseTimes reads the texts of one column or header row. What is no time is cell.Unreadable.
func parseTimes(texts []string, role lexicon.Role) []cell.Time {
	times := make([]cell.Time, len(texts))
	// Beside the months and years of Statistics Netherlands, KW is a quarter and no Kalenderwoche.
	dutch := slices.ContainsFunc(texts, func(text string) bool { return strings.Contains(text, "MM") || strings.Contains(text, "JJ") })
	short := role == lexicon.Year && !slices.ContainsFunc(texts, func(text string) bool { return len(text) != 2 })
	for i, text := range texts {
		t, ok := timeIn(role, text)
		switch {
		case short && ok && t.Form == cell.Bare:
			times[i].Year = cell.Century(t.Week)
		case role == lexicon.Day && text == "99" && slices.Contains(texts, "100"):
			times[i].Day = 99 // Of the year, and not the code for unknown.
		case ok && dutch && strings.Contains(text, "KW"):
			times[i].Form = cell.Unused
		case ok:
			t.Partial = len(text) > len("2020-03-01") && lexicon.Split(text).Has(lexicon.Incomplete)
			times[i] = asRole(t, role)
		case text == "":
		case cell.IsMissing(text) || lexicon.Split(text).Has(lexicon.Unknown):
			times[i].Form = cell.Unknown
		case lexicon.Split(text).Has(lexicon.Total) || lexicon.Measure(lexicon.Split(text)) == lexicon.Ignored:
			times[i].Form = cell.Whole
		default:
			times[i].Form = cell.Unreadable
		}
	}
	settleNumberedMonths(times)
	settleRunsOfMonths(times)
	settleRunsOfYears(times)
	return times
}

// settleNumberedMonths reads "01 January", "02 February" and so on as months beside their numbers, and not as days.
func settleNumberedMonths(times []cell.Time) {
	const fewest = 3
	days := filter(times, func(t cell.Time) bool { return t.Day > 0 })
	if len(days) < fewest || slices.ContainsFunc(days, func(t cell.Time) bool { return t.Day != t.Month || t.Form != cell.Settled }) || days[0].Month == days[1].Month {
		return
	}
	for i := range times {
		times[i].Day = 0
	}
}

// settleNumbers decides for a whole column whether its plain numbers are weeks or months.
func (tb *table) settleNumbers(times []cell.Time) {
	highest := 0
	for _, t := range times {
		if t.Form == cell.Numbered || t.Form == cell.Bare {
			highest = max(highest, t.Week)
		}
	}
	role := lexicon.Month
	if highest > 12 && 10*countIf(times, func(t cell.Time) bool { return t.Week > 12 }) > len(times) ||
		highest < 12 && tb.says(lexicon.Weekly) && !tb.says(lexicon.Monthly) {
		role = lexicon.Week
	}
	for i, t := range times {
		times[i] = asRole(t, role)
	}
}

// timesAcross returns the time that each text of a header row gives, or the zero time.
func (tb *table) timesAcross(role lexicon.Role, texts []string) []cell.Time {
	if role.IsDimension() {
		return make([]cell.Time, len(texts))
	}
	if len(texts) > 0 {
		texts = tb.respell(texts, role)
	}
	times := parseTimes(texts, lexicon.Date)
	if tb.areCodes(texts) {
		return make([]cell.Time, len(texts))
	}
	bare, lowest, highest, fives := 0, 1, 0, true
	for _, t := range times {
		if t.Form == cell.Bare {
			bare, lowest, highest = bare+1, min(lowest, t.Week), max(highest, t.Week)
			fives = fives && (t.Week%5 == 0 || t.Week == 1)
		}
	}
	// Plain numbers under no name are weeks or months where the rows give only years, and otherwise ages.
	finer := len(tb.finerTimes()) > 0
	switch {
	case role != "" && role != lexicon.Date:
	case bare > 3 && lowest == 1 && highest <= 31 && highest >= 28 && len(tb.with(lexicon.Month)) > 0:
		role = lexicon.Day
	case bare > 3 && lowest == 1 && highest <= 53 && !finer && !fives:
		role = lexicon.Date
	}
	found := 0
	for i, t := range times {
		t = asRole(t, cmp.Or(role, lexicon.Date))
		_, isAge := cell.ParseAge(texts[i])
		if t.Form == cell.Unreadable || t.Form == cell.Whole || t.Form == cell.Bare && role == "" || isAge && role == "" && t.Year+t.Day == 0 {
			t = cell.Time{}
		}
		if times[i] = t; t != (cell.Time{}) && t.Form != cell.Unknown && t.Form != cell.Unused {
			found++
		}
	}
	if found == 0 || found == 1 && role == "" && times[slices.IndexFunc(times, func(t cell.Time) bool { return t != cell.Time{} })].Year == 0 {
		return make([]cell.Time, len(texts))
	}
	tb.settleNumbers(times)
	tb.settleOrder(times, texts)
	markMisspelt(times, texts)
	// A run of years among single ones is their average or their sum.
	if countIf(times, func(t cell.Time) bool { return t.Year > 0 && t.LastYear == 0 }) > 0 {
		for i, t := range times {
			if t.LastYear > t.Year+1 {
				times[i] = cell.Time{Form: cell.Unused}
			}
		}
	}
	return times
}

// areCodes reports whether the numbers of a header row name places, as they do where the rows have their whole time and not all are years.
func (tb *table) areCodes(texts []string) bool {
	codes := wholeNumbers(texts)
	dated := tb.hasFullDates() || tb.has(lexicon.Year) && (len(tb.finerTimes()) > 0 || len(codes) > 0 && slices.Min(codes) > 53)
	return dated && slices.ContainsFunc(codes, func(n int) bool { return n > 53 && !cell.IsYear(n) })
}

// markMisspelt finds the headers among weeks, months or days that start as those do but cannot be read.
// They would otherwise pass for totals, and be dropped.
func markMisspelt(times []cell.Time, texts []string) {
	const fewest = 3
	if countIf(times, func(t cell.Time) bool { return t.HasWeek || t.Month > 0 }) < max(fewest, len(times)/2+1) {
		return
	}
	for i, text := range texts {
		p := lexicon.Split(text)
		if times[i] == (cell.Time{}) && len(p) > 1 && (isYear(p[0]) || lexicon.Weekly.Holds(p[0])) && lexicon.Measure(p) == "" && !p.Has(lexicon.Total) && !p.Has(lexicon.CountWords) {
			times[i].Form = cell.Unreadable
		}
	}
}
