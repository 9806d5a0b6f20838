package grid

import "strings"

// Texts is a list of strings that lie in a few large blocks. It holds no pointer for each, so the
// collector has next to nothing to trace.
type Texts struct {
	blocks []string
	spans  Chunks[span]
	open   strings.Builder
	// openAt is the index of the block that open is writing.
	openAt int
}

// span is a part of a block, or all of it if length is whole.
type span struct {
	block         uint32
	start, length uint16
}

const (
	smallestBlock, largestBlock = 1 << 10, 1 << 15
	whole                       = 1<<16 - 1
)

// Len is the number of texts.
func (t *Texts) Len() int { return t.spans.Len() }

// At is the text at an index.
func (t *Texts) At(i int) string {
	s := t.spans.At(i)
	if s.length == whole {
		return t.blocks[s.block]
	}
	return t.blocks[s.block][s.start : s.start+s.length]
}

// Append adds a copy of a text.
func (t *Texts) Append(text []byte) {
	if len(text) > smallestBlock {
		t.appendWhole(string(text))
		return
	}
	if t.open.Cap() == 0 || min(t.open.Cap(), largestBlock)-t.open.Len() < len(text) {
		size := min(max(2*t.open.Cap(), smallestBlock), largestBlock)
		t.open.Reset()
		t.open.Grow(size)
		t.openAt, t.blocks = len(t.blocks), append(t.blocks, "")
	}
	t.spans.Append(span{uint32(t.openAt), uint16(t.open.Len()), uint16(len(text))})
	t.open.Write(text)
	t.blocks[t.openAt] = t.open.String()
}

func (t *Texts) appendWhole(text string) {
	t.spans.Append(span{block: uint32(len(t.blocks)), length: whole})
	t.blocks = append(t.blocks, text)
}
