package px

import (
	"bufio"
	"errors"
	"io"
)

// maxToken limits a word or a quoted text. The format allows 256 characters on a line.
const maxToken = 1 << 20

// The kinds of token, beside the signs = ; , ( ) [ ], which stand for themselves.
const (
	end    = 0
	word   = 'w'
	quoted = '"'
)

var errMalformed = errors.New("malformed PC-Axis")

type tokens struct {
	reader *bufio.Reader
	line   int
	kind   byte
	text   []byte // lasts until the next token
	err    error
}

func (t *tokens) byte() (byte, bool) {
	c, err := t.reader.ReadByte()
	if err != nil && !errors.Is(err, io.EOF) && t.err == nil {
		t.err = err
	}
	return c, err == nil
}

func isSign(c byte) bool {
	return c == '=' || c == ';' || c == ',' || c == '(' || c == ')' || c == '[' || c == ']'
}

// next moves to the next token, and returns its kind.
func (t *tokens) next() byte {
	c, ok := t.byte()
	for ; ok && c <= ' '; c, ok = t.byte() {
		if c == '\n' {
			t.line++
		}
	}
	t.text = t.text[:0]
	switch {
	case !ok || t.err != nil:
		t.kind = end
	case isSign(c):
		t.kind = c
	case c == '"':
		t.kind = quoted
		for c, ok = t.byte(); ok && c != '"' && len(t.text) <= maxToken; c, ok = t.byte() {
			if c == '\n' {
				t.line++
			} else if c != '\r' {
				t.text = append(t.text, c)
			}
		}
	default:
		t.kind = word
		for ; ok && c > ' ' && c != '"' && !isSign(c) && len(t.text) <= maxToken; c, ok = t.byte() {
			t.text = append(t.text, c)
		}
		if ok {
			_ = t.reader.UnreadByte() // It cannot fail after a byte was read.
		}
	}
	if len(t.text) > maxToken {
		t.kind, t.err = end, errMalformed
	}
	return t.kind
}
