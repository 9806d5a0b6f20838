package cell

import (
	"strconv"
	"strings"

	"graunt/engine/internal/calendar"
	"graunt/engine/internal/read/lexicon"
)

// Form says how much of a Time is settled.
type Form uint8

const (
	// Settled times have each part in its own field.
	Settled Form = iota
	// EitherOrder is a date such as 01/02/2020, held with its first number as the Day.
	EitherOrder
	// Numbered is a week or a month, such as 2020-05, held in Week.
	Numbered
	// Bare is a number alone, held in Week.
	Bare
	// Unknown is the period of deaths that could not be dated.
	Unknown
	// Whole is a total over time.
	Whole
	// Unused is a quarter or a half of a year.
	Unused
	// Unreadable is text that stands where a time should.
	Unreadable
)

// Time is a period, or those parts of one that a cell gives. A part that is not given is 0.
type Time struct {
	Form Form
	// LastYear is set for a run of years, such as 2017-2019.
	Year, LastYear, Month, Day int
	// HasWeek tells week 0 from no week.
	Week    int
	HasWeek bool
	// Cut says that weeks so written stop at New Year.
	Cut bool
	// Quarter is set, from 1, for an Unused time that is one.
	Quarter int
	// Through is set for a run of months from January, to its last. Such a time is Unused, unless all of its table's are so.
	Through int
	// Eve marks a year's opening within the borders of the year before, which HMD writes as 1914-.
	Eve bool
	// Partial says that the file marks the period as incomplete.
	Partial bool
}

// IsYear reports whether a number can be the year of a table of deaths.
func IsYear(n int) bool { return n >= 1600 && n <= 2200 }

// IsFlaggedYear reports whether a text is a year, with or without a flag or a footnote.
func IsFlaggedYear(text string) bool {
	text = withoutFlag(text)
	n, isNumber := digitsOnly(text)
	return isNumber && len(text) == 4 && IsYear(int(n))
}

// ParseTime reads a date, a week, a month or a year in any usual spelling. It does not ask whether the calendar has it.
func ParseTime(text string) (Time, bool) {
	const longest = 80
	if len(text) > longest {
		return Time{}, false
	}
	if t, ok := isoDate(text); ok {
		return t, true
	}
	if t, ok := isoWeekDay(text); ok {
		return t, true
	}
	text = WithoutEra(text)
	for _, to := range []string{" - ", " – ", " to ", " bis ", " au ", " al ", " t/m ", ".-", "–"} {
		if _, last, isRange := strings.Cut(text, to); isRange {
			if t, ok := parseOne(last); ok && t.Year > 0 && t.Day > 0 {
				return t, true
			}
		}
	}
	if half := len(text) / 2; half >= len("01.03.20") && (text[half] == '/' || text[half] == '-') {
		if first, ok := parseOne(text[:half]); ok && first.Year > 0 && first.Day > 0 {
			return parseOne(text[half+1:])
		}
	}
	return parseOne(text)
}

// isoDate reads 2020-03-01 without cutting it into words, as a daily table has thousands.
func isoDate(text string) (Time, bool) {
	if len(text) != len("2020-03-01") || text[4] != '-' || text[7] != '-' {
		return Time{}, false
	}
	year, _ := digitsOnly(text[:4])
	month, _ := digitsOnly(text[5:7])
	day, _ := digitsOnly(text[8:])
	return Time{Year: int(year), Month: int(month), Day: int(day)}, IsYear(int(year)) && month > 0 && day > 0
}

