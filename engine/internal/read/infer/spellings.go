package infer

import (
	"fmt"
	"maps"
	"slices"
	"strconv"
	"strings"
	"time"
	"unicode"

	"graunt/engine/internal/calendar"
	"graunt/engine/internal/read/cell"
	"graunt/engine/internal/read/frame"
	"graunt/engine/internal/read/lexicon"
	"graunt/engine/internal/result"
)

// Some times can be read only as a whole column or header row. Each spelling here rewrites such texts as
// cell.ParseTime reads them, or returns nil. role is the time that the texts are known to give, or numbers.

// respell returns the texts under the first spelling that fits, or as they are.
func (tb *table) respell(texts []string, role lexicon.Role) []string {
	for _, spelling := range []func([]string, lexicon.Role) []string{unixTimes, buddhistYears, monthsAndDays, decimalMonths, romanMonths, tb.numberedWeeks, monthsOfOneLanguage} {
		if respelled := spelling(texts, role); respelled != nil {
			return respelled
		}
	}
	return texts
}

// rewrite applies a change to each text. It returns nil unless nearly all take it, which it sees from the first few.
func rewrite(texts []string, change func(string) (string, bool)) []string {
	var rewritten []string
	failed := 0
	for _, text := range texts {
		if changed, ok := change(text); ok {
			text = changed
		} else if failed++; failed > 2+len(rewritten)/4 {
			return nil
		}
		rewritten = append(rewritten, text)
	}
	if 2*failed >= len(texts) {
		return nil
	}
	return rewritten
}

// unixTimes reads seconds or milliseconds since 1970. Times that are all whole hours are midnights in some zone.
func unixTimes(texts []string, role lexicon.Role) []string {
	const day, hour, earliest, latest = 86_400, 3600, 100_000_000, 4_200_000_000
	seconds := func(text string) (int64, bool) {
		n, err := strconv.ParseInt(strings.TrimSuffix(text, ".0"), 10, 64)
		if n > 10*latest {
			n /= 1000
		}
		// Japan's e-Stat writes 2020000303 for March 2020.
		coded := len(text) == 10 && isYear(text[:4]) && text[4:7] == "000"
		return n, err == nil && n >= earliest && n <= latest && !coded
	}
	if _, ok := seconds(texts[len(texts)/2]); !ok || role != numbers && role != lexicon.Date && role != lexicon.Week && role != lexicon.Month {
		return nil
	}
	midnights := !slices.ContainsFunc(texts, func(text string) bool { n, ok := seconds(text); return ok && n%(hour/2) != 0 })
	if !midnights && role == numbers {
		return nil
	}
	return rewrite(texts, func(text string) (string, bool) {
		n, ok := seconds(text)
		if midnights {
			n += day/2 - 1
		}
		return (calendar.Date(1970, 1, 1) + calendar.Day(n/day)).String(), ok
	})
}

// buddhistYears reads the years of Thailand, in which 2020 is 2563, under a header that names the year.
func buddhistYears(texts []string, role lexicon.Role) []string {
	const ahead, earliest, latest = 543, 1900, 2100
	if role != lexicon.Year {
		return nil
	}
	return rewrite(texts, func(text string) (string, bool) {
		n, _ := strconv.Atoi(text)
		return strconv.Itoa(n - ahead), n-ahead >= earliest && n-ahead <= latest
	})
}

func isMonthAndDay(text string) bool {
	const leapYear = 2000
	n, _ := strconv.Atoi(text)
	_, exists := calendar.CheckedDate(leapYear, n/100, n%100)
	return exists
}

// monthsAndDays reads 0101, 0102 ... 0131, 0201.
func monthsAndDays(texts []string, role lexicon.Role) []string {
	const fewest = 45
	if role != lexicon.Date || len(texts) < fewest || slices.ContainsFunc(texts, func(text string) bool { return !isMonthAndDay(text) }) {
		return nil
	}
	return rewrite(texts, func(text string) (string, bool) {
		n, _ := strconv.Atoi(text)
		return fmt.Sprintf("%02d.%02d.", n%100, n/100), true
	})
}

