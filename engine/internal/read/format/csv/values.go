package csv

import (
	"bytes"
	"slices"
)

func isDigit(c byte) bool  { return '0' <= c && c <= '9' }
func isLetter(c byte) bool { return 'a' <= c|0x20 && c|0x20 <= 'z' || c >= 0x80 }

func count(text []byte, is func(byte) bool) int {
	n := 0
	for _, c := range text {
		if is(c) {
			n++
		}
	}
	return n
}

func isWhole(text []byte) bool { return len(text) > 0 && count(text, isDigit) == len(text) }

// isValue is loose: a digit, and no more letters than a month's name with an ordinal's ending.
func isValue(text []byte) bool {
	return count(text, isDigit) > 0 && count(text, isLetter) <= 12 && bytes.IndexByte(text, '\t') < 0
}

// isCommaNumber knows 12,5 and 1.204,5 and 1,204,500, with or without a flag after a space.
func isCommaNumber(text []byte) bool {
	text = bytes.TrimLeft(text, "+-")
	if space := bytes.LastIndexByte(text, ' '); space >= 0 && count(text[space:], isDigit) == 0 {
		text = text[:space]
	}
	whole, rest, _ := bytes.Cut(text, []byte{','})
	if len(bytes.Trim(whole, "0123456789.' \u00a0\u202f")) > 0 || len(rest) == 0 {
		return false
	}
	for len(rest) > 3 && rest[3] == ',' && isWhole(rest[:3]) {
		rest = rest[4:]
	}
	return len(rest) > 0 && isDigit(rest[0]) && len(bytes.Trim(rest, "0123456789.eE+-%")) == 0
}

// hasSeparator says whether an unquoted cell looks as if it should have been split further.
func hasSeparator(text []byte, separator byte) bool {
	if bytes.ContainsAny(text, "\t;|\"") {
		return true
	}
	comma := bytes.IndexByte(text, ',')
	if comma < 0 || isCommaNumber(text) {
		return false
	}
	// Between tabs, commas may pack several keys into one cell.
	return separator == ' ' || comma+1 == len(text) || text[comma+1] != ' ' && separator != '\t'
}

// isSingleValue says whether a whole line is one number or date, even with spaces or a comma in
// it: 12,5 or 5 Jan 2020 or 2020-01-05 12:30.
func isSingleValue(text []byte) bool {
	if len(text) > 40 || bytes.ContainsAny(text, "\t;|") {
		return false
	}
	words := bytes.Fields(text)
	switch {
	case len(words) == 1:
		return !bytes.Contains(text, []byte{','}) || isCommaNumber(text)
	case len(words) < 2 || len(words) > 3 || bytes.Count(text, []byte{','}) > bytes.Count(text, []byte(", ")):
		return false
	case bytes.Contains(words[1], []byte{':'}) && isDigit(words[1][0]) && !bytes.Contains(text, []byte{','}):
		return len(words) == 2 || count(words[2], isDigit) == 0
	}
	isMonth := func(word []byte) bool { return count(word, isLetter) >= 3 && count(word, isDigit) == 0 }
	if !isYear(words[len(words)-1]) || !slices.ContainsFunc(words, isMonth) {
		return false
	}
	if len(words) == 2 {
		return !bytes.Contains(text, []byte{','})
	}
	dayDigits := count(text, isDigit) - 4
	return dayDigits == 1 || dayDigits == 2
}

func isYear(text []byte) bool {
	return len(text) == 4 && isWhole(text) && string(text) >= "1800" && string(text) <= "2100"
}
