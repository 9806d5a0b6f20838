// Package html reads the tables of a web page. Each becomes a sheet, under the headings that stand before it.
package html

import (
	"bytes"
	"errors"
	"io"
	"strconv"

	"golang.org/x/net/html"
	"golang.org/x/net/html/atom"

	"graunt/engine/internal/read/format/office"
	"graunt/engine/internal/read/grid"
)

const (
	// maxToken limits a tag or a run of text. It allows for a picture that is written into the page.
	maxToken = 16 << 20
	// maxNesting limits tables within tables, which old pages use for their layout.
	maxNesting = 64
	// maxTitles is how many lines before a table are kept, and maxTitle the length of one that is no prose.
	maxTitles, maxTitle = 4, 400
)

type reader struct {
	origin  grid.Origin
	tokens  *html.Tokenizer
	padding grid.Padding
	sheets  []*grid.Sheet
	open    []*table // the innermost last
	titles  []string
	tables  int

	// runs is the text of the cell, or of the paragraph outside any.
	runs   office.Runs
	raised bool
	// unseen is the element whose text is not shown, such as a script.
	unseen atom.Atom
}

// Read reads a page in UTF-8. It gives no sheets if there is no table.
func Read(origin grid.Origin, page io.Reader) ([]*grid.Sheet, error) {
	r := &reader{origin: origin, tokens: html.NewTokenizer(page)}
	r.tokens.SetMaxBuf(maxToken)
	for {
		var err error
		switch kind := r.tokens.Next(); kind {
		case html.ErrorToken:
			return r.finish()
		case html.TextToken:
			if r.unseen == 0 {
				r.runs.Add(r.tokens.Text(), r.raised)
			}
		case html.StartTagToken, html.SelfClosingTagToken, html.EndTagToken:
			name, _ := r.tokens.TagName()
			err = r.tag(atom.Lookup(name), kind)
		}
		if err != nil {
			return nil, err
		}
	}
}

func (r *reader) finish() ([]*grid.Sheet, error) {
	switch err := r.tokens.Err(); {
	case errors.Is(err, html.ErrBufferExceeded):
		return nil, r.origin.Refuse(0, "a part of this web page is longer than the limit of 16 MB. Copy the table and paste it here.")
	case !errors.Is(err, io.EOF):
		return nil, err
	case len(r.open) > 0 && r.open[len(r.open)-1].inCell && len(r.text()) > 0:
		// The last number may have lost digits.
		return nil, r.origin.Refuse(0, "the web page ends in the middle of a table. Download or save it again.")
	}
	for len(r.open) > 0 {
		if err := r.closeTable(); err != nil {
			return nil, err
		}
	}
	return r.sheets, nil
}

func (r *reader) tag(name atom.Atom, kind html.TokenType) error {
	opens := kind != html.EndTagToken
	if r.unseen != 0 {
		if name == r.unseen && !opens {
			r.unseen = 0
		}
		return nil
	}
	switch name {
	case atom.Script, atom.Style, atom.Select, atom.Svg, atom.Template, atom.Noscript, atom.Title:
		if kind == html.StartTagToken {
			r.unseen = name
		}
	case atom.Sup:
		r.raised = kind == html.StartTagToken
	case atom.Table, atom.Tr, atom.Td, atom.Th, atom.Thead, atom.Tbody, atom.Tfoot:
		if err := r.endText(); err != nil {
			return err
		}
		return r.tableTag(name, opens)
	case atom.Br, atom.P, atom.Div, atom.Li, atom.Caption, atom.H1, atom.H2, atom.H3, atom.H4, atom.H5, atom.H6:
		if len(r.open) == 0 || !r.open[len(r.open)-1].inCell {
			return r.endText()
		}
		r.runs.Add([]byte{' '}, false)
	}
	return nil
}

// text is that since the last cell or paragraph, with its spaces as a browser shows them.
func (r *reader) text() []byte {
	text := grid.Trim(grid.Valid(r.runs.Text()))
	if bytes.ContainsAny(text, "\t\r\n") || bytes.Contains(text, []byte("  ")) {
		return bytes.Join(bytes.Fields(text), []byte{' '})
	}
	return text
}

// endText gives the text so far to the open cell, or keeps it as a title.
func (r *reader) endText() error {
	text := r.text()
	defer r.runs.Reset()
	if r.raised = false; len(r.open) > 0 && r.open[len(r.open)-1].inCell {
		return r.open[len(r.open)-1].endCell(text)
	}
	r.addTitle(string(text))
	return nil
}

func (r *reader) addTitle(text string) {
	if text != "" && len(text) <= maxTitle {
		r.titles = append(r.titles[max(0, len(r.titles)+1-maxTitles):], text)
	}
}

func (r *reader) tableTag(name atom.Atom, opens bool) error {
	switch {
	case name == atom.Table && opens:
		if r.tables++; r.tables > grid.MaxSheets || len(r.open) == maxNesting {
			return r.origin.TooManySheets()
		}
		r.open = append(r.open, &table{placer: grid.NewPlacer(r.origin, &r.padding)})
		return nil
	case len(r.open) == 0:
		return nil
	case name == atom.Table:
		return r.closeTable()
	}
	t := r.open[len(r.open)-1]
	switch {
	case name != atom.Td && name != atom.Th:
		t.endRow(name == atom.Tr && opens, name != atom.Tr)
	case opens:
		if !t.started {
			if err := t.start(r.titles); err != nil {
				return err
			}
			r.titles = nil
		}
		return t.startCell(r.origin, r.tokens)
	}
	return nil
}

// closeTable keeps a table as a sheet. One of a single row or column only lays out text, which may title the next.
func (r *reader) closeTable() error {
	t := r.open[len(r.open)-1]
	r.open = r.open[:len(r.open)-1]
	sheet, err := t.placer.Finish(t.merged)
	if err != nil {
		return err
	}
	if sheet.Rows()-t.titles >= 2 && sheet.Columns() >= 2 {
		sheet.Name = "Table " + strconv.Itoa(len(r.sheets)+1)
		r.sheets, r.titles = append(r.sheets, sheet), nil
		return nil
	}
	for row := range sheet.Rows() {
		for column := range sheet.Width(row) {
			r.addTitle(sheet.Cell(row, column))
		}
	}
	return nil
}
