// Package grid stores a sheet of cells compactly: each distinct text once, and a small code for
// each cell. The readers of text and of workbooks both fill it through a Builder.
package grid

import "sort"

// Code stands for one distinct text of a sheet. Codes run from 0, the empty cell, to Codes()-1.
type Code = uint32

// Kind says how a workbook stored a cell. Every cell of a text file is Text.
type Kind uint8

const (
	// Text is a cell as it was typed, which may still spell a number or a date.
	Text Kind = iota
	// Number is a stored number. Its text has a decimal point, if any, and no thousands mark.
	Number
	// Date is a stored number shown as a date. Its text is the day, as in 2020-03-01.
	Date
)

// Uncomputed is the Text of a formula whose value the workbook does not hold. It is unknown, not zero.
const Uncomputed = "=formula with no value"

// Declared is what a PC-Axis or JSON-stat file says that a column is.
type Declared uint8

const (
	// DeclaredDimension holds labels. Its header may still show them to be times, sexes or ages.
	DeclaredDimension Declared = iota
	// DeclaredTime holds periods, or a part of them.
	DeclaredTime
	// DeclaredPlace holds regions.
	DeclaredPlace
	// DeclaredMeasure holds labels that say what each value counts.
	DeclaredMeasure
	// DeclaredCode holds the codes of the labels in the column before it.
	DeclaredCode
	// DeclaredValue is the one column of values: a Number, or a mark for one that is missing.
	DeclaredValue
)

// Range is a block of cells. Rows and columns count from 0, and both ends are included.
type Range struct {
	FirstRow, FirstColumn, LastRow, LastColumn int
}

// Sheet is a table of trimmed cells. Rows and columns count from 0. Blank rows are kept as rows of
// width 0, except at the end.
type Sheet struct {
	// Name is that of the worksheet, the archive's member or the file.
	Name string
	// Format describes the source for users: "zip, UTF-8, commas".
	Format string
	// Separator is ',', ';', '\t', '|' or ' ', or 0 for a worksheet or a file of one column.
	Separator byte
	// Merged lists a worksheet's merged ranges, cut to the sheet's size. Each has its text in its
	// first cell.
	Merged []Range
	// Comments holds the first of the "#" lines that were set aside, without the mark.
	// A format that declares its dimensions puts its title and unit here.
	Comments []string
	// Declared, if it is not nil, gives each column's role as the file itself states it. Row 0 is
	// then the header, and every other row is one value with its labels.
	Declared []Declared
	// Hidden says that the workbook does not show the sheet.
	Hidden bool
	// HiddenColumns has the first and last of each run of columns that the worksheet does not show.
	HiddenColumns [][2]int

	cells   cells          // row after row, each without its empty cells at the end
	starts  Chunks[uint32] // where each row starts in cells, and where the last ends
	longest run
	// jumps has the rows that do not start on the line after that of the row above.
	jumps   Chunks[jump]
	texts   Texts
	kinds   Chunks[Kind]
	rows    int
	columns int
}

// run is rows of one width that follow each other. Their cells are found without looking up where each row starts.
type run struct{ row, rows, start, width int }

type jump struct{ row, line uint32 }

// Rows is the number of rows.
func (s *Sheet) Rows() int { return s.rows }

// Columns is the width of the widest row.
func (s *Sheet) Columns() int { return s.columns }

// Cells is the number of cells that are stored.
func (s *Sheet) Cells() int { return s.cells.length }

// Width counts a row's cells up to the last that is not empty. It is 0 out of range.
func (s *Sheet) Width(row int) int {
	if uint(row-s.longest.row) < uint(s.longest.rows) {
		return s.longest.width
	}
	if uint(row) >= uint(s.rows) {
		return 0
	}
	return int(s.starts.At(row+1) - s.starts.At(row))
}

// Code is the code of a cell, or 0 if it is empty or out of range. Equal texts have equal codes,
// with one exception: the Number 1.204 stays apart from the Text "1.204", which may mean 1204.
func (s *Sheet) Code(row, column int) Code {
	if r := &s.longest; uint(row-r.row) < uint(r.rows) && uint(column) < uint(r.width) {
		return s.cells.at(r.start + (row-r.row)*r.width + column)
	}
	if uint(row) >= uint(s.rows) {
		return 0
	}
	start := s.starts.At(row)
	if uint(column) >= uint(s.starts.At(row+1)-start) {
		return 0
	}
	return s.cells.at(int(start) + column)
}

// Codes is the number of codes, 0 among them: the length of a slice indexed by code.
func (s *Sheet) Codes() int { return s.texts.Len() }

// Text is the text that a code stands for.
func (s *Sheet) Text(code Code) string { return s.texts.At(int(code)) }

// Kind says how the cells with this code were stored. A text stored in two ways is not Text.
func (s *Sheet) Kind(code Code) Kind { return s.kinds.At(int(code)) }

// Cell is the text of a cell, or "" out of range.
func (s *Sheet) Cell(row, column int) string { return s.Text(s.Code(row, column)) }

// Line is the line of the file on which a row starts, or its number in the worksheet, counted
// from 1. It is 0 out of range.
func (s *Sheet) Line(row int) int {
	if uint(row) >= uint(s.rows) {
		return 0
	}
	at := sort.Search(s.jumps.Len(), func(i int) bool { return int(s.jumps.At(i).row) > row })
	last := s.jumps.At(at - 1)
	return int(last.line) + row - int(last.row)
}
