// Package container turns the bytes of a file into cells: it recognises the formats, and unpacks
// zip or gzip archives of them. It knows nothing of what the cells mean.
package container

import (
	"context"
	"errors"

	"graunt/engine/internal/fault"
	"graunt/engine/internal/read/grid"
)

type (
	// Sheet is a table of trimmed cells, each held as a Code.
	Sheet = grid.Sheet
	// Code stands for one distinct text of a sheet; 0 is the empty cell. It is a uint32.
	Code = grid.Code
	// Kind says how a workbook stored a cell.
	Kind = grid.Kind
	// Range is a block of merged cells.
	Range = grid.Range
)

// The kinds of cell.
const (
	Text   = grid.Text
	Number = grid.Number
	Date   = grid.Date
)

// Book holds the sheets of one file, in order: a workbook's worksheets, an archive's data files,
// or a text file's only one. It has at least one, and is not safe for concurrent use.
type Book struct {
	// Name is the name of the file.
	Name  string
	pages []*page
	job   *job
}

// page is a sheet that may not have been loaded yet.
type page struct {
	name   string
	format string
	load   func() (*Sheet, error)
	sheet  *Sheet
	err    error
}

// Read opens a file, which it knows by its content. If there is only one sheet, or all are in one
// stream, they are loaded at once; others wait for Book.Sheet, so data must not change afterwards.
// progress may be nil, and hears the share done, from 0 to 1. An error is a *fault.Error, or that of ctx.
func Read(ctx context.Context, name string, data []byte, progress func(done float64)) (*Book, error) {
	book := &Book{Name: name, job: &job{}}
	book.job.begin(ctx, progress)
	var err error
	if book.pages, err = book.job.listFile(name, data); err != nil {
		return nil, err
	}
	if book.Len() == 1 {
		if _, err := book.Sheet(ctx, 0, progress); err != nil {
			return nil, err
		}
	}
	return book, nil
}

// Len is the number of sheets.
func (b *Book) Len() int { return len(b.pages) }

// Names lists the sheets without loading them.
func (b *Book) Names() []string {
	names := make([]string, len(b.pages))
	for i, p := range b.pages {
		names[i] = p.name
	}
	return names
}

// Format describes the file for users: "zip, UTF-8, commas". It is that of the first sheet that
// has been loaded, and until then names only the containers.
func (b *Book) Format() string {
	for _, p := range b.pages {
		if p.sheet != nil {
			return p.sheet.Format
		}
	}
	return b.pages[0].format
}

// Sheet gives the sheet at an index, loading it the first time. A worksheet may have no rows.
// progress and errors are as for Read. A cancelled load can be tried again.
func (b *Book) Sheet(ctx context.Context, index int, progress func(done float64)) (*Sheet, error) {
	p := b.pages[index]
	if p.sheet != nil || p.err != nil {
		return p.sheet, p.err
	}
	b.job.begin(ctx, progress)
	sheet, err := p.load()
	if err != nil {
		if _, lasting := errors.AsType[*fault.Error](err); lasting {
			p.err = err
		}
		return nil, err
	}
	sheet.Name, sheet.Format = p.name, describe(p.format, sheet.Format)
	p.sheet, p.load = sheet, nil
	b.job.report(1)
	return sheet, nil
}

func describe(outer, inner string) string {
	if outer == "" || inner == "" {
		return outer + inner
	}
	return outer + ", " + inner
}

// NewSheet makes a sheet of Text cells, with row i on line i+1. It is meant for tests, and panics
// past the limits.
func NewSheet(name string, rows [][]string) *Sheet {
	builder := grid.NewBuilder(grid.Origin{File: name})
	for i, row := range rows {
		codes := make([]Code, len(row))
		for j, text := range row {
			codes[j] = builder.Intern([]byte(text), Text)
		}
		if err := builder.AddRow(i+1, codes); err != nil {
			panic(err)
		}
	}
	sheet := builder.Sheet()
	sheet.Name = name
	return sheet
}

// NewBook makes a book of one or more sheets that are already loaded.
func NewBook(name string, sheets ...*Sheet) *Book {
	book := &Book{Name: name}
	for _, sheet := range sheets {
		book.pages = append(book.pages, &page{name: sheet.Name, sheet: sheet})
	}
	return book
}
