// Package result is what a method returns: an answer, notes, tables, and charts described as data.
package result

import (
	"fmt"
	"slices"

	"graunt/engine/internal/fault"
)

// Result is everything that one run found.
type Result struct {
	Method string `json:"method"`
	// Version is the release of Graunt that found it.
	Version string `json:"version"`
	Answer  Answer `json:"answer"`
	Notes   []Note `json:"notes"`
	// Tables are keyed by name. TableOrder gives the names in reading order.
	Tables     map[string]*Table `json:"tables"`
	TableOrder []string          `json:"table_order"`
	Charts     []Chart           `json:"charts"`
	// Windows begin with the period of interest.
	Windows []Window `json:"windows,omitempty"`
	// League is set where groups stand side by side.
	League *League `json:"league,omitempty"`
	// Offers are further work that the user may ask for.
	Offers []Offer `json:"offers,omitempty"`
	// Views lists, in reading order, the views that the tables and charts stand in.
	Views []View `json:"views"`
	// Options holds the value that each option had in this run, those that the data decided included.
	Options map[string]any `json:"options"`
}

// Answer is the finding in words.
type Answer struct {
	// Subject says whose deaths these are, such as "Ontario, 85 and over". It may be empty.
	Subject  string `json:"subject,omitempty"`
	Sentence string `json:"sentence"`
	// Figure is the part of Sentence to stress.
	Figure string `json:"figure,omitempty"`
	// Detail is a further sentence or two.
	Detail string `json:"detail,omitempty"`
}

// Level says how much a note matters.
type Level string

// A warning bears on whether to trust the answer. Info says what was done.
const (
	Warning Level = "warning"
	Info    Level = "info"
)

// Note is something that the reader should know.
type Note struct {
	Level Level      `json:"level"`
	Text  string     `json:"text"`
	Fix   *fault.Fix `json:"fix,omitempty"`
}

// Warn returns a warning.
func Warn(format string, args ...any) Note {
	return Note{Level: Warning, Text: fmt.Sprintf(format, args...)}
}

// Inform returns a note that says what was done.
func Inform(format string, args ...any) Note {
	return Note{Level: Info, Text: fmt.Sprintf(format, args...)}
}

// WithFix returns the note with a change to the request that the page offers as a button.
func (n Note) WithFix(fix fault.Fix) Note {
	n.Fix = &fix
	return n
}

// Notes gathers notes.
type Notes []Note

// Warn adds a warning.
func (n *Notes) Warn(format string, args ...any) { *n = append(*n, Warn(format, args...)) }

// Inform adds a note that says what was done.
func (n *Notes) Inform(format string, args ...any) { *n = append(*n, Inform(format, args...)) }

// Offer gives the latest note a fix.
func (n Notes) Offer(fix fault.Fix) { n[len(n)-1].Fix = &fix }

// New returns an empty result.
func New() *Result {
	return &Result{Notes: []Note{}, Tables: map[string]*Table{}, TableOrder: []string{}, Charts: []Chart{}}
}

// AddNotes adds the notes that the result does not have yet.
func (r *Result) AddNotes(notes ...Note) {
	for _, note := range notes {
		if !slices.ContainsFunc(r.Notes, func(n Note) bool { return n.Text == note.Text }) {
			r.Notes = append(r.Notes, note)
		}
	}
}

// AddTable adds a table, or replaces the one of that name.
func (r *Result) AddTable(name string, table *Table) {
	if r.Tables[name] == nil {
		r.TableOrder = append(r.TableOrder, name)
	}
	r.Tables[name] = table
}

// AddCharts adds charts under a section's heading. The first section usually has none.
func (r *Result) AddCharts(section string, charts ...Chart) {
	for _, chart := range charts {
		chart.Section = section
		r.Charts = append(r.Charts, chart)
	}
}
