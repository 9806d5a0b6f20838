package frame

import (
	"fmt"
	"slices"
	"strings"

	"graunt/engine/internal/read/cell"
	"graunt/engine/internal/read/layout"
	"graunt/engine/internal/read/lexicon"
)

// Column is one column of a table, or one of several keys that are packed in its cells.
type Column struct {
	// Key names it in Settings.Roles.
	Key    string
	Header string
	Role   lexicon.Role

	index int
	// piece is its place among the keys of a packed cell, from 1, or 0.
	piece int
	// heads has its own cell of each header row.
	heads  []string
	phrase lexicon.Phrase
	tally  layout.Tally
	// given says that the user chose the role, and named that the header names the column's own labels.
	given, named bool

	// A column of labels or times has its distinct texts, and what each says.
	*keys
	texts  []string
	traits []traits
	times  []cell.Time

	// A column of values has what its header says, and the number of its time among the header's.
	across traits
	moment int
}

func (c *Column) part(text string) string {
	if c.piece == 0 {
		return text
	}
	if pieces := strings.Split(text, ","); c.piece <= len(pieces) {
		return strings.TrimSpace(pieces[c.piece-1])
	}
	return ""
}

// numeric reports whether the cells are numbers, but for a few mistakes.
func (c *Column) numeric() bool {
	return c.piece == 0 && c.tally[layout.Number] > 0 && c.tally[layout.Number]+c.tally[layout.Missing] >= 2*(c.tally[layout.Text]+c.tally[layout.Time])
}

// blank reports whether the cells are all empty or marks for a missing value.
func (c *Column) blank() bool { return c.tally.Filled() == c.tally[layout.Missing] }

// listColumns makes the table's columns, but for those with neither header nor cells.
func (r *reader) listColumns() {
	for index := r.block.Left; index < r.block.Right; index++ {
		c := &Column{index: index, tally: r.cells.Column(index, r.block.Rows)}
		for _, row := range r.block.Header {
			c.heads = append(c.heads, r.cells.Cell(row, index))
		}
		c.Header = strings.Join(slices.Compact(slices.DeleteFunc(slices.Clone(c.heads), func(s string) bool { return s == "" })), " ")
		if c.Header != "" || c.tally.Filled() > 0 {
			r.Columns = append(r.Columns, r.unpack(c)...)
		}
	}
	seen := map[string]int{}
	for _, c := range r.Columns {
		c.phrase = lexicon.Split(c.Header)
		if c.Key = c.Header; c.Key == "" {
			c.Key = fmt.Sprintf("column %d", c.index+1)
		}
		if seen[c.Key]++; seen[c.Key] > 1 {
			c.Key = fmt.Sprintf("%s (%d)", c.Key, seen[c.Key])
		}
		c.Role, c.given = r.settings.Roles[c.Key]
	}
}

// unpack splits a column headed like "sex,unit,geo\time" into its keys.
func (r *reader) unpack(c *Column) []*Column {
	header, _, crossed := strings.Cut(c.Header, `\`)
	if crossed && !c.numeric() {
		c.Header = strings.TrimSpace(header)
	}
	names := strings.Split(header, ",")
	if len(names) < 2 || c.numeric() || !crossed && strings.Contains(header, ", ") ||
		strings.Count(r.cells.Cell(int(r.block.Rows[0]), c.index), ",") != len(names)-1 {
		return []*Column{c}
	}
	columns := make([]*Column, len(names))
	for i, name := range names {
		columns[i] = &Column{Header: strings.TrimSpace(name), index: c.index, piece: i + 1, heads: make([]string, len(c.heads)), tally: c.tally}
	}
	return columns
}

// distinct returns a column's distinct texts, which it lists on first use.
func (r *reader) distinct(c *Column) []string {
	if c.keys != nil {
		return c.texts
	}
	rows := r.block.Rows
	c.keys = number(len(rows), r.cells.Codes(), func(i int) int { return int(r.cells.Code(int(rows[i]), c.index)) })
	for _, first := range c.first {
		c.texts = append(c.texts, c.part(r.cells.Cell(int(rows[first]), c.index)))
	}
	if c.piece > 0 {
		seen := map[string]int{}
		for id, text := range c.texts {
			seen[text] = id
		}
		r.renumber(c, func(row int) int { return seen[c.texts[c.at(row)]] })
	}
	return c.texts
}

// renumber gives each row the text with another number.
func (r *reader) renumber(c *Column, id func(row int) int) {
	renumbered := number(r.Rows(), len(c.texts), id)
	texts := make([]string, renumbered.count())
	for i, first := range renumbered.first {
		texts[i] = c.texts[id(int(first))]
	}
	c.keys, c.texts = renumbered, texts
}

// fillDown repeats a label that is printed only on the first of its rows. inner is the next column of labels.
func (r *reader) fillDown(c, inner *Column) {
	blank := int32(slices.Index(r.distinct(c), ""))
	r.distinct(inner)
	if blank <= 0 {
		return
	}
	filled, blanks := make([]int32, r.Rows()), 0
	for row := 1; row < r.Rows(); row++ {
		switch filled[row] = c.at(row); {
		case filled[row] == filled[row-1], filled[row] == blank && inner.texts[inner.at(row)] == "":
			return
		case filled[row] == blank:
			filled[row], blanks = filled[row-1], blanks+1
		}
	}
	if inner.texts[0] != "" && 3*blanks >= r.Rows() && !r.listsPeople() {
		r.renumber(c, func(row int) int { return int(filled[row]) })
	}
}

// share returns the part of a column's texts that pass a test, among those that are no total, unknown or blank.
func (r *reader) share(c *Column, test func(text string) bool) float64 {
	const enough = 200
	texts, tried, passed := r.distinct(c), 0, 0
	for i := 0; i < len(texts); i += len(texts)/enough + 1 {
		if test(texts[i]) {
			tried, passed = tried+1, passed+1
		} else if p := lexicon.Split(texts[i]); !cell.IsMissing(texts[i]) && !lexicon.IsTotal(p) && !lexicon.IsUnknown(p) && !p.Has(lexicon.AllAges) {
			tried++
		}
	}
	return float64(passed) / float64(max(1, tried))
}

// having returns the columns whose role passes a test.
func (r *reader) having(test func(lexicon.Role) bool) []*Column {
	var columns []*Column
	for _, c := range r.Columns {
		if test(c.Role) {
			columns = append(columns, c)
		}
	}
	return columns
}

func (r *reader) with(role lexicon.Role) []*Column {
	return r.having(func(other lexicon.Role) bool { return other == role })
}
