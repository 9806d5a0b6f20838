package csv

import (
	"slices"

	"graunt/engine/internal/read/grid"
)

// aligner finds the blank cells of a table separated by spaces. Without it, the cells after a
// blank would slide into the wrong columns.
type aligner struct {
	columns []extent // of the last full row
	padded  bool     // that row had a run of spaces
	placed  []grid.Code
}

// extent is the place of a cell, counted from the start of its line.
type extent struct{ start, end int }

// align spreads the cells of a short row over width columns, if their places show how.
func (a *aligner) align(codes []grid.Code, fields []field, lineStart, width int) []grid.Code {
	if len(fields) == width {
		a.columns, a.padded = a.columns[:0], false
		last := -1
		for _, f := range fields {
			e := f.extent(lineStart)
			a.columns, a.padded, last = append(a.columns, e), a.padded || e.start > last+1, e.end
		}
	}
	if len(fields) >= width || len(fields) == 0 {
		return codes
	}
	if !a.padded && a.bySpaces(codes, fields, lineStart, width) || a.padded && a.byPlace(codes, fields, lineStart) {
		return a.placed
	}
	return codes
}

// bySpaces takes each further space as an empty cell, as R writes with na = "".
func (a *aligner) bySpaces(codes []grid.Code, fields []field, lineStart, width int) bool {
	a.placed = a.placed[:0]
	last := -1
	for i, f := range fields {
		e := f.extent(lineStart)
		blanks := e.start - last - 1
		if len(a.placed)+blanks >= width {
			return false
		}
		a.placed = append(append(a.placed, make([]grid.Code, blanks)...), codes[i])
		last = e.end
	}
	return true
}

// byPlace puts each cell under the one of the last full row that it overlaps, if that is only one.
func (a *aligner) byPlace(codes []grid.Code, fields []field, lineStart int) bool {
	a.placed = a.placed[:0]
	for i, f := range fields {
		e := f.extent(lineStart)
		for len(a.placed) < len(a.columns) && a.columns[len(a.placed)].end <= e.start {
			a.placed = append(a.placed, 0)
		}
		rest := a.columns[len(a.placed):]
		if len(rest) == 0 || rest[0].start >= e.end || len(rest) > 1 && rest[1].start < e.end {
			return false
		}
		a.placed = append(a.placed, codes[i])
	}
	return true
}

// linesUp says whether every cell of a row starts or ends exactly where one of the header's does.
func linesUp(header, row record, d dialect) bool {
	s := newSplitter(d)
	s.split(header.text, 0, true)
	titles := slices.Clone(s.fields)
	s.split(row.text, 0, true)
	for _, f := range s.fields {
		e := f.extent(0)
		for len(titles) > 0 && titles[0].extent(0).start != e.start && titles[0].extent(0).end != e.end {
			titles = titles[1:]
		}
		if len(titles) == 0 {
			return false
		}
		titles = titles[1:]
	}
	return true
}

func (f field) extent(lineStart int) extent {
	if f.quoting != noQuotes {
		return extent{f.start - 1 - lineStart, f.end + 1 - lineStart}
	}
	return extent{f.start - lineStart, f.end - lineStart}
}
