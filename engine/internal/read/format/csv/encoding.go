package csv

import (
	"unicode/utf8"

	"golang.org/x/text/encoding/charmap"
)

// decoder turns cells into UTF-8. Separators and quotes are the same bytes in UTF-8 and
// Windows-1252, so the choice can wait for the first cell that shows it, however late that comes.
type decoder struct {
	// legacy means that the start of the file was plainly not UTF-8.
	legacy bool
	// converted means that some cell was read as Windows-1252.
	converted bool
	scratch   []byte
}

func newDecoder(sample []byte) decoder {
	valid, invalid := 0, 0
	for len(sample) > 0 {
		r, size := utf8.DecodeRune(sample)
		if size > 1 {
			valid++
		} else if r == utf8.RuneError {
			invalid++
		}
		sample = sample[size:]
	}
	return decoder{legacy: invalid > 4*valid}
}

// decode gives text as UTF-8. The result lasts until the next call.
func (d *decoder) decode(text []byte) []byte {
	if !d.legacy && utf8.Valid(text) {
		return text
	}
	d.converted = true
	d.scratch = FromWindows1252(d.scratch[:0], text)
	return d.scratch
}

func (d *decoder) name() string {
	if d.converted {
		return "Windows-1252"
	}
	return "UTF-8"
}

// FromWindows1252 appends text to decoded as UTF-8.
func FromWindows1252(decoded, text []byte) []byte {
	for _, c := range text {
		decoded = utf8.AppendRune(decoded, charmap.Windows1252.DecodeByte(c))
	}
	return decoded
}
