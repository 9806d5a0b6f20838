package container

import (
	"archive/zip"
	"path"
	"slices"
	"strings"
)

const (
	saveAs       = " Open it in a spreadsheet program and save it as xlsx or CSV."
	findTable    = " Download the table as xlsx or CSV, or copy it into a spreadsheet and save that."
	adviceEmpty  = "the file is empty. Download or save it again."
	saveTable    = ", which cannot be read here. Save the table as xlsx or CSV: "
	adviceR      = "this is an R data file (.rds or .RData)" + saveTable + "in R, use write.csv()."
	adviceStata  = "this is a Stata data file (.dta)" + saveTable + "in Stata, use export delimited."
	advicePacked = "this kind of archive cannot be unpacked here. Unpack it, and use the xlsx or CSV file inside."
	adviceImage  = "this is an image, not a table." + findTable
	adviceStats  = "this is the data file of a statistics or database program. Export the table as xlsx or CSV."
)

// signatures are the first bytes of formats that we know and do not read.
var signatures = []struct {
	starts []string
	advice string
}{
	{[]string{"\x09\x00\x04\x00", "\x09\x02\x06\x00", "\x09\x04\x06\x00"},
		"this is a workbook of Excel 4 or before, which cannot be read here." + saveAs},
	{[]string{"X\n\x00\x00\x00", "B\n\x02\x00", "B\n\x03\x00",
		"RDX2\n", "RDX3\n", "RDA2\n", "RDA3\n", "RDB2\n", "RDB3\n"}, adviceR},
	{[]string{"%PDF-"}, "this is a PDF document, not a table." + findTable},
	{[]string{`{\rtf`}, "this is a word processor's document, not a table." + findTable},
	{[]string{"\x89PNG", "\xff\xd8\xff", "GIF87a", "GIF89a", "II*\x00", "MM\x00*"}, adviceImage},
	{[]string{"\xfd7zXZ", "BZh91AY", "BZh61AY", "7z\xbc\xaf", "Rar!\x1a", "\x28\xb5\x2f\xfd"}, advicePacked},
	{[]string{"<stata_dta>"}, adviceStata},
	{[]string{"$FL2", "$FL3"}, "this is an SPSS data file (.sav)" + saveTable + "in SPSS, use File > Export > CSV Data."},
	{[]string{"PAR1\x15", "PAR1\x00"}, "this is a Parquet file" + saveTable + "in Python, use pandas.read_parquet(…).to_csv(…)."},
	{[]string{"ARROW1", "SQLite format", strings.Repeat("\x00", 12) + "\xc2\xea\x81\x60", "HEADER RECORD*******"}, adviceStats},
	{[]string{"\xff\xfe\x00\x00", "\x00\x00\xfe\xff"}, "this is UTF-32 text. Save it as CSV in UTF-8, or as xlsx."},
}

// recognise says what to do with a file that is not text, and gives "" for one that is.
// text is its head, decoded.
func recognise(name string, head []byte, text string) string {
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
	if isOldStata(head) {
		return adviceStata
	}
	switch text = strings.TrimRight(text, "\x00\x1a"); {
	case strings.TrimSpace(text) == "" && len(head) < headSize:
		return adviceEmpty
	case isBinary([]byte(text)):
		return "this is a binary file, not a table. Save the table as xlsx or CSV."
	}
	return ""
}

// isOldStata knows the files of Stata 12 and before by their release, byte order and file type.
func isOldStata(head []byte) bool {
	return len(head) > 4 && head[0] >= 104 && head[0] <= 115 && (head[1] == 1 || head[1] == 2) && head[2] == 1 && head[3] == 0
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
