package csv

// dialect says how cells are separated.
type dialect struct {
	// separator is 0 for a file of one column.
	separator byte
	// gap, if not 0, is the least run of spaces that separates. A tab then separates too.
	gap int
}

// field is the place of one cell in the text.
type field struct {
	start, end int // of the content, inside any quotes
	from       int // of its padding and quotes
	quoting    quoting
}

// outcome says how the splitting of a record, or of a quoted field, ended.
type outcome uint8

const (
	complete outcome = iota
	cutShort         // the text ended inside quotes
	unclosed         // a quote was opened, and what follows shows that it was never closed
	literal          // the quotes are part of the text
)

// splitter cuts records into fields. The text that it is given must end with a line end.
type splitter struct {
	dialect
	stops  [256]bool // the bytes at which an unquoted field may end
	fields []field   // of the last record
	breaks int       // line ends inside the last record's quotes
}

func newSplitter(d dialect) *splitter {
	s := &splitter{dialect: d}
	s.stops['\n'], s.stops['\r'] = true, true
	s.stops[d.separator] = d.separator != 0
	s.stops['\t'] = s.stops['\t'] || d.gap > 0
	return s
}

// split cuts the record at data[i] into fields and gives the index of its line end. If lenient, a
// quote that is not closed is taken as text.
func (s *splitter) split(data []byte, i int, lenient bool) (int, outcome) {
	s.fields, s.breaks = s.fields[:0], 0
	for {
		if s.gap > 0 {
			if i = s.skipPadding(data, i); isLineEnd(data[i]) {
				return i, complete
			}
		}
		s.fields = append(s.fields, field{from: i, start: i})
		f := &s.fields[len(s.fields)-1]
		result := literal
		first := s.skipPadding(data, i)
		if data[first] == '"' {
			i, result = s.quoted(data, first, f)
		}
		if result != complete {
			if result != literal && !lenient {
				return i, result
			}
			i = s.unquotedEnd(data, f.from)
			f.end = i
		}
		if isLineEnd(data[i]) {
			return i, complete
		}
		i++
	}
}

func (s *splitter) isPadding(c byte) bool {
	return (c == ' ' || c == '\t') && (c != s.separator || s.gap > 0)
}

func (s *splitter) skipPadding(data []byte, i int) int {
	for s.isPadding(data[i]) {
		i++
	}
	return i
}

func (s *splitter) unquotedEnd(data []byte, i int) int {
	for {
		for !s.stops[data[i]] {
			i++
		}
		if s.gap < 2 || data[i] != ' ' || data[i+1] <= ' ' {
			return i
		}
		i++
	}
}
