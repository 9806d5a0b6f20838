// Package banded solves least squares problems whose columns are each zero outside one stretch of rows,
// as B-splines are. Time and memory grow with the overlaps between columns, so for local columns they
// grow in line with the rows. A few long columns keep that so, and a dense design is a special case.
package banded

// Column is a column of a design. It has Values from row Start on, and is zero elsewhere.
type Column struct {
	Start  int
	Values []float64
}

// Dense returns columns that have a value in every row.
func Dense(values [][]float64) []Column {
	columns := make([]Column, len(values))
	for j := range values {
		columns[j].Values = values[j]
	}
	return columns
}

// FromRows returns the columns of a design that is given row by row.
func FromRows(rows [][]float64) []Column {
	columns := make([]Column, len(rows[0]))
	for j := range columns {
		columns[j].Values = make([]float64, len(rows))
		for i, row := range rows {
			columns[j].Values[i] = row[j]
		}
	}
	return columns
}

// End returns the row after the column's last.
func (c Column) End() int { return c.Start + len(c.Values) }

// At returns the value in any row.
func (c Column) At(row int) float64 {
	if row < c.Start || row >= c.End() {
		return 0
	}
	return c.Values[row-c.Start]
}

// Add adds another column, and grows to hold its rows.
func (c *Column) Add(other Column) {
	if len(c.Values) == 0 {
		c.Start = other.Start
	}
	if other.Start < c.Start {
		c.Start, c.Values = other.Start, append(make([]float64, c.Start-other.Start), c.Values...)
	}
	c.Values = append(c.Values, make([]float64, max(0, other.End()-c.End()))...)
	addScaled(c.Values[other.Start-c.Start:other.End()-c.Start], 1, other.Values)
}

// overlap returns the first row that two columns share, and the values of each in the rows that they share.
func (c Column) overlap(other Column) (start int, own, others []float64) {
	start, end := max(c.Start, other.Start), min(c.End(), other.End())
	if start >= end {
		return 0, nil, nil
	}
	return start, c.Values[start-c.Start : end-c.Start], other.Values[start-other.Start : end-other.Start]
}

func (c Column) dot(other Column) float64 {
	_, own, others := c.overlap(other)
	return dot(own, others)
}

// AddProduct adds the columns, each times its coefficient, to dst.
func AddProduct(dst []float64, columns []Column, coefficients []float64) {
	for j, column := range columns {
		addScaled(dst[column.Start:column.End()], coefficients[j], column.Values)
	}
}
