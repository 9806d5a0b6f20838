package frame

import (
	"slices"
	"strings"
)

// checkCommas refuses a number that a comma has cut in two, as in 2020-01-05,1,204. It shows as a row that is
// longer than the header, with digits after a value.
func (r *reader) checkCommas() {
	if r.cells.Separator != ',' || len(r.block.Header) != 1 || r.Records {
		return
	}
	width := r.cells.Width(r.block.Header[0])
	at := slices.IndexFunc(r.Columns, func(c *Column) bool { return c.index == width })
	if at < 0 || r.Columns[at].given || slices.Contains(r.values, r.Columns[at]) {
		return
	}
	isDigits := func(text string) bool { return text != "" && strings.Trim(text, "0123456789") == "" }
	for _, row := range r.block.Rows {
		if !isDigits(r.cells.Cell(int(row), width)) {
			continue
		}
		for _, c := range r.values {
			if whole, rest := r.cells.Cell(int(row), c.index), r.cells.Cell(int(row), c.index+1); isDigits(whole) && isDigits(rest) {
				r.fail(r.Refuse(r.cells.Line(int(row)), "this line has more cells than the header, so %s may be one number. "+
					"Put such numbers in quotation marks, or give the last column a header.", Quote(whole+","+rest)))
				return
			}
		}
	}
}
