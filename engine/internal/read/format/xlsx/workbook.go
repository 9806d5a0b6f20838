// Package xlsx reads the cells of Office Open XML workbooks (ECMA-376), transitional or strict.
package xlsx

import (
	"errors"
	"io"
	"path"
	"strings"

	"graunt/engine/internal/read/format/xmlscan"
	"graunt/engine/internal/read/grid"
)

// ErrNoPart is an Opener's answer for a part that the package does not have.
var ErrNoPart = errors.New("no such part")

// Opener opens a part of the package, such as "xl/workbook.xml", as UTF-8.
type Opener func(name string, isSheet bool) (io.Reader, error)

// Workbook is an open workbook. Its strings and styles are read with the first sheet.
type Workbook struct {
	origin     grid.Origin
	open       Opener
	names      []string
	sheetParts []string
	from1904   bool
	hidden     []bool
	// stale says that the writer left its formulas to be computed when the workbook is opened.
	stale   bool
	padding grid.Padding

	stringsPart, stylesPart string
	prepared                bool
	shared                  grid.Texts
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
	r := &sheetReader{workbook: w, origin: origin, distrustZero: w.stale}
	sheet, err := r.read(w.sheetParts[index])
	if err == nil && r.distrusted && r.computed {
		// The formulas have been computed after all, so their zeros are true.
		sheet, err = (&sheetReader{workbook: w, origin: origin}).read(w.sheetParts[index])
	}
	if err != nil {
		return nil, explain(origin, err)
	}
	sheet.Hidden = w.hidden[index]
	return sheet, nil
}

func explain(origin grid.Origin, err error) error {
	if errors.Is(err, xmlscan.ErrMalformed) || errors.Is(err, ErrNoPart) {
		return origin.Damaged()
	}
	return err
}

// walk visits every tag of a part.
func (w *Workbook) walk(part string, visit func(*xmlscan.Scanner)) error {
	reader, err := w.open(part, false)
	if err != nil {
		return err
	}
	s := xmlscan.New(reader)
	for s.Next() {
		visit(s)
	}
	return s.Err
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
	return w.walk(main, func(s *xmlscan.Scanner) {
		switch {
		case s.Is("workbookPr"):
			w.from1904 = w.from1904 || isTrue(s.Attribute("date1904"))
		case s.Is("calcPr"):
			w.stale = w.stale || isTrue(s.Attribute("fullCalcOnLoad"))
		case s.Is("sheet") && s.Opens:
			part := worksheets[s.Attribute("id")]
			if key := strings.ToLower(part); !listed[key] {
				listed[key] = true
				w.names = append(w.names, string(cleanText([]byte(s.Attribute("name")))))
				w.sheetParts = append(w.sheetParts, part)
				w.hidden = append(w.hidden, strings.HasSuffix(strings.ToLower(s.Attribute("state")), "hidden"))
			}
		}
	})
}

func isTrue(value string) bool { return value == "1" || value == "true" }

// relationships lists what a part points to. The part "" is the package itself.
func (w *Workbook) relationships(part string) ([]relationship, error) {
	folder, base := path.Split(part)
	var found []relationship
	err := w.walk(folder+"_rels/"+base+".rels", func(s *xmlscan.Scanner) {
		if !s.Is("Relationship") || !s.Opens || len(found) == grid.MaxListed {
			return
		}
		target := strings.ReplaceAll(s.Attribute("Target"), `\`, "/")
		if !strings.HasPrefix(target, "/") {
			target = folder + target
		}
		found = append(found, relationship{
			id: s.Attribute("Id"), kind: path.Base(s.Attribute("Type")), part: path.Clean("/" + target)[1:],
		})
	})
	return found, err
}
