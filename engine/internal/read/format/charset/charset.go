// Package charset finds the encoding of text that is not marked, and turns it into UTF-8.
package charset

import (
	"bufio"
	"bytes"
	"io"
	"strings"
	"unicode/utf8"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/japanese"
	"golang.org/x/text/encoding/korean"
	"golang.org/x/text/encoding/simplifiedchinese"
	"golang.org/x/text/encoding/traditionalchinese"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/transform"
)

// Charset is an encoding with its name for users.
type Charset struct {
	Name     string
	encoding encoding.Encoding
	// labels are the names that files give it, as Named compares them.
	labels string
	// alphabets has, for each language that is written in it, the letters outside ASCII.
	alphabets []string
}

// UTF8 is the encoding of all text inside the engine.
var UTF8 = &Charset{Name: "UTF-8", encoding: encoding.Nop, labels: "utf8 65001"}

// Western is Windows-1252, which is taken where nothing speaks for another.
var Western = &Charset{"Windows-1252", charmap.Windows1252, "1252 88591 latin1 32769", []string{
	"àâçéèêëîïôùûüœäößìò", // French, German and Italian, which Swiss files mix
	"áéíñóúüºª", "áâãàçéêíóôõúºª", "àçèéíïòóúü", "åäöé", "æøåéáš", "áðéíóúýþæö",
}}

// narrow are the encodings of one byte that Guess tells apart. The earlier wins a tie.
var narrow = []*Charset{
	Western,
	{"Windows-1250", charmap.Windows1250, "1250", []string{
		"ąćęłńóśźż", "áčďéěíňóřšťúůýž", "áäčďéíĺľňóôŕšťúýž", "áéíóöőúüű", "čćđšž", "ăâîşţ",
	}},
	{"Windows-1251", charmap.Windows1251, "1251", []string{"абвгдеёжзийклмнопрстуфхцчшщъыьэюяєіїґђјљњћџ"}},
	{"Windows-1253", charmap.Windows1253, "1253 88597", []string{"αβγδεζηθικλμνξοπρσςτυφχψωάέήίόύώϊϋΐ"}},
	{"Windows-1254", charmap.Windows1254, "1254 88599", []string{"çğıİöşüâ"}},
	{"Windows-1257", charmap.Windows1257, "1257 885913", []string{"āčēģīķļņšūž", "ąčęėįšųūž", "äöõüšž"}},
	{"ISO-8859-2", charmap.ISO8859_2, "88592 latin2", []string{"ąćęłńóśźż", "áčďéěíňóřšťúůýž", "čćđšž"}},
}

// wide are the encodings of East Asia. The second byte of a character may look like a separator or a backslash.
var wide = []*Charset{
	{"Shift JIS", japanese.ShiftJIS, "932 shiftjis sjis xsjis 31j", nil},
	{"EUC-KR", korean.EUCKR, "949 euckr ksc56011987", nil},
	{"GBK", simplifiedchinese.GBK, "936 gbk gb2312 gb18030", nil},
	{"Big5", traditionalchinese.Big5, "950 big5", nil},
}

// declaredOnly are read where a file names them.
var declaredOnly = []*Charset{
	UTF8,
	{"ISO-8859-15", charmap.ISO8859_15, "885915", nil},
	{"Mac OS Roman", charmap.Macintosh, "10000 32768 macintosh", nil},
}

// Named returns the encoding that a file names, as in "windows-1250" or "1250", or nil.
func Named(label string) *Charset {
	label = strings.NewReplacer("windows", "", "iso", "", "cp", "", "-", "", "_", "", " ", "").Replace(strings.ToLower(label))
	for _, list := range [][]*Charset{narrow, wide, declaredOnly} {
		for _, c := range list {
			if strings.Contains(" "+c.labels+" ", " "+label+" ") {
				return c
			}
		}
	}
	return nil
}

// Append appends text to decoded as UTF-8.
func (c *Charset) Append(decoded, text []byte) []byte {
	if table, isNarrow := c.encoding.(*charmap.Charmap); isNarrow {
		for _, b := range text {
			decoded = utf8.AppendRune(decoded, table.DecodeByte(b))
		}
		return decoded
	}
	decoded, _, _ = transform.Append(c.encoding.NewDecoder(), decoded, text) // Decoders replace what they cannot read.
	return decoded
}

// Reader decodes a stream.
func (c *Charset) Reader(text io.Reader) io.Reader {
	if c == UTF8 {
		return text
	}
	return transform.NewReader(text, c.encoding.NewDecoder())
}

// NewReader decodes a stream whose head may name its encoding. Files misname theirs, so text that is plainly UTF-8
// is read as that, and text that is plainly not is never. A byte order mark is dropped.
func NewReader(text io.Reader, named *Charset) (io.Reader, error) {
	const sampleSize = 256 << 10
	sample, err := io.ReadAll(io.LimitReader(text, sampleSize))
	if err != nil {
		return nil, err
	}
	sample = bytes.TrimPrefix(sample, []byte("\ufeff"))
	switch valid, invalid := countRunes(sample); {
	case isLegacy(valid, invalid) && (named == nil || named == UTF8):
		named = Guess(sample)
	case !isLegacy(valid, invalid) && (valid > 0 || named == nil):
		named = UTF8
	}
	return bufio.NewReaderSize(named.Reader(io.MultiReader(bytes.NewReader(sample), text)), 32<<10), nil
}

// Unmistakable decodes a stream whose head shows UTF-16 or an East Asian encoding, and gives its name.
// It leaves any other as it is, with no name.
func Unmistakable(text io.Reader, head []byte) (io.Reader, string) {
	if order, isUTF16 := byteOrder(head); isUTF16 {
		return transform.NewReader(text, unicode.UTF16(order, unicode.UseBOM).NewDecoder()), "UTF-16"
	}
	if IsLegacy(head) {
		if c := Guess(head); c.alphabets == nil {
			return c.Reader(text), c.Name
		}
	}
	return text, ""
}

// byteOrder recognises UTF-16. Without a mark, the sign is that digits and separators have a zero in every second byte.
func byteOrder(head []byte) (order unicode.Endianness, isUTF16 bool) {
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
	switch {
	case bytes.HasPrefix(head, []byte("\xff\xfe")):
		return unicode.LittleEndian, true
	case bytes.HasPrefix(head, []byte("\xfe\xff")), big > 1 && 3*big > units && big > little:
		return unicode.BigEndian, true
	}
	return unicode.LittleEndian, little >= 2 && 3*little > units
}
