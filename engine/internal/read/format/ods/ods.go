// Package ods reads the cells of OpenDocument spreadsheets (ODF 1.3, part 3, section 9), zipped or flat.
package ods

import (
	"errors"
	"io"
	"strings"

	"graunt/engine/internal/read/format/office"
	"graunt/engine/internal/read/format/xmlscan"
	"graunt/engine/internal/read/grid"
)

type reader struct {
	*xmlscan.Scanner
	origin  grid.Origin
	padding grid.Padding
	// raised and hidden have the names of the styles that raise a text or hide a table.
	raised, hidden map[string]bool

	placer *grid.Placer
	merged []grid.Range
	row    int
	cells  []placed

	runs        office.Runs
	text, value []byte
}

type placed struct {
	column int
	code   grid.Code
}

// Read reads all the sheets of a document's content, which is one stream of UTF-8.
func Read(origin grid.Origin, content io.Reader) ([]*grid.Sheet, error) {
	r := &reader{Scanner: xmlscan.New(content), origin: origin, raised: map[string]bool{}, hidden: map[string]bool{}}
	var sheets []*grid.Sheet
	style := ""
	for r.Next() {
		switch {
		case !r.Opens:
		case r.Is("style") && len(r.raised)+len(r.hidden) < grid.MaxListed:
			style = r.Attribute("name")
		case r.Is("text-properties") && isRaised(r.Attribute("text-position")):
			r.raised[style] = true
		case r.Is("table-properties") && r.Attribute("display") == "false":
			r.hidden[style] = true
		case r.Is("table") && !r.Closes:
			sheet, err := r.readTable()
			if err != nil {
				return nil, err
			}
			if sheets = append(sheets, sheet); len(sheets) > grid.MaxSheets {
				return nil, origin.TooManySheets()
			}
		}
	}
	switch {
	case errors.Is(r.Err, xmlscan.ErrMalformed):
		return nil, origin.Damaged()
	case r.Err == nil && len(sheets) == 0:
		return nil, origin.Refuse(0, "this OpenDocument file has no table. Save the table as xlsx or CSV.")
	}
	return sheets, r.Err
}

// isRaised reads a text's position: "super", "sub" or a percentage above the line, and then its size.
func isRaised(position string) bool {
	return strings.HasPrefix(position, "super") || position != "" && position[0] >= '1' && position[0] <= '9'
}

func (r *reader) readTable() (*grid.Sheet, error) {
	name, hidden := string(grid.Valid([]byte(r.Attribute("name")))), r.hidden[r.Attribute("style-name")]
	r.placer, r.merged, r.row = grid.NewPlacer(r.origin.Within("sheet "+name), &r.padding), nil, 0
	for depth := r.Depth; r.Inside(depth); {
		switch {
		case r.Is("shapes"):
			r.Skip()
		case r.Is("table-row") && r.Opens:
			if err := r.readRow(); err != nil {
				return nil, err
			}
		}
	}
	sheet, err := r.placer.Finish(r.merged)
	if err == nil {
		sheet.Name, sheet.Hidden = name, hidden
	}
	return sheet, err
}

func (r *reader) readRow() error {
	repeats := count([]byte(r.Attribute("number-rows-repeated")))
	r.cells = r.cells[:0]
	for depth, column, open := r.Depth, 0, !r.Closes; open && r.Inside(depth); {
		if !r.Opens || !r.Is("table-cell") && !r.Is("covered-table-cell") {
			continue
		}
		code, width := r.readCell(column)
		if code != 0 {
			if column+width > grid.MaxColumns {
				return r.origin.TooSparse(r.row+1, r.row+1, column+width)
			}
			if err := r.placer.Pad(width-1, r.row, column+width); err != nil {
				return err
			}
			for i := range width {
				r.cells = append(r.cells, placed{column + i, code})
			}
		}
		column += width
	}
	if err := r.placer.Pad((repeats-1)*len(r.cells), r.row+repeats-1, len(r.cells)); err != nil {
		return err
	}
	for i := 0; i < repeats && len(r.cells) > 0; i++ {
		for _, c := range r.cells {
			if err := r.placer.Place(r.row+i, c.column, c.code); err != nil {
				return err
			}
		}
	}
	r.row += repeats
	return nil
}

func count(digits []byte) int { return max(1, office.WholeNumber(digits)) }

// readCell reads to the end of a cell, and gives the number of times that it stands.
func (r *reader) readCell(column int) (code grid.Code, repeats int) {
	covered := r.Is("covered-table-cell")
	repeats, across, down := 1, 1, 1
	kind, formula, isError := grid.Text, false, false
	for name, value, rest := xmlscan.CutAttribute(r.Attributes); name != nil; name, value, rest = xmlscan.CutAttribute(rest) {
		switch string(name) {
		case "number-columns-repeated":
			repeats = count(value)
		case "number-columns-spanned":
			across = count(value)
		case "number-rows-spanned":
			down = count(value)
		case "value":
			r.value, kind = office.AppendSpelt(r.value[:0], value)
		case "date-value":
			value, kind = office.ISODay(value)
			r.value = append(r.value[:0], value...)
		case "value-type":
			isError = isError || string(value) == "error"
		case "formula":
			formula = true
		}
	}
	if across*down > 1 && len(r.merged) < grid.MaxListed {
		r.merged = append(r.merged, grid.Range{FirstRow: r.row, FirstColumn: column, LastRow: r.row + down - 1, LastColumn: column + across - 1})
	}
	text, shown := r.readText()
	switch {
	case covered:
		return 0, repeats
	case formula && !shown && (kind == grid.Text || string(r.value) == "0"):
		return r.placer.InternShared(grid.Uncomputed), repeats
	case kind != grid.Text && !isError && (!formula || !isErrorText(text)):
		return r.placer.Intern(r.value, kind), repeats
	}
	return r.placer.Intern(grid.Valid(text), grid.Text), repeats
}

// isErrorText knows a formula that failed, for which some writers store the number 0.
func isErrorText(text []byte) bool {
	return len(text) > 1 && text[0] == '#' && text[1] != '#' || strings.HasPrefix(string(text), "Err:")
}

// readText joins a cell's paragraphs, and reports whether it has any. Comments and drawings are left out.
func (r *reader) readText() (text []byte, shown bool) {
	r.runs.Reset()
	raisedAt := 0 // the depth of the span that raises the text
	for depth, open := r.Depth, !r.Closes; open && r.Inside(depth); {
		switch {
		case r.Opens && r.Is("p"):
			if shown {
				r.runs.Add([]byte{'\n'}, false)
			}
			shown = true
			continue
		case r.Opens && (r.Is("annotation") || r.Depth <= depth+1 && !r.Closes):
			r.Skip()
			continue
		}
		r.text = r.AppendText(r.text[:0])
		if r.Opens && (r.Is("s") || r.Is("tab") || r.Is("line-break")) {
			r.text = append(r.text, ' ')
		}
		r.runs.Add(r.text, raisedAt > 0)
		if r.Depth < raisedAt {
			raisedAt = 0
		} else if raisedAt == 0 && r.Is("span") && !r.Closes && r.raised[r.Attribute("style-name")] {
			raisedAt = r.Depth
		}
	}
	return r.runs.Text(), shown
}
