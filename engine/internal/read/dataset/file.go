package dataset

import (
	"cmp"
	"context"
	"errors"
	"maps"
	"slices"
	"sync"

	"graunt/engine/internal/fault"
	"graunt/engine/internal/read/container"
	"graunt/engine/internal/read/frame"
	"graunt/engine/internal/read/infer"
	"graunt/engine/internal/read/lexicon"
	"graunt/engine/internal/result"
	"graunt/engine/internal/words"
)

// File is one file as it was understood.
type File struct {
	name, format string
	err          *fault.Error
	sheets       []*sheet
	// groups are the sets of sheets that are read together. A selection chooses one.
	groups []*group
	// reported is the same file read for its columns of reported deaths, or this one where it has no other deaths.
	reported     *File
	reportedKeys []string

	// joined is the last collection that began with this file, kept so that a change of selection is cheap.
	joined *Collection
	mutex  sync.Mutex
}

// sheet is the tables of one sheet, the largest first. If it could not be loaded it has none.
type sheet struct {
	name   string
	frames []*frame.Frame
	err    *fault.Error
	// flaw is a bad cell that matters only where it is selected.
	flaw   *fault.Error
	hidden bool
	// numbers counts them on first use.
	numbers func() *frame.Account

	// checks are those of the tables last checked. The mutex guards both.
	checked []*frame.Frame
	checks  []Check
	mutex   sync.Mutex
}

func (s *sheet) usable() bool { return len(s.frames) > 0 && len(s.frames[0].Strands) > 0 }

// Unreadable returns a file that could not be read.
func Unreadable(name string, refusal *fault.Error) *File { return &File{name: name, err: refusal} }

func interpret(name string, book *container.Book, corrections Corrections) *File {
	f := &File{name: name}
	settings, refusal := corrections.settings(name)
	only := slices.IndexFunc(book.Names(), func(sheet string) bool { return lexicon.Key(sheet) == lexicon.Key(corrections.Sheet) })
	if corrections.Sheet != "" && only < 0 && refusal == nil {
		refusal = fault.InFile(name, "there is no sheet %s. Choose from %s.", frame.Quote(corrections.Sheet), quotedList(book.Names()))
	}
	for i, title := range book.Names() {
		s := &sheet{name: title}
		if f.sheets = append(f.sheets, s); corrections.Sheet == "" || i == only {
			s.read(name, book, i, settings)
		}
	}
	f.noteUnloaded()
	f.format, f.groups, f.err = book.Format(), groupSheets(f.sheets), refusal
	if f.err == nil && len(f.groups) == 0 {
		f.err = f.likeliest().err
	}
	f.requireColumns("a role is", slices.Sorted(maps.Keys(corrections.Roles)))
	f.requireColumns("labels are", slices.DeleteFunc(slices.Sorted(maps.Keys(corrections.Labels)), func(key string) bool { return key == infer.HeadingKey }))
	return f
}

func (f *File) requireColumns(what string, keys []string) {
	for _, key := range keys {
		if f.err == nil && !slices.ContainsFunc(f.sheets, func(s *sheet) bool { return s.hasColumn(key) }) {
			f.err = fault.InFile(f.name, "%s given for the column %s, but there is no such column. Remove that correction.", what, frame.Quote(key))
		}
	}
}

// Refusal returns what keeps the file, or the sheets that a selection names, from being used, or nil.
func (f *File) Refusal(selection Selection) *fault.Error {
	sheets, _ := f.choose(selection.sheets())
	refusal := f.err
	for _, s := range sheets {
		refusal = cmp.Or(refusal, s.err)
	}
	return refusal
}

func (s *sheet) read(file string, book *container.Book, index int, settings frame.Settings) {
	cells, err := book.Sheet(context.Background(), index, nil)
	if err != nil {
		if s.err, _ = errors.AsType[*fault.Error](err); s.err == nil {
			s.err = fault.InFile(file, "%v", err)
		}
		return
	}
	source := frame.Source{File: file, Settings: settings}
	if book.Len() > 1 {
		source.Sheet = cells.Name
	}
	s.frames, s.hidden = infer.Read(source, cells), cells.Hidden
	s.numbers = sync.OnceValue(func() *frame.Account { return frame.AccountOf(s.frames) })
	main := s.frames[0]
	if s.err = main.Err; s.err != nil {
		return
	}
	// One region's bad cell need not keep the others from being used.
	s.flaw = main.FirstFault()
	if regions := main.Dimension(string(lexicon.Region)); regions == nil || len(regions.Labels) < 2 {
		s.err, s.flaw, main.Err = s.flaw, nil, s.flaw
	}
}

// noteUnloaded says with each result that a sheet is damaged, as it may be the one that was wanted.
func (f *File) noteUnloaded() {
	at := slices.IndexFunc(f.sheets, func(s *sheet) bool { return s.err != nil && s.frames == nil })
	for _, s := range f.sheets {
		if at >= 0 && s.usable() {
			s.frames[0].Notes = append(s.frames[0].Notes, result.Inform("A sheet could not be read, and is left out. %s", f.sheets[at].err.Message))
		}
	}
}

func (s *sheet) hasColumn(key string) bool {
	return slices.ContainsFunc(s.frames, func(f *frame.Frame) bool {
		return slices.ContainsFunc(f.Columns, func(c *frame.Column) bool { return c.Key == key })
	})
}

// likeliest returns the sheet with the most to say, in a file that has no usable one.
func (f *File) likeliest() *sheet {
	size := func(s *sheet) int {
		switch {
		case len(s.frames) > 0:
			return s.frames[0].Rows() * len(s.frames[0].Columns)
		case s.err != nil:
			return 1 << 30
		}
		return -1
	}
	return slices.MaxFunc(f.sheets, func(a, b *sheet) int { return size(a) - size(b) })
}

func quotedList(texts []string) string {
	const mostListed = 40
	quoted := make([]string, len(texts))
	for i, text := range texts {
		quoted[i] = frame.Quote(text)
	}
	return words.List(quoted, mostListed)
}
