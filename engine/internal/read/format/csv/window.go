package csv

import (
	"bytes"
	"errors"
	"io"
)

const (
	windowSize = 128 << 10
	// maxRecord limits one row of text. A century of days side by side takes a twentieth of it.
	maxRecord = 8 << 20
)

var errLongRecord = errors.New("record too long")

// window holds a stretch of the stream that ends at the end of a line, so that scanning needs to
// look for the end of the data only inside quotes.
type window struct {
	reader io.Reader
	buffer []byte
	lines  []byte // the start of buffer, up to its last line end
	ended  bool   // the stream has no more
}

// advance drops the first used bytes and reads on. If none is dropped the window grows.
func (w *window) advance(used int) error {
	rest := w.buffer[used:]
	if used == 0 {
		if len(rest) >= maxRecord {
			return errLongRecord
		}
		w.buffer = make([]byte, 0, max(windowSize, 2*cap(w.buffer)))
	}
	w.buffer = append(w.buffer[:0], rest...)
	for len(w.buffer) < cap(w.buffer) && !w.ended {
		n, err := w.reader.Read(w.buffer[len(w.buffer):cap(w.buffer)])
		w.buffer = w.buffer[:len(w.buffer)+n]
		if w.ended = errors.Is(err, io.EOF); err != nil && !w.ended {
			return err
		}
	}
	if w.ended {
		// Old systems pad a file with zeros or end it with Ctrl-Z. In UTF-16 half a unit decodes as U+FFFD.
		text := bytes.TrimRight(bytes.TrimSuffix(w.buffer, []byte("\ufffd")), "\x00\x1a")
		w.buffer = append(w.buffer[:len(text)], '\n')
		w.lines = w.buffer
		return nil
	}
	end := bytes.LastIndexByte(w.buffer, '\n')
	if end < 0 {
		// A CR among the last two bytes may be the start of a longer line end.
		end = bytes.LastIndexByte(w.buffer[:len(w.buffer)-2], '\r')
	}
	w.lines = w.buffer[:end+1]
	return nil
}

func isLineEnd(c byte) bool { return c == '\n' || c == '\r' }

// lineEnd finds the end of the line that holds data[i].
func lineEnd(data []byte, i int) int {
	for !isLineEnd(data[i]) {
		i++
	}
	return i
}

// afterLineEnd steps over the LF, CR, CR LF or CR CR LF at data[i]. The last comes of writing
// CR LF through a Windows text stream.
func afterLineEnd(data []byte, i int) int {
	switch rest := data[i:]; {
	case rest[0] == '\n':
	case len(rest) > 1 && rest[1] == '\n':
		return i + 2
	case len(rest) > 2 && rest[1] == '\r' && rest[2] == '\n':
		return i + 3
	}
	return i + 1
}

func countLineEnds(data []byte) int {
	count := 0
	for i := 0; i < len(data); {
		if isLineEnd(data[i]) {
			count, i = count+1, afterLineEnd(data, i)
		} else {
			i++
		}
	}
	return count
}
