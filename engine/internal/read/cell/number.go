// Package cell reads the text of one cell as a number, a mark for a missing value, a time, an age or a sex.
// What only a whole column can settle, such as the order of day and month, is left open.
package cell

import (
	"math"
	"slices"
	"strconv"
	"strings"
	"unicode"

	"golang.org/x/text/width"

	"graunt/engine/internal/read/grid"
	"graunt/engine/internal/read/lexicon"
)

// Number is a cell under each decimal mark. A reading that the text does not allow is NaN.
type Number struct{ Point, Comma float64 }

// Ambiguous reports whether both readings are allowed and differ, as for 1.204.
func (n Number) Ambiguous() bool { return n.Point != n.Comma && !math.IsNaN(n.Point+n.Comma) }

// ParseNumber reads a number with any thousands mark, and drops a flag after it.
func ParseNumber(text string) (Number, bool) {
	if n, ok := digitsOnly(text); ok {
		return Number{n, n}, true
	}
	if n, ok := plainDecimal(text); ok {
		return Number{n, math.NaN()}, true
	}
	if _, isDate := isoDate(text); isDate {
		return Number{}, false
	}
	if strings.HasPrefix(text, "\xef\xbc") {
		text = width.Narrow.String(text) // Full-width digits.
	}
	text = strings.Replace(withoutFlag(text), "−", "-", 1)
	if text == "" || !strings.ContainsRune("0123456789+-.,", rune(text[0])) {
		return Number{}, false
	}
	n := Number{withMark(text, '.'), withMark(text, ',')}
	return n, !math.IsNaN(n.Point) || !math.IsNaN(n.Comma)
}

// plainDecimal reads a number such as 668774.5, whose point cannot be a thousands mark. Both its digits and the
// power of ten are exact, so their quotient is rounded correctly.
func plainDecimal(text string) (float64, bool) {
	const exactDigits = 15
	var n int64
	point := -1
	for i := range len(text) {
		switch c := text[i]; {
		case isDigit(c):
			n = 10*n + int64(c-'0')
		case c == '.' && point < 0:
			point = i
		default:
			return 0, false
		}
	}
	decimals := len(text) - 1 - point
	if point < 1 || decimals == 0 || len(text) > exactDigits || point <= 3 && decimals == 3 {
		return 0, false
	}
	return float64(n) / math.Pow10(decimals), true
}

func digitsOnly(text string) (float64, bool) {
	const exactDigits = 15
	var n int64
	for i := range len(text) {
		if !isDigit(text[i]) || i == exactDigits {
			return 0, false
		}
		n = 10*n + int64(text[i]-'0')
	}
	return float64(n), text != ""
}

func isDigit(b byte) bool { return b >= '0' && b <= '9' }

var notFlags = lexicon.NewSet(`k m mio mln mil bn ans an yr yrs y`)

// withoutFlag drops the flag of "153 p", "153p", "153 (e)", "153[r]" or "153*".
func withoutFlag(text string) string {
	const longestFlag = 3
	text = WithoutFootnote(text)
	// Provisional, estimated or revised.
	if n := len(text); n > 1 && isDigit(text[n-2]) && strings.IndexByte("pPeErR", text[n-1]) >= 0 {
		return text[:n-1]
	}
	at := strings.LastIndexAny(text, " \u00a0([")
	if at <= 0 {
		return text
	}
	flag := strings.ToLower(strings.Trim(text[at:], " \u00a0()[]"))
	if flag == "" || len(flag) > longestFlag || notFlags.Holds(flag) || lexicon.MonthNumber(flag) > 0 ||
		strings.ContainsFunc(flag, func(r rune) bool { return !unicode.IsLetter(r) }) {
		return text
	}
	return strings.TrimSpace(text[:at])
}

// WithoutFootnote drops the call of "153*", "153²", "153 2)", "153 a/" or "153 [note 2]".
func WithoutFootnote(text string) string {
	text = strings.TrimRight(text, "*†‡ ¹²³⁴⁵⁶⁷⁸⁹")
	if n := len(text); n > 3 && (text[n-1] == ')' || text[n-1] == '/') && text[n-3] == ' ' && !strings.Contains(text, "(") {
		return text[:n-3]
	}
	if value, _, called := strings.Cut(text, " [note "); called && strings.HasSuffix(text, "]") {
		return value
	}
	return text
}

// withMark reads a number whose decimal mark is given, or returns NaN.
func withMark(text string, mark byte) float64 {
	sign, exponent := "", ""
	if text[0] == '-' || text[0] == '+' {
		sign, text = text[:1], text[1:]
	}
	if at := strings.IndexAny(text, "eE"); at > 0 {
		text, exponent = text[:at], text[at:]
	}
	whole, fraction, _ := strings.Cut(text, string(mark))
	if exponent != "" && strings.Trim(whole, "0123456789") != "" {
		return math.NaN() // No number with an exponent has thousands marks.
	}
	whole, grouped := ungroup(whole)
	if !grouped || whole+fraction == "" || strings.Trim(fraction, "0123456789") != "" || strings.Contains(exponent, "_") {
		return math.NaN()
	}
	n, err := strconv.ParseFloat(sign+whole+"."+fraction+exponent, 64)
	if err != nil {
		return math.NaN()
	}
	return n
}

// ungroup takes out one kind of thousands mark. Groups have three digits, or two before the last as in India.
func ungroup(whole string) (string, bool) {
	at := strings.IndexFunc(whole, func(r rune) bool { return r < '0' || r > '9' })
	if at < 0 {
		return whole, true
	}
	mark := []rune(whole[at:])[0]
	if at == 0 || at > 3 || whole[0] == '0' || !strings.ContainsRune(".,'’ \u00a0\u202f\u2009", mark) {
		return "", false
	}
	groups := strings.Split(whole, string(mark))
	for i, group := range groups[1:] {
		indian := mark == ',' && len(group) == 2 && i < len(groups)-2
		if _, ok := digitsOnly(group); !ok || len(group) != 3 && !indian {
			return "", false
		}
	}
	return strings.Join(groups, ""), true
}

var missingWords = lexicon.NewSet(`na n_a nan null none nd n_d n_p x c z u suppressed not_applicable not_available unavailable unreliable
	missing confidential k_a insufficient_data no_data not_reported not_published withheld`)

// IsMissing reports whether a cell is empty, or a mark that stands where a number is not given.
func IsMissing(text string) bool {
	const longestMark = 40
	if len(text) > longestMark || text != "" && isDigit(text[0]) {
		return false
	}
	if text == grid.Uncomputed || strings.Trim(withoutFlag(text), ".:…-–—/*?_() ") == "" {
		return true
	}
	if limit, below := strings.CutPrefix(strings.Replace(text, "≤", "<", 1), "<"); below {
		_, isNumber := digitsOnly(strings.TrimLeft(limit, "= "))
		return isNumber
	}
	phrase := lexicon.Split(text)
	return len(phrase) > 0 && (phrase[0] == "suppressed" || missingWords.Holds(strings.Join(phrase, "")))
}

// IsWithheld reports whether a cell is a letter that stands for a missing value among numbers, and for something else among labels.
func IsWithheld(text string) bool {
	return slices.Contains([]string{"F", "S", "[w]", "[low]"}, text)
}

// IsDash reports whether a cell is the dash that some offices print for a count of nought.
func IsDash(text string) bool { return text == "-" || text == "–" || text == "—" }
