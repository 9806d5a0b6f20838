package xls

import (
	"cmp"
	"math"
	"slices"

	"graunt/engine/internal/read/format/office"
	"graunt/engine/internal/read/grid"
)

// sheetReader gathers the cells of one worksheet, which may come in any order.
type sheetReader struct {
	*Workbook
	records
	placer *grid.Placer
	cells  []cell
	merged []grid.Range
	spelt  []byte
	// awaited is the last formula, if its value is a text, which the next String record gives.
	awaited *cell
	// zeros are the formulas whose value is 0, and computed says that another has some other number.
	zeros    []int
	computed bool
	uncalced bool
}

type cell struct {
	row, column uint16
	code        grid.Code
}

// Sheet reads the worksheet at an index.
func (w *Workbook) Sheet(index int) (*grid.Sheet, error) {
	entry := w.sheets[index]
	origin := w.origin.Within("sheet " + entry.name)
	r := &sheetReader{Workbook: w, records: records{rest: entry.stream}, placer: grid.NewPlacer(origin, &w.padding)}
	if !r.readRecords() {
		return nil, origin.Damaged()
	}
	if r.uncalced && !r.computed {
		for _, i := range r.zeros {
			r.cells[i].code = r.placer.InternShared(grid.Uncomputed)
		}
	}
	slices.SortStableFunc(r.cells, func(a, b cell) int { return cmp.Compare(a.row, b.row) })
	for _, c := range r.cells {
		if err := r.placer.Place(int(c.row), int(c.column), c.code); err != nil {
			return nil, err
		}
	}
	sheet, err := r.placer.Finish(r.merged)
	if err == nil {
		sheet.Hidden = entry.hidden
	}
	return sheet, err
}

// readRecords reads to the end of the sheet, past the charts that are nested in it, and reports whether all was well.
func (r *sheetReader) readRecords() bool {
	for depth := 0; r.next() && !r.short; {
		switch {
		case r.kind == recBOF:
			depth++
		case depth == 0:
			return false
		case r.kind == recEOF:
			if depth--; depth == 0 {
				return true
			}
		case depth == 1:
			r.readRecord()
		}
	}
	return false
}

func (r *sheetReader) readRecord() {
	switch r.kind {
	case recNumber, recRK, recMulRk, recLabelSst, recLabel, recRString, recBoolErr, recFormula:
		r.readCell(cell{row: uint16(r.int(2)), column: uint16(r.int(2))})
	case recString:
		if r.awaited != nil {
			r.add(*r.awaited, r.placer.Intern(r.text(&r.records, 2), grid.Text))
			r.awaited = nil
		}
	case recUncalced:
		r.uncalced = true
	case recMergeCells:
		for r.skip(2); len(r.body) >= 8 && len(r.merged) < grid.MaxListed; {
			r.merged = append(r.merged, grid.Range{FirstRow: r.int(2), LastRow: r.int(2), FirstColumn: r.int(2), LastColumn: r.int(2)})
		}
	}
}

func (r *sheetReader) add(c cell, code grid.Code) {
	c.code = code
	r.cells = append(r.cells, c)
}

func (r *sheetReader) readCell(c cell) {
	const rkSize = 6 // a style and a number
	if r.kind == recRK || r.kind == recMulRk {
		for ; len(r.body) >= rkSize; c.column++ {
			r.add(c, r.internNumber(r.int(2), fromRK(uint32(r.number(4)))))
		}
		return
	}
	switch style := r.int(2); r.kind {
	case recNumber:
		r.add(c, r.internNumber(style, math.Float64frombits(r.number(8))))
	case recLabelSst:
		if index := r.int(4); index < r.shared.Len() {
			r.add(c, r.placer.InternShared(r.shared.At(index)))
		} else {
			r.short = true
		}
	case recLabel, recRString:
		r.add(c, r.placer.Intern(r.text(&r.records, 2), grid.Text))
	case recBoolErr:
		r.add(c, r.placer.InternShared(truthOrError(r.int(1), r.int(1) != 0)))
	case recFormula:
		r.readFormula(c, style)
	}
}

// readFormula reads a FormulaValue: a number, unless its last two bytes are set.
func (r *sheetReader) readFormula(c cell, style int) {
	const isText, isTruth, isError = 0, 1, 2
	const alwaysCalc, calcOnLoad = 1, 2
	value, flags := r.number(8), r.int(2)
	switch kind := value & 0xFF; {
	case value == 0:
		r.uncalced = r.uncalced || flags&(alwaysCalc|calcOnLoad) != 0
		r.zeros = append(r.zeros, len(r.cells))
		r.add(c, r.internNumber(style, 0))
	case value>>48 != 0xFFFF:
		r.computed = true
		r.add(c, r.internNumber(style, math.Float64frombits(value)))
	case kind == isText:
		r.awaited = &c
	case kind == isTruth || kind == isError:
		r.add(c, r.placer.InternShared(truthOrError(int(value>>16&0xFF), kind == isError)))
	}
}

func (r *sheetReader) internNumber(style int, value float64) grid.Code {
	var kind grid.Kind
	if r.isDate(style) {
		r.spelt, kind = office.AppendSerial(r.spelt[:0], value, r.from1904)
	} else {
		r.spelt, kind = office.AppendNumber(r.spelt[:0], value)
	}
	return r.placer.Intern(r.spelt, kind)
}

// fromRK reads an RkNumber: 30 bits of an integer or of the top of a float, perhaps in hundredths.
func fromRK(rk uint32) float64 {
	const hundredths, integer = 1, 2
	value := math.Float64frombits(uint64(rk&^3) << 32)
	if rk&integer != 0 {
		value = float64(int32(rk) >> 2)
	}
	if rk&hundredths != 0 {
		value /= 100
	}
	return value
}

var errorNames = map[int]string{0x00: "#NULL!", 0x07: "#DIV/0!", 0x0F: "#VALUE!", 0x17: "#REF!", 0x1D: "#NAME?", 0x24: "#NUM!"}

func truthOrError(value int, isError bool) string {
	switch {
	case isError:
		return cmp.Or(errorNames[value], "#N/A")
	case value == 0:
		return "FALSE"
	}
	return "TRUE"
}
