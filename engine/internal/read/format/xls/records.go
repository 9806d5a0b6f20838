package xls

import (
	"encoding/binary"
	"unicode/utf16"
	"unicode/utf8"
)

// The records that are read, as [MS-XLS] 2.3 names them.
const (
	recFormula    = 0x0006
	recEOF        = 0x000A
	recDate1904   = 0x0022
	recFilePass   = 0x002F
	recFont       = 0x0031
	recContinue   = 0x003C
	recCodePage   = 0x0042
	recUncalced   = 0x005E
	recBoundSheet = 0x0085
	recMulRk      = 0x00BD
	recRString    = 0x00D6
	recXF         = 0x00E0
	recMergeCells = 0x00E5
	recSST        = 0x00FC
	recLabelSst   = 0x00FD
	recNumber     = 0x0203
	recLabel      = 0x0204
	recBoolErr    = 0x0205
	recString     = 0x0207
	recRK         = 0x027E
	recFormat     = 0x041E
	recBOF        = 0x0809
)

// records reads a stream of records, each a type, a length and a body. A long body goes on in Continue records.
// Reading past the end of one gives zeros and sets short, so that callers check once.
type records struct {
	rest  []byte
	kind  int
	body  []byte
	short bool
}

func (r *records) next() bool {
	if len(r.rest) < 4 {
		return false
	}
	end := 4 + int(binary.LittleEndian.Uint16(r.rest[2:]))
	if end > len(r.rest) {
		return false
	}
	r.kind, r.body, r.rest = int(binary.LittleEndian.Uint16(r.rest)), r.rest[4:end], r.rest[end:]
	return true
}

// more reports whether the record has another byte, moving on to its continuation if need be.
func (r *records) more() bool {
	for len(r.body) == 0 {
		if len(r.rest) < 4 || binary.LittleEndian.Uint16(r.rest) != recContinue || !r.next() {
			return false
		}
	}
	return true
}

// number reads a little-endian number of so many bytes.
func (r *records) number(size int) (n uint64) {
	for i := range size {
		if !r.more() {
			r.short = true
			return 0
		}
		n, r.body = n|uint64(r.body[0])<<(8*i), r.body[1:]
	}
	return n
}

func (r *records) int(size int) int { return int(r.number(size)) }

func (r *records) skip(size int) {
	for size > 0 && r.more() {
		n := min(size, len(r.body))
		r.body, size = r.body[n:], size-n
	}
}

// characters reads UTF-16 that may be stored without its high bytes. Each continuation says anew which it is.
func (r *records) characters(units []uint16, count, flags int) []uint16 {
	for len(units) < count && !r.short {
		if len(r.body) == 0 {
			flags = r.int(1)
			continue
		}
		units = append(units, uint16(r.number(1+flags&1)))
	}
	return units
}

func appendUTF16(text []byte, units []uint16) []byte {
	for _, r := range utf16.Decode(units) {
		text = utf8.AppendRune(text, r)
	}
	return text
}
