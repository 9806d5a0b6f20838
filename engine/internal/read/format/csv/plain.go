package csv

import (
	"encoding/binary"
	"math/bits"

	"graunt/engine/internal/read/grid"
)

// plainReader is the quick way through a record that has no line end, quote or escape inside a field. It gives
// the same cells as the splitter. Long tables repeat most of each row, and comparing eight bytes at a time with the
// row above is several times faster than scanning and hashing.
type plainReader struct {
	separator byte
	stops     [256]bool
	builder   *grid.Builder
	decoder   *decoder
	// starts has the index at which each field of the last record began, and codes its cell.
	starts []int
	codes  []grid.Code
}

func newPlainReader(separator byte, builder *grid.Builder, decoder *decoder) *plainReader {
	p := &plainReader{separator: separator, builder: builder, decoder: decoder}
	p.stops['\n'], p.stops['\r'], p.stops['"'], p.stops[separator] = true, true, true, true
	return p
}

// forget must be called when the text moves.
func (p *plainReader) forget() { p.starts, p.codes = p.starts[:0], p.codes[:0] }

// read puts the record at data[i] in codes and gives the index of its line end, or reports that it is not plain.
func (p *plainReader) read(data []byte, i int) (end int, ok bool) {
	starts, codes, lastAbove := p.starts, p.codes, len(p.starts)-1
	for column := 0; ; column++ {
		if column < lastAbove && data[i] == data[starts[column]] {
			from := starts[column]
			same, shift := from+commonPrefix(data[from:starts[lastAbove]], data[i:]), i-from
			for ; column < lastAbove && starts[column+1] <= same; column++ {
				starts[column] += shift
			}
			i = starts[column] + shift
		}
		if column == len(starts) {
			starts, codes = append(starts, 0), append(codes, 0)
		}
		starts[column] = i
		text, end := p.field(data, i)
		if end < 0 {
			p.forget()
			return 0, false
		}
		if !p.decoder.plain {
			text = p.decoder.decode(text)
		}
		codes[column] = p.builder.Intern(text, grid.Text)
		if data[end] != p.separator {
			p.starts, p.codes = starts[:column+1], codes[:column+1]
			return end, true
		}
		i = end + 1
	}
}

// field gives the text at data[i] and the index of the separator or line end after it, or -1.
func (p *plainReader) field(data []byte, i int) (text []byte, end int) {
	if data[i] != '"' {
		for end = i; !p.stops[data[end]]; {
			end++
		}
		if data[end] == '"' {
			return nil, -1
		}
		return data[i:end], end
	}
	for end = i + 1; data[end] != '"' && !isLineEnd(data[end]); {
		end++
	}
	if data[end] != '"' || data[end-1] == '\\' || data[end+1] == '"' || !p.stops[data[end+1]] {
		return nil, -1
	}
	return data[i+1 : end], end + 1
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
