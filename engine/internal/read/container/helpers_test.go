package container

import (
	"archive/zip"
	"bytes"
	"compress/gzip"
	"context"
	"errors"
	"reflect"
	"strings"
	"testing"

	"graunt/engine/internal/fault"
)

// failer is what testing.T and rapid.T have in common.
type failer interface {
	Helper()
	Fatalf(format string, args ...any)
}

func cellsOf(sheet *Sheet) [][]string {
	rows := make([][]string, sheet.Rows())
	for row := range rows {
		rows[row] = make([]string, sheet.Width(row))
		for column := range rows[row] {
			rows[row][column] = sheet.Cell(row, column)
		}
	}
	return rows
}

// shown writes a sheet on one line, with "¦" between cells and "¶" between rows.
func shown(sheet *Sheet) string {
	var rows []string
	for _, row := range cellsOf(sheet) {
		rows = append(rows, strings.Join(row, "¦"))
	}
	return strings.Join(rows, "¶")
}

func firstSheet(name string, data []byte) (*Sheet, error) {
	book, err := Read(context.Background(), name, data, nil)
	if err != nil {
		return nil, err
	}
	return book.Sheet(context.Background(), 0, nil)
}

func mustSheet(t failer, data []byte) *Sheet {
	t.Helper()
	sheet, err := firstSheet("f", data)
	if err != nil {
		t.Fatalf("%v\nreading %.2000q", err, data)
	}
	return sheet
}

func wantEqual(t failer, got, want any) {
	t.Helper()
	if !reflect.DeepEqual(got, want) {
		t.Fatalf("\n got %#v\nwant %#v", got, want)
	}
}

// wantRefusal checks that a file's first sheet is refused by name, with the given words.
func wantRefusal(t *testing.T, name string, data []byte, words string) fault.Error {
	t.Helper()
	_, err := firstSheet(name, data)
	refusal, ok := errors.AsType[*fault.Error](err)
	if !ok {
		t.Fatalf("got %v, want a refusal with %q", err, words)
	}
	if refusal.File != name || !strings.HasPrefix(refusal.Message, name) || !strings.Contains(refusal.Message, words) {
		t.Fatalf("got %+v, want %q about %s", *refusal, words, name)
	}
	return *refusal
}

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

func gzipped(text string) []byte {
	var buffer bytes.Buffer
	writer := must(gzip.NewWriterLevel(&buffer, gzip.BestSpeed))
	must(writer.Write([]byte(text)))
	must(0, writer.Close())
	return buffer.Bytes()
}

// zipped packs names and contents, given in turn.
func zipped(files ...string) []byte {
	var buffer bytes.Buffer
	writer := zip.NewWriter(&buffer)
	for i := 0; i < len(files); i += 2 {
		must(must(writer.Create(files[i])).Write([]byte(files[i+1])))
	}
	must(0, writer.Close())
	return buffer.Bytes()
}

const (
	testRelationships = `<Relationships>
		<Relationship Id="a" Type="http://x/worksheet" Target="worksheets/a.xml"/>
		<Relationship Id="s" Type="http://x/sharedStrings" Target="sharedStrings.xml"/>
		<Relationship Id="f" Type="http://x/styles" Target="/xl/styles.xml"/></Relationships>`
	testContents = `<workbook><sheets><sheet name="Data" r:id="a"/></sheets></workbook>`
	testStrings  = `<sst><si><t>zero</t></si><si/><si><r><rPr><b/></rPr><t>ri</t></r><r><t xml:space="preserve">ch </t></r>` +
		`<rPh><t>guide</t></rPh></si></sst>`
	// Style 1 is a built-in date, 2 a custom date, 3 a number and 4 a time.
	testStyles = `<styleSheet><numFmts><numFmt numFmtId="164" formatCode="[$-407]d\.\ mmm\ yy;@"/>
		<numFmt numFmtId="165" formatCode="0 &quot;days&quot;"/></numFmts>
		<cellStyleXfs><xf numFmtId="14"/></cellStyleXfs>
		<cellXfs><xf numFmtId="0"/><xf numFmtId="14"><alignment/></xf><xf numFmtId="164"/><xf numFmtId="165"/><xf numFmtId="20"/></cellXfs>
		<dxfs><dxf><numFmt numFmtId="165" formatCode="yy"/></dxf></dxfs></styleSheet>`
)

// workbookOf makes a workbook of one worksheet. Further parts replace those of the same name.
func workbookOf(rows string, parts ...string) []byte {
	return zipped(append([]string{
		"xl/workbook.xml", testContents, "xl/_rels/workbook.xml.rels", testRelationships,
		"xl/sharedStrings.xml", testStrings, "xl/styles.xml", testStyles,
		"xl/worksheets/a.xml", "<worksheet><sheetData>" + rows + "</sheetData></worksheet>",
	}, parts...)...)
}
