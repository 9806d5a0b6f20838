package office

import (
	"bytes"

	"graunt/engine/internal/read/grid"
)

// maxText is where a cell's text is cut. Excel's longest has 32,767 characters.
const maxText = 1 << 17

// Runs joins the pieces of a cell's text so that a raised footnote mark cannot pass for a part of a number.
// A raised digit gives 398², and other short marks, such as "1)" or "a, b", are left out.
type Runs struct {
	text   []byte
	raised []byte // not yet in text
}

// Reset starts the next cell.
func (r *Runs) Reset() { r.text, r.raised = r.text[:0], r.raised[:0] }

// Add adds a piece of UTF-8.
func (r *Runs) Add(piece []byte, raised bool) {
	switch {
	case len(piece) == 0 || len(r.text)+len(r.raised) > maxText:
	case raised:
		r.raised = append(r.raised, piece...)
	default:
		r.lower(piece[0] > ' ')
		r.text = append(r.text, piece...)
	}
}

// Text gives the whole, which lasts until Reset. A cell that is raised throughout is read as it stands.
func (r *Runs) Text() []byte {
	if len(r.raised) > 0 && len(grid.Trim(r.text)) == 0 {
		return r.raised
	}
	r.lower(false)
	return r.text
}

var raisedDigits = [...]string{"⁰", "¹", "²", "³", "⁴", "⁵", "⁶", "⁷", "⁸", "⁹"}

func (r *Runs) lower(thenSpace bool) {
	const longestMark = 16
	if len(r.raised) == 0 {
		return
	}
	switch mark := grid.Trim(r.raised); {
	case len(mark) > longestMark:
		r.text = append(append(r.text, ' '), mark...)
	case len(mark) == 1 && len(r.text) > 0 && bytes.ContainsAny(mark, "123456789"):
		r.text = append(r.text, raisedDigits[mark[0]-'0']...)
	case string(mark) == "+":
		r.text = append(r.text, '+') // as in 85⁺
	}
	if r.raised = r.raised[:0]; thenSpace {
		r.text = append(r.text, ' ')
	}
}
