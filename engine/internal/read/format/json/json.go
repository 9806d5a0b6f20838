// Package json finds the tables in a JSON text, at any depth: JSON-stat datasets of version 1 or 2, and lists of
// records or rows. It streams, so memory follows the cells and not the bytes.
package json

import (
	"cmp"
	"errors"
	"io"
	"slices"
	"strconv"
	"strings"

	"github.com/go-json-experiment/json/jsontext"

	"graunt/engine/internal/read/grid"
)

const (
	maxDepth = 32
	// maxToken limits one string, and maxTree one record or the description of a dataset, in bytes with their overhead.
	maxToken = 8 << 20
	maxTree  = 128 << 20
)

var errTooLarge = errors.New("value too large")

type reader struct {
	origin  grid.Origin
	decoder *jsontext.Decoder
	source  io.Reader
	read    int64
	// held is the size of the trees in memory.
	held         int
	padding      grid.Padding
	sheets       []*grid.Sheet
	text, number []byte
	// quoted says that the last scalar was a string.
	quoted bool
}

// Read reads a text in UTF-8, or one with a record on each line. It gives no sheets if there is no table.
func Read(origin grid.Origin, text io.Reader, linewise bool) ([]*grid.Sheet, error) {
	r := &reader{origin: origin, source: text}
	r.decoder = jsontext.NewDecoder(r, jsontext.AllowDuplicateNames(true), jsontext.AllowInvalidUTF8(true))
	var err error
	if linewise {
		err = r.readList("", nil)
	} else {
		err = r.walk("")
	}
	if err == nil {
		if _, err = r.decoder.ReadToken(); errors.Is(err, io.EOF) {
			return r.tables(), nil
		}
		err = cmp.Or[error](err, &jsontext.SyntacticError{ByteOffset: r.decoder.InputOffset()})
	}
	if syntax, ok := errors.AsType[*jsontext.SyntacticError](err); ok {
		err = origin.Refuse(0, "this JSON is damaged or cut short at byte %d. Download it again.", syntax.ByteOffset+1)
	} else if errors.Is(err, errTooLarge) {
		err = origin.Refuse(0, "the JSON value at byte %d is past the limit on size or depth. Download the table as xlsx or CSV.", r.decoder.InputOffset()+1)
	}
	return nil, err
}

// Read feeds the decoder, which would hold a string of any length.
func (r *reader) Read(p []byte) (int, error) {
	if r.read-r.decoder.InputOffset() > maxToken {
		return 0, errTooLarge
	}
	n, err := r.source.Read(p)
	r.read += int64(n)
	return n, err
}

// tables leaves out the lists that only describe a dataset or a much longer list.
func (r *reader) tables() []*grid.Sheet {
	declared, longest := false, 0
	for _, sheet := range r.sheets {
		declared, longest = declared || sheet.Declared != nil, max(longest, sheet.Rows())
	}
	return slices.DeleteFunc(r.sheets, func(sheet *grid.Sheet) bool {
		return declared && sheet.Declared == nil || sheet.Rows() <= 2 && longest > 2
	})
}

func (r *reader) keep(name string, sheet *grid.Sheet) error {
	sheet.Name = cmp.Or(name, "Table "+strconv.Itoa(len(r.sheets)+1))
	if r.sheets = append(r.sheets, sheet); len(r.sheets) > grid.MaxSheets {
		return r.origin.TooManySheets()
	}
	return nil
}

// walk looks for tables in the next value, which has a path of names.
func (r *reader) walk(path string) error {
	switch kind := r.decoder.PeekKind(); {
	case r.decoder.StackDepth() > maxDepth:
		return errTooLarge
	case kind == '{':
		return r.walkObject(path)
	case kind == '[':
		return r.within(']', func() error { return r.readList(path, nil) })
	}
	_, err := r.decoder.ReadToken()
	if errors.Is(err, io.EOF) {
		return &jsontext.SyntacticError{}
	}
	return err
}

// within opens an object or an array, and calls read until it closes.
func (r *reader) within(closer jsontext.Kind, read func() error) error {
	_, err := r.decoder.ReadToken()
	for err == nil && r.decoder.PeekKind() != closer {
		if r.decoder.PeekKind() == 0 {
			break // The next token gives the error.
		}
		err = read()
	}
	if err == nil {
		_, err = r.decoder.ReadToken()
	}
	return err
}

func (r *reader) walkObject(path string) error {
	const longestPath = 200
	var (
		about   node
		values  *values
		columns = &node{}
		own     members
	)
	held := r.held
	defer func() { r.held = held }()
	err := r.within('}', func() error {
		name, err := r.scalar()
		if err != nil {
			return err
		}
		key, kind := string(name), r.decoder.PeekKind()
		inner := key
		if path != "" && len(path) < longestPath {
			inner = path + "." + key
		}
		switch {
		case key == "value" && (kind == '[' || kind == '{'):
			values, err = r.readValues(inner)
			own.addColumn(key, values)
		case isPeriodKey(key) && kind != '[':
			err = r.readPeriod(&own, key, cmp.Or(path[strings.LastIndexByte(path, '.')+1:], "value"))
		case slices.Contains(described, key):
			about.keys, about.items = append(about.keys, key), append(about.items, node{})
			err = r.readTree(&about.items[len(about.items)-1])
		case key == "columns" && kind == '[':
			err = r.readTree(columns)
		case kind == '[':
			err = r.readArray(&own, key, inner, columns.headers())
		default:
			err = r.walk(inner)
		}
		return err
	})
	if err != nil {
		return err
	}
	if values == nil || about.get("dimension").kind != '{' {
		return r.keepMembers(&own, path)
	}
	sheet, err := r.dataset(about, values)
	if err != nil {
		return err
	}
	return r.keep(path, sheet)
}

// scalar reads a string, a number or a literal. The text lasts until the next call, and is empty for null.
func (r *reader) scalar() ([]byte, error) {
	raw, err := r.decoder.ReadValue()
	if err != nil || raw[0] == 'n' {
		return nil, err
	}
	if r.quoted = raw[0] == '"'; !r.quoted {
		return raw, nil
	}
	r.text, _ = jsontext.AppendUnquote(r.text[:0], raw) // What is not UTF-8 is replaced.
	return r.text, nil
}
