package result

import (
	"encoding/json"
	"math"
	"strconv"

	"graunt/engine/internal/list"
)

// Numbers is a list in which NaN stands for a missing value. In JSON that is null.
type Numbers []float64

// Missing returns n missing values.
func Missing(n int) Numbers {
	values := make(Numbers, n)
	for i := range values {
		values[i] = math.NaN()
	}
	return values
}

// MarshalJSON writes null for each value that is not finite.
func (n Numbers) MarshalJSON() ([]byte, error) {
	text := append(make([]byte, 0, 2+12*len(n)), '[')
	for i, value := range n {
		if i > 0 {
			text = append(text, ',')
		}
		if math.IsNaN(value) || math.IsInf(value, 0) {
			text = append(text, "null"...)
		} else {
			text = AppendNumber(text, value)
		}
	}
	return append(text, ']'), nil
}

// AppendNumber writes a finite value with every digit, and with an exponent only where it is extreme.
func AppendNumber(text []byte, value float64) []byte {
	if size := math.Abs(value); size != 0 && (size < 1e-6 || size >= 1e21) {
		return strconv.AppendFloat(text, value, 'e', -1, 64)
	}
	return strconv.AppendFloat(text, value, 'f', -1, 64)
}

// Format says how to show a number. The values keep every digit.
type Format string

// The formats of a column or an axis.
const (
	// General is about three significant digits.
	General Format = ""
	// Count is a number of deaths or people, with commas: whole, or with one decimal where a column's values are all small.
	Count Format = "count"
	// Plain is a year, a week number or an age: whole, with no commas.
	Plain Format = "plain"
	// Percent is a value that is already in percent, with one decimal.
	Percent Format = "percent"
	// OneDecimal, TwoDecimals and ThreeDecimals are fixed.
	OneDecimal    Format = "decimal1"
	TwoDecimals   Format = "decimal2"
	ThreeDecimals Format = "decimal3"
)

// Table is a set of columns of equal length.
type Table struct {
	Title string `json:"title"`
	// Caption says how to read the table.
	Caption string   `json:"caption,omitempty"`
	Columns []Column `json:"columns"`
	// In is the view of the result that the table stands in.
	In ViewName `json:"in,omitempty"`
	// Lead names the column that a narrow screen shows first. By default it is "excess", where there is one.
	Lead string `json:"lead,omitempty"`
	// Unshown names the columns that are for programs. They are in every download, but not on the page.
	Unshown []string `json:"unshown,omitempty"`
	// Folded marks a long or technical table, which the page keeps closed until it is asked for.
	Folded bool `json:"folded,omitempty"`
	// Unprinted marks a long table that a chart already shows. A report names it, and leaves its rows to the CSV.
	Unprinted bool `json:"unprinted,omitempty"`
	// RowsAreRanges marks a table with columns from and to, each row of which the page offers as a window.
	RowsAreRanges bool `json:"rows_are_ranges,omitempty"`
}

// Column holds text where Texts is not nil, and numbers otherwise. In JSON both are "values".
type Column struct {
	Name    string
	Label   string
	Format  Format
	Numbers Numbers
	Texts   []string
}

// NumberColumn returns a column of numbers.
func NumberColumn(name, label string, format Format, values []float64) Column {
	return Column{Name: name, Label: label, Format: format, Numbers: values}
}

// TextColumn returns a column of text.
func TextColumn(name, label string, values []string) Column {
	if values == nil {
		values = []string{}
	}
	return Column{Name: name, Label: label, Texts: values}
}

// ColumnOf returns a column with one number from each row.
func ColumnOf[Row any](name, label string, format Format, rows []Row, value func(Row) float64) Column {
	return NumberColumn(name, label, format, list.Map(rows, value))
}

// TextColumnOf returns a column with one text from each row.
func TextColumnOf[Row any](name, label string, rows []Row, text func(Row) string) Column {
	return TextColumn(name, label, list.Map(rows, text))
}

// IsText reports whether the column holds text.
func (c Column) IsText() bool { return c.Texts != nil }

// Len returns the number of rows.
func (c Column) Len() int { return len(c.Numbers) + len(c.Texts) }

// numberColumn is a column of numbers as JSON has it.
type numberColumn struct {
	Name   string `json:"name"`
	Label  string `json:"label"`
	Type   string `json:"type" ts:"\"number\""`
	Format Format `json:"format,omitempty"`
	// Values has NaN for a missing value. In the browser all arrays of a result are views of one buffer, and may overlap.
	Values Numbers `json:"values"`
}

// textColumn is a column of text as JSON has it.
type textColumn struct {
	Name   string   `json:"name"`
	Label  string   `json:"label"`
	Type   string   `json:"type" ts:"\"text\""`
	Values []string `json:"values"`
}

// MarshalJSON writes the column with its numbers or its texts as "values".
func (c Column) MarshalJSON() ([]byte, error) {
	if c.IsText() {
		return json.Marshal(textColumn{c.Name, c.Label, "text", c.Texts})
	}
	return json.Marshal(numberColumn{c.Name, c.Label, "number", c.Format, c.Numbers})
}

// JSONShapes returns a value of each type that MarshalJSON writes, for the shim's generated types.
func (Column) JSONShapes() []any { return []any{numberColumn{}, textColumn{}} }

// Add appends columns.
func (t *Table) Add(columns ...Column) { t.Columns = append(t.Columns, columns...) }

// Put adds a number to the foot of a column, which its first number starts. So a table can be written a row at a time,
// by a loop that puts one cell in each column. With no row it then has no columns.
func (t *Table) Put(name, label string, format Format, value float64) {
	column := t.started(name, label, format)
	column.Numbers = append(column.Numbers, value)
}

// PutCount is Put for deaths or people.
func (t *Table) PutCount(name, label string, value float64) { t.Put(name, label, Count, value) }

// PutText is Put for text.
func (t *Table) PutText(name, label, text string) {
	column := t.started(name, label, General)
	column.Texts = append(column.Texts, text)
}

func (t *Table) started(name, label string, format Format) *Column {
	if column := t.Column(name); column != nil {
		return column
	}
	t.Add(Column{Name: name, Label: label, Format: format})
	return &t.Columns[len(t.Columns)-1]
}

// Column returns the column of that name, or nil.
func (t *Table) Column(name string) *Column {
	for i := range t.Columns {
		if t.Columns[i].Name == name {
			return &t.Columns[i]
		}
	}
	return nil
}

// Rows returns the number of rows.
func (t *Table) Rows() int {
	if len(t.Columns) == 0 {
		return 0
	}
	return t.Columns[0].Len()
}
