package container

import (
	"archive/zip"
	"bytes"
	"compress/flate"
	"encoding/binary"
	"runtime"
	"strconv"
	"strings"
	"testing"
)

// wantCheapRefusal also caps all that is allocated on the way to the refusal.
func wantCheapRefusal(t *testing.T, data []byte, words string, megabytes uint64) {
	t.Helper()
	var before, after runtime.MemStats
	runtime.ReadMemStats(&before)
	wantRefusal(t, "f", data, words)
	runtime.ReadMemStats(&after)
	if used := (after.TotalAlloc - before.TotalAlloc) >> 20; used > megabytes {
		t.Errorf("allocated %d MB, want at most %d", used, megabytes)
	}
}

// megabyteOf repeats a text whose length is a power of two.
func megabyteOf(text string) string { return strings.Repeat(text, 1<<20/len(text)) }

var longRow = strings.Repeat("x", 125) + ",1\n"

// lyingZip adds a member of 600 MB that declares another size to the files of a zip.
func lyingZip(base []byte, name, filler string, declared uint64) []byte {
	var block, buffer bytes.Buffer
	packer := must(flate.NewWriter(&block, flate.BestSpeed))
	must(packer.Write([]byte(megabyteOf(filler))))
	must(0, packer.Flush())
	packed := append(bytes.Repeat(block.Bytes(), 600), 3, 0) // an empty last block
	writer := zip.NewWriter(&buffer)
	for _, file := range must(zip.NewReader(bytes.NewReader(base), int64(len(base)))).File {
		must(0, writer.Copy(file))
	}
	header := &zip.FileHeader{Name: name, Method: zip.Deflate, CompressedSize64: uint64(len(packed)), UncompressedSize64: declared}
	must(must(writer.CreateRaw(header)).Write(packed))
	must(0, writer.Close())
	return buffer.Bytes()
}

func TestArchivesPastTheLimit(t *testing.T) {
	for _, declared := range []uint64{100, 499 << 20, 600 << 20, 1 << 63} {
		wantCheapRefusal(t, lyingZip(zipped(), "t.csv", longRow, declared), "500 MB", 16)
		wantCheapRefusal(t, lyingZip(workbookOf(""), "xl/worksheets/a.xml", "<row></row>     ", declared), "500 MB", 16)
	}
	wantCheapRefusal(t, lyingZip(workbookOf(""), "xl/sharedStrings.xml", "<si><t>"+strings.Repeat("x", 112)+"</t></si>", 499<<20), "500 MB", 64)
	wantCheapRefusal(t, lyingZip(zipped(), "inner.zip", "PK\x03\x04", 499<<20), "500 MB", 16)
	for _, filler := range []string{longRow, "x", "\x00", " "} {
		bomb := bytes.Repeat(gzipped(megabyteOf(filler)), 501)
		wantCheapRefusal(t, bomb, "500 MB", 48)
	}
}

func TestHonestGzipPastTheLimitIsNotParsed(t *testing.T) {
	bomb := bytes.Repeat(gzipped(megabyteOf(strings.Repeat("1,", 63)+"1\n")), 501)
	binary.LittleEndian.PutUint32(bomb[len(bomb)-4:], 501<<20)
	wantCheapRefusal(t, bomb, "500 MB", 4)
}

func TestNestedArchives(t *testing.T) {
	data := []byte(smallTable)
	for range maxDepth {
		data = zipped("inner", string(data))
	}
	wantEqual(t, shown(mustSheet(t, data)), "a¦b¶1¦2")
	wantRefusal(t, "f", gzipped(string(data)), "archives inside archives")
}

func TestRowLimit(t *testing.T) {
	full := "n\n" + strings.Repeat("1\n", 20_000_000)
	wantEqual(t, mustSheet(t, []byte(full+"\n")).Rows(), 20_000_001)
	wantRefusal(t, "f", []byte(full+"1\n"), "20 million")
	wantCheapRefusal(t, []byte(full+full), "20 million", 4)
	wantCheapRefusal(t, gzipped(full+full), "20 million", 128)
	wantCheapRefusal(t, workbookOf(`<row r="999999999"><c><v>1</v></c></row>`), "20 million", 4)
}

func TestFarCells(t *testing.T) {
	wantCheapRefusal(t, workbookOf(`<row><c><v>1</v></c></row><row><c r="XFD1048576"><v>1</v></c></row>`), "1048576 rows and 16384 columns", 16)
	var rows strings.Builder
	for row := range 2000 {
		rows.WriteString(`<row><c r="XFD` + strconv.Itoa(row+1) + `"><v>1</v></c></row>`)
	}
	wantCheapRefusal(t, workbookOf(rows.String()), "stray cells", 80)
}
