// Package xlsx reads the cells of Office Open XML workbooks (ECMA-376), transitional or strict.
//
// It scans the XML itself. The smallest library, thedatashed/xlsxreader, rests on encoding/xml,
// which adds to the download and allocates for every tag. It also gives no merged ranges and
// cannot be held to a limit on what it unpacks.
package xlsx

import (
	"errors"
	"io"
	"path"
	"strings"

	"graunt/engine/internal/read/grid"
)

// ErrNoPart is an Opener's answer for a part that the package does not have.
var ErrNoPart = errors.New("no such part")

// Opener opens a part of the package, such as "xl/workbook.xml", as UTF-8.
type Opener func(name string, isSheet bool) (io.Reader, error)

// maxListed limits the sheets, relationships, styles or merged ranges that are kept. Excel itself
// allows 65,490 styles.
const maxListed = 1 << 17

// Workbook is an open workbook. Its strings and styles are read with the first sheet.
type Workbook struct {
	origin     grid.Origin
	open       Opener
	names      []string
	sheetParts []string
	from1904   bool
	padding    int // empty cells stored for the sheets read so far

	stringsPart, stylesPart string
	prepared                bool
	shared                  grid.Chunks[string]
	dateStyles              []bool
}

// relationship points from one part to another. kind is the last word of its type, which is the
// same in strict and transitional files.
type relationship struct{ id, kind, part string }

// Open reads the list of worksheets.
func Open(origin grid.Origin, open Opener) (*Workbook, error) {
	w := &Workbook{origin: origin, open: open}
	if err := w.readContents(); err != nil {
		return nil, explain(origin, err)
	}
	if len(w.names) == 0 {
		return nil, origin.Refuse(0, "the workbook has no worksheet. Save the table as xlsx or CSV.")
	}
	return w, nil
}

// Names lists the worksheets in order. Sheets that hold only a chart are left out.
func (w *Workbook) Names() []string { return w.names }

// Sheet reads the worksheet at an index.
func (w *Workbook) Sheet(index int) (*grid.Sheet, error) {
	if !w.prepared {
		if err := w.readStrings(); err != nil {
			return nil, explain(w.origin, err)
		}
		if err := w.readStyles(); err != nil {
			return nil, explain(w.origin, err)
		}
		w.prepared = true
	}
	origin := w.origin.Within("sheet " + w.names[index])
	reader, err := w.open(w.sheetParts[index], true)
	if err != nil {
		return nil, explain(origin, err)
	}
	sheet, err := w.readSheet(origin, newScanner(reader))
	return sheet, explain(origin, err)
}

func explain(origin grid.Origin, err error) error {
	if errors.Is(err, errMalformed) || errors.Is(err, ErrNoPart) {
		return origin.Refuse(0, "the workbook is damaged. Open it in a spreadsheet program and save it again as xlsx or CSV.")
	}
	return err
}

// walk visits every tag of a part.
func (w *Workbook) walk(part string, visit func(*scanner)) error {
	reader, err := w.open(part, false)
	if err != nil {
		return err
	}
	s := newScanner(reader)
	for s.next() {
		visit(s)
	}
	return s.err
}

func (w *Workbook) readContents() error {
	main := "xl/workbook.xml"
	roots, err := w.relationships("")
	if err != nil && !errors.Is(err, ErrNoPart) {
		return err
	}
	for _, r := range roots {
		if r.kind == "officeDocument" {
			main = r.part
		}
	}
	related, err := w.relationships(main)
	if err != nil {
		return err
	}
	worksheets := map[string]string{}
	for _, r := range related {
		switch r.kind {
		case "worksheet":
			worksheets[r.id] = r.part
		case "sharedStrings":
			w.stringsPart = r.part
		case "styles":
			w.stylesPart = r.part
		}
	}
	return w.readSheetList(main, worksheets)
}

func (w *Workbook) readSheetList(main string, worksheets map[string]string) error {
	// Each part is listed once, or a small file could have one large part read without end.
	listed := map[string]bool{"": true}
	return w.walk(main, func(s *scanner) {
		switch {
		case s.is("workbookPr"):
			value := s.attribute("date1904")
			w.from1904 = w.from1904 || value == "1" || value == "true"
		case s.is("sheet") && s.opens:
			part := worksheets[s.attribute("id")]
			if key := strings.ToLower(part); !listed[key] {
				listed[key] = true
				w.names = append(w.names, string(cleanText([]byte(s.attribute("name")))))
				w.sheetParts = append(w.sheetParts, part)
			}
		}
	})
}

// relationships lists what a part points to. The part "" is the package itself.
func (w *Workbook) relationships(part string) ([]relationship, error) {
	folder, base := path.Split(part)
	var found []relationship
	err := w.walk(folder+"_rels/"+base+".rels", func(s *scanner) {
		if !s.is("Relationship") || !s.opens || len(found) == maxListed {
			return
		}
		target := strings.ReplaceAll(s.attribute("Target"), `\`, "/")
		if !strings.HasPrefix(target, "/") {
			target = folder + target
		}
		found = append(found, relationship{
			id: s.attribute("Id"), kind: path.Base(s.attribute("Type")), part: path.Clean("/" + target)[1:],
		})
	})
	return found, err
}
