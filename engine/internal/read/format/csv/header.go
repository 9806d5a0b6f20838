package csv

import (
	"bytes"
	"slices"
	"strconv"
)

// findHeader looks above the rows of the usual width for a header that fits them.
func (l *layout) findHeader(above, rows []record) bool {
	if len(above) == 0 {
		return false
	}
	at := len(above) - 1
	l.titlesEnd = above[at].line
	if above[at].width == l.width-1 && (hasRowNames(above[at], rows) || l.gap > 0 && startsPast(above[at], rows[0])) {
		l.firstLine, l.headerLine, l.headerShift = above[at].line, above[at].line, 1
		return true
	}
	// The first rows may be of another width, for a blank cell or a flag.
	for l.separator != 0 && at > 0 && above[at].isData(l.dialect) && !above[at].afterBlank && above[at].width != l.width {
		at--
	}
	header := above[at]
	if header.width == l.width && (l.separator != 0 || !header.mixed) {
		l.firstLine, l.titlesEnd = header.line, header.line
		return !header.mixed
	}
	// In a padded table with many blanks, only the header shows all the columns.
	astray := func(r record) bool { return r.isData(l.dialect) && !r.prose && !linesUp(header, r, l.dialect) }
	if l.gap > 0 && header.width > l.width && linesUp(header, rows[0], l.dialect) && !slices.ContainsFunc(rows, astray) {
		l.firstLine, l.titlesEnd, l.width = header.line, header.line, header.width
	}
	return false
}

// startsPast says whether a header between spaces is indented beyond the whole of a row's first cell.
func startsPast(header, row record) bool {
	return bytes.Index(header.text, header.first.text) > bytes.Index(row.text, row.first.text)+len(row.first.text)
}

// hasRowNames says whether a header that is one cell short lacks its first cell, as R's write.table
// leaves it, and not its last, as above rows that end with a separator or a flag. Row names are
// all different, and are quoted if the header is.
func hasRowNames(header record, rows []record) bool {
	quoted := header.first.quoted
	seen := map[string]bool{}
	whole, years, counting, words, lastFilled, lastValues := 0, 0, 0, 0, 0, 0
	for i, r := range rows {
		name := r.first.text
		if len(name) == 0 || seen[string(name)] || quoted && !r.first.quoted {
			return false
		}
		seen[string(name)] = true
		whole += one(isWhole(name))
		years += one(isYear(name))
		counting += one(string(name) == strconv.Itoa(i+1))
		words += one(!isValue(name))
		lastFilled += one(len(r.last.text) > 0)
		lastValues += one(!r.last.quoted && (isValue(r.last.text) || string(r.last.text) == "NA"))
	}
	n := len(rows)
	switch {
	case quoted:
		return (lastFilled == n || lastValues > 0 || rows[0].last.quoted) && whole == n && years < n || lastValues == n
	case counting == n:
		return lastFilled == n || 2*lastValues > n
	}
	return header.width > 1 && header.values == 0 && lastFilled == n && (whole == n && years < n || words == n && lastValues == n)
}

func one(condition bool) int {
	if condition {
		return 1
	}
	return 0
}
