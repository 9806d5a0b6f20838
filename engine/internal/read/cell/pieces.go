package cell

import (
	"slices"
	"strconv"
	"unicode/utf8"

	"graunt/engine/internal/read/lexicon"
)

// pieces is the words of a time, sorted by kind.
type pieces struct {
	numbers, widths []int
	month, through  int
	mark            string
	markAt          int
	form            Form
}

var romanQuarters = map[string]int{"i": 1, "ii": 2, "iii": 3, "iv": 4}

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
		case lexicon.MonthNumber(word) > 0 && (p.month == 0 || p.month == lexicon.MonthNumber(word)):
			p.month = lexicon.MonthNumber(word)
		case lexicon.HalfYear.Holds(word):
			p.form = Unused
		case lexicon.MonthNumber(word) > 0 && !slices.ContainsFunc(phrase, mayBeDay):
			if p.form = Unused; p.month == 1 {
				p.through = lexicon.MonthNumber(word)
			}
		case romanQuarters[word] > 0 && phrase.Has(lexicon.Quarter):
			p.numbers, p.widths = append(p.numbers, romanQuarters[word]), append(p.widths, 1)
		case lexicon.Unknown.Holds(word):
			p.form = Unknown
		case lexicon.Total.Holds(word):
			p.form = Whole
		case lexicon.TimeFiller.Holds(word) || word == "d" && p.mark == "m" || word == "e" && len(p.numbers) > 0 && word != phrase[len(phrase)-1]:
		case p.mark == "" && (word == "x" || word == "jj" ||
			lexicon.WeekMarks.Holds(word) || lexicon.MonthMarks.Holds(word) || lexicon.QuarterMarks.Holds(word)):
			p.mark, p.markAt = word, len(p.numbers)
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
	if len(p.numbers) == 3 && p.markAt == 2 && lexicon.MonthMarks.Holds(p.mark) {
		return p.numbersOnly() // 2020年3月1日
	}
	if len(p.numbers) == 2 && p.markAt == 1 && p.widths[0] <= 2 && p.widths[1] <= 2 && !isASCII(p.mark) && lexicon.MonthMarks.Holds(p.mark) {
		return Time{Month: p.numbers[0], Day: p.numbers[1]}, p.numbers[0] > 0 && p.numbers[1] > 0
	}
	if len(p.numbers) == 1 && p.widths[0] == 6 {
		p.numbers, p.widths = []int{p.numbers[0] / 100, p.numbers[0] % 100}, []int{4, 2}
	}
	t := Time{Year: p.takeYear()}
	if t.Year == 0 && p.mark == "w" && slices.Equal(p.widths, []int{2, 2}) && p.markAt == 1 {
		t.Year, p.numbers = Century(p.numbers[0]), p.numbers[1:]
	}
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
		t.Form, t.Quarter = Unused, n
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

func isASCII(word string) bool { return word[0] < utf8.RuneSelf }

func (p pieces) numbersOnly() (Time, bool) {
	n, w := p.numbers, p.widths
	year := func(i int) bool { return w[i] == 4 && IsYear(n[i]) }
	switch {
	case len(n) == 1 && w[0] >= 7:
		return eightDigits(n[0])
	case len(n) == 1 && w[0] == 6 && n[0] >= 1900_00 && n[0] < 2100_00:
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

func mayBeDay(word string) bool { return lexicon.IsNumber(word) && len(word) <= 2 }
