package infer

import (
	"slices"
	"strings"

	"graunt/engine/internal/read/frame"
)

// checkCommas refuses a number that a comma has cut in two, as in 2020-01-05,1,204. It shows as a row that is
// longer than the header, with digits after a value.
func (tb *table) checkCommas(values []*column) {
	if tb.cells.Separator != ',' || len(tb.block.Header) != 1 {
		return
	}
	width := tb.cells.Width(tb.block.Header[0])
	at := slices.IndexFunc(tb.columns, func(c *column) bool { return c.Index == width })
	if at < 0 || tb.columns[at].given() || slices.Contains(values, tb.columns[at]) {
		return
	}
	isDigits := func(text string) bool { return text != "" && strings.Trim(text, "0123456789") == "" }
	for _, row := range tb.block.Rows {
		if !isDigits(tb.cells.Cell(int(row), width)) {
			continue
		}
		for _, c := range values {
			if whole, rest := tb.cells.Cell(int(row), c.Index), tb.cells.Cell(int(row), c.Index+1); isDigits(whole) && isDigits(rest) {
				tb.fail(tb.Refuse(tb.cells.Line(int(row)), "this line has more cells than the header, so %s may be one number. "+
					"Put such numbers in quotation marks, or give the last column a header.", frame.Quote(whole+","+rest)))
				return
			}
		}
	}
}
