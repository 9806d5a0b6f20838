// Package saved writes and reads a saved analysis: a zip of the data files, as they were given, behind a manifest of the settings.
// docs/reference/saving.md describes the format.
package saved

import (
	"archive/zip"
	"bytes"
	"encoding/json"
	"fmt"
	"path"
	"strings"

	"graunt/engine/internal/method"
	"graunt/engine/internal/read/dataset"
)

// Format is the version that is written. Every earlier one must still open: raise it with a migration and a fixture.
const Format = 2

const (
	manifestName = "graunt-analysis.json"
	extension    = ".graunt"
)

// Analysis is all that is needed to repeat a run.
type Analysis struct {
	Method  string                         `json:"method,omitempty"`
	Select  map[string][]string            `json:"select,omitempty"`
	Options map[string]any                 `json:"options,omitempty"`
	Read    map[string]dataset.Corrections `json:"read,omitempty"`
	// FirstFormat marks one that was saved when some options had other defaults.
	FirstFormat bool          `json:"-"`
	Files       []method.File `json:"-"`

	Presentation *Presentation `json:"presentation,omitempty"`
}

type manifest struct {
	Format int `json:"format"`
	// Graunt is the release that wrote the file.
	Graunt string `json:"graunt"`
	Analysis
	Members []member `json:"files"`
}

type member struct {
	Name string `json:"name"`
	Path string `json:"path"`
}

// Write returns the analysis as one file. The same analysis always gives the same bytes.
func Write(analysis Analysis, release string) ([]byte, error) {
	m := manifest{Format: Format, Graunt: release, Analysis: analysis}
	for i, file := range analysis.Files {
		m.Members = append(m.Members, member{file.Name, fmt.Sprintf("data/%d-%s", i+1, safeName(file.Name))})
	}
	text, err := json.MarshalIndent(m, "", "  ")
	if err != nil {
		return nil, err
	}
	var packed bytes.Buffer
	archive := zip.NewWriter(&packed)
	err = add(archive, manifestName, text)
	for i, file := range analysis.Files {
		if err == nil {
			err = add(archive, m.Members[i].Path, file.Bytes)
		}
	}
	if err == nil {
		err = archive.Close()
	}
	return packed.Bytes(), err
}

func add(archive *zip.Writer, name string, content []byte) error {
	const firstOfJanuary1980 = 1<<5 | 1
	// Modified would add a field that depends on the time zone.
	header := &zip.FileHeader{Name: name, Method: zip.Deflate, ModifiedDate: firstOfJanuary1980}
	writer, err := archive.CreateHeader(header)
	if err == nil {
		_, err = writer.Write(content)
	}
	return err
}

// safeName keeps a name harmless for whoever unpacks the zip by hand. The manifest has the true one.
func safeName(name string) string {
	const longest = 80
	safe := strings.Map(func(r rune) rune {
		if r == '.' || r == '-' || '0' <= r && r <= '9' || 'a' <= r && r <= 'z' || 'A' <= r && r <= 'Z' {
			return r
		}
		return '_'
	}, name)
	return safe[max(0, len(safe)-longest):]
}

// Is reports whether a file is meant as a saved analysis, by its name or by its first member, so also where it is damaged.
func Is(file method.File) bool {
	const firstNameAt = 30
	return strings.EqualFold(path.Ext(file.Name), extension) ||
		bytes.HasPrefix(file.Bytes, []byte("PK\x03\x04")) && bytes.HasPrefix(file.Bytes[min(firstNameAt, len(file.Bytes)):], []byte(manifestName))
}
