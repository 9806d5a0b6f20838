// Package frame gives meaning to the tables of a sheet. Whatever a table's shape, it becomes a set of
// strands: one measure under one set of labels, running through time. Texts are read once each, not once a cell.
package frame

import (
	"slices"
	"strings"

	"graunt/engine/internal/calendar"
	"graunt/engine/internal/fault"
	"graunt/engine/internal/read/cell"
	"graunt/engine/internal/read/layout"
	"graunt/engine/internal/read/lexicon"
)

// Settings are the user's corrections. The zero value leaves everything to the reader.
type Settings struct {
	HeaderLine int
	Roles      map[string]lexicon.Role
	DateOrder  string
	Decimal    string
	Weeks      calendar.WeekSystem
}

// The values of Settings.DateOrder and Settings.Decimal.
const (
	DayFirst     = "day-first"
	MonthFirst   = "month-first"
	DecimalPoint = "point"
	DecimalComma = "comma"
)

// Frame is one table. One with no Strands was not understood, and its Err says why.
type Frame struct {
	File string
	// Sheet is empty unless the file has several.
	Sheet string
	// Err is a fault that keeps the whole table from being used.
	Err *fault.Error

	Dimensions []*Dimension
	Strands    []*Strand
	Periods    []Period
	// Weeks is set where the table numbers its weeks within years.
	Weeks calendar.WeekSystem
	// Census is when in its year a yearly population was counted.
	Census Census
	// Records says that each row is one death. Sparse, which is then set too, says that a row left out is a zero.
	Records, Sparse bool
	// Guessed says that no word tells what the numbers count.
	Guessed bool

	Columns    []*Column
	HeaderLine int
	// DateOrder is set where dates are written with the year last.
	DateOrder string
	// SetAside has a phrase for each thing that was not used, and Assumed a sentence for each thing taken on trust.
	SetAside, Assumed []string

	measures []lexicon.Role
	cells    *layout.Cells
	block    *layout.Block
	// clock gives each row's time, and periodAt its place in Periods under each time of the header.
	clock    *keys
	periodAt [][]int32
	timed    []*Column
}

// Census is the day of the year that a population stands for.
type Census uint8

// The days of a census.
const (
	MidYear Census = iota
	NewYear
	YearEnd
)

// Dimension is a set of labels that tell strands apart.
type Dimension struct {
	// Name is the role, or the header where the role is lexicon.Other.
	Name string
	Role lexicon.Role
	// Headers are those of the columns that give it.
	Headers []string
	Labels  []Label
	// Coarse says that it only groups the labels of another dimension, as provinces group towns.
	Coarse bool

	index map[string]int32
}

// Label is one value of a dimension.
type Label struct {
	// Key is the same for labels that mean the same.
	Key  string
	Text string
	// Aliases are its codes and other names.
	Aliases        []string
	Total, Unknown bool
	// Sex is cell.Female or cell.Male, where it is one.
	Sex string
	// Band is set where IsAge.
	Band  cell.Band
	IsAge bool
}

// None stands in Strand.Labels for a dimension that does not bear on the strand's measure.
const None = -1

// Strand is one measure under one label of each dimension.
type Strand struct {
	Frame   *Frame
	Measure lexicon.Role
	// Labels has an index into each dimension's labels, or None.
	Labels []int32

	scale   float64
	rows    []int32 // indices into the block's rows
	columns []*Column
	numbers *numbers
}

// Rows is the number of rows in the table's body.
func (f *Frame) Rows() int { return len(f.block.Rows) }

// Preview returns the cells of the first rows, one for each of Columns.
func (f *Frame) Preview(rows int) [][]string {
	var preview [][]string
	for _, row := range f.block.Rows[:min(rows, f.Rows())] {
		texts := make([]string, len(f.Columns))
		for i, c := range f.Columns {
			texts[i] = c.part(f.cells.Cell(int(row), c.index))
		}
		preview = append(preview, texts)
	}
	return preview
}

// Measures lists what the table holds.
func (f *Frame) Measures() []lexicon.Role {
	return slices.Clone(f.measures)
}

func (f *Frame) listMeasures() {
	f.measures = nil
	for _, s := range f.Strands {
		if !slices.Contains(f.measures, s.Measure) {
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

// Refuse returns a fault at a line of the table, or in all of it for line 0.
func (f *Frame) Refuse(line int, format string, args ...any) *fault.Error {
	place := f.File
	if f.Sheet != "" {
		place += ", sheet " + Quote(f.Sheet)
	}
	refusal := fault.InFile(place, format, args...)
	if line > 0 {
		refusal = fault.AtLine(place, line, format, args...)
	}
	refusal.File = f.File
	return refusal
}

func (f *Frame) fail(refusal *fault.Error) {
	if f.Err == nil {
		f.Err = refusal
	}
}

// correction returns a fix that changes how this file is read.
func (f *Frame) correction(label, name string, value any) fault.Fix {
	return fault.Fix{Label: label, Read: map[string]map[string]any{f.File: {name: value}}}
}

// Quote sets a file's text in quotation marks, cut short if it is long.
func Quote(text string) string {
	const longest = 90
	if runes := []rune(text); len(runes) > longest {
		text = string(runes[:longest]) + "…"
	}
	return "“" + text + "”"
}

// Always reports whether the column with a header has one text in every row that is used.
func (f *Frame) Always(header, text string) bool {
	if d := f.Dimension(header); d != nil && len(d.Labels) == 1 && d.Labels[0].Key == lexicon.Key(text) {
		return true
	}
	return slices.ContainsFunc(f.Columns, func(c *Column) bool {
		return lexicon.Key(c.Key) == lexicon.Key(header) && !slices.ContainsFunc(f.block.Rows, func(row int32) bool {
			return !strings.EqualFold(c.part(f.cells.Cell(int(row), c.index)), text)
		})
	})
}
