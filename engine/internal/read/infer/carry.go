package infer

import (
	"slices"

	"graunt/engine/internal/read/cell"
)

// carryLabelsDown repeats each label that is printed only on the first of its rows.
func (tb *table) carryLabelsDown() {
	stub := tb.stub()
	for i := len(stub) - 2; i >= 0 && !tb.listsPeople(); i-- {
		// A column that keeps blanks under its first label, such as a status beside the year, does not show where a label's rows end.
		inner := slices.IndexFunc(stub[i+1:], func(c *column) bool { return slices.Index(tb.distinct(c), "") <= 0 })
		tb.carryDown(stub[i], stub[i+1+max(0, inner)])
	}
}

// carryDown fills a column's blanks if they are many, and no label but a year is printed twice in a row. inner is the next column of labels.
// If that is blank just where the labels are printed, those rows are the totals of the ones below them.
func (tb *table) carryDown(c, inner *column) {
	blank := int32(slices.Index(tb.distinct(c), ""))
	if blank <= 0 {
		return
	}
	opens, years := tb.distinct(inner)[0] == "", c.Role.IsTime() && inner.Role.IsTime() && tb.share(c, cell.IsFlaggedYear) == 1
	filled, blanks := make([]int32, tb.rows()), 0
	for row := 1; row < tb.rows(); row++ {
		innerBlank := inner.texts[inner.At(row)] == ""
		switch filled[row] = c.At(row); {
		case filled[row] == filled[row-1] && !years, filled[row] == blank && innerBlank:
			return
		case filled[row] == blank:
			filled[row], blanks = filled[row-1], blanks+1
		}
	}
	if 3*blanks >= tb.rows() {
		tb.renumber(c, func(row int) int { return int(filled[row]) })
		inner.blankIsTotal = opens
	}
}
