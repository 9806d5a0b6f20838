package csv

import (
	"bytes"
	"slices"
)

// errorValues start a spreadsheet's errors, in the languages that we read.
var errorValues = []string{
	"#N/A", "#N/D", "#N/B", "#NV", "#NA", "#DIV/0", "#REF!", "#VALUE!", "#VALEUR!", "#VALORE!", "#WERT!", "#WAARDE!",
	"#NUM!", "#NULL!", "#NAME?", "#BEZUG!", "#ZAHL!", "#RIF!", "#¡",
}

func isErrorValue(line []byte) bool {
	return slices.ContainsFunc(errorValues, func(value string) bool {
		rest, found := bytes.CutPrefix(line, []byte(value))
		return found && (value == "#¡" || len(rest) == 0 || !isLetter(rest[0]))
	})
}

// keeps says whether a line that starts with '#' belongs to the table, and is not a comment.
func (l *layout) keeps(line []byte) bool {
	if isErrorValue(line) || string(bytes.TrimSpace(line)) == l.hashedHeader {
		return true
	}
	if !l.hashedRows && !bytes.HasPrefix(line, []byte("# of ")) {
		return false
	}
	s := newSplitter(l.dialect)
	s.split(line, 0, true)
	var r record
	r.describe(line, s)
	return r.width == l.width && (r.values > 0 || l.hashedRows)
}

// rowsAreHashed knows a table whose rows are numbered #1, #2 and so on: only its header is not.
func rowsAreHashed(all, plain []record) bool {
	numbered := 0
	for _, r := range all {
		numbered += one(r.hashed && r.width > 1 && r.values > 1 && len(r.first.text) > 1 && isWhole(r.first.text[1:]))
	}
	return numbered > 0 && !slices.ContainsFunc(plain, func(r record) bool { return r.values > 1 })
}

// findHashedHeader looks for a header that starts with '#': it is as wide as the rows, and stands
// above them where they have no other. Between spaces the mark may be a field of its own.
func (l *layout) findHashedHeader(all, rows []record) bool {
	if l.hashedRows || l.firstLine != rows[0].line || opensWithHeader(rows) {
		return false
	}
	above := all[:slices.IndexFunc(all, func(r record) bool { return r.line == l.firstLine })]
	for _, r := range slices.Backward(above) {
		if !r.hashed {
			break
		}
		extra := l.gap > 0 && r.width == l.width+1 && string(r.first.text) == "#"
		if r.width != l.width && !extra || !r.couldBeHeader() {
			continue
		}
		l.hashedHeader, l.firstLine = string(bytes.TrimSpace(r.text)), r.line
		l.headerLine, l.headerShift = r.line, -one(extra)
		return true
	}
	return false
}

// couldBeHeader rules out a rule of dashes, a row that was commented out and a remark such as
// "# Source: an office, 2020".
func (r record) couldBeHeader() bool {
	named := count(r.text, isLetter) > 0 && !isValue(r.first.text) || string(r.first.text) == "#" && r.values > 0
	return named && len(r.last.text) > 0 && !r.mixed && !bytes.Contains(r.first.text, []byte(": "))
}

// opensWithHeader says whether the first row has only words, or starts with a word above a value.
func opensWithHeader(rows []record) bool {
	return rows[0].values == 0 || len(rows) > 1 && !isValue(rows[0].first.text) && isValue(rows[1].first.text)
}
