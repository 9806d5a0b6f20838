package saved

import (
	"archive/zip"
	"bytes"
	"errors"
	"reflect"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"graunt/engine/internal/fault"
	"graunt/engine/internal/method"
	"graunt/engine/internal/read/dataset"
	"graunt/internal/seeded"
)

var sample = Analysis{
	Method: "linear", Select: map[string][]string{"sex": {"female"}}, Options: map[string]any{"seed": 7.0},
	Read:  map[string]dataset.Corrections{"../a <b>.csv": {DateOrder: "day-first"}},
	Files: []method.File{{Name: "../a <b>.csv", Bytes: []byte("date,deaths\n01/02/2020,5\n")}},
}

func written(t testing.TB, analysis Analysis) method.File {
	t.Helper()
	content, err := Write(analysis, "1.0.0")
	if err != nil {
		t.Fatal(err)
	}
	return method.File{Name: "renamed.zip", Bytes: content}
}

func TestAnyFilesComeBackWhole(t *testing.T) {
	seeded.Check(t, func(r *rapid.T) {
		want := sample
		want.Files = rapid.SliceOfN(rapid.Custom(func(r *rapid.T) method.File {
			return method.File{Name: rapid.StringN(1, 100, -1).Draw(r, "name"), Bytes: rapid.SliceOfN(rapid.Byte(), 1, 200).Draw(r, "bytes")}
		}), 1, 3).Draw(r, "files")
		file := written(t, want)
		if got, err := Read(file); !Is(file) || err != nil || !reflect.DeepEqual(got, want) {
			r.Fatalf("got %+v, %v", got, err)
		}
	})
}

// Damage to a byte that nothing depends on may pass, but then the analysis must be whole.
func TestDamageIsNeverMisread(t *testing.T) {
	whole := written(t, sample).Bytes
	for at := range whole {
		flipped := bytes.Clone(whole)
		flipped[at] ^= 0x10
		for _, damaged := range [][]byte{flipped, whole[:at]} {
			got, err := Read(method.File{Name: "work.graunt", Bytes: damaged})
			if refusal, refused := errors.AsType[*fault.Error](err); refused && refusal.File == "work.graunt" {
				continue
			}
			if !reflect.DeepEqual(got, sample) {
				t.Fatalf("damage at byte %d gave %+v, %v", at, got, err)
			}
		}
	}
}

func TestAManifestThatCannotBeHonouredIsRefused(t *testing.T) {
	for text, want := range map[string]string{
		`{"format": 3, "files": {"new": "shape"}}`:                             "newer version",
		`{"format": 1, "files": [{"name": "a.csv", "path": "data/a.csv"}]}`:    "data/a.csv is missing",
		`{"format": 1, "files": []}`:                                           "cannot be read",
		`{"format": 1, "extra": 1, "files": [{"name": "a", "path": "other"}]}`: "cannot be read",
	} {
		var packed bytes.Buffer
		archive := zip.NewWriter(&packed)
		if err := errors.Join(add(archive, manifestName, []byte(text)), archive.Close()); err != nil {
			t.Fatal(err)
		}
		if _, err := Read(method.File{Name: "a.graunt", Bytes: packed.Bytes()}); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%s gave %v, want %q", text, err, want)
		}
	}
}

func FuzzRead(f *testing.F) {
	f.Add(written(f, sample).Bytes)
	f.Fuzz(func(t *testing.T, content []byte) {
		got, err := Read(method.File{Name: "a.graunt", Bytes: content})
		if _, refused := errors.AsType[*fault.Error](err); !refused && (err != nil || len(got.Files) == 0) {
			t.Errorf("got %+v, %v", got, err)
		}
	})
}
