// Package xmlscan walks the XML of workbooks. They spend a hundred bytes on each cell, and encoding/xml, which
// allocates for every tag and attribute, is several times slower: BenchmarkScanner compares them.
package xmlscan

import (
	"bytes"
	"errors"
	"io"
	"strconv"
	"unicode/utf8"
)

// MaxToken limits a tag with the text before it. Excel's longest cell has 32,767 characters.
const MaxToken = 4 << 20

// ErrMalformed is the error for XML that is cut short or past a limit.
var ErrMalformed = errors.New("malformed XML")

// Scanner walks the tags of an XML stream. It checks no more than it needs, ignores namespaces and
// expands no declared entities. Its slices last until the next call of Next.
type Scanner struct {
	reader io.Reader
	buffer []byte
	at     int
	ended  bool
	Depth  int
	Err    error

	Name       []byte // without its prefix
	Attributes []byte
	Opens      bool   // <a> or <a/>
	Closes     bool   // </a> or <a/>
	before     []byte // the raw text between the last tag and this one
}

// New starts before the first tag of UTF-8 text.
func New(reader io.Reader) *Scanner {
	return &Scanner{reader: reader, buffer: make([]byte, 0, 32<<10)}
}

// Next moves to the next tag. At the end it gives false, and Err says whether all was well.
func (s *Scanner) Next() bool {
	for s.Err == nil {
		if s.scan() {
			return true
		}
		if s.ended {
			if s.Depth != 0 {
				s.Err = ErrMalformed
			}
			break
		}
		s.fill()
	}
	return false
}

func (s *Scanner) fill() {
	rest := s.buffer[s.at:]
	if len(rest) == cap(s.buffer) {
		if len(rest) >= MaxToken {
			s.Err = ErrMalformed
			return
		}
		s.buffer = make([]byte, 0, 2*len(rest))
	}
	s.buffer, s.at = append(s.buffer[:0], rest...), 0
	for len(s.buffer) < cap(s.buffer) && !s.ended && s.Err == nil {
		n, err := s.reader.Read(s.buffer[len(s.buffer):cap(s.buffer)])
		s.buffer = s.buffer[:len(s.buffer)+n]
		if s.ended = errors.Is(err, io.EOF); !s.ended {
			s.Err = err
		}
	}
}

// scan takes the next tag if the buffer holds the whole of it.
func (s *Scanner) scan() bool {
	data := s.buffer[s.at:]
	for i := 0; i+1 < len(data); i++ {
		if data[i] != '<' {
			continue
		}
		if c := data[i+1]; c == '!' || c == '?' {
			length := asideLength(data[i:])
			if length < 0 {
				return false
			}
			i += length - 1
			continue
		}
		end := tagEnd(data, i+1)
		if end < 0 {
			return false
		}
		s.before = data[:i]
		s.take(data[i+1 : end])
		s.at += end + 1
		return true
	}
	return false
}

// tagEnd finds the '>' that ends a tag, or gives -1.
func tagEnd(data []byte, i int) int {
	for ; i < len(data); i++ {
		c := data[i]
		if c == '>' {
			return i
		}
		if c == '"' || c == '\'' {
			for i++; i < len(data) && data[i] != c; {
				i++
			}
		}
	}
	return -1
}

func (s *Scanner) take(tag []byte) {
	s.Opens, s.Closes = true, false
	switch {
	case len(tag) > 0 && tag[0] == '/':
		s.Opens, s.Closes, tag = false, true, tag[1:]
		s.Depth--
	case len(tag) > 0 && tag[len(tag)-1] == '/':
		s.Closes, tag = true, tag[:len(tag)-1]
	default:
		s.Depth++
	}
	start, end := 0, 0
	for ; end < len(tag) && tag[end] > ' '; end++ {
		if tag[end] == ':' {
			start = end + 1
		}
	}
	s.Name, s.Attributes = tag[start:end], tag[end:]
}

