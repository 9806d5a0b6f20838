package dataset

import (
	"graunt/engine/internal/calendar"
	"graunt/engine/internal/fault"
	"graunt/engine/internal/table"
)

// File is one file as it was understood.
type File struct{ report Report }

// Interpret finds the tables in a book and the role of each column.
func Interpret(name string, _ *table.Book, _ Corrections) *File {
	return Unreadable(name, fault.InFile(name, "no table of deaths was found."))
}

// Unreadable returns a file that could not be read.
func Unreadable(name string, refusal *fault.Error) *File {
	return &File{Report{Name: name, Error: refusal}}
}

// Report says what was understood of the file.
func (f *File) Report(Selection) Report { return f.report }

// Collection is the files of one request, joined.
type Collection struct{}

// Join joins files that continue each other or add another measure.
func Join(...*File) *Collection { return &Collection{} }

// Has reports whether any file holds the measure.
func (c *Collection) Has(Measure) bool { return false }

// HasByAge reports whether any file holds the measure by year and age. For Deaths the table must be yearly.
func (c *Collection) HasByAge(Measure) bool { return false }

// Frequency returns that of the deaths that Series would give, and whether there are any.
func (c *Collection) Frequency(Selection) (calendar.Frequency, bool) { return "", false }

// Dimensions lists what a selection can choose along.
func (c *Collection) Dimensions(Selection) []Dimension { return nil }

// Series returns the selected deaths, with their population where the files have it.
func (c *Collection) Series(Selection) (*Series, error) {
	return nil, fault.Needs("There is no table of deaths.")
}

// ByAge returns a measure by year and age. Where the selection names ages, it has just those bands.
func (c *Collection) ByAge(Measure, Selection) (*AgeTable, error) {
	return nil, fault.Needs("There is no table by age.")
}

// Parts returns the labels of a dimension that do not overlap and that make up the selection:
// those that it names, or else all the parts. The sexes are "female" and "male".
func (c *Collection) Parts(string, Selection) ([]Label, error) { return nil, nil }

// Without returns a copy of the selection that leaves a role open, by whichever name the selection calls it.
func (c *Collection) Without(selection Selection, _ string) Selection { return selection }

// CommonBands merges two tables to the finest age bands that both can tile.
func CommonBands(a, b *AgeTable) (*AgeTable, *AgeTable, error) { return a, b, nil }
