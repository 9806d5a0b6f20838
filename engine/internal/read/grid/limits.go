package grid

import (
	"fmt"

	"graunt/engine/internal/fault"
)

const (
	// MaxBytes limits the size of a file after unpacking.
	MaxBytes = 500 << 20
	// MaxRows limits the rows of a sheet: twenty million and a header.
	MaxRows = 20_000_000 + 1
	// MaxSheets limits the sheets of a file, and the files of an archive.
	MaxSheets = 10_000
	// MaxColumns is as many as a spreadsheet has. It limits the formats that can skip or repeat columns.
	MaxColumns = 1 << 14
	// MaxListed limits the styles, merged ranges and the like that are kept. Excel itself allows 65,490 styles.
	MaxListed = 1 << 17
	// maxArea limits rows times columns, so that a caller may visit every cell. A full table
	// within MaxBytes cannot pass it: only a stray cell far from the rest can.
	maxArea = MaxBytes
)

// Origin names what is being read, for refusals.
type Origin struct {
	// File is the name of the user's file.
	File string
	// Part is the archive's member or the worksheet, if any.
	Part string
}

// Within is the origin of a member or worksheet inside o.
func (o Origin) Within(part string) Origin {
	if o.Part != "" {
		part = o.Part + ", " + part
	}
	return Origin{File: o.File, Part: part}
}

// Refuse makes a refusal of a line, or of the whole if line is 0.
func (o Origin) Refuse(line int, format string, args ...any) error {
	place := o.File
	if o.Part != "" {
		place = fmt.Sprintf("%s (%s)", o.File, o.Part)
	}
	refusal := fault.InFile(place, format, args...)
	if line > 0 {
		refusal = fault.AtLine(place, line, format, args...)
	}
	refusal.File = o.File
	return refusal
}

// TooManyRows is the refusal of a sheet past MaxRows.
func (o Origin) TooManyRows() error {
	return o.Refuse(0, "it has more rows than the limit of 20 million. Keep only the places and years that you need.")
}

// TooManySheets is the refusal of a file past MaxSheets.
func (o Origin) TooManySheets() error {
	return o.Refuse(0, "it holds more than the limit of %d files, sheets or tables. Keep only those that you need.", MaxSheets)
}

// Damaged is the refusal of a workbook that breaks the rules of its format.
func (o Origin) Damaged() error {
	return o.Refuse(0, "the workbook is damaged. Open it in a spreadsheet program and save it again as xlsx or CSV.")
}

// TooSparse is the refusal of a sheet whose cells lie too far apart.
func (o Origin) TooSparse(line, rows, columns int) error {
	return o.Refuse(line, "the cells spread over %d rows and %d columns, which is past the limit on a table's size. "+
		"Delete the stray cells far below or to the right of the table, or copy the table to a new file.", rows, columns)
}
