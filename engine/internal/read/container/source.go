package container

import (
	"archive/zip"
	"bytes"
	"context"
	"errors"
	"io"

	"graunt/engine/internal/fault"
	"graunt/engine/internal/read/grid"
)

// surveyAfter is how much of a source is parsed before the whole is measured against the limits.
// Measuring unpacks it a second time but stores nothing, so a refusal takes little memory.
const surveyAfter = 40 << 20

// headSize is how much of a source is read to recognise its format.
const headSize = 4 << 10

// source is a run of bytes that can be read again and again: a file, or what an archive holds.
type source struct {
	origin grid.Origin
	name   string
	format string // the containers around it: "zip, gzip"
	depth  int    // their number
	size   int64  // as declared, which may be false
	data   []byte // the bytes themselves, if they are in memory
	open   func() (io.Reader, error)
	// charged is how much of it has been counted towards the limit.
	charged int64
}

func fileSource(name string, data []byte) *source {
	return &source{
		origin: grid.Origin{File: name}, name: name, size: int64(len(data)), data: data,
		open: func() (io.Reader, error) { return bytes.NewReader(data), nil },
	}
}

// job is what the sources of one book share: the count of bytes unpacked, and the current call.
type job struct {
	ctx      context.Context
	progress func(done float64)
	done     float64
	unpacked int64
	// cells counts those of the sheets that are loaded.
	cells int64
}

func (j *job) begin(ctx context.Context, progress func(done float64)) {
	j.ctx, j.progress, j.done = ctx, progress, 0
}

// report passes progress on in steps of at least a hundredth.
func (j *job) report(done float64) {
	if j.progress != nil && (done >= j.done+0.01 || done == 1) {
		j.done = done
		j.progress(done)
	}
}

// charge counts the first size bytes of s towards the limit, once however often they are read.
func (j *job) charge(s *source, size int64) error {
	if size <= s.charged {
		return nil
	}
	if size-s.charged > grid.MaxBytes-j.unpacked {
		return tooLarge(s.origin)
	}
	j.unpacked += size - s.charged
	s.charged = size
	return nil
}

// hold counts the cells of some sheets. Formats that repeat or imply cells have a limit for each file, which an
// archive of many such files must not multiply.
func (j *job) hold(origin grid.Origin, sheets ...*Sheet) error {
	const free, perByte = 24 << 20, 16
	for _, sheet := range sheets {
		j.cells += int64(sheet.Cells())
	}
	if j.cells > min(free+perByte*j.unpacked, grid.MaxBytes) {
		return grid.Origin{File: origin.File}.Refuse(0, "its tables together are past the limit on a file's cells. Unpack it and use those that you need.")
	}
	return nil
}

func tooLarge(origin grid.Origin) error {
	return grid.Origin{File: origin.File}.Refuse(0,
		"it holds more than the limit of 500 MB after unpacking. Keep only the places and years that you need.")
}

// meter reads a source within the limits, and turns the failures of unpacking into refusals.
type meter struct {
	job    *job
	source *source
	reader io.Reader
	read   int64
	// after hears the number of bytes read so far, and may end the reading.
	after func(read int64) error
}

func (j *job) open(s *source) (*meter, error) {
	reader, err := s.open()
	if err != nil {
		return nil, j.explain(s, err)
	}
	return &meter{job: j, source: s, reader: reader}, nil
}

func (m *meter) Read(p []byte) (int, error) {
	if err := m.job.ctx.Err(); err != nil {
		return 0, err
	}
	n, err := m.reader.Read(p)
	if err != nil && !errors.Is(err, io.EOF) {
		return 0, m.job.explain(m.source, err)
	}
	m.read += int64(n)
	if err := m.job.charge(m.source, m.read); err != nil {
		return 0, err
	}
	if m.after != nil {
		if err := m.after(m.read); err != nil {
			return 0, err
		}
	}
	return n, err
}

// openToParse opens a source and surveys it if it proves large.
func (j *job) openToParse(s *source, maxLines int, withProgress bool) (io.Reader, error) {
	m, err := j.open(s)
	if err != nil {
		return nil, err
	}
	surveyed := false
	m.after = func(read int64) error {
		if withProgress {
			j.report(0.99 * float64(read) / float64(max(s.size, read, 1)))
		}
		// What is in memory, or declares too much, is surveyed before anything is stored.
		if surveyed || read < surveyAfter && len(s.data) <= maxLines && s.size <= grid.MaxBytes {
			return nil
		}
		surveyed = true
		return j.survey(s, maxLines)
	}
	return m, nil
}

// survey reads a source to its end, to learn its true size and refuse it if it is past a limit.
func (j *job) survey(s *source, maxLines int) error {
	m, err := j.open(s)
	if err != nil {
		return err
	}
	buffer := make([]byte, 64<<10)
	for lines := 0; ; {
		n, err := m.Read(buffer)
		// A few blank lines at the end are no rows: the exact count is the parser's.
		if lines += bytes.Count(buffer[:n], []byte{'\n'}); lines > maxLines+100 {
			return s.origin.TooManyRows()
		}
		if errors.Is(err, io.EOF) {
			s.size = m.read
			return nil
		}
		if err != nil {
			return err
		}
	}
}

// head gives the first bytes of a source, by which its format is known.
func (j *job) head(s *source) ([]byte, error) {
	m, err := j.open(s)
	if err != nil {
		return nil, err
	}
	return io.ReadAll(io.LimitReader(m, headSize))
}

// whole unpacks a source into memory, which only an archive or an .xls inside an archive needs.
func (j *job) whole(s *source) ([]byte, error) {
	if s.data != nil {
		return s.data, nil
	}
	if err := j.survey(s, grid.MaxBytes); err != nil {
		return nil, err
	}
	m, err := j.open(s)
	if err != nil {
		return nil, err
	}
	data := make([]byte, s.size)
	_, err = io.ReadFull(m, data)
	return data, err
}

func (j *job) explain(s *source, err error) error {
	if _, refused := errors.AsType[*fault.Error](err); refused {
		return err
	}
	switch {
	case j.ctx.Err() != nil:
		return j.ctx.Err()
	case errors.Is(err, zip.ErrAlgorithm):
		return s.origin.Refuse(0, "it is packed by a method that cannot be read here. Unpack it and use the file inside.")
	case errors.Is(err, zip.ErrFormat):
		return s.origin.Refuse(0, "it is damaged, or holds more than the size that it declares (the limit is 500 MB "+
			"after unpacking). Download or save it again.")
	}
	return damaged(s.origin)
}

func damaged(origin grid.Origin) error {
	return origin.Refuse(0, "it is damaged or cut short, and cannot be unpacked. Download or save it again.")
}
