package main

import (
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"sync"
	"time"

	"graunt/engine"
)

// standardInput stands for it among paths.
const standardInput = "-"

// console is one command's input and its progress line. It remembers the files that were read.
type console struct {
	readStdin func() ([]byte, error)
	read      []fs.FileInfo
	stderr    io.Writer
	terminal  bool
	// shown is when the progress line was last drawn. It is zero while there is none.
	shown time.Time
}

func newConsole(stdin io.Reader, stderr io.Writer) *console {
	c := &console{stderr: stderr}
	c.readStdin = sync.OnceValues(func() ([]byte, error) { return c.readAll(stdin) })
	if file, isFile := stderr.(*os.File); isFile {
		info, err := file.Stat()
		c.terminal = err == nil && info.Mode()&fs.ModeCharDevice != 0 && os.Getenv("TERM") != "dumb"
	}
	return c
}

func (c *console) readFile(path string) (content []byte, err error) {
	if path == standardInput {
		content, err = c.readStdin()
	} else {
		var file *os.File
		if file, err = os.Open(path); err == nil { //nolint:gosec // The user names the file.
			defer file.Close()
			content, err = c.readAll(file)
		}
	}
	if failure, ok := errors.AsType[*fs.PathError](err); ok {
		err = failure.Err
	}
	if err != nil {
		return nil, fmt.Errorf("%s cannot be read: %w. Check the path", path, err)
	}
	return content, nil
}

// readAll stops just past the engine's limit, so that a huge file is refused without being read whole.
func (c *console) readAll(from io.Reader) ([]byte, error) {
	if file, isFile := from.(*os.File); isFile {
		if info, err := file.Stat(); err == nil && info.Mode().IsRegular() {
			c.read = append(c.read, info)
		}
	}
	return io.ReadAll(io.LimitReader(from, engine.MaxFileSize+1))
}

// eraseLine returns a terminal's cursor to the start of its line, and clears that.
const eraseLine = "\r\x1b[K"

// progress redraws one line on a terminal, and writes nothing to a file or a pipe.
func (c *console) progress(p engine.Progress) {
	const every = 100 * time.Millisecond
	if c.terminal && time.Since(c.shown) >= every {
		_, _ = fmt.Fprintf(c.stderr, "%s%.70s %.0f%%", eraseLine, printable(p.Stage), 100*p.Done)
		c.shown = time.Now()
	}
}

func (c *console) clearProgress() {
	if !c.shown.IsZero() {
		_, _ = io.WriteString(c.stderr, eraseLine)
		c.shown = time.Time{}
	}
}
