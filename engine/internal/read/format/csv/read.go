// Package csv reads text whose cells are separated by commas, semicolons, tabs, pipes or
// spaces. It learns the layout from the start of the text, then streams the rest.
package csv

import (
	"bytes"
	"errors"
	"io"

	"graunt/engine/internal/read/grid"
)

// maxComments limits the comments that are kept.
const maxComments = 200

const byteOrderMark = "\ufeff"

type reader struct {
	origin   grid.Origin
	window   window
	at       int // in window.lines
	line     int
	layout   layout
	splitter *splitter
	plain    *plainReader
	decoder  decoder
	builder  *grid.Builder
	aligner  aligner

	codes    []grid.Code // of the last record, by field
	unquoted []byte
}

// Read reads text in UTF-8 or an encoding of one byte, and says which it was.
func Read(origin grid.Origin, text io.Reader) (sheet *grid.Sheet, encoding string, err error) {
	r := &reader{origin: origin, window: window{reader: text}, line: 1, builder: grid.NewBuilder(origin)}
	if err = r.start(); err == nil {
		err = r.readRecords()
	}
	if errors.Is(err, errLongRecord) {
		err = origin.Refuse(r.line, "this line is longer than the limit of 8 MB for one row (a file may hold 500 MB). "+
			"Save the table as xlsx or CSV, with one row on each line.")
	}
	if err != nil {
		return nil, "", err
	}
	sheet = r.builder.Sheet()
	if sheet.Rows() == 0 {
		return nil, "", origin.Refuse(0, "the file is empty but for blank lines or comments. Download or save it again.")
	}
	sheet.Separator = r.layout.separator
	return sheet, r.decoder.name(), nil
}

// start reads enough lines to learn the encoding and the layout.
func (r *reader) start() error {
	const enoughLines, enoughBytes = 20, 1 << 20
	w := &r.window
	for !w.ended && (len(w.lines) == 0 || len(w.lines) < enoughBytes && countLineEnds(w.lines[:min(len(w.lines), enoughBytes)]) < enoughLines) {
		if err := w.advance(0); errors.Is(err, errLongRecord) && len(w.lines) > 0 {
			break
		} else if err != nil {
			return err
		}
	}
	for bytes.HasPrefix(w.lines[r.at:], []byte(byteOrderMark)) {
		r.at += len(byteOrderMark)
	}
	r.decoder = newDecoder(w)
	r.decoder.look()
	candidates := dialects
	if declared, length := declaredDialect(w.lines[r.at:]); length > 0 {
		candidates = []dialect{declared}
		r.at, r.line = r.at+length, 2
	}
	r.layout = sniff(w.lines[r.at:], r.line, candidates)
	r.splitter, r.plain = newSplitter(r.layout.dialect), newPlainReader(r.layout.separator, r.builder, &r.decoder)
	return nil
}

func (r *reader) readRecords() error {
	for {
		data := r.window.lines
		if r.at == len(data) {
			if r.window.ended {
				return nil
			}
			if err := r.advance(); err != nil {
				return err
			}
			continue
		}
		if data[r.at] == byteOrderMark[0] && bytes.HasPrefix(data[r.at:], []byte(byteOrderMark)) {
			r.at += len(byteOrderMark) // Files that were joined end to end keep their marks.
		}
		if r.skipComment(data) {
			continue
		}
		if err := r.readRecord(); err != nil {
			return err
		}
	}
}

func (r *reader) advance() error {
	r.plain.forget()
	err := r.window.advance(r.at)
	r.at = 0
	r.decoder.look()
	return err
}

func (r *reader) skipComment(data []byte) bool {
	first := r.splitter.skipPadding(data, r.at)
	if data[first] != '#' {
		return false
	}
	end := lineEnd(data, first)
	if r.layout.keeps(data[first : end+1]) {
		return false
	}
	if sheet := r.builder.Sheet(); len(sheet.Comments) < maxComments {
		if text := grid.Trim(r.decoder.decode(bytes.Trim(data[first:end], "#,;|"))); len(text) > 0 {
			sheet.Comments = append(sheet.Comments, string(text))
		}
	}
	r.at, r.line = afterLineEnd(data, end), r.line+1
	return true
}

// readRecord adds the next record to the sheet, reading on if its quotes reach past the window.
func (r *reader) readRecord() error {
	if r.line > r.layout.firstLine && r.layout.separator != ' ' && r.layout.separator != 0 {
		if end, ok := r.plain.read(r.window.lines, r.at); ok {
			r.at, r.line = afterLineEnd(r.window.lines, end), r.line+1
			return r.builder.AddRow(r.line-1, r.plain.codes)
		}
	}
	isTitle := r.line < r.layout.firstLine
	end, result := r.splitter.split(r.window.lines, r.at, isTitle)
	for result == cutShort && !r.window.ended {
		if err := r.advance(); errors.Is(err, errLongRecord) {
			break
		} else if err != nil {
			return err
		}
		end, result = r.splitter.split(r.window.lines, r.at, false)
	}
	if result != complete {
		return r.origin.Refuse(r.line+r.splitter.breaks, `a quotation mark (") opens a cell here and is never closed. `+
			"Close or remove it, or download the file again if it was cut short.")
	}
	data := r.window.lines
	if err := r.builder.AddRow(r.line, r.arrange(r.intern(data))); err != nil {
		return err
	}
	r.at, r.line = afterLineEnd(data, end), r.line+1+r.splitter.breaks
	return nil
}

// intern gives the codes of the fields just split.
func (r *reader) intern(data []byte) []grid.Code {
	fields := r.splitter.fields
	for len(r.codes) < len(fields) {
		r.codes = append(r.codes, 0)
	}
	for i := range fields {
		f := &fields[i]
		text := data[f.start:f.end]
		if f.quoting > plainQuotes {
			r.unquoted = appendUnquoted(r.unquoted[:0], text, f.quoting)
			text = r.unquoted
		}
		r.codes[i] = r.builder.Intern(r.decoder.decode(text), grid.Text)
	}
	return r.codes[:len(fields)]
}

// arrange puts a record's cells in their columns, where these are not simply their order.
func (r *reader) arrange(codes []grid.Code) []grid.Code {
	switch {
	case r.layout.separator == ' ' && r.line < r.layout.titlesEnd && len(codes) > r.layout.width:
		// A title stays a sentence, and does not widen the table by its words.
		title := r.window.lines[r.at:r.splitter.fields[len(codes)-1].extent(0).end]
		return []grid.Code{r.builder.Intern(r.decoder.decode(title), grid.Text)}
	case r.line == r.layout.headerLine && r.layout.headerShift > 0:
		return append([]grid.Code{0}, codes...)
	case r.line == r.layout.headerLine && r.layout.headerShift < 0 && len(codes) > 0:
		return codes[1:]
	case r.layout.gap > 0 && r.line >= r.layout.firstLine:
		return r.aligner.align(codes, r.splitter.fields, r.at, r.layout.width)
	}
	return codes
}
