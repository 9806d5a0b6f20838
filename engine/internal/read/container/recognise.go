package container

import (
	"archive/zip"
	"bytes"
	"io"
	"path"
	"slices"
	"strings"

	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/transform"
)

const (
	saveAs      = " Open it in a spreadsheet program and save it as xlsx or CSV."
	findTable   = " Download the table as xlsx or CSV, or copy it into a spreadsheet and save that."
	adviceEmpty = "the file is empty. Download or save it again."
	adviceR     = "this is an R data file (.rds or .RData), which cannot be read here. " +
		"Save the table as xlsx or CSV: in R, use write.csv()."
	advicePacked = "this kind of archive cannot be unpacked here. Unpack it, and use the xlsx or CSV file inside."
	adviceImage  = "this is an image, not a table." + findTable
	adviceStats  = "this is the data file of a statistics or database program. Export the table as xlsx or CSV."
)

// signatures are the first bytes of formats that we know and do not read.
var signatures = []struct {
	starts []string
	advice string
}{
	{[]string{"\xd0\xcf\x11\xe0", "\x09\x00\x04\x00", "\x09\x02\x06\x00", "\x09\x04\x06\x00"},
		"this is an old Excel workbook (.xls), or an Office file locked with a password." + saveAs},
	{[]string{"X\n\x00\x00\x00", "B\n\x02\x00", "B\n\x03\x00",
		"RDX2\n", "RDX3\n", "RDA2\n", "RDA3\n", "RDB2\n", "RDB3\n"}, adviceR},
	{[]string{"%PDF-"}, "this is a PDF document, not a table." + findTable},
	{[]string{`{\rtf`}, "this is a word processor's document, not a table." + findTable},
	{[]string{"\x89PNG", "\xff\xd8\xff", "GIF87a", "GIF89a", "II*\x00", "MM\x00*"}, adviceImage},
	{[]string{"\xfd7zXZ", "BZh91AY", "BZh61AY", "7z\xbc\xaf", "Rar!\x1a", "\x28\xb5\x2f\xfd"}, advicePacked},
	{[]string{"PAR1\x15", "ARROW1", "SQLite format", "$FL2", "$FL3", "<stata_dta>"}, adviceStats},
	{[]string{"\xff\xfe\x00\x00", "\x00\x00\xfe\xff"}, "this is UTF-32 text. Save it as CSV in UTF-8, or as xlsx."},
}

// recognise says what to do with a file that is not delimited text, and gives "" for one that may be.
func recognise(name string, head []byte) string {
	namedForR := slices.Contains([]string{".rds", ".rda", ".rdata"}, strings.ToLower(path.Ext(name)))
	if namedForR && hasAnyPrefix(string(head), "A\n", "A\r\n", "\xfd7zXZ", "BZh", "\x28\xb5") {
		return adviceR // written as ASCII or packed, so that only the name tells
	}
	for _, signature := range signatures {
		if hasAnyPrefix(string(head), signature.starts...) {
			return signature.advice
		}
	}
	const tarMarkAt = 257
	if len(head) > tarMarkAt && hasAnyPrefix(string(head[tarMarkAt:]), "ustar\x00", "ustar  \x00") {
		return advicePacked
	}
	reader, _ := fromUTF16(bytes.NewReader(head), head)
	text, _ := io.ReadAll(reader) // The decoder replaces what it cannot read, and never fails.
	return recogniseText(bytes.TrimRight(text, "\x00\x1a"), len(head) < headSize)
}

func recogniseText(text []byte, whole bool) string {
	start := strings.ToLower(strings.TrimLeft(string(text), "\ufeff \t\r\n"))
	packed := strings.Join(strings.Fields(start[:min(len(start), 200)]), "")
	switch {
	case start == "" && whole:
		return adviceEmpty
	case isBinary(text):
		return "this is a binary file, not a table. Save the table as xlsx or CSV."
	case hasAnyPrefix(start, "<?xml") && strings.Contains(start, "office:"):
		return "this is a spreadsheet saved as XML." + saveAs
	case hasAnyPrefix(start, "<svg"):
		return adviceImage
	case hasAnyPrefix(start, "<!doctype", "<html", "<head", "<body", "<table", "<meta", "<div", "<style", "<script", "<!--", "<?xml"):
		return "this is a web page (HTML) or XML, not a table." + findTable
	case hasAnyPrefix(packed, `{"`, `[{`, `[[`, `["`) || packed == "{}" || packed == "[]":
		return "this is JSON, not a table." + findTable
	}
	return ""
}

// isBinary looks for control characters, which make up a tenth of random bytes. Text may have a
// stray one.
func isBinary(text []byte) bool {
	controls := 0
	for _, c := range text {
		if c < ' ' && (c < '\t' || c > '\r') {
			controls++
		}
	}
	return controls*100 > len(text) || len(text) == 0
}

// recognisePackage is recognise for documents that are zips, given their files by lower-case name.
func recognisePackage(files map[string]*zip.File) string {
	switch {
	case files["mimetype"] != nil && files["content.xml"] != nil:
		return "this is an OpenDocument file (.ods), which cannot be read here." + saveAs
	case files["xl/workbook.bin"] != nil:
		return "this is a binary Excel workbook (.xlsb), which cannot be read here." + saveAs
	case files["index/document.iwa"] != nil:
		return "this is a Numbers document, which cannot be read here. Export it as xlsx or CSV."
	case files["word/document.xml"] != nil, files["ppt/presentation.xml"] != nil:
		return "this is a Word or PowerPoint document, not a table." + findTable
	}
	return ""
}

func hasAnyPrefix(text string, prefixes ...string) bool {
	return slices.ContainsFunc(prefixes, func(prefix string) bool { return strings.HasPrefix(text, prefix) })
}

// fromUTF16 decodes a reader to UTF-8 if its head shows UTF-16, and says whether it did. Without a
// mark, the sign is that digits and separators have a zero in every second byte.
func fromUTF16(reader io.Reader, head []byte) (io.Reader, bool) {
	var little, big, units int
	for i := 0; i+1 < len(head); i += 2 {
		switch first, second := head[i], head[i+1]; {
		case first == 0 && second == 0:
			continue
		case second == 0:
			little++
		case first == 0:
			big++
		}
		units++
	}
	order := unicode.LittleEndian
	switch {
	case bytes.HasPrefix(head, []byte("\xff\xfe")):
	case bytes.HasPrefix(head, []byte("\xfe\xff")), big > 1 && 3*big > units && big > little:
		order = unicode.BigEndian
	case little < 2 || 3*little <= units:
		return reader, false
	}
	return transform.NewReader(reader, unicode.UTF16(order, unicode.UseBOM).NewDecoder()), true
}