// isoWeekDay reads ISO 8601's week date, 2020-W05-7, and its ordinal date, 2020-058. A day that the year lacks is day 32.
func isoWeekDay(text string) (Time, bool) {
	var (
		day    calendar.Day
		exists bool
	)
	year, _ := digitsOnly(text[:min(4, len(text))])
	switch {
	case !IsYear(int(year)) || len(text) < len("2020-058") || text[4] != '-':
		return Time{}, false
	case len(text) == len("2020-W05-7") && text[5] == 'W' && text[8] == '-' && text[9] >= '1' && text[9] <= '7':
		week, _ := digitsOnly(text[6:8])
		day, exists = calendar.ISO.End(int(year), int(week))
		day -= calendar.Day('7' - text[9])
	case len(text) == len("2020-058"):
		n, isNumber := digitsOnly(text[5:])
		if !isNumber {
			return Time{}, false
		}
		day = calendar.Date(int(year), 1, 1) + calendar.Day(n-1)
		exists = day.Year() == int(year)
	default:
		return Time{}, false
	}
	if !exists {
		return Time{Year: int(year), Month: 12, Day: 32}, true
	}
	var t Time
	t.Year, t.Month, t.Day = day.Civil()
	return t, true
}

func parseOne(text string) (Time, bool) {
	if at := strings.IndexAny(text, "(["); at > 0 {
		text = text[:at]
	}
	text = withoutClock(withoutFraction(WithoutFootnote(strings.TrimSpace(text))))
	phrase := lexicon.Split(text)
	if len(phrase) > 3 {
		phrase = phrase.Without(lexicon.WeekDated)
	}
	if t, ok := dayAndMonth(text, phrase); ok {
		return t, true
	}
	switch {
	case len(phrase) == 0 || text[0] == '-':
		return Time{}, false
	case len(phrase[0]) == 4 && len(phrase) == 1 && strings.HasSuffix(text, "-"):
		year, _ := strconv.Atoi(phrase[0])
		return Time{Year: year, Eve: true}, IsYear(year)
	case len(phrase) == 2 && len(phrase[0]) == 4 && phrase[1] == "+":
		phrase = phrase[:1]
	}
	p, ok := gather(phrase)
	switch {
	case !ok, len(p.numbers) == 0 && p.month > 0 && phrase.Has(lexicon.Yearly) && phrase.Has(lexicon.End): // "Year ended June" is a header.
		return Time{}, false
	case p.form != Settled:
		return Time{Form: p.form, Year: p.takeYear(), Through: p.through}, true
	case p.month > 0:
		return p.withMonthName()
	case p.mark != "":
		return p.withMark()
	}
	return p.numbersOnly()
}

// dayAndMonth reads 01.03. and 01/03, which stand where the years run the other way.
func dayAndMonth(text string, phrase lexicon.Phrase) (Time, bool) {
	if len(phrase) != 2 || len(phrase[0]) > 2 || len(phrase[1]) > 2 {
		return Time{}, false
	}
	day, _ := strconv.Atoi(phrase[0])
	month, _ := strconv.Atoi(phrase[1])
	t := Time{Day: day, Month: month}
	if text == phrase[0]+"/"+phrase[1] {
		t.Form = EitherOrder
	} else if text != phrase[0]+"."+phrase[1]+"." {
		return Time{}, false
	}
	return t, min(day, month) >= 1 && min(day, month) <= 12 && max(day, month) <= 31
}

// withoutFraction drops the zeros of 2020.0, and the time of day from the serial 43891.5.
func withoutFraction(text string) string {
	const serial = 5
	at := strings.IndexAny(text, ".,")
	if at <= 0 {
		return text
	}
	_, whole := digitsOnly(text[:at])
	if fraction, ok := digitsOnly(text[at+1:]); whole && ok && (at == serial || fraction == 0 && len(text[at:]) != len(".000")) {
		return text[:at]
	}
	return text
}

// withoutClock drops the time of day from "2020-03-01T00:00:00Z" and "1/3/2020 12:00 AM".
func withoutClock(text string) string {
	if colon := strings.IndexByte(text, ':'); colon > 0 && isDigit(text[colon-1]) {
		if colon == len("01MAR2020") && isDigit(text[colon-3]) {
			return text[:colon]
		}
		if at := strings.LastIndexAny(text[:colon], " Tt"); at > 0 {
			return text[:at]
		}
	}
	return text
}
