package json

import (
	"slices"
	"strconv"

	"graunt/engine/internal/read/format/office"
	"graunt/engine/internal/read/grid"
)

// list gathers records as rows. Its header is known only at the end, so the rows wait outside the sheet.
type list struct {
	origin grid.Origin
	placer *grid.Placer
	// fields finds the column of a key. Members of nested objects are fields of their own.
	fields  field
	headers []string
	row     []grid.Code
	cells   grid.Chunks[grid.Code]
	widths  grid.Chunks[uint16]
	number  []byte
}

type field struct {
	column int // from 1, or 0 before the field has had a value
	inner  map[string]*field
	name   string
}

// readList reads the items of an array up to its end. Objects are records, and arrays are rows under the headers, if any.
func (r *reader) readList(path string, headers []string) error {
	l := r.newList()
	var item node
	for held := r.held; r.decoder.PeekKind() != ']' && r.decoder.PeekKind() != 0; r.held = held {
		if err := r.readTree(&item); err != nil {
			return err
		}
		var err error
		switch keyed := slices.Concat(item.get("key").items, item.get("values").items); {
		case len(headers) > 0 && len(keyed) == len(headers): // as PxWeb's API writes a row
			err = l.addRow(keyed, headers)
		case item.isRecords(): // as the World Bank writes them, after a line about the page
			err = r.keepRecords(item.items, path)
		case item.kind == '[':
			err = l.addRow(item.items, headers)
		case item.kind == '{':
			l.row = l.row[:0]
			err = l.addRecord(&l.fields, item)
		}
		if err != nil {
			return err
		}
	}
	return r.keepList(l, path)
}

func (r *reader) newList() *list {
	return &list{origin: r.origin, placer: grid.NewPlacer(r.origin, &r.padding)}
}

func (r *reader) keepRecords(records []node, path string) error {
	l := r.newList()
	for _, record := range records {
		if l.row = l.row[:0]; record.kind != '{' {
			continue
		}
		if err := l.addRecord(&l.fields, record); err != nil {
			return err
		}
	}
	return r.keepList(l, path)
}

func (r *reader) keepList(l *list, path string) error {
	if l == nil || l.widths.Len() == 0 {
		return nil
	}
	sheet, err := l.finish()
	if err != nil || sheet.Columns() < 2 && path != "" {
		return err
	}
	return r.keep(path, sheet)
}

func (l *list) intern(n node) grid.Code {
	if n.kind != '0' {
		return l.placer.Intern([]byte(n.text), grid.Text)
	}
	var kind grid.Kind
	l.number, kind = office.AppendSpelt(l.number[:0], []byte(n.text))
	return l.placer.Intern(l.number, kind)
}

func (l *list) addRow(items []node, headers []string) error {
	if l.headers == nil {
		l.headers = slices.Clone(headers)
	}
	l.row = l.row[:0]
	for _, item := range items {
		l.row = append(l.row, l.intern(item))
	}
	return l.endRow(len(items))
}

// addRecord adds a record as a row. One that holds a list of records gives a row for each, which repeats its own fields.
func (l *list) addRecord(f *field, record node) error {
	given, err := l.setFields(f, record)
	if err != nil {
		return err
	}
	at := slices.IndexFunc(record.items, node.isRecords)
	if at < 0 {
		return l.endRow(given)
	}
	outer := slices.Clone(l.row)
	for _, item := range record.items[at].items {
		if item.kind != '{' {
			continue
		}
		l.row = append(l.row[:0], outer...)
		if err := l.addRecord(f.member(record.keys[at]), item); err != nil {
			return err
		}
	}
	return nil
}

func (f *field) member(key string) *field {
	inner := f.inner[key]
	if inner == nil {
		if f.inner == nil {
			f.inner = map[string]*field{}
		}
		inner = &field{name: key}
		f.inner[key] = inner
	}
	return inner
}

// setFields puts the values of an object in the row, and counts them.
func (l *list) setFields(f *field, object node) (given int, err error) {
	for i, item := range object.items {
		if item.kind == '[' {
			continue
		}
		inner := f.member(object.keys[i])
		if len(f.inner) > grid.MaxColumns || len(l.headers) > grid.MaxColumns {
			return 0, l.origin.TooSparse(0, l.widths.Len()+1, grid.MaxColumns+1)
		}
		if item.kind == '{' {
			more, err := l.setFields(inner, item)
			if given += more; err != nil {
				return 0, err
			}
			continue
		}
		if inner.column == 0 {
			l.headers = append(l.headers, l.header(f, inner))
			inner.column = len(l.headers)
		}
		for len(l.row) < inner.column {
			l.row = append(l.row, 0)
		}
		l.row[inner.column-1], given = l.intern(item), given+1
	}
	return given, nil
}

// header names a field by its key. A key that says little, or that is taken, follows that of its object.
func (l *list) header(outer, f *field) string {
	generic := slices.Contains([]string{"id", "code", "name", "value", "label"}, f.name)
	switch {
	case outer.name != "" && (generic || slices.Contains(l.headers, f.name)):
		return outer.name + " " + f.name
	case f.name == "":
		return "column " + strconv.Itoa(len(l.headers)+1)
	}
	return f.name
}

// endRow keeps the row, of whose cells the file gave so many.
func (l *list) endRow(given int) error {
	// A record may leave out or inherit a few fields for each that it spells.
	const free = 4
	switch {
	case l.widths.Len() >= grid.MaxRows-1:
		return l.origin.TooManyRows()
	case len(l.row) > grid.MaxColumns || l.cells.Len() > grid.MaxBytes/4:
		return l.origin.TooSparse(0, l.widths.Len()+1, len(l.row))
	case given == 0:
		return nil
	}
	for _, code := range l.row {
		l.cells.Append(code)
	}
	l.widths.Append(uint16(len(l.row)))
	return l.placer.Pad(max(0, len(l.row)-free*given), l.widths.Len(), len(l.row)-1)
}

func (l *list) finish() (*grid.Sheet, error) {
	line, row := 1, make([]grid.Code, 0, len(l.headers))
	if len(l.headers) > 0 {
		for _, header := range l.headers {
			row = append(row, l.placer.InternText(header))
		}
		if err := l.placer.AddRow(line, row); err != nil {
			return nil, err
		}
		line++
	}
	for i, at := 0, 0; i < l.widths.Len(); i++ {
		for row = row[:0]; len(row) < int(l.widths.At(i)); at++ {
			row = append(row, l.cells.At(at))
		}
		if err := l.placer.AddRow(line+i, row); err != nil {
			return nil, err
		}
	}
	return l.placer.Sheet(), nil
}