const cdataStart, cdataEnd = "<![CDATA[", "]]>"

// asideLength measures a comment, declaration or CDATA section, or gives -1 if it is cut short.
func asideLength(data []byte) int {
	end := ">"
	switch {
	case bytes.HasPrefix(data, []byte("<!--")):
		end = "-->"
	case bytes.HasPrefix(data, []byte(cdataStart)):
		end = cdataEnd
	}
	i := bytes.Index(data, []byte(end))
	if i < 0 {
		return -1
	}
	return i + len(end)
}

// Is reports whether the tag has a name.
func (s *Scanner) Is(name string) bool { return string(s.Name) == name }

// CutAttribute takes the first attribute of a list. name has no prefix, and is nil at the end.
func CutAttribute(list []byte) (name, value, rest []byte) {
	start, end := 0, 0
	for i, c := range list {
		switch {
		case c == '"' || c == '\'':
			for j := i + 1; j < len(list); j++ {
				if list[j] == c {
					return list[start:max(start, end)], list[i+1 : j], list[j+1:]
				}
			}
			return nil, nil, nil
		case c == '=' || c <= ' ':
		default:
			if i != end {
				start = i
			}
			if end = i + 1; c == ':' {
				start = end
			}
		}
	}
	return nil, nil, nil
}

// Attribute gives the text of one of the tag's attributes, or "".
func (s *Scanner) Attribute(wanted string) string {
	for name, value, rest := CutAttribute(s.Attributes); name != nil; name, value, rest = CutAttribute(rest) {
		if string(name) == wanted {
			return string(appendText(nil, value))
		}
	}
	return ""
}

// AppendText appends the text between the last tag and this one.
func (s *Scanner) AppendText(text []byte) []byte {
	if text = appendText(text, s.before); len(text) > MaxToken {
		s.Err = ErrMalformed
	}
	return text
}

// Inside moves to the next tag, and reports whether it is within the element that was opened at a depth.
func (s *Scanner) Inside(depth int) bool { return s.Next() && s.Depth >= depth }

// Skip moves to the end of the element that was just opened.
func (s *Scanner) Skip() {
	for depth, open := s.Depth, !s.Closes; open; {
		open = s.Inside(depth)
	}
}

// appendText appends raw XML text with its entities and CDATA sections resolved.
func appendText(text, raw []byte) []byte {
	for len(raw) > 0 {
		plain := 0
		for plain < len(raw) && raw[plain] != '&' && raw[plain] != '<' {
			plain++
		}
		if text, raw = append(text, raw[:plain]...), raw[plain:]; len(raw) == 0 {
			break
		}
		if raw[0] == '&' {
			r, length := entity(raw)
			text, raw = utf8.AppendRune(text, r), raw[length:]
			continue
		}
		length := asideLength(raw)
		if length < 0 {
			return append(text, raw...)
		}
		if bytes.HasPrefix(raw, []byte(cdataStart)) {
			text = append(text, raw[len(cdataStart):length-len(cdataEnd)]...)
		}
		raw = raw[length:]
	}
	return text
}

var namedEntities = map[string]rune{"amp": '&', "lt": '<', "gt": '>', "quot": '"', "apos": '\''}

// entity reads the reference that raw starts with. One that is unknown stays as it is.
func entity(raw []byte) (r rune, length int) {
	name, _, found := bytes.Cut(raw[1:min(len(raw), 12)], []byte{';'})
	if !found {
		return '&', 1
	}
	if r, known := namedEntities[string(name)]; known {
		return r, len(name) + 2
	}
	digits, numeric := bytes.CutPrefix(name, []byte{'#'})
	base := 10
	if hex, isHex := bytes.CutPrefix(digits, []byte{'x'}); isHex {
		digits, base = hex, 16
	}
	if number, err := strconv.ParseUint(string(digits), base, 21); numeric && err == nil {
		return rune(number), len(name) + 2
	}
	return '&', 1
}
