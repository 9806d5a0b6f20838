// Package testfiles finds the published files that tests read. They are not part of the
// repository: they lie in ../shared/data, beside the module's root.
package testfiles

import (
	"os"
	"path/filepath"
	"testing"
)

// Path gives the place of a published file, such as "uk/lt1720uk.dat". Where the folder is absent
// it skips the test, or fails it if the environment variable GRAUNT_REQUIRE_DATA is set.
func Path(t testing.TB, name string) string {
	t.Helper()
	folder := filepath.Join(moduleRoot(t), "..", "shared", "data")
	if _, err := os.Stat(folder); err != nil {
		if os.Getenv("GRAUNT_REQUIRE_DATA") != "" {
			t.Fatalf("GRAUNT_REQUIRE_DATA is set, but the published files are absent: %v", err)
		}
		t.Skipf("skipped: this test reads published files, and %s is absent", folder)
	}
	return filepath.Join(folder, filepath.FromSlash(name))
}

// Read gives the bytes of a published file. It skips or fails as Path does.
func Read(t testing.TB, name string) []byte {
	t.Helper()
	data, err := os.ReadFile(Path(t, name))
	if err != nil {
		t.Fatal(err)
	}
	return data
}

func moduleRoot(t testing.TB) string {
	t.Helper()
	folder, err := os.Getwd()
	if err != nil {
		t.Fatal(err)
	}
	for {
		if _, err := os.Stat(filepath.Join(folder, "go.mod")); err == nil {
			return folder
		}
		parent := filepath.Dir(folder)
		if parent == folder {
			t.Fatal("no go.mod above the working directory")
		}
		folder = parent
	}
}
