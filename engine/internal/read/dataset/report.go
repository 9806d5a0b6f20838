package dataset

import (
	"graunt/engine/internal/calendar"
	"graunt/engine/internal/fault"
)

// Corrections overrule what the reader would decide for one file. Each field may be left out.
type Corrections struct {
	Sheet string `json:"sheet,omitempty"`
	// HeaderLine is the line of the file, or the row of the sheet, that holds the header.
	HeaderLine int `json:"header_line,omitempty"`
	// Roles maps a column's Key to the role that it is to have.
	Roles map[string]string `json:"roles,omitempty"`
	// DateOrder is "day-first" or "month-first".
	DateOrder string `json:"date_order,omitempty"`
	// Decimal is "point" or "comma".
	Decimal string `json:"decimal,omitempty"`
	// Weeks is "iso" or "us".
	Weeks calendar.WeekSystem `json:"weeks,omitempty"`
}

// Report says what was understood of one file.
type Report struct {
	Name string `json:"name"`
	// Error is set where the file cannot be read. The other fields then say as much as was found.
	Error *fault.Error `json:"error,omitempty"`
	// Format is such as "zip, UTF-8, commas".
	Format string `json:"format,omitempty"`
	// Holds is a phrase such as "weekly deaths by region, sex and age".
	Holds string `json:"holds,omitempty"`
	// Span is such as "weeks 1 to 305".
	Span      string             `json:"span,omitempty"`
	Frequency calendar.Frequency `json:"frequency,omitempty"`
	Rows      int                `json:"rows,omitempty"`

	Sheets     []string `json:"sheets,omitempty"`
	Sheet      string   `json:"sheet,omitempty"`
	HeaderLine int      `json:"header_line,omitempty"`
	// DateOrder and Weeks are set only where they bear on the file.
	DateOrder string              `json:"date_order,omitempty"`
	Weeks     calendar.WeekSystem `json:"weeks,omitempty"`

	Columns []ColumnReport `json:"columns,omitempty"`
	// Preview is the first rows under the header, one cell for each of Columns.
	Preview [][]string `json:"preview,omitempty"`
	// SetAside has a phrase for each thing that was not used: titles, footnotes, totals, unknown weeks.
	SetAside []string `json:"set_aside,omitempty"`
}

// ColumnReport is one column and the role that it was given.
type ColumnReport struct {
	// Key names the column in Corrections.Roles: its header, where that is unique.
	Key    string `json:"key"`
	Header string `json:"header"`
	Role   string `json:"role"`
}

// Dimension is something that a selection can choose along.
type Dimension struct {
	// Name is its key in a Selection: its role where it has one, else its header.
	Name   string  `json:"name"`
	Title  string  `json:"title"`
	Labels []Label `json:"labels"`
	// Required says that there is no answer until a label is chosen.
	Required bool `json:"required,omitempty"`
	// Single says that labels cannot be summed, as with sheets.
	Single bool `json:"single,omitempty"`
}

// Label is one value of a dimension.
type Label struct {
	// Value selects it. Title is for people, and may be the same.
	Value string `json:"value"`
	Title string `json:"title"`
	Total bool   `json:"total,omitempty"`
	// Chosen says that the selection at hand names it.
	Chosen bool `json:"chosen,omitempty"`
}
