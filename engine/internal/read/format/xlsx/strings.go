package xlsx

import (
	"bytes"
	"errors"
	"strconv"
	"unicode/utf8"

	"graunt/engine/internal/read/grid"
)

// maxShared is more strings than a workbook within the limit on bytes can both list and use.
const maxShared = grid.MaxBytes / 32

func (w *Workbook) readStrings() error {
	w.shared = grid.Chunks[string]{}
	var arena grid.Arena
	var text []byte
	err := w.walk(w.stringsPart, func(s *scanner) {
		if !s.is("si") || !s.opens {
			return
		}
		if w.shared.Len() == maxShared {
			s.err = errMalformed
			return
		}
		text = s.appendContent(text[:0])
		w.shared.Append(arena.Keep(cleanText(text)))
	})
	if errors.Is(err, ErrNoPart) {
		return nil // A cell that needs a string will say so.
	}
	return err
}

// appendContent reads to the end of the element just opened, a string or a cell, and appends its
// value and runs of text. Formulas and phonetic guides (rPh) are left out.
func (s *scanner) appendContent(text []byte) []byte {
	if s.closes {
		return text
	}
	phonetic := false
	for depth := s.depth; s.next() && s.depth >= depth; {
		switch {
		case s.is("rPh"):
			phonetic = !s.closes
		case !s.opens && !phonetic && (s.is("v") || s.is("t")):
			if text = appendText(text, s.before); len(text) > maxToken {
				s.err = errMalformed
			}
		}
	}
	return text
}

// cleanText makes a string valid and trimmed, and resolves escapes such as _x000D_. It reuses
// the memory of text.
func cleanText(text []byte) []byte {
	if bytes.Contains(text, []byte("_x")) {
		text = unescape(text)
	}
	if !utf8.Valid(text) {
		text = bytes.ToValidUTF8(text, []byte("\ufffd"))
	}
	return grid.Trim(text)
}

func unescape(text []byte) []byte {
	const length = len("_x000D_")
	plain := text[:0]
	for len(text) > 0 {
		if len(text) >= length && text[0] == '_' && text[1] == 'x' && text[length-1] == '_' {
			if unit, err := strconv.ParseUint(string(text[2:length-1]), 16, 16); err == nil {
				plain, text = utf8.AppendRune(plain, rune(unit)), text[length:]
				continue
			}
		}
		plain, text = append(plain, text[0]), text[1:]
	}
	return plain
}
