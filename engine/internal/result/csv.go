package result

import (
	"encoding/csv"
	"io"
	"math"
	"strconv"
	"strings"
)

// WriteCSV writes the table under its columns' names, with every digit. A missing value is an empty cell.
func (t *Table) WriteCSV(w io.Writer) error {
	out := csv.NewWriter(w)
	record := make([]string, len(t.Columns))
	for row := -1; row < t.Rows(); row++ {
		for i, column := range t.Columns {
			record[i] = column.cell(row)
		}
		if err := out.Write(record); err != nil {
			return err
		}
	}
	out.Flush()
	return out.Error()
}

// cell returns the text of a row, where row -1 is the header.
func (c Column) cell(row int) string {
	switch {
	case row < 0:
		return inert(c.Name)
	case c.IsText():
		return inert(c.Texts[row])
	case math.IsNaN(c.Numbers[row]) || math.IsInf(c.Numbers[row], 0):
		return ""
	default:
		return string(AppendNumber(nil, c.Numbers[row]))
	}
}

// inert puts an apostrophe before text that a spreadsheet would run as a formula.
func inert(text string) string {
	trimmed := strings.TrimLeft(text, " \t\r\n")
	if trimmed == "" || !strings.ContainsRune("=+-@", rune(trimmed[0])) {
		return text
	}
	if _, err := strconv.Atoi(text); err == nil {
		return text
	}
	return "'" + text
}
