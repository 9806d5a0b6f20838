// Package frame holds tables as they were understood. Whatever a table's shape, it is a set of strands:
// one measure under one set of labels, running through time. Package infer makes them.
package frame

import (
	"slices"
	"strings"

	"graunt/engine/internal/calendar"
	"graunt/engine/internal/fault"
	"graunt/engine/internal/read/keys"
	"graunt/engine/internal/read/layout"
	"graunt/engine/internal/read/lexicon"
	"graunt/engine/internal/result"
)

// Frame is one table. One with no Strands was not understood, and its Err says why.
type Frame struct {
	Source
	// Err is a fault that keeps the whole table from being used.
	Err *fault.Error

	Dimensions []*Dimension
	Strands    []*Strand
	Timing
	Dating
	// Records says that each row is one death. Sparse, which is then set too, says that a row left out is a zero.
	Records, Sparse bool
	// Split says that rows with the same period and labels are parts of one count, as Lexis triangles are.
	Split bool
	// Guessed says that no word tells what the numbers count.
	Guessed bool
	// Topic has the titles' words for causes of death, by which a table of one cause is told from one of all.
	Topic string

	Columns    []*Column
	HeaderLine int
	// Headings are the sub-headings that the user may rename.
	Headings []string
	// SetAside has a phrase for each thing that was not used.
	SetAside []string
	// Notes say what was taken on trust or left out. They go with every result that draws on the table.
	Notes []result.Note

	Cells *layout.Cells
	Block *layout.Block

	measures []lexicon.Role
}

// Source is where a table comes from, and how the user asked for it to be read.
type Source struct {
	File string
	// Sheet is empty unless the file has several.
	Sheet    string
	Settings Settings
}

// Timing gives each value of a table its period.
type Timing struct {
	Periods []Period
	// Clock numbers the times of the rows. PeriodAt has, for each time of the header, their places in Periods.
	Clock    *keys.Keys
	PeriodAt [][]int32
	// Written returns a row's time as the file writes it.
	Written func(row int) string
	// Weeks is set where the table numbers its weeks within years.
	Weeks calendar.WeekSystem
	// Census is when in its year a yearly population was counted.
	Census Census
	// DateOrder is set where dates are written with the year last.
	DateOrder string
	// Partial lists the periods that the file marks as incomplete.
	Partial []Period
}

// Census is the day of the year that a population stands for.
type Census uint8

// The days of a census.
const (
	MidYear Census = iota
	NewYear
	YearEnd
)

// Column is one column of a table, or one of several keys that are packed in its cells.
type Column struct {
	// Key names it in Settings.
	Key    string
	Header string
	Role   lexicon.Role
	// Reason is the evidence for the role, as a clause: "its cells are dates".
	Reason string
	// Labels are the texts that the user may rename, if they are few enough to list.
	Labels []string

	// Index is its column of the sheet, and Piece its place among the keys of a packed cell, from 1, or 0.
	Index, Piece int
	// NoNumbers says that its cells are known not to be numbers, so that the account need not look.
	NoNumbers bool
	// Moment is the number of a column of values' time among those of the header.
	Moment int
}

// Part returns the column's own part of a cell.
func (c *Column) Part(text string) string {
	if c.Piece == 0 {
		return text
	}
	if pieces := strings.Split(text, ","); c.Piece <= len(pieces) {
		return strings.TrimSpace(pieces[c.Piece-1])
	}
	return ""
}

// Rows is the number of rows in the table's body.
func (f *Frame) Rows() int { return len(f.Block.Rows) }

// Line returns the line of the file for a row of the body.
func (f *Frame) Line(row int) int { return f.Cells.Line(int(f.Block.Rows[row])) }

// Text returns a cell of the body.
func (f *Frame) Text(row int, c *Column) string {
	return c.Part(f.Cells.Cell(int(f.Block.Rows[row]), c.Index))
}

// Preview returns the cells of the first rows, one for each of Columns.
func (f *Frame) Preview(rows int) [][]string {
	var preview [][]string
	for row := range min(rows, f.Rows()) {
		texts := make([]string, len(f.Columns))
		for i, c := range f.Columns {
			texts[i] = f.Text(row, c)
		}
		preview = append(preview, texts)
	}
	return preview
}

// Measures lists what the table holds.
func (f *Frame) Measures() []lexicon.Role { return slices.Clone(f.measures) }

// Holds reports whether the table has a measure.
func (f *Frame) Holds(measure lexicon.Role) bool { return slices.Contains(f.measures, measure) }

// SetStrands gives the table its strands, once their measures are settled.
func (f *Frame) SetStrands(strands []*Strand) {
	f.Strands, f.measures = strands, nil
	for _, s := range strands {
		if !f.Holds(s.Measure) {
			f.measures = append(f.measures, s.Measure)
		}
	}
}

// Dimension returns the dimension of that name, or nil.
func (f *Frame) Dimension(name string) *Dimension {
	for _, d := range f.Dimensions {
		if d.Name == name {
			return d
		}
	}
	return nil
}

// Always reports whether the column with a header has one text in every row that is used.
func (f *Frame) Always(header, text string) bool {
	if d := f.Dimension(header); d != nil && len(d.Labels) == 1 && d.Labels[0].Key == lexicon.Key(text) {
		return true
	}
	return slices.ContainsFunc(f.Columns, func(c *Column) bool {
		return lexicon.Key(c.Key) == lexicon.Key(header) && !slices.ContainsFunc(f.Block.Rows, func(row int32) bool {
			return !strings.EqualFold(c.Part(f.Cells.Cell(int(row), c.Index)), text)
		})
	})
}

// Place names the file, and the sheet if there are several.
func (s *Source) Place() string {
	if s.Sheet == "" {
		return s.File
	}
	return s.File + ", sheet " + Quote(s.Sheet)
}

// Refuse returns a fault at a line of the table, or in all of it for line 0.
func (s *Source) Refuse(line int, format string, args ...any) *fault.Error {
	refusal := fault.InFile(s.Place(), format, args...)
	if line > 0 {
		refusal = fault.AtLine(s.Place(), line, format, args...)
	}
	refusal.File = s.File
	return refusal
}

// Quote sets a file's text in quotation marks, cut short if it is long.
func Quote(text string) string {
	const longest = 90
	if runes := []rune(text); len(runes) > longest {
		text = string(runes[:longest]) + "…"
	}
	return "“" + text + "”"
}
