package json

import (
	"slices"

	"graunt/engine/internal/read/grid"
)

// members gathers the tables that an object makes of its own members: a record or a number under each period, or
// a list for each column.
type members struct {
	periods *list
	names   []string
	columns []*values
}

// isPeriodKey reports whether a key starts with a year of the last two centuries.
func isPeriodKey(key string) bool {
	digit := func(i int) bool { return i < len(key) && key[i] >= '0' && key[i] <= '9' }
	return digit(3) && digit(2) && (key[:2] == "19" || key[:2] == "20") && (!digit(4) || digit(5))
}

// readPeriod reads the next value as the row of a period. A number alone is headed by the name of its object.
func (r *reader) readPeriod(m *members, period, name string) error {
	held := r.held
	defer func() { r.held = held }()
	var value node
	if err := r.readTree(&value); err != nil {
		return err
	}
	if value.kind != '{' {
		value = node{kind: '{', keys: []string{name}, items: []node{value}}
	}
	value.keys, value.items = slices.Insert(value.keys, 0, "period"), slices.Insert(value.items, 0, node{kind: '"', text: period})
	if m.periods == nil {
		m.periods = r.newList()
	}
	m.periods.row = m.periods.row[:0]
	return m.periods.addRecord(&m.periods.fields, value)
}

// readArray reads the next array: a table if it has records or rows, and otherwise a column.
func (r *reader) readArray(m *members, name, path string, headers []string) error {
	var column *values
	err := r.within(']', func() error {
		if kind := r.decoder.PeekKind(); kind == '{' || kind == '[' || len(m.columns) == grid.MaxColumns {
			return r.readList(path, headers)
		}
		if column == nil {
			column = &values{texts: grid.NewBuilder(r.origin)}
		}
		return r.readValue(column)
	})
	m.addColumn(name, column)
	return err
}

func (m *members) addColumn(name string, column *values) {
	if column != nil && !column.sparse && column.codes.Len() > 2 {
		m.names, m.columns = append(m.names, name), append(m.columns, column)
	}
}

// keepMembers keeps the periods, and the columns if there are several and all are equally long.
func (r *reader) keepMembers(m *members, path string) error {
	if err := r.keepList(m.periods, path); err != nil || len(m.columns) < 2 {
		return err
	}
	rows := m.columns[0].codes.Len()
	if slices.ContainsFunc(m.columns, func(c *values) bool { return c.codes.Len() != rows }) {
		return nil
	}
	l := r.newList()
	l.headers = m.names
	for row := range rows {
		l.row = l.row[:0]
		for _, column := range m.columns {
			texts, code := column.texts.Sheet(), column.codes.At(row)
			l.row = append(l.row, l.placer.Intern([]byte(texts.Text(code)), texts.Kind(code)))
		}
		if err := l.endRow(len(l.row)); err != nil {
			return err
		}
	}
	return r.keepList(l, path)
}
