package result

import (
	"math"
	"slices"

	"graunt/engine/internal/list"
)

// TotalLabel marks the rows for everyone together, in a table that also has rows by cause or by sex.
const TotalLabel = "total"

// Where returns the table's rows in which a text column has that value.
func (t *Table) Where(name, value string) *Table {
	var rows []int
	if column := t.Column(name); column != nil {
		for row, text := range column.Texts {
			if text == value {
				rows = append(rows, row)
			}
		}
	}
	return t.at(rows)
}

// Every returns the table's first row, and each nth after it.
func (t *Table) Every(n int) *Table {
	var rows []int
	for row := 0; row < t.Rows(); row += n {
		rows = append(rows, row)
	}
	return t.at(rows)
}

func (t *Table) at(rows []int) *Table {
	picked := *t
	picked.Columns = slices.Clone(t.Columns)
	for i := range picked.Columns {
		column := &picked.Columns[i]
		if column.IsText() {
			column.Texts = list.Pick(column.Texts, rows)
		} else {
			column.Numbers = list.Pick(column.Numbers, rows)
		}
	}
	return &picked
}

// Overall returns a table without its rows for single causes or sexes, where it has rows for their total.
func (t *Table) Overall() *Table {
	for _, name := range []string{"cause", "sex"} {
		if column := t.Column(name); column != nil && slices.Contains(column.Texts, TotalLabel) {
			t = t.Where(name, TotalLabel)
		}
	}
	return t
}

// Number returns one cell, or NaN where the table has no such column or row.
func (t *Table) Number(name string, row int) float64 {
	if column := t.Column(name); column != nil && row >= 0 && row < len(column.Numbers) {
		return column.Numbers[row]
	}
	return math.NaN()
}

// Stack sets tables one under another, behind a first column, key, that has each one's label.
// A column that a table lacks is empty in its rows.
func Stack(key Column, labels []string, tables []*Table) *Table {
	key.Texts = []string{}
	stacked := &Table{Columns: []Column{key}}
	for i, table := range tables {
		before := stacked.Rows()
		for _, column := range table.Columns {
			if stacked.Column(column.Name) == nil {
				stacked.Add(column.blank(before))
			}
		}
		for j := 1; j < len(stacked.Columns); j++ {
			column := &stacked.Columns[j]
			more := column.blank(table.Rows())
			if own := table.Column(column.Name); own != nil && own.IsText() == column.IsText() {
				more = *own
			}
			column.Texts, column.Numbers = append(column.Texts, more.Texts...), append(column.Numbers, more.Numbers...)
		}
		stacked.Columns[0].Texts = append(stacked.Columns[0].Texts, slices.Repeat(labels[i:i+1], table.Rows())...)
	}
	return stacked
}

// blank returns a column like c with that many empty rows.
func (c Column) blank(rows int) Column {
	if c.IsText() {
		c.Texts = make([]string, rows)
	} else {
		c.Numbers = Missing(rows)
	}
	return c
}
