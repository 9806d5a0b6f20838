package engine

import (
	"context"
	"errors"
	"hash/maphash"
	"maps"
	"reflect"
	"slices"

	"graunt/engine/internal/fault"
	"graunt/engine/internal/read/container"
	"graunt/engine/internal/read/dataset"
)

// Session keeps the files of its last call as they were read, so that a change of selection or of
// a setting does not read them again. The zero value is ready. It serves one call at a time.
type Session struct{ kept map[fingerprint]*keptFile }

type fingerprint struct {
	name string
	size int
	hash uint64
}

type keptFile struct {
	book        *container.Book
	corrections Corrections
	file        *dataset.File
	// asReported is the file read as reported deaths, once that has been needed.
	asReported *dataset.File
}

var hashSeed = maphash.MakeSeed()

// read returns one dataset.File for each file of the request, those that cannot be read included.
func (s *Session) read(ctx context.Context, request Request, report func(string, float64)) ([]*dataset.File, error) {
	keys := make([]fingerprint, len(request.Files))
	for i, file := range request.Files {
		keys[i] = fingerprint{file.Name, len(file.Bytes), maphash.Bytes(hashSeed, file.Bytes)}
	}
	if s.kept == nil {
		s.kept = map[fingerprint]*keptFile{}
	}
	maps.DeleteFunc(s.kept, func(key fingerprint, _ *keptFile) bool { return !slices.Contains(keys, key) })

	files := make([]*dataset.File, len(keys))
	for i, file := range request.Files {
		progress := func(done float64) { report("Reading "+file.Name, (float64(i)+done)/float64(len(keys))) }
		kept, err := reread(ctx, s.kept[keys[i]], file, request.Read[file.Name], progress)
		if err != nil {
			return nil, err
		}
		s.kept[keys[i]], files[i] = kept, kept.file
	}
	for i, file := range request.Files {
		files[i] = s.kept[keys[i]].among(file.Name, files)
	}
	return files, nil
}

// among returns the file as it is read beside the others, which may show that it holds reported deaths.
func (k *keptFile) among(name string, files []*dataset.File) *dataset.File {
	columns := k.file.LikelyReported(files)
	if len(columns) == 0 || slices.ContainsFunc(columns, func(key string) bool { return k.corrections.Roles[key] != "" }) {
		return k.file
	}
	if k.asReported == nil {
		corrections := k.corrections
		corrections.Roles = overruled(corrections.Roles, nil)
		for _, key := range columns {
			corrections.Roles[key] = dataset.ReportedRole
		}
		k.asReported = dataset.Interpret(name, k.book, corrections)
	}
	return k.asReported
}

// reread does as much of the reading as kept, which may be nil, has not done already.
func reread(ctx context.Context, kept *keptFile, file File, corrections Corrections, progress func(float64)) (*keptFile, error) {
	if kept == nil {
		book, err := container.Read(ctx, file.Name, file.Bytes, progress)
		if refusal, refused := errors.AsType[*fault.Error](err); refused {
			return &keptFile{file: dataset.Unreadable(file.Name, refusal)}, nil
		}
		if err != nil {
			return nil, err
		}
		kept = &keptFile{book: book}
	} else if kept.book == nil || reflect.DeepEqual(kept.corrections, corrections) {
		return kept, nil
	}
	interpreted := dataset.Interpret(file.Name, kept.book, corrections)
	return &keptFile{book: kept.book, corrections: corrections, file: interpreted}, ctx.Err()
}

// collect joins the request's files, and refuses the first that cannot be read.
func (s *Session) collect(ctx context.Context, request Request, report func(string, float64)) (*dataset.Collection, error) {
	if len(request.Files) == 0 {
		return nil, fault.Needs("The request has no files. Add a table of deaths.")
	}
	for name := range request.Read {
		if !slices.ContainsFunc(request.Files, func(file File) bool { return file.Name == name }) {
			return nil, fault.InFile(name, "there are corrections for this file, but no file has that name. Add the file, or remove them.")
		}
	}
	files, err := s.read(ctx, request, report)
	if err != nil {
		return nil, err
	}
	for _, file := range files {
		if refusal := file.Refusal(request.Select); refusal != nil {
			return nil, refusal
		}
	}
	return dataset.Join(files...), nil
}
