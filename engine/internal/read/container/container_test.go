package container

import (
	"bytes"
	"context"
	"errors"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"
)

const smallTable = "a,b\n1,2\n"

func TestZipGivesItsDataFiles(t *testing.T) {
	book := must(Read(t.Context(), "f.zip", zipped(
		"README.txt", "Read me", "t_MetaData.csv", smallTable, "__MACOSX/._t.csv", "\x00\x05", "AUS/", "", ".DS_Store", "\x00",
		"guide.pdf", "%PDF-1.4", "nothing.csv", "", "AUS/Deaths.txt", smallTable, `NZL\Deaths.txt`, smallTable,
		"t.csv.gz", string(gzipped(smallTable)), "b.xlsx", string(workbookOf(`<row><c><v>1</v></c></row>`)),
	), nil))
	wantEqual(t, book.Names(), []string{"AUS/Deaths.txt", "NZL/Deaths.txt", "t.csv", "b.xlsx: Data"})
	var formats []string
	for i := range book.Len() {
		formats = append(formats, must(book.Sheet(t.Context(), i, nil)).Format)
	}
	wantEqual(t, formats, []string{"zip, UTF-8, commas", "zip, UTF-8, commas", "zip, gzip, UTF-8, commas", "zip, xlsx workbook"})
	wantEqual(t, shown(mustSheet(t, zipped("metadata.csv", smallTable))), "a¦b¶1¦2")
}

func TestGzipMembersAndPadding(t *testing.T) {
	for _, zeros := range []int{0, 3, 512} {
		data := slices.Concat(gzipped(smallTable), gzipped("3,4\n"), make([]byte, zeros))
		wantEqual(t, shown(mustSheet(t, data)), "a¦b¶1¦2¶3¦4")
	}
}

func TestOtherFormatsGetAdvice(t *testing.T) {
	noise := make([]byte, 3000)
	must(rand.NewChaCha8([32]byte{}).Read(noise))
	const rds = "X\n\x00\x00\x00\x03\x00\x04"
	for _, c := range []textCase{
		{"f.xls", "\xd0\xcf\x11\xe0\xa1\xb1\x1a\xe1", "damaged"},
		{"f.ods", string(zipped("mimetype", "x", "content.xml", "<a/>")), "no table"},
		{"f.docx", string(zipped("_rels/.rels", "", "word/document.xml", "")), "Word"},
		{"f.xlsb", string(zipped("_rels/.rels", "", "xl/workbook.bin", "")), ".xlsb"},
		{"plain.rds", rds, "R data"},
		{"gzip", string(gzipped(rds)), "R data"},
		{"f.RData", string(gzipped("RDX3\n" + rds)), "R data"},
		{"xz.rds", "\xfd7zXZ\x00", "R data"},
		{"bzip2.rds", "BZh91AY&SY", "R data"},
		{"f.7z", "7z\xbc\xaf\x27\x1c", "Unpack"},
		{"f.pdf", "%PDF-1.7", "PDF"},
		{"html.xls", "\ufeff\n<!DOCTYPE html><table>", "HTML"},
		{"f.json", "{\n  \"a\": 1}", "JSON"},
		{"f.xml", "<?xml version='1.0'?><message/>", "XML"},
		{"new.dta", "<stata_dta><header>", "export delimited"},
		{"old.dta", "\x72\x02\x01\x00\x03\x00", "Stata"},
		{"f.sav", "$FL2@(#) IBM SPSS", "SPSS"},
		{"f.parquet", "PAR1\x15\x04", "Parquet"},
		{"f.png", "\x89PNG\r\n", "image"},
		{"noise.csv", string(noise), "binary"},
		{"xls.zip", string(zipped("readme.txt", "Hello", "f.xls", "\xd0\xcf\x11\xe0")), "(f.xls)"},
	} {
		t.Run(c.name, func(t *testing.T) {
			if message := wantRefusal(t, c.name, []byte(c.text), c.want).Message; !strings.Contains(message, "xlsx or CSV") {
				t.Errorf("no remedy in %q", message)
			}
		})
	}
}

func TestTablesThatResembleOtherFormats(t *testing.T) {
	checkTexts(t, []textCase{
		{"brackets", "[year],[n]\n2020,1", "[year]¦[n]¶2020¦1"},
		{"angle", "<1,1-4\n5,6", "<1¦1-4¶5¦6"},
		{"a column called A", "A\n2\n15\n", "A¶2¶15"},
	})
}

func TestEmptyFiles(t *testing.T) {
	for _, data := range [][]byte{nil, []byte(" \r\n"), []byte("\ufeff"), []byte("\xff\xfe"), []byte(",,\n"), []byte("# x\n"), gzipped(""), zipped()} {
		wantRefusal(t, "f", data, "empty")
	}
}

func TestDamagedArchives(t *testing.T) {
	text := strings.Repeat(smallTable, 100_000)
	for _, data := range [][]byte{gzipped(text), zipped("t.csv", text)} {
		wantRefusal(t, "cut", data[:len(data)/2], "damaged")
		data[len(data)/2] ^= 0x55
		wantRefusal(t, "changed", data, "damaged")
	}
	locked := zipped("t.csv", smallTable)
	locked[bytes.Index(locked, []byte("PK\x01\x02"))+8] |= 1
	wantRefusal(t, "locked.zip", locked, "password")
}

func TestProgressAndCancel(t *testing.T) {
	text := strings.Repeat(smallTable, 200_000)
	book := must(Read(t.Context(), "f.zip", zipped("a.csv", text, "b.csv", text), nil))
	ctx, cancel := context.WithCancel(t.Context())
	if _, err := book.Sheet(ctx, 0, func(float64) { cancel() }); !errors.Is(err, context.Canceled) {
		t.Fatalf("got %v after cancelling", err)
	}
	var heard []float64
	sheet := must(book.Sheet(t.Context(), 0, func(done float64) { heard = append(heard, done) }))
	if sheet.Rows() != 400_000 || len(heard) < 5 || len(heard) > 101 || !slices.IsSorted(heard) || heard[len(heard)-1] != 1 {
		t.Errorf("%d rows, with progress %v", sheet.Rows(), heard)
	}
}
