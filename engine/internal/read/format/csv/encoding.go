package csv

import (
	"unicode/utf8"

	"graunt/engine/internal/read/format/charset"
)

// decoder turns cells into UTF-8. Separators and quotes are the same bytes in UTF-8 and in the encodings
// of one byte, so the choice can wait for the first cell that shows it, however late that comes.
type decoder struct {
	window *window
	// legacy means that the start of the file was plainly not UTF-8.
	legacy bool
	// plain means that all the window is UTF-8.
	plain bool
	// charset is set once some cell has been read as other than UTF-8.
	charset *charset.Charset
	scratch []byte
}

func newDecoder(w *window) decoder { return decoder{window: w, legacy: charset.IsLegacy(w.lines)} }

// look must be called when the window has new text.
func (d *decoder) look() { d.plain = !d.legacy && utf8.Valid(d.window.lines) }

// decode gives text as UTF-8. The result lasts until the next call.
func (d *decoder) decode(text []byte) []byte {
	if d.plain || !d.legacy && utf8.Valid(text) {
		return text
	}
	if d.charset == nil {
		d.charset = charset.Guess(d.window.lines)
	}
	d.scratch = d.charset.Append(d.scratch[:0], text)
	return d.scratch
}

func (d *decoder) name() string {
	if d.charset == nil {
		return charset.UTF8.Name
	}
	return d.charset.Name
}
