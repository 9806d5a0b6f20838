// Package px reads PC-Axis files, the cubes that PxWeb databases serve. Statistics Sweden keeps the format.
package px

import (
	"bufio"
	"cmp"
	"errors"
	"io"
	"slices"

	"graunt/engine/internal/pattern"

	"graunt/engine/internal/read/format/office"
	"graunt/engine/internal/read/grid"
)

var opening = pattern.Lazy(`^(?:CHARSET|AXIS-VERSION|CODEPAGE|LANGUAGES?|CREATION-DATE|DECIMALS|MATRIX|SUBJECT-AREA|SUBJECT-CODE|TITLE|PX-SERVER)\s*=[^;]*;`)

// Is reports whether a text starts as a PC-Axis file.
func Is(head string) bool { return opening().MatchString(head) }

type reader struct {
	tokens
	origin grid.Origin
	cube   *grid.Cube
	number []byte
}

// Read reads a file in UTF-8, in its main language.
func Read(origin grid.Origin, text io.Reader) (*grid.Sheet, error) {
	r := &reader{tokens: tokens{reader: bufio.NewReader(text), line: 1}, origin: origin}
	sheet, err := r.read()
	if err = cmp.Or(r.err, err); errors.Is(err, errMalformed) {
		err = origin.Refuse(r.line, "this PC-Axis file is damaged or cut short here. Download it again.")
	}
	return sheet, err
}

func (r *reader) read() (*grid.Sheet, error) {
	k, err := readKeywords(&r.tokens)
	if err != nil {
		return nil, err
	}
	axes, header := k.axes(), "value"
	if k.first("CONTVARIABLE", "") == "" {
		header = grid.WithUnit(header, k.first("UNITS", ""))
	}
	if r.cube, err = grid.NewCube(r.origin, axes, header); err != nil {
		return nil, err
	}
	if keys := k.keys(axes); len(keys) > 0 {
		err = r.readKeyed(keys)
	} else {
		err = r.readAll()
	}
	r.cube.Describe(cmp.Or(k.first("TITLE", ""), k.first("CONTENTS", "")), k.first("UNITS", ""), k.first("REFPERIOD", ""))
	return r.cube.Sheet(), err
}

// nextValue moves to the next item of the data. Some writers end each line with a semicolon, and others none.
func (r *reader) nextValue() bool {
	for r.next() == ',' || r.kind == ';' {
		continue
	}
	return r.kind != end
}

// value is the code of the item. A dash is nought, and one to six dots stand for a value that is not given.
func (r *reader) value() grid.Code {
	if string(r.text) == "-" {
		r.text[0] = '0'
	}
	var kind grid.Kind
	r.number, kind = office.AppendSpelt(r.number[:0], r.text)
	return r.cube.Intern(r.number, kind)
}

func (r *reader) readAll() error {
	if err := r.cube.Fits(r.cube.Size()); err != nil {
		return err
	}
	count := 0
	for ; r.nextValue(); count++ {
		if count >= r.cube.Size() {
			continue
		}
		if err := r.cube.Add(count, r.value()); err != nil {
			return err
		}
	}
	if count != r.cube.Size() {
		return r.origin.Refuse(0, "its labels call for %d values, and it has %d. Download it again.", r.cube.Size(), count)
	}
	return nil
}

// key is a variable of the stub whose label or code opens each line of the data.
type key struct {
	places map[string]int
	size   int
}

func (k keywords) keys(axes []grid.Axis) []key {
	var keys []key
	for _, axis := range axes {
		names := map[string][]string{"VALUES": k[keyword{"VALUES", axis.Name}], "CODES": axis.Codes}[k.first("KEYS", axis.Name)]
		if len(names) != len(axis.Labels) {
			break
		}
		places := map[string]int{}
		for i, name := range names {
			places[name] = i
		}
		keys = append(keys, key{places, len(names)})
	}
	return keys
}

// readKeyed reads data whose lines name their labels. A line of zeros is left out of such a file.
func (r *reader) readKeyed(keys []key) error {
	width := r.cube.Size()
	for _, k := range keys {
		width /= k.size
	}
	var lines []int
	for r.nextValue() {
		line := 0
		for _, k := range keys {
			place, known := k.places[string(r.text)]
			if line = line*k.size + place; !known || !r.nextValue() {
				return errMalformed
			}
		}
		lines = append(lines, line)
		if err := r.cube.Fits(len(lines) * width); err != nil {
			return err
		}
		for i := range width {
			if i > 0 && !r.nextValue() {
				return errMalformed
			}
			if err := r.cube.Add(line*width+i, r.value()); err != nil {
				return err
			}
		}
	}
	if !r.cube.WorthFilling(len(lines) * width) {
		return nil
	}
	slices.Sort(lines)
	zero := r.cube.Intern([]byte("0"), grid.Number)
	for index := range r.cube.Size() {
		if _, given := slices.BinarySearch(lines, index/width); !given {
			if err := r.cube.Add(index, zero); err != nil {
				return err
			}
		}
	}
	return nil
}
