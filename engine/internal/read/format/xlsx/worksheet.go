package xlsx

import (
	"bytes"
	"strings"
	"time"

	"graunt/engine/internal/read/grid"
)

// maxPadding limits the empty cells that a workbook's rows may skip, which cost memory here and
// nothing in the file.
const maxPadding = 16 << 20

// sheetReader gathers the cells of one worksheet. Rows and columns count from 1, as in the file.
type sheetReader struct {
	workbook *Workbook
	origin   grid.Origin
	builder  *grid.Builder
	shared   map[int]grid.Code

	row, column int         // of the last row and cell met, from which those without an address follow
	held        []grid.Code // the cells of row heldRow, which is not yet in the builder
	heldRow     int
	padding     int

	content, number []byte
}

func (w *Workbook) readSheet(origin grid.Origin, s *scanner) (*grid.Sheet, error) {
	r := &sheetReader{
		workbook: w, origin: origin, builder: grid.NewBuilder(origin),
		shared: map[int]grid.Code{}, heldRow: 1, padding: w.padding,
	}
	var merged []string
	inData := false
	for s.next() {
		switch {
		case s.is("c") && s.opens && inData:
			if err := r.readCell(s); err != nil {
				return nil, err
			}
		case s.is("row") && s.opens && inData:
			r.row, r.column = r.row+1, 0
			if number := wholeNumber([]byte(s.attribute("r"))); number > 0 {
				r.row = number
			}
		case s.is("sheetData"):
			inData = !s.closes
		case s.is("mergeCell") && s.opens && len(merged) < maxListed:
			merged = append(merged, s.attribute("ref"))
		}
	}
	if s.err != nil {
		return nil, s.err
	}
	if err := r.builder.AddRow(r.heldRow, r.held); err != nil {
		return nil, err
	}
	w.padding = r.padding
	sheet := r.builder.Sheet()
	sheet.Merged = rangesWithin(sheet, merged)
	return sheet, nil
}

func (r *sheetReader) readCell(s *scanner) error {
	r.column++
	style, storage := 0, byte('n')
	for name, value, rest := cutAttribute(s.attributes); name != nil; name, value, rest = cutAttribute(rest) {
		switch string(name) {
		case "r":
			if row, column, ok := address(value); ok {
				r.row, r.column = row, column
			}
		case "s":
			style = wholeNumber(value)
		case "t":
			if storage = 't'; len(value) == 1 {
				storage = value[0]
			}
		}
	}
	r.content = s.appendContent(r.content[:0])
	if s.err != nil {
		return s.err
	}
	code, err := r.intern(grid.Trim(r.content), storage, style)
	if code == 0 {
		return err
	}
	return r.place(code)
}

// intern gives the code of a cell's content. storage is its type where that is one letter.
func (r *sheetReader) intern(content []byte, storage byte, style int) (grid.Code, error) {
	if len(content) == 0 {
		return 0, nil
	}
	switch storage {
	case 'n':
		var kind grid.Kind
		r.number, kind = r.workbook.appendNumber(r.number[:0], content, style)
		return r.builder.Intern(r.number, kind), nil
	case 's':
		return r.internShared(wholeNumber(content))
	case 'b':
		if content[0] == '0' || content[0] == 'f' {
			return r.builder.InternShared("FALSE"), nil
		}
		return r.builder.InternShared("TRUE"), nil
	case 'd':
		day, _, _ := bytes.Cut(content, []byte{'T'})
		if _, err := time.Parse(time.DateOnly, string(day)); err == nil {
			return r.builder.Intern(day, grid.Date), nil
		}
	}
	return r.builder.Intern(cleanText(content), grid.Text), nil
}

func (r *sheetReader) internShared(index int) (grid.Code, error) {
	if index < 0 || index >= r.workbook.shared.Len() {
		return 0, errMalformed
	}
	code, known := r.shared[index]
	if !known {
		code = r.builder.InternShared(r.workbook.shared.At(index))
		r.shared[index] = code
	}
	return code, nil
}

// place puts a code at the current row and column.
func (r *sheetReader) place(code grid.Code) error {
	switch {
	case r.row < r.heldRow:
		return errMalformed
	case r.row > grid.MaxRows:
		return r.origin.TooManyRows()
	}
	r.padding += max(r.row-r.heldRow-1, 0)
	for ; r.heldRow < r.row; r.heldRow++ {
		if err := r.builder.AddRow(r.heldRow, r.held); err != nil {
			return err
		}
		r.held = r.held[:0]
	}
	if missing := r.column - len(r.held); missing > 0 {
		if r.padding += missing - 1; r.padding > maxPadding {
			return r.origin.TooSparse(r.row, r.row, r.column)
		}
		r.held = append(r.held, make([]grid.Code, missing)...)
	}
	r.held[r.column-1] = code
	return nil
}

// address reads a cell's name, such as AB12.
func address(name []byte) (row, column int, ok bool) {
	letters := 0
	for ; letters < min(len(name), 4); letters++ {
		c := name[letters] | 0x20
		if c < 'a' || c > 'z' {
			break
		}
		column = 26*column + int(c-'a') + 1
	}
	row = wholeNumber(name[letters:])
	return row, column, row > 0 && column > 0
}

// rangesWithin reads ranges such as A1:C2 and cuts them to the sheet. True ranges never overlap,
// so it stops when they have covered the sheet's area: a caller may visit every cell of them.
func rangesWithin(sheet *grid.Sheet, names []string) []grid.Range {
	var ranges []grid.Range
	area := sheet.Rows() * sheet.Columns()
	for _, name := range names {
		first, last, _ := strings.Cut(name, ":")
		top, left, ok := address([]byte(first))
		bottom, right, _ := address([]byte(last))
		bottom, right = min(bottom, sheet.Rows()), min(right, sheet.Columns())
		if !ok || bottom < top || right < left {
			continue
		}
		if area -= (bottom - top + 1) * (right - left + 1); area < 0 {
			break
		}
		ranges = append(ranges, grid.Range{FirstRow: top - 1, FirstColumn: left - 1, LastRow: bottom - 1, LastColumn: right - 1})
	}
	return ranges
}
