package saved

import (
	"archive/zip"
	"bytes"
	"encoding/json"
	"errors"
	"io"
	"slices"

	"graunt/engine/internal/fault"
	"graunt/engine/internal/method"
	"graunt/engine/internal/read/grid"
	"graunt/engine/internal/words"
)

// maxBytes bounds all that is unpacked. Any analysis whose files a browser can hold is under it.
const (
	maxBytes    = 4 * grid.MaxBytes
	maxManifest = 4 << 20
)

// Read opens a saved analysis.
func Read(file method.File) (Analysis, error) {
	r := reader{name: file.Name, left: maxBytes}
	archive, err := zip.NewReader(bytes.NewReader(file.Bytes), int64(len(file.Bytes)))
	if err != nil {
		return Analysis{}, r.damaged("it is cut short, or is not one at all")
	}
	r.members = archive.File
	m, err := r.manifest()
	if err != nil {
		return Analysis{}, err
	}
	for _, each := range m.Members {
		content, err := r.unpack(each.Path, grid.MaxBytes)
		if err != nil {
			return Analysis{}, err
		}
		m.Files = append(m.Files, method.File{Name: each.Name, Bytes: content})
	}
	m.FirstFormat = m.Format == 1
	return m.Analysis, nil
}

type reader struct {
	name    string
	members []*zip.File
	left    uint64
}

func (r *reader) damaged(how string) error {
	return fault.InFile(r.name, "this saved analysis is damaged: %s. Get a new copy, or start again from its data files.", how)
}

// manifest reads the version first, because a newer format may have other fields.
func (r *reader) manifest() (manifest, error) {
	var m manifest
	text, err := r.unpack(manifestName, maxManifest)
	if err != nil {
		return m, err
	}
	var version struct{ Format int }
	if json.Unmarshal(text, &version) == nil && version.Format > Format {
		return m, fault.InFile(r.name, "this analysis was saved by a newer version of Graunt, in format %d, and this version opens formats up to %d. Open it with the latest Graunt.",
			version.Format, Format)
	}
	decoder := json.NewDecoder(bytes.NewReader(text))
	decoder.DisallowUnknownFields()
	unnamed := func(each member) bool { return each.Name == "" }
	if decoder.Decode(&m) != nil || m.Format < 1 || len(m.Members) == 0 || slices.ContainsFunc(m.Members, unnamed) {
		return m, r.damaged("its settings, in " + manifestName + ", cannot be read")
	}
	return m, nil
}

// unpack trusts a member's declared size, because archive/zip lets none exceed it. That also checks its CRC-32.
func (r *reader) unpack(path string, limit uint64) ([]byte, error) {
	at := slices.IndexFunc(r.members, func(file *zip.File) bool { return file.Name == path })
	if at < 0 {
		return nil, r.damaged(path + " is missing from it")
	}
	size := r.members[at].UncompressedSize64
	if limit = min(limit, r.left); size > limit {
		return nil, fault.InFile(r.name, "%s in this saved analysis is past the limit of %s MB. Start again from smaller data files.", path, words.Count(float64(limit>>20)))
	}
	r.left -= size
	var content bytes.Buffer
	member, err := r.members[at].Open()
	if err == nil {
		_, err = io.Copy(&content, member)
		err = errors.Join(err, member.Close())
	}
	if err != nil {
		return nil, r.damaged(path + " is not as it was saved")
	}
	return content.Bytes(), nil
}
