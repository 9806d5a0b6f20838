package xlsx

import (
	"strings"

	"graunt/engine/internal/read/format/office"
	"graunt/engine/internal/read/format/xmlscan"
	"graunt/engine/internal/read/grid"
)

// sheetReader gathers the cells of one worksheet. Rows and columns count from 1, as in the file.
type sheetReader struct {
	workbook *Workbook
	origin   grid.Origin
	builder  *grid.Placer
	shared   map[int]grid.Code

	row, column int // of the last row and cell met, from which those without an address follow

	// distrustZero says that a formula's 0 may only stand in for its value, and distrusted that one was met.
	// computed says that some formula has another value.
	distrustZero, distrusted, computed bool

	content content
	number  []byte
}

func (r *sheetReader) read(part string) (*grid.Sheet, error) {
	reader, err := r.workbook.open(part, true)
	if err != nil {
		return nil, err
	}
	s, padding := xmlscan.New(reader), r.workbook.padding
	r.builder, r.shared = grid.NewPlacer(r.origin, &padding), map[int]grid.Code{}
	var (
		merged []grid.Range
		hidden [][2]int
	)
	inData := false
	for s.Next() {
		switch {
		case s.Is("c") && s.Opens && inData:
			if err := r.readCell(s); err != nil {
				return nil, err
			}
		case s.Is("row") && s.Opens && inData:
			r.row, r.column = r.row+1, 0
			if number := office.WholeNumber([]byte(s.Attribute("r"))); number > 0 {
				r.row = number
			}
		case s.Is("sheetData"):
			inData = !s.Closes
		case s.Is("col") && s.Opens && len(hidden) < grid.MaxListed && (s.Attribute("hidden") == "1" || s.Attribute("hidden") == "true"):
			hidden = append(hidden, [2]int{office.WholeNumber([]byte(s.Attribute("min"))) - 1, office.WholeNumber([]byte(s.Attribute("max"))) - 1})
		case s.Is("mergeCell") && s.Opens && len(merged) < grid.MaxListed:
			merged = appendRange(merged, s.Attribute("ref"))
		}
	}
	if s.Err != nil {
		return nil, s.Err
	}
	r.workbook.padding = padding
	sheet, err := r.builder.Finish(merged)
	if err == nil {
		sheet.HiddenColumns = hidden
	}
	return sheet, err
}

func (r *sheetReader) readCell(s *xmlscan.Scanner) error {
	r.column++
	style, storage := 0, byte('n')
	for name, value, rest := xmlscan.CutAttribute(s.Attributes); name != nil; name, value, rest = xmlscan.CutAttribute(rest) {
		switch string(name) {
		case "r":
			if row, column, ok := address(value); ok {
				r.row, r.column = row, column
			}
		case "s":
			style = office.WholeNumber(value)
		case "t":
			if storage = 't'; len(value) == 1 {
				storage = value[0]
			}
		}
	}
	r.content.read(s)
	if s.Err != nil {
		return s.Err
	}
	text := grid.Trim(r.content.text)
	if r.content.formula && r.isUncomputed(text, storage) {
		text, storage = []byte(grid.Uncomputed), 't'
	}
	code, err := r.intern(text, storage, style)
	if code == 0 {
		return err
	}
	return r.builder.Place(max(r.row, 1)-1, r.column-1, code)
}

// isUncomputed reports whether a formula lacks its value. An empty text is a value.
func (r *sheetReader) isUncomputed(value []byte, storage byte) bool {
	switch {
	case len(value) == 0:
		return storage == 'n' || !r.content.valued
	case storage == 'n' && string(value) == "0":
		r.distrusted = r.distrustZero
		return r.distrustZero
	}
	r.computed = r.computed || storage == 'n'
	return false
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
		return r.internShared(office.WholeNumber(content))
	case 'b':
		if content[0] == '0' || content[0] == 'f' {
			return r.builder.InternShared("FALSE"), nil
		}
		return r.builder.InternShared("TRUE"), nil
	case 'd':
		return r.builder.Intern(office.ISODay(content)), nil
	}
	return r.builder.Intern(cleanText(content), grid.Text), nil
}

func (r *sheetReader) internShared(index int) (grid.Code, error) {
	if index < 0 || index >= r.workbook.shared.Len() {
		return 0, xmlscan.ErrMalformed
	}
	code, known := r.shared[index]
	if !known {
		code = r.builder.InternShared(r.workbook.shared.At(index))
		r.shared[index] = code
	}
	return code, nil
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
	row = office.WholeNumber(name[letters:])
	return row, column, row > 0 && column > 0
}

// appendRange reads a range such as A1:C2.
func appendRange(ranges []grid.Range, name string) []grid.Range {
	first, last, _ := strings.Cut(name, ":")
	top, left, ok := address([]byte(first))
	if !ok {
		return ranges
	}
	bottom, right, _ := address([]byte(last))
	return append(ranges, grid.Range{FirstRow: top - 1, FirstColumn: left - 1, LastRow: bottom - 1, LastColumn: right - 1})
}
