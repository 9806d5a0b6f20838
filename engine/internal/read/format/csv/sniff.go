package csv

import (
	"bytes"
	"slices"
)

// dialects are tried in this order, and the earlier wins a tie. A tab or semicolon is seldom
// there by chance; a comma or space often is.
var dialects = []dialect{{'\t', 0}, {';', 0}, {'|', 0}, {',', 0}, {0, 0}, {' ', 1}, {' ', 2}, {' ', 0}}

// The weights of evidence for a dialect, where a clean row of the usual width counts 1. Their
// order matters more than their size: mixed rows under a header still beat clean ones without.
const (
	headerWeight = 4.0
	raggedWeight = 0.3
	proseWeight  = 0.3
	mixedWeight  = 0.27
	wordsWeight  = 1e-5 // only for a table with no values at all
)

// layout is what the start of a text shows about the whole.
type layout struct {
	dialect
	width     int // the usual number of fields in a row of the table
	firstLine int // of the table; above it are titles
	// titlesEnd is the line just above the first row, which may be a header of any width.
	titlesEnd int

	// The header on headerLine is moved right by headerShift columns, which is -1, 0 or 1.
	headerLine, headerShift int
	// hashedHeader is the text of a header that starts with '#'.
	hashedHeader string
	// hashedRows means that the rows themselves start with '#'.
	hashedRows bool
}

// declaredDialect reads Excel's first line "sep=;", and gives its length, or 0 if there is none.
func declaredDialect(data []byte) (dialect, int) {
	if len(data) == 0 {
		return dialect{}, 0
	}
	end := lineEnd(data, 0)
	line := bytes.TrimPrefix(data[:end], []byte{'"'})
	const length = len("sep=;")
	if len(line) < length || !bytes.EqualFold(line[:length-1], []byte("sep=")) ||
		!bytes.ContainsAny(line[length-1:length], ",;\t| ") || len(bytes.Trim(line[length:], "\",;\t ")) > 0 {
		return dialect{}, 0
	}
	return dialect{separator: line[length-1]}, afterLineEnd(data, end)
}

// sniff chooses the dialect under which the sample is most like a table.
func sniff(data []byte, line int, candidates []dialect) layout {
	best, bestScore := layout{}, 0.0
	for _, d := range candidates {
		if len(candidates) > 1 && !d.occursIn(data) {
			continue
		}
		records := splitSample(data, line, d)
		if len(records) == 0 && d.separator != 0 {
			return layout{dialect: d} // There is nothing but separators.
		}
		if l, score := fit(records, d); score > bestScore || len(candidates) == 1 {
			best, bestScore = l, score
		}
	}
	return best
}

func (d dialect) occursIn(data []byte) bool {
	switch {
	case d.separator == 0:
		return true
	case d.gap == 1:
		return bytes.ContainsAny(data, " \t")
	case d.separator == ' ':
		return bytes.Contains(data, []byte("  "))
	}
	return bytes.IndexByte(data, d.separator) >= 0
}

// fit finds the table among the records, and scores it by its rows of equal width. A header of
// that width counts for much: it is what tells a separating comma from a decimal one.
func fit(all []record, d dialect) (layout, float64) {
	l := layout{dialect: d}
	records := slices.DeleteFunc(slices.Clone(all), func(r record) bool { return r.hashed })
	if l.hashedRows = rowsAreHashed(all, records); l.hashedRows {
		records = all
	}
	var score float64
	if l.width, score = usualWidth(records, d); score == 0 {
		return l, 0
	}
	start := slices.IndexFunc(records, func(r record) bool { return r.width == l.width && r.isData(d) })
	if start < 0 {
		start = slices.IndexFunc(records, func(r record) bool { return r.width == l.width })
	}
	rows := slices.DeleteFunc(slices.Clone(records[start:]), func(r record) bool { return r.width != l.width })
	l.firstLine = rows[0].line
	switch {
	case l.findHeader(records[:start], rows), l.findHashedHeader(all, rows):
		score *= headerWeight
	case len(rows[0].first.text) == 0 && !rows[0].mixed:
		score *= headerWeight // An empty corner opens a header of years or weeks.
	case rows[0].afterBlank:
		score *= headerWeight / 2 // The first row may itself be a header, of years or weeks.
	}
	return l, score
}

// usualWidth gives the width whose records weigh most, and a score to which the others add a
// little, since some writers leave out a row's last empty cells.
func usualWidth(records []record, d dialect) (width int, score float64) {
	weights := map[int]float64{}
	total := 0.0
	for _, r := range records {
		weight := r.weight(d)
		weights[r.width] += weight
		total += weight
		if weights[r.width] > weights[width] || weight > 0 && weights[r.width] == weights[width] && r.width > width {
			width = r.width
		}
	}
	if d.separator == ' ' {
		return width, weights[width]
	}
	return width, weights[width] + raggedWeight*(total-weights[width])
}

// isData tells a row of the table from a title, header or footnote. Spaces split any sentence, so
// there a row needs quoted cells, or a fair share of values.
func (r record) isData(d dialect) bool {
	return r.values > 0 && (d.separator != ' ' || r.quotes || 4*r.values >= r.width)
}

// weight is a record's evidence for the dialect that split it.
func (r record) weight(d dialect) float64 {
	if r.width < 2 && (d.separator != 0 || r.values == 0) {
		return 0
	}
	weight := 1.0
	if !r.isData(d) {
		weight *= wordsWeight
	}
	if r.mixed {
		weight *= mixedWeight
	}
	// A day with its month and year, or with a time, is likelier one cell than several.
	if d.separator == 0 && (bytes.Count(r.first.text, []byte{' '}) == 2 || bytes.Contains(r.first.text, []byte{':'})) {
		weight *= 1.1
	}
	if r.prose {
		weight *= proseWeight
	}
	return weight
}
