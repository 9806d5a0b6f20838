package cell

import (
	"strconv"
	"strings"

	"graunt/engine/internal/dataset/lexicon"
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
	// Unused is a quarter, or the year before a change of territory.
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
}

// IsYear reports whether a number can be the year of a table of deaths.
func IsYear(n int) bool { return n >= 1600 && n <= 2200 }

// ParseTime reads a date, a week, a month or a year in any usual spelling. It does not ask whether the calendar has it.
func ParseTime(text string) (Time, bool) {
	const longest = 80
	if len(text) > longest {
		return Time{}, false
	}
	if t, ok := isoDate(text); ok {
		return t, true
	}
	for _, to := range []string{" - ", " – ", " to ", " bis ", " au ", " al ", " t/m "} {
		if _, last, isRange := strings.Cut(text, to); isRange {
			if t, ok := parseOne(last); ok && t.Year > 0 && t.Day > 0 {
				return t, true
			}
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

func parseOne(text string) (Time, bool) {
	if at := strings.IndexAny(text, "(["); at > 0 {
		text = text[:at]
	}
	text = withoutClock(strings.TrimSuffix(strings.TrimSpace(text), ".0"))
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
		return Time{Form: Unused}, lexicon.IsNumber(phrase[0])
	case len(phrase) == 2 && len(phrase[0]) == 4 && phrase[1] == "+":
		phrase = phrase[:1]
	}
	p, ok := gather(phrase)
	switch {
	case !ok:
		return Time{}, false
	case p.form != Settled:
		return Time{Form: p.form, Year: p.takeYear()}, true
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

// withoutClock drops the time of day from "2020-03-01T00:00:00Z" and "1/3/2020 12:00 AM".
func withoutClock(text string) string {
	if colon := strings.IndexByte(text, ':'); colon > 0 && isDigit(text[colon-1]) {
		if at := strings.LastIndexAny(text[:colon], " Tt"); at > 0 {
			return text[:at]
		}
	}
	return text
}

// pieces is the words of a time, sorted by kind.
type pieces struct {
	numbers, widths []int
	month           int
	mark            string
	form            Form
}

func gather(phrase lexicon.Phrase) (p pieces, ok bool) {
	const mostDigits = 8
	if len(phrase.Without(lexicon.Unknown)) == 0 {
		return pieces{form: Unknown}, true
	}
	for _, word := range phrase {
		switch {
		case lexicon.IsNumber(word) && len(word) <= mostDigits:
			n, _ := strconv.Atoi(word)
			p.numbers, p.widths = append(p.numbers, n), append(p.widths, len(word))
		case lexicon.MonthNumber(word) > 0 && p.month == 0:
			p.month = lexicon.MonthNumber(word)
		case lexicon.Unknown.Holds(word):
			p.form = Unknown
		case lexicon.Total.Holds(word):
			p.form = Whole
		case lexicon.TimeFiller.Holds(word) || word == "d" && p.mark == "m" || word == "e" && phrase[len(phrase)-1] == "kwartaal":
		case p.mark == "" && (word == "x" || word == "jj" ||
			lexicon.WeekMarks.Holds(word) || lexicon.MonthMarks.Holds(word) || lexicon.QuarterMarks.Holds(word)):
			p.mark = word
		default:
			return p, false
		}
	}
	return p, true
}

// takeYear removes the first number that is a year in four digits, and returns it or 0.
func (p *pieces) takeYear() int {
	for i, n := range p.numbers {
		if p.widths[i] == 4 && IsYear(n) {
			p.numbers, p.widths = append(p.numbers[:i], p.numbers[i+1:]...), append(p.widths[:i], p.widths[i+1:]...)
			return n
		}
	}
	return 0
}

// Century returns the year that two digits stand for.
func Century(year int) int {
	const pivot = 50
	if year < pivot {
		return 2000 + year
	}
	return 1900 + year
}

func (p pieces) withMonthName() (Time, bool) {
	t := Time{Month: p.month, Year: p.takeYear()}
	switch {
	case len(p.numbers) == 0:
		return t, true
	case len(p.numbers) == 1 && p.widths[0] <= 2:
		t.Day = p.numbers[0]
	case len(p.numbers) == 2 && t.Year == 0 && p.widths[1] == 2:
		t.Day, t.Year = p.numbers[0], Century(p.numbers[1])
	}
	return t, t.Day > 0
}

// withMark reads 2020W05, "week 5" and 2020M01, and the codes of Statistics Netherlands:
// 2020W105 for a week, 2016X000 for the days before week 1, and 2019JJ00 for a year.
func (p pieces) withMark() (Time, bool) {
	const unknownWeek = 99
	if len(p.numbers) == 3 && (p.widths[1]+p.widths[2] > 3 || p.widths[2] == 4) {
		return p.numbersOnly()
	}
	if len(p.numbers) == 1 && p.widths[0] == 6 {
		p.numbers, p.widths = []int{p.numbers[0] / 100, p.numbers[0] % 100}, []int{4, 2}
	}
	t := Time{Year: p.takeYear()}
	if len(p.numbers) != 1 || p.widths[0] > 3 {
		return t, false
	}
	n := p.numbers[0]
	switch {
	case p.mark == "jj":
		return t, t.Year > 0
	case p.mark == "x":
		t.HasWeek, t.Cut = true, true
		return t, t.Year > 0 && n == 0
	case lexicon.QuarterMarks.Holds(p.mark):
		t.Form = Unused
		return t, n >= 1 && n <= 4
	case lexicon.MonthMarks.Holds(p.mark):
		t.Month = n
		return t, n > 0
	case t.Year > 0 && n == unknownWeek:
		t.Form = Unknown
	case t.Year > 0 && n > 100:
		t.Week, t.HasWeek, t.Cut = n-100, true, true
	default:
		t.Week, t.HasWeek = n, true
	}
	return t, true
}

func (p pieces) numbersOnly() (Time, bool) {
	n, w := p.numbers, p.widths
	year := func(i int) bool { return w[i] == 4 && IsYear(n[i]) }
	switch {
	case len(n) == 1 && w[0] >= 7:
		return eightDigits(n[0])
	case len(n) == 1 && w[0] == 6 && IsYear(n[0]/100):
		return Time{Form: Numbered, Year: n[0] / 100, Week: n[0] % 100}, true
	case len(n) == 1:
		return Time{Form: Bare, Week: n[0]}, true
	case len(n) == 2 && year(0) && year(1):
		return Time{Year: n[0], LastYear: n[1]}, n[1] > n[0]
	case len(n) == 2 && year(0) && w[1] <= 2:
		return Time{Form: Numbered, Year: n[0], Week: n[1]}, true
	case len(n) == 2 && year(1) && w[0] <= 2:
		return Time{Form: Numbered, Year: n[1], Week: n[0]}, true
	case len(n) != 3 || w[1] > 2 || n[1] == 0:
		return Time{}, false
	case year(0) && w[2] <= 2:
		return Time{Year: n[0], Month: n[1], Day: n[2]}, n[2] > 0
	case year(2) && w[0] <= 2:
		return Time{Form: EitherOrder, Year: n[2], Month: n[1], Day: n[0]}, n[0] > 0
	case w[2] == 2 && w[0] <= 2:
		return Time{Form: EitherOrder, Year: Century(n[2]), Month: n[1], Day: n[0]}, n[0] > 0
	}
	return Time{}, false
}

// eightDigits reads 20200301 and 01032020. No month is 19 or 20, so none can be both. Records write 00 for an unknown day.
func eightDigits(n int) (Time, bool) {
	if year, month, day := n/10000, n/100%100, n%100; IsYear(year) && month < 19 {
		if month == 0 || day == 0 {
			return Time{Form: Unknown}, day == 0
		}
		return Time{Year: year, Month: month, Day: day}, true
	}
	if year, second, first := n%10000, n/10000%100, n/1000000; year/100 >= 19 && year/100 <= 20 && min(first, second) >= 1 && max(first, second) <= 31 {
		return Time{Form: EitherOrder, Year: year, Month: second, Day: first}, true
	}
	return Time{Form: Bare, Week: n}, true
}