// decimalMonths reads 2019.1 as October among 2019.09 and 2019.11, as a spreadsheet drops its zero.
func decimalMonths(texts []string, _ lexicon.Role) []string {
	ends := func(month string) func(string) bool {
		return func(text string) bool {
			return len(text) == 4+len(month) && strings.HasSuffix(text, month) && isYear(text[:4])
		}
	}
	if !slices.ContainsFunc(texts, ends(".1")) || !slices.ContainsFunc(texts, ends(".09")) {
		return nil
	}
	return rewrite(texts, func(text string) (string, bool) {
		if ends(".1")(text) {
			text += "0"
		}
		return text, true
	})
}

var romanNumerals = strings.Fields("I II III IV V VI VII VIII IX X XI XII")

// replaceWords changes the runs of letters in a text, and reports whether any changed.
func replaceWords(text string, change func(word string) string) (string, bool) {
	var out strings.Builder
	for rest := text; rest != ""; {
		end := strings.IndexFunc(rest, func(r rune) bool { return !unicode.IsLetter(r) })
		if end < 0 {
			end = len(rest)
		}
		if end > 0 {
			out.WriteString(change(rest[:end]))
		} else {
			out.WriteByte(rest[0])
		}
		rest = rest[max(1, end):]
	}
	return out.String(), out.String() != text
}

// romanMonths reads III, 2020.III and 1.III.2020. I to IV alone are quarters, unless the header says months.
func romanMonths(texts []string, role lexicon.Role) []string {
	const quarters = 4
	if !slices.ContainsFunc(texts[:min(len(texts), 8)], func(text string) bool { return strings.ContainsAny(text, "IVX") }) {
		return nil
	}
	seen, beyond := map[int]bool{}, false
	respelled := make([]string, len(texts))
	for i, text := range texts {
		respelled[i], _ = replaceWords(text, func(word string) string {
			month := slices.Index(romanNumerals, word) + 1
			if month == 0 {
				beyond = beyond || strings.Trim(word, "IVX") == ""
				return word
			}
			seen[month] = true
			return " " + time.Month(month).String() + " "
		})
		if respelled[i] = strings.TrimSpace(respelled[i]); !isPeriod(respelled[i]) {
			respelled[i] = text
		}
	}
	if beyond || len(seen) == 0 || slices.Max(slices.Collect(maps.Keys(seen))) <= quarters && role != lexicon.Month {
		return nil
	}
	return respelled
}

// numberedWeeks reads labels that differ only in a number, such as T01 to T53, whatever their word for a week.
func (tb *table) numberedWeeks(texts []string, role lexicon.Role) []string {
	const fewest, months = 5, 12
	if len(texts) < fewest || role != numbers && role != lexicon.Date && role != lexicon.Week {
		return nil
	}
	// Labels that are times already are left as they are, but T01 only looks like a quarter.
	if t, ok := cell.ParseTime(texts[len(texts)/2]); ok && t.Form != cell.Unused {
		return nil
	}
	template, _, _ := weekTemplate(texts[len(texts)/2])
	weeks := map[int]bool{}
	respelled := rewrite(texts, func(text string) (string, bool) {
		own, year, week := weekTemplate(text)
		if own != template || own == "" {
			return "", false
		}
		weeks[week] = true
		return fmt.Sprintf("%s week %d", year, week), true
	})
	whole := len(weeks) >= 52 && weeks[1] && weeks[52]
	if !whole && role != lexicon.Week && (len(weeks) <= months || !tb.says(lexicon.Weekly) || !weeks[1] || !weeks[len(weeks)] || len(template) > 1) {
		return nil
	}
	return respelled
}

// weekTemplate returns the letters of a text that has a number from 1 to 53, perhaps a year, and no other number.
func weekTemplate(text string) (letters, year string, week int) {
	for _, word := range lexicon.Split(text) {
		switch n, err := strconv.Atoi(word); {
		case err != nil:
			letters += word
		case isYear(word) && year == "":
			year = word
		case week == 0 && n >= 1 && n <= 53:
			week = n
		default:
			return "", "", 0
		}
	}
	if week == 0 {
		return "", "", 0
	}
	return letters, year, week
}

