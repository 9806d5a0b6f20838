package layout

import (
	"slices"
)

// outdent joins the first two columns of a table that uses them as one, with some labels indented. A label in the first
// column that stands beside one in the second, and over blanks, becomes the heading of those rows.
func (c *Cells) outdent(b *Block) {
	const mostRows = 2000
	if len(b.Rows) > mostRows || len(b.Header) == 0 || c.Code(b.Header[len(b.Header)-1], 1) != 0 {
		return
	}
	outer := func(row int32) bool { return c.Class(int(row), 0) == Text && c.Code(int(row), 1) == 0 }
	inner := func(row int32) bool { return c.Code(int(row), 0) == 0 && c.Code(int(row), 1) != 0 }
	if !slices.ContainsFunc(b.Rows, outer) || !slices.ContainsFunc(b.Rows, inner) {
		return
	}
	headings := slices.Clone(b.Headings)
	for i, row := range b.Rows[:len(b.Rows)-1] {
		if !outer(row) && c.Class(int(row), 0) == Text && inner(b.Rows[i+1]) {
			headings = append(headings, Heading{Text: c.Cell(int(row), 0), Before: i})
		}
	}
	slices.SortStableFunc(headings, func(a, b Heading) int { return a.Before - b.Before })
	// Where labels would repeat under one heading, the first column is a level of its own.
	seen := map[uint32]bool{}
	for i, row := range b.Rows {
		if slices.ContainsFunc(headings, func(h Heading) bool { return h.Before == i }) {
			clear(seen)
		}
		code := c.Code(int(row), 1)
		if code != 0 && seen[code] {
			return
		}
		seen[code] = true
	}
	if b.Headings = headings; c.indented == nil {
		c.indented = map[int]bool{}
	}
	for _, row := range b.Rows {
		c.indented[int(row)] = c.Code(int(row), 1) != 0
	}
}
