package container

import (
	"archive/zip"
	"bytes"
	"errors"
	"io"
	"math"
	"path"
	"strings"

	"github.com/klauspost/compress/flate"

	"graunt/engine/internal/read/format/charset"
	"graunt/engine/internal/read/format/xls"
	"graunt/engine/internal/read/format/xlsx"
	"graunt/engine/internal/read/grid"
)

// maxDepth allows for a workbook in a zip in a zip.
const maxDepth = 3

// listFile finds the sheets of the user's file.
func (j *job) listFile(name string, data []byte) ([]*page, error) {
	pages, err := j.list(fileSource(name, data))
	if other, ok := errors.AsType[notTableError](err); ok {
		// A packed file that is past the limit is refused for that, whatever it holds.
		if err = j.survey(other.source, grid.MaxBytes); err == nil {
			err = other.error
		}
	}
	return pages, err
}

// list finds the sheets of a source, without loading them.
func (j *job) list(s *source) ([]*page, error) {
	if len(s.data) > grid.MaxBytes {
		return nil, tooLarge(s.origin)
	}
	head, err := j.head(s)
	if err != nil {
		return nil, err
	}
	isGzip := bytes.HasPrefix(head, []byte("\x1f\x8b"))
	// An archive that was meant to span several disks and fitted on one keeps a mark before its first file.
	isZip := hasAnyPrefix(string(head), "PK\x03\x04", "PK\x05\x06", "PK00PK\x03\x04", "PK\x07\x08PK\x03\x04")
	if xls.Is(head) {
		return j.listOldWorkbook(s)
	}
	if !isGzip && !isZip {
		return j.listText(s, head)
	}
	if s.depth == maxDepth {
		return nil, s.origin.Refuse(0, "it has archives inside archives, past the limit of %d deep. "+
			"Unpack it and use the file inside.", maxDepth)
	}
	data, err := j.whole(s)
	if err != nil {
		return nil, err
	}
	if s.depth == 0 {
		// Only what comes out of the user's archive counts towards the limit.
		j.unpacked = 0
	}
	if isGzip {
		return j.list(gzipSource(s, data))
	}
	return j.listZip(s, data)
}

// notTableError marks the refusal of a file that holds no table that we read. In an archive that has
// tables too, such a file is passed over.
type notTableError struct {
	error
	source *source
}

func (j *job) listZip(s *source, data []byte) ([]*page, error) {
	archive, err := zip.NewReader(bytes.NewReader(data), int64(len(data)))
	if err != nil && !errors.Is(err, zip.ErrInsecurePath) {
		return nil, damaged(s.origin)
	}
	archive.RegisterDecompressor(zip.Deflate, flate.NewReader)
	if len(archive.File) > grid.MaxSheets {
		return nil, s.origin.TooManySheets()
	}
	files := map[string]*zip.File{}
	for _, file := range archive.File {
		files[strings.ToLower(memberPath(file))] = file
	}
	if advice := recognisePackage(files); advice != "" {
		return nil, notTableError{s.origin.Refuse(0, "%s", advice), s}
	}
	if content := files["content.xml"]; content != nil && (files["mimetype"] != nil || files["meta-inf/manifest.xml"] != nil) {
		return j.listOpenDocument(s, content)
	}
	if files["_rels/.rels"] != nil || files["xl/workbook.xml"] != nil {
		return j.listWorkbook(s, files)
	}
	return j.listMembers(s, dataFiles(archive.File))
}

// member makes a source of a zip's file and charges its declared size, which archive/zip does not
// let it exceed.
func (j *job) member(outer *source, origin grid.Origin, file *zip.File) (*source, error) {
	const encrypted = 1
	if file.Flags&encrypted != 0 {
		return nil, origin.Refuse(0, "it is locked with a password. Unpack it and use the file inside.")
	}
	s := &source{
		origin: origin, name: path.Base(memberPath(file)), format: describe(outer.format, "zip"),
		depth: outer.depth + 1, size: int64(min(file.UncompressedSize64, math.MaxInt64)),
		open: func() (io.Reader, error) { return file.Open() },
	}
	return s, j.charge(s, s.size)
}

func (j *job) listWorkbook(s *source, files map[string]*zip.File) ([]*page, error) {
	parts := map[string]*source{}
	for name, file := range files {
		if !strings.HasSuffix(name, ".xml") && !strings.HasSuffix(name, ".rels") {
			continue
		}
		part, err := j.member(s, s.origin, file)
		if err != nil {
			return nil, err
		}
		parts[name] = part
	}
	workbook, err := xlsx.Open(s.origin, func(name string, isSheet bool) (io.Reader, error) {
		part := parts[strings.ToLower(name)]
		if part == nil {
			return nil, xlsx.ErrNoPart
		}
		return j.openPart(part, isSheet)
	})
	if err != nil {
		return nil, err
	}
	return j.workbookPages(s, workbook, "xlsx workbook"), nil
}

// openPart opens a part of a workbook as UTF-8. Only worksheets count as progress.
func (j *job) openPart(part *source, isSheet bool) (io.Reader, error) {
	head, err := j.head(part)
	if err != nil {
		return nil, err
	}
	reader, err := j.openToParse(part, grid.MaxBytes, isSheet)
	if err != nil {
		return nil, err
	}
	reader, _ = charset.Unmistakable(reader, head)
	return reader, nil
}
