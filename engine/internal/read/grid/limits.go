package grid

import (
	"fmt"

	"graunt/engine/internal/fault"
)

const (
	// MaxBytes limits the size of a file after unpacking.
	MaxBytes = 200 << 20
	// MaxRows limits the rows of a sheet: five million and a header.
	MaxRows = 5_000_000 + 1
	// maxArea limits rows times columns, so that a caller may visit every cell. A full table
	// within MaxBytes cannot reach it: only a stray cell far from the rest can.
	maxArea = 2 * MaxBytes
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
	return o.Refuse(0, "it has more rows than the limit of 5 million. Keep only the places and years that you need.")
}

// TooSparse is the refusal of a sheet whose cells lie too far apart.
func (o Origin) TooSparse(line, rows, columns int) error {
	return o.Refuse(line, "the cells spread over %d rows and %d columns, which is past the limit on a table's size. "+
		"Delete the stray cells far below or to the right of the table, or copy the table to a new file.", rows, columns)
}
