package xlsx

import (
	"bytes"
	"errors"
	"strconv"
	"unicode/utf8"

	"graunt/engine/internal/read/format/office"
	"graunt/engine/internal/read/format/xmlscan"
	"graunt/engine/internal/read/grid"
)

// maxShared is more strings than a workbook within the limit on bytes can both list and use.
const maxShared = grid.MaxBytes / 32

func (w *Workbook) readStrings() error {
	w.shared = grid.Texts{}
	var c content
	err := w.walk(w.stringsPart, func(s *xmlscan.Scanner) {
		if !s.Is("si") || !s.Opens {
			return
		}
		if w.shared.Len() == maxShared {
			s.Err = xmlscan.ErrMalformed
			return
		}
		c.read(s)
		w.shared.Append(cleanText(c.text))
	})
	if errors.Is(err, ErrNoPart) {
		return nil // A cell that needs a string will say so.
	}
	return err
}

// content is what a cell or a shared string holds.
type content struct {
	text    []byte
	formula bool
	// valued says that it has a value, even an empty one.
	valued bool

	value, run []byte
	runs       office.Runs
}

// read reads to the end of the element just opened. Runs of text outrank a value, which some writers
// repeat beside them. Phonetic guides (rPh) are left out.
func (c *content) read(s *xmlscan.Scanner) {
	c.text, c.value, c.formula, c.valued = nil, c.value[:0], false, false
	if s.Closes {
		return
	}
	c.runs.Reset()
	raised := false
	for depth := s.Depth; s.Inside(depth); {
		switch {
		case s.Is("v"):
			if c.valued = true; !s.Opens {
				c.value = s.AppendText(c.value)
			}
		case s.Is("t") && !s.Opens:
			c.run = s.AppendText(c.run[:0])
			c.runs.Add(c.run, raised)
		case s.Is("f"):
			c.formula = true
		case s.Is("r"):
			raised = false
		case s.Is("vertAlign") && s.Opens:
			raised = s.Attribute("val") == "superscript"
		case s.Is("rPh"):
			s.Skip()
		}
	}
	if c.text = c.runs.Text(); len(c.text) == 0 {
		c.text = c.value
	}
}

// cleanText makes a string valid and trimmed, and resolves escapes such as _x000D_. It reuses
// the memory of text.
func cleanText(text []byte) []byte {
	if bytes.Contains(text, []byte("_x")) {
		text = unescape(text)
	}
	return grid.Trim(grid.Valid(text))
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
