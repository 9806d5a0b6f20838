// Package xmlss reads Excel's "XML Spreadsheet 2003", which offices' databases often serve under the name .xls.
package xmlss

import (
	"errors"
	"io"

	"graunt/engine/internal/read/format/office"
	"graunt/engine/internal/read/format/xmlscan"
	"graunt/engine/internal/read/grid"
)

// Namespace is in the head of every such file.
const Namespace = "urn:schemas-microsoft-com:office:spreadsheet"

type reader struct {
	*xmlscan.Scanner
	origin  grid.Origin
	padding grid.Padding
	runs    office.Runs
	text    []byte
}

// Read reads all the worksheets of a stream of UTF-8.
func Read(origin grid.Origin, text io.Reader) ([]*grid.Sheet, error) {
	r := &reader{Scanner: xmlscan.New(text), origin: origin}
	var sheets []*grid.Sheet
	for r.Next() {
		if !r.Is("Worksheet") || r.Closes {
			continue
		}
		sheet, err := r.readWorksheet()
		if err != nil {
			return nil, err
		}
		if sheets = append(sheets, sheet); len(sheets) > grid.MaxSheets {
			return nil, origin.TooManySheets()
		}
	}
	if errors.Is(r.Err, xmlscan.ErrMalformed) || r.Err == nil && len(sheets) == 0 {
		return nil, origin.Damaged()
	}
	return sheets, r.Err
}

func (r *reader) number(attribute string) int {
	return max(0, office.WholeNumber([]byte(r.Attribute(attribute))))
}

func (r *reader) readWorksheet() (*grid.Sheet, error) {
	name, hidden := string(grid.Valid([]byte(r.Attribute("Name")))), false
	placer := grid.NewPlacer(r.origin.Within("sheet "+name), &r.padding)
	var merged []grid.Range
	row, nextRow, nextColumn := 0, 0, 0
	for depth := r.Depth; r.Inside(depth); {
		switch {
		case r.Is("Visible") && !r.Opens:
			hidden = string(r.AppendText(nil)) != "SheetVisible"
		case r.Is("Row") && r.Opens:
			row, nextColumn = max(nextRow, r.number("Index")-1), 0
			nextRow = row + 1 + r.number("Span")
		case r.Is("Cell") && r.Opens:
			column, across, down := max(nextColumn, r.number("Index")-1), r.number("MergeAcross"), r.number("MergeDown")
			if nextColumn = column + 1 + across; across+down > 0 && len(merged) < grid.MaxListed {
				merged = append(merged, grid.Range{FirstRow: row, FirstColumn: column, LastRow: row + down, LastColumn: column + across})
			}
			if err := placer.Place(row, column, placer.Intern(r.readCell())); err != nil {
				return nil, err
			}
		}
	}
	sheet, err := placer.Finish(merged)
	if err == nil {
		sheet.Name, sheet.Hidden = name, hidden
	}
	return sheet, err
}

func (r *reader) readCell() ([]byte, grid.Kind) {
	formula, storage, raised := r.Attribute("Formula") != "", "", false
	r.runs.Reset()
	for depth, open := r.Depth, !r.Closes; open && r.Inside(depth); {
		switch {
		case r.Is("Comment") || r.Is("PhoneticText"):
			r.Skip()
		case r.Is("Data") && r.Opens:
			storage = r.Attribute("Type")
		default:
			r.text = r.AppendText(r.text[:0])
			if r.runs.Add(r.text, raised); r.Is("Sup") {
				raised = !r.Closes
			}
		}
	}
	switch text := grid.Trim(r.runs.Text()); {
	case formula && len(text) == 0 && storage != "String":
		return []byte(grid.Uncomputed), grid.Text
	case storage == "Number":
		return office.AppendSpelt(r.text[:0], text)
	case storage == "DateTime":
		return office.ISODay(text)
	default:
		return grid.Valid(text), grid.Text
	}
}
