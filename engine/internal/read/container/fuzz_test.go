package container

import (
	"errors"
	"testing"
	"unicode/utf8"

	"graunt/engine/internal/fault"
)

// checkAnyFile asks that a file be refused by name, or give sheets that keep their promises.
func checkAnyFile(t *testing.T, data []byte) {
	t.Helper()
	book, err := Read(t.Context(), "f", data, nil)
	for i := 0; err == nil && i < book.Len(); i++ {
		var sheet *Sheet
		if sheet, err = book.Sheet(t.Context(), i, nil); err == nil {
			checkSheet(t, sheet)
		}
	}
	if refusal, ok := errors.AsType[*fault.Error](err); err != nil && (!ok || refusal.File != "f") {
		t.Fatalf("%v is not a refusal of the file", err)
	}
}

func checkSheet(t *testing.T, sheet *Sheet) {
	t.Helper()
	seen := map[string]bool{}
	for code := range Code(sheet.Codes()) {
		text := sheet.Text(code)
		if !utf8.ValidString(text) || (text == "") != (code == 0) || sheet.Kind(code) == Text && seen[text] {
			t.Fatalf("code %d has the text %q", code, text)
		}
		seen[text] = sheet.Kind(code) == Text
	}
	for row := range sheet.Rows() {
		if width := sheet.Width(row); sheet.Line(row) <= sheet.Line(row-1) || width > sheet.Columns() || width > 0 && sheet.Cell(row, width-1) == "" {
			t.Fatalf("row %d is on line %d and has width %d", row, sheet.Line(row), width)
		}
	}
}

func FuzzText(f *testing.F) {
	for _, seed := range []string{
		smallTable, "sep=;\r\na;b\r\r\n\"x\ny\";1,5\x1a", "\"a\" \"b\"\n\"1\" \"x\\\"y\" 2\n", "# a b\n1 2\n#N/A 3\n",
		"T\n\na    b   c\n1    2   3\n4        5\n", "\xff\xfea\x00\t\x00b\x00", "\"t\"x\nid|n|m\n#1|2|3\n\xe9|\"\"\"\"|\n", "d\n5 Jan 2020\n1,5",
	} {
		f.Add([]byte(seed))
	}
	f.Fuzz(checkAnyFile)
}

func FuzzArchive(f *testing.F) {
	f.Add(gzipped(smallTable))
	f.Add(zipped("a.csv", smallTable, "b.gz", string(gzipped(smallTable))))
	f.Add(workbookOf(`<row><c><v>1</v></c></row>`))
	f.Fuzz(checkAnyFile)
}