// monthsOfOneLanguage reads a name by the months beside it: listopad is November in Polish, and October in Croatian.
func monthsOfOneLanguage(texts []string, _ lexicon.Role) []string {
	var names []string
	for _, text := range texts[:min(len(texts), 400)] {
		if text != "" && strings.Trim(text, "0123456789-/.W") != "" {
			names = append(names, filter(lexicon.Split(text), func(word string) bool { return lexicon.MonthNumber(word) > 0 })...)
		}
	}
	slices.Sort(names)
	names = slices.Compact(names)
	differing := map[string]int{}
	for _, name := range names {
		if month := lexicon.MonthAmong(name, names); month != lexicon.MonthNumber(name) {
			differing[name] = month
		}
	}
	if len(differing) == 0 {
		return nil
	}
	respelled := make([]string, len(texts))
	for i, text := range texts {
		respelled[i], _ = replaceWords(text, func(word string) string {
			if month := differing[lexicon.Key(word)]; month > 0 {
				return time.Month(month).String()
			}
			return word
		})
	}
	return respelled
}

// monthsInOrder reads twelve names that are not known, in a column of months, in the order of their first rows.
func (tb *table) monthsInOrder(c *column, texts []string) []string {
	const mostTexts = 30
	if c.Role != lexicon.Month && c.Role != lexicon.Date || len(texts) > mostTexts {
		return texts
	}
	names := twelveNames(texts, c.Role == lexicon.Month)
	if names == nil {
		return texts
	}
	respelled := slices.Clone(texts)
	for i, name := range names {
		respelled[slices.Index(texts, name)] = time.Month(i + 1).String()
	}
	tb.note(result.Warn("The months of %s are not known by name, and were taken in the order of the rows: %s is January. Rename them if it is not.", tb.Place(), frame.Quote(names[0])))
	return respelled
}

// twelveNames returns the texts that may be the months in order although not all are known, or nil. Unless the header
// says months, some must be known, each in its own place. A thirteenth name after them is left for their total.
func twelveNames(texts []string, headed bool) []string {
	const months, fewestKnown = 12, 2
	names := filter(texts, func(text string) bool {
		p := lexicon.Split(text)
		return len(p) > 0 && !lexicon.IsTotal(p) && !lexicon.IsUnknown(p) && !slices.ContainsFunc(p, lexicon.IsNumber)
	})
	known := countIf(names, isPeriod)
	if len(names) == months+1 && known >= fewestKnown {
		names = names[:months]
	}
	if len(names) != months || slices.IsSorted(names) || known >= months || !headed && known < fewestKnown {
		return nil
	}
	for i, name := range names {
		if t, ok := cell.ParseTime(name); ok && t.Month != i+1 {
			return nil
		}
	}
	return names
}

// daysSince1970 reads dates as R and Python count them. As Excel's serials the same numbers fall before 1966,
// so they are those only if the file names such a year, or they then fall on the ends of months.
func (tb *table) daysSince1970(texts []string) []string {
	const latest = 24_000
	all := wholeNumbers(texts)
	if 2*len(all) <= len(texts) || tb.Settings.Epoch == frame.ExcelEpoch || !isSerial(slices.Max(all)) {
		return texts
	}
	first := calendar.Day(slices.Min(all))
	excel, unix := excelEpoch+first, calendar.Date(1970, 1, 1)+first
	if tb.Settings.Epoch == "" {
		monthly := len(all) > 2 && !slices.ContainsFunc(all, func(n int) bool { _, _, day := (excelEpoch + calendar.Day(n) + 1).Civil(); return day > 2 })
		if slices.Max(all) > latest || monthly || tb.namesYear(excel.Year()) {
			return texts
		}
		if !tb.namesYear(unix.Year()) {
			tb.note(result.Warn("%s gives dates as numbers, which were read as days since 1970: %d is %s. As one of Excel's dates it would be %s.", tb.Place(), int(first), unix.Words(), excel.Words()).
				WithFix(tb.Correction("Read them as Excel's dates", "epoch", frame.ExcelEpoch)))
		}
	}
	respelled := slices.Clone(texts)
	for i, text := range texts {
		if n, err := strconv.Atoi(text); err == nil {
			respelled[i] = (calendar.Date(1970, 1, 1) + calendar.Day(n)).String()
		}
	}
	return respelled
}

// namesYear reports whether a title or a column of years has one.
func (tb *table) namesYear(year int) bool {
	text := strconv.Itoa(year)
	return slices.ContainsFunc(tb.context.phrases, func(p lexicon.Phrase) bool { return slices.Contains(p, text) }) ||
		slices.ContainsFunc(tb.with(lexicon.Year), func(c *column) bool { return slices.Contains(tb.distinct(c), text) })
}
