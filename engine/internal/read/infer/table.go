package infer

import (
	"slices"

	"graunt/engine/internal/fault"
	"graunt/engine/internal/read/frame"
	"graunt/engine/internal/read/layout"
	"graunt/engine/internal/read/lexicon"
	"graunt/engine/internal/result"
)

// table is what the rules can see of one block of cells.
type table struct {
	frame.Source
	cells   *layout.Cells
	block   *layout.Block
	context context
	columns []*column
	// headings are the lines that head runs of rows, or nil.
	headings *headings
	// breakdown has the column that names several breakdowns and that of their labels, or is nil.
	breakdown []*column
	findings
}

// findings is what there is to tell the user. It is only ever added to.
type findings struct {
	err      *fault.Error
	notes    []result.Note
	setAside []string
}

func (f *findings) fail(refusal *fault.Error) {
	if f.err == nil {
		f.err = refusal
	}
}

func (f *findings) note(note result.Note) {
	if !slices.ContainsFunc(f.notes, func(other result.Note) bool { return other.Text == note.Text }) {
		f.notes = append(f.notes, note)
	}
}

// newTable looks over a block. first is the sheet's first, whose title may speak for all.
func newTable(source frame.Source, cells *layout.Cells, block, first *layout.Block) *table {
	tb := &table{Source: source, cells: cells, block: block}
	tb.context = tb.readContext(first)
	tb.columns = tb.listColumns()
	tb.headings = tb.readHeadings()
	return tb
}

func (tb *table) rows() int { return len(tb.block.Rows) }

func (tb *table) headerLine() int {
	if n := len(tb.block.Header); n > 0 {
		return tb.cells.Line(tb.block.Header[n-1])
	}
	return 0
}

// text returns a cell of the body as the file has it.
func (tb *table) text(row int, c *column) string {
	return c.Part(tb.cells.Cell(int(tb.block.Rows[row]), c.Index))
}

// lineOf returns the first line of the body that has a text, or else that of the header.
func (tb *table) lineOf(text string) int {
	for _, row := range tb.block.Rows {
		if slices.Contains(tb.cells.Texts(int(row)), text) {
			return tb.cells.Line(int(row))
		}
	}
	return tb.headerLine()
}

// having returns the columns whose role passes a test.
func (tb *table) having(test func(lexicon.Role) bool) []*column {
	return filter(tb.columns, func(c *column) bool { return test(c.Role) })
}

func (tb *table) with(role lexicon.Role) []*column {
	return tb.having(func(other lexicon.Role) bool { return other == role })
}

func (tb *table) has(role lexicon.Role) bool {
	return slices.ContainsFunc(tb.columns, func(c *column) bool { return c.Role == role })
}

// values returns the columns of numbers that no rule has ruled out.
func (tb *table) values() []*column {
	return tb.having(func(role lexicon.Role) bool { return role == numbers || role.IsMeasure() })
}

// stub returns the columns of times and labels.
func (tb *table) stub() []*column {
	return tb.having(func(role lexicon.Role) bool { return role.IsTime() || role.IsDimension() })
}

// finerTimes returns the columns of times that are shorter than years.
func (tb *table) finerTimes() []*column {
	return tb.having(func(role lexicon.Role) bool { return role.IsTime() && role != lexicon.Year })
}

// says reports whether a title, a header or a label of the first row has one of the words.
func (tb *table) says(set *lexicon.Set) bool {
	return tb.context.has(set) || slices.ContainsFunc(tb.columns, func(c *column) bool {
		return c.phrase.Has(set) && c.Role != lexicon.Age || c.Role == lexicon.Other && lexicon.Split(tb.text(0, c)).Has(set)
	})
}

func filter[T any](all []T, test func(T) bool) []T {
	var passed []T
	for _, one := range all {
		if test(one) {
			passed = append(passed, one)
		}
	}
	return passed
}

func countIf[T any](all []T, test func(T) bool) int {
	n := 0
	for _, one := range all {
		if test(one) {
			n++
		}
	}
	return n
}

func quotedKeys(columns []*column) []string {
	quoted := make([]string, len(columns))
	for i, c := range columns {
		quoted[i] = frame.Quote(c.Key)
	}
	return quoted
}
