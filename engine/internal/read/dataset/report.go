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
	// Labels maps a column's Key to texts of its cells or header, each with the text to read in its place.
	Labels map[string]map[string]string `json:"labels,omitempty"`
	// Counts is "per-period", "running-total" or "one-per-row".
	Counts string `json:"counts,omitempty" ts:"'per-period' | 'running-total' | 'one-per-row'"`
	// AbsentRows is "zero" or "missing".
	AbsentRows string `json:"absent_rows,omitempty" ts:"'zero' | 'missing'"`
	// Epoch is "excel" or "1970", for dates that are numbers of days.
	Epoch string `json:"epoch,omitempty" ts:"'excel' | '1970'"`
	// Year is that of periods which have none.
	Year int `json:"year,omitempty"`
	// SeasonStart is the week or month that opens a season such as 2019/20.
	SeasonStart int `json:"season_start,omitempty"`
	// AsOf is the day on which the file was downloaded or published, such as "2020-06-05".
	AsOf string `json:"as_of,omitempty"`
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

	// AsOf is the day of the latest edition, where that is known.
	AsOf string `json:"as_of,omitempty"`

	Columns []ColumnReport `json:"columns,omitempty"`
	// Headings are the sub-headings, which Corrections.Labels renames under the key "heading".
	Headings []string `json:"headings,omitempty"`
	// Preview is the first rows under the header, one cell for each of Columns.
	Preview [][]string `json:"preview,omitempty"`
	// SetAside has a phrase for each thing that was not used: titles, footnotes, totals, unknown weeks.
	SetAside []string `json:"set_aside,omitempty"`
	Account  *Account `json:"account,omitempty"`
}

// Account says what became of each number in the sheets that are read.
type Account struct {
	// Numbers is how many there are. Used is how many of them are values that a selection can draw on.
	Numbers int `json:"numbers"`
	Used    int `json:"used"`
	// Estimated says that the table is so large that the counts come from a sample of its rows.
	Estimated bool `json:"estimated,omitempty"`
	// Unused has the rest, by reason, the most first.
	Unused []Unused `json:"unused,omitempty"`
	Checks []Check  `json:"checks,omitempty"`
}

// Unused is some numbers that are not values.
type Unused struct {
	Count int `json:"count"`
	// Reason is a clause, such as "they are totals over longer periods".
	Reason string `json:"reason"`
	// Columns has their keys, where whole columns are meant.
	Columns []string `json:"columns,omitempty"`
}

// Check is a comparison of the file's parts with its own total.
type Check struct {
	Text   string `json:"text"`
	Agrees bool   `json:"agrees"`
}

// ColumnReport is one column and the role that it was given.
type ColumnReport struct {
	// Key names the column in Corrections.Roles: its header, where that is unique.
	Key    string `json:"key"`
	Header string `json:"header"`
	Role   string `json:"role"`
	// Reason is the evidence for the role, as a clause: "its cells are dates or periods".
	Reason string `json:"reason,omitempty"`
	// Labels are the texts that Corrections.Labels can rename, where they are few enough to list.
	Labels []string `json:"labels,omitempty"`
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
