package grid

import (
	"bytes"
	"encoding/binary"
	"unicode"
	"unicode/utf8"
)

// Builder fills a Sheet row by row.
type Builder struct {
	origin Origin
	sheet  *Sheet
	// added counts the rows, blank ones too, and line is that of the last.
	added, line int
	run         run // that of the last row
	// byValue has the codes of small whole numbers, which are most of the cells and need no hash.
	byValue []*[valuePage]Code
	hashed  int
	slots   []slot // open addressing, a power of two long and at most three quarters full
}

const valuePage = 256

type slot struct {
	hash uint32
	code Code
}

// NewBuilder starts an empty sheet.
func NewBuilder(origin Origin) *Builder {
	sheet := &Sheet{}
	sheet.starts.Append(0)
	sheet.texts.Append(nil)
	sheet.kinds.Append(Text)
	return &Builder{origin: origin, sheet: sheet, slots: make([]slot, 256)}
}

// Sheet is the sheet as built so far.
func (b *Builder) Sheet() *Sheet { return b.sheet }

// AddRow adds a row that starts on the given line.
func (b *Builder) AddRow(line int, codes []Code) error {
	s := b.sheet
	for len(codes) > 0 && codes[len(codes)-1] == 0 {
		codes = codes[:len(codes)-1]
	}
	if b.added >= MaxRows {
		if len(codes) == 0 {
			return nil
		}
		return b.origin.TooManyRows()
	}
	if len(codes) != b.run.width {
		b.run = run{row: b.added, start: s.cells.length, width: len(codes)}
	}
	if b.run.rows++; b.run.rows > s.longest.rows && b.run.width > 0 {
		s.longest = b.run
	}
	s.cells.append(codes, s.Codes())
	s.starts.Append(uint32(s.cells.length))
	if b.added == 0 || line != b.line+1 {
		s.jumps.Append(jump{uint32(b.added), uint32(line)})
	}
	b.added, b.line = b.added+1, line
	if len(codes) > 0 {
		s.rows, s.columns = b.added, max(s.columns, len(codes))
	}
	if int64(s.rows)*int64(s.columns) > maxArea {
		return b.origin.TooSparse(line, s.rows, s.columns)
	}
	return nil
}

// Intern gives the code of a UTF-8 text, which it trims and, if it is new, copies.
func (b *Builder) Intern(text []byte, kind Kind) Code {
	if n := len(text); n == 0 || text[0] <= ' ' || text[n-1] <= ' ' || text[0]|text[n-1] >= utf8.RuneSelf {
		if text = Trim(text); len(text) == 0 {
			return 0
		}
	}
	place := b.byNumber(text)
	if place == nil {
		place = b.find(text, kind)
	}
	switch {
	case *place == 0:
		*place = Code(b.sheet.Codes())
		b.sheet.texts.Append(text)
		b.sheet.kinds.Append(kind)
	case kind != Text:
		b.sheet.kinds.set(int(*place), kind)
	}
	return *place
}

// InternText is Intern for a Text that may not be valid UTF-8.
func (b *Builder) InternText(text string) Code { return b.Intern(Valid([]byte(text)), Text) }

// InternShared is Intern for a trimmed text that several sheets hold: it keeps no copy of a long one.
func (b *Builder) InternShared(text string) Code {
	if len(text) <= smallestBlock {
		return b.Intern([]byte(text), Text)
	}
	place := b.find([]byte(text), Text)
	if *place == 0 {
		*place = Code(b.sheet.Codes())
		b.sheet.texts.appendWhole(text)
		b.sheet.kinds.Append(Text)
	}
	return *place
}

// byNumber gives the place of a whole number of up to six digits with no leading zero, or nil.
func (b *Builder) byNumber(text []byte) *Code {
	if len(text) > 6 || text[0] == '0' && len(text) > 1 {
		return nil
	}
	var value uint
	for _, c := range text {
		if c-'0' > 9 {
			return nil
		}
		value = 10*value + uint(c-'0')
	}
	page := int(value / valuePage)
	for len(b.byValue) <= page {
		b.byValue = append(b.byValue, nil)
	}
	if b.byValue[page] == nil {
		b.byValue[page] = new([valuePage]Code)
	}
	return &b.byValue[page][value%valuePage]
}

// find gives the place that holds a text's code, or the free one where it belongs.
func (b *Builder) find(text []byte, kind Kind) *Code {
	if 4*b.hashed > 3*len(b.slots) {
		b.rehash()
	}
	// The lowest bit keeps stored fractions apart from texts that are spelt the same.
	hash := hashOf(text) &^ 1
	if kind == Number && bytes.IndexByte(text, '.') >= 0 {
		hash |= 1
	}
	mask := uint32(len(b.slots) - 1)
	for i := hash >> 1 & mask; ; i = (i + 1) & mask {
		place := &b.slots[i]
		if place.code == 0 {
			place.hash = hash
			b.hashed++
			return &place.code
		}
		if place.hash == hash && b.sheet.Text(place.code) == string(text) {
			return &place.code
		}
	}
}

func (b *Builder) rehash() {
	slots := make([]slot, 2*len(b.slots))
	mask := uint32(len(slots) - 1)
	for _, old := range b.slots {
		if old.code == 0 {
			continue
		}
		i := old.hash >> 1 & mask
		for slots[i].code != 0 {
			i = (i + 1) & mask
		}
		slots[i] = old
	}
	b.slots = slots
}

// hashOf multiplies eight bytes at a time by 2^64 over the golden ratio. The runtime's own hash
// needs 128-bit products, which WebAssembly lacks.
func hashOf(text []byte) uint32 {
	const golden = 0x9E3779B97F4A7C15
	hash := uint64(len(text)) * golden
	for ; len(text) >= 8; text = text[8:] {
		hash = (hash ^ binary.LittleEndian.Uint64(text)) * golden
		hash ^= hash >> 32
	}
	var rest uint64
	for _, c := range text {
		rest = rest<<8 | uint64(c)
	}
	hash = (hash ^ rest) * golden
	return uint32((hash ^ hash>>32) * golden >> 32)
}

// Valid replaces what is not UTF-8.
func Valid(text []byte) []byte {
	if utf8.Valid(text) {
		return text
	}
	return bytes.ToValidUTF8(text, []byte("\ufffd"))
}

// Trim removes spaces of every kind, control characters and invisible marks from both ends.
func Trim(text []byte) []byte {
	for len(text) > 0 && text[0] <= ' ' {
		text = text[1:]
	}
	for len(text) > 0 && text[len(text)-1] <= ' ' {
		text = text[:len(text)-1]
	}
	if len(text) == 0 || text[0]|text[len(text)-1] < 0x80 {
		return text
	}
	return bytes.TrimFunc(text, invisible)
}

func invisible(r rune) bool {
	const softHyphen, zeroWidthSpace, rightToLeftMark, wordJoiner, byteOrderMark = 0xAD, 0x200B, 0x200F, 0x2060, 0xFEFF
	return r <= ' ' || unicode.IsSpace(r) || zeroWidthSpace <= r && r <= rightToLeftMark ||
		r == softHyphen || r == wordJoiner || r == byteOrderMark
}
