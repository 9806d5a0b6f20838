package csv

import (
	"encoding/binary"
	"math/bits"
)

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
	// from and next take in its padding, quotes and separator. next is 0 for the last field, and
	// for one whose reading depended on what followed it.
	from, next int
	quoting    quoting
	// repeats means that it is, byte for byte, the field above.
	repeats bool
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
	stops [256]bool // the bytes at which an unquoted field may end
	// fields are those of the last record, and above those of the one before it.
	fields, above []field
	breaks        int // line ends inside the last record's quotes
}

func newSplitter(d dialect) *splitter {
	s := &splitter{dialect: d}
	s.stops['\n'], s.stops['\r'] = true, true
	s.stops[d.separator] = d.separator != 0
	s.stops['\t'] = s.stops['\t'] || d.gap > 0
	return s
}

// forget must be called when the text moves, or the last record is not used.
func (s *splitter) forget() { s.fields = s.fields[:0] }

// split cuts the record at data[i] into fields and gives the index of its line end. If lenient, a
// quote that is not closed is taken as text.
func (s *splitter) split(data []byte, i int, lenient bool) (int, outcome) {
	s.fields, s.above, s.breaks = s.above[:0], s.fields, 0
	for {
		if i = s.skipRepeats(data, i); s.gap > 0 {
			if i = s.skipPadding(data, i); isLineEnd(data[i]) {
				return i, complete
			}
		}
		s.fields = append(s.fields, field{from: i, start: i})
		f := &s.fields[len(s.fields)-1]
		result := literal
		first := s.skipPadding(data, i)
		opensQuote := data[first] == '"'
		if opensQuote {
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
		if i++; result == complete || !opensQuote {
			f.next = i
		}
	}
}

// skipRepeats takes the fields that are the same as those above them. Long tables repeat most of
// each row, and comparing eight bytes at a time is several times faster than scanning and hashing.
func (s *splitter) skipRepeats(data []byte, i int) int {
	column := len(s.fields)
	if column >= len(s.above) || s.gap > 0 {
		return i
	}
	from := s.above[column].from
	shift := i - from
	same := from + commonPrefix(data[from:s.above[len(s.above)-1].from], data[i:])
	for ; column < len(s.above); column++ {
		f := &s.above[column]
		if f.next == 0 || f.next > same || f.quoting > plainQuotes {
			break
		}
		i = f.next + shift
		s.fields = append(s.fields, field{f.start + shift, f.end + shift, f.from + shift, i, f.quoting, true})
	}
	return i
}

func commonPrefix(a, b []byte) int {
	n, limit := 0, min(len(a), len(b))
	for ; n+8 <= limit; n += 8 {
		if differ := binary.LittleEndian.Uint64(a[n:]) ^ binary.LittleEndian.Uint64(b[n:]); differ != 0 {
			return n + bits.TrailingZeros64(differ)/8
		}
	}
	for n < limit && a[n] == b[n] {
		n++
	}
	return n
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
