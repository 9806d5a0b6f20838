// Package layout finds the tables in a sheet: for each its titles, header rows, body and columns.
// It goes by the kinds of cell and their places, and leaves their meaning to package infer.
package layout

import (
	"slices"

	"graunt/engine/internal/read/cell"
	"graunt/engine/internal/read/container"
)

// Class is the kind of a cell.
type Class uint8

// The classes. A year or a week's number is a Number.
const (
	Empty Class = iota + 1
	Number
	Time
	Missing
	Text
	classes
)

// Cells is a sheet whose distinct texts are each classed once, when first needed.
type Cells struct {
	*container.Sheet
	classes []Class
	// margin is the number of empty columns on the left, which are left out.
	margin int
	// indented marks the rows whose label stands in the second column, and is read as in the first.
	indented map[int]bool
}

// NewCells wraps a sheet.
func NewCells(sheet *container.Sheet) *Cells {
	c := &Cells{Sheet: sheet, classes: make([]Class, max(1, sheet.Codes()))}
	margin := sheet.Columns()
	for row := 0; row < sheet.Rows() && margin > 0; row++ {
		if sheet.Width(row) > 0 {
			margin = min(margin, c.first(row))
		}
	}
	c.margin = margin
	return c
}

// Columns is the number of columns.
func (c *Cells) Columns() int { return c.Sheet.Columns() - c.margin }

// Width is the column past a row's last filled cell.
func (c *Cells) Width(row int) int { return max(0, c.Sheet.Width(row)-c.margin) }

// Code returns the code of a cell's text.
func (c *Cells) Code(row, column int) container.Code {
	if c.indented != nil && column < 2 && c.indented[row] {
		if column == 1 {
			return 0
		}
		column = 1
	}
	return c.Sheet.Code(row, column+c.margin)
}

// IsHidden reports whether the worksheet does not show a column.
func (c *Cells) IsHidden(column int) bool {
	return slices.ContainsFunc(c.HiddenColumns, func(run [2]int) bool { return run[0] <= column+c.margin && column+c.margin <= run[1] })
}

// Cell returns the text of a cell.
func (c *Cells) Cell(row, column int) string { return c.Text(c.Code(row, column)) }

// Class returns the kind of a cell.
func (c *Cells) Class(row, column int) Class { return c.classOf(c.Code(row, column)) }

func (c *Cells) classOf(code container.Code) Class {
	if c.classes[code] == 0 {
		c.classes[code] = Classify(c.Text(code))
	}
	return c.classes[code]
}

// Classify returns the kind of a text.
func Classify(text string) Class {
	if text == "" {
		return Empty
	}
	if _, ok := cell.ParseNumber(text); ok {
		return Number
	}
	if cell.IsMissing(text) {
		return Missing
	}
	if t, ok := cell.ParseTime(text); ok && t.Form != cell.Bare && (t.Year > 0 || t.Month > 0 || t.HasWeek || t.Through > 0) {
		return Time
	}
	return Text
}

// Tally counts cells by class.
type Tally [classes]int

// Filled is the number of cells that are not empty.
func (t Tally) Filled() int { return t[Number] + t[Time] + t[Missing] + t[Text] }

func (c *Cells) tally(row int) Tally {
	var t Tally
	for column := range c.Width(row) {
		t[c.Class(row, column)]++
	}
	return t
}

// Column tallies a column over the rows, or over an even sample of very many.
func (c *Cells) Column(column int, rows []int32) Tally {
	enough := min(5000, max(200, 1_000_000/max(1, c.Columns())))
	var t Tally
	withheld := 0
	// An odd stride does not keep to one sex or measure where rows alternate.
	for i := 0; i < len(rows); i += len(rows)/enough | 1 {
		class := c.Class(int(rows[i]), column)
		if t[class]++; class == Text && cell.IsWithheld(c.Cell(int(rows[i]), column)) {
			withheld++
		}
	}
	if t[Number] > 0 && withheld == t[Text] {
		t[Missing], t[Text] = t[Missing]+withheld, 0
	}
	return t
}

// first returns the column of a row's first filled cell.
func (c *Cells) first(row int) int {
	column := 0
	for column < c.Width(row) && c.Code(row, column) == 0 {
		column++
	}
	return column
}

func (c *Cells) isYear(row, column int) bool {
	return cell.IsFlaggedYear(c.Cell(row, column))
}

// Texts returns the filled cells of a row.
func (c *Cells) Texts(row int) []string {
	var texts []string
	for column := range c.Width(row) {
		if text := c.Cell(row, column); text != "" {
			texts = append(texts, text)
		}
	}
	return texts
}

// sameFrom reports whether two rows agree from a column on.
func (c *Cells) sameFrom(left, a, b int) bool {
	for column := left; column < max(c.Width(a), c.Width(b)); column++ {
		if c.Code(a, column) != c.Code(b, column) {
			return false
		}
	}
	return true
}
