// Package xls reads the cells of the binary workbooks of Excel 5 to 2003: BIFF5 and BIFF8, as in [MS-XLS].
package xls

import (
	"bytes"
	"cmp"
	"io"
	"slices"
	"strconv"
	"strings"

	"github.com/richardlehane/mscfb"

	"graunt/engine/internal/read/format/charset"
	"graunt/engine/internal/read/format/office"
	"graunt/engine/internal/read/grid"
)

const compoundMark = "\xd0\xcf\x11\xe0"

// Is reports whether a file starts as a compound file, or as the bare stream of a workbook.
func Is(head []byte) bool {
	return bytes.HasPrefix(head, []byte(compoundMark)) || len(head) > 5 && string(head[:2]) == "\x09\x08" && head[3] == 0
}

// Workbook is an open workbook.
type Workbook struct {
	origin  grid.Origin
	sheets  []entry
	padding grid.Padding

	// unicode says that texts are UTF-16, as they are from BIFF8 on. Before that they are in charset.
	unicode     bool
	charset     *charset.Charset
	from1904    bool
	raisedFonts []bool
	dateFormats map[int]bool
	styles      []int // the number format of each
	shared      grid.Texts

	units []uint16
	piece []byte
	runs  office.Runs
}

type entry struct {
	name   string
	hidden bool
	offset int
	stream []byte
}

// Open reads the list of worksheets, and their strings and styles.
func Open(origin grid.Origin, data []byte) (*Workbook, error) {
	stream, err := workbookStream(origin, data)
	if err != nil {
		return nil, err
	}
	w := &Workbook{origin: origin, charset: charset.Western, dateFormats: map[int]bool{}}
	if err := w.readGlobals(stream); err != nil {
		return nil, err
	}
	if len(w.sheets) == 0 {
		return nil, origin.Refuse(0, "the workbook has no worksheet. Save the table as xlsx or CSV.")
	}
	return w, nil
}

func locked(origin grid.Origin) error {
	return origin.Refuse(0, "the workbook is locked with a password. Open it in a spreadsheet program and save it without one, as xlsx or CSV.")
}

func workbookStream(origin grid.Origin, data []byte) ([]byte, error) {
	if !bytes.HasPrefix(data, []byte(compoundMark)) {
		return data, nil
	}
	compound, err := mscfb.New(bytes.NewReader(data))
	if err != nil {
		return nil, origin.Damaged()
	}
	find := func(name string) *mscfb.File {
		at := slices.IndexFunc(compound.File, func(f *mscfb.File) bool { return len(f.Path) == 0 && strings.EqualFold(f.Name, name) })
		if at < 0 {
			return nil
		}
		return compound.File[at]
	}
	file := cmp.Or(find("Workbook"), find("Book"))
	switch {
	case find("EncryptedPackage") != nil:
		return nil, locked(origin)
	case file == nil:
		return nil, origin.Refuse(0, "this is an Office document with no workbook in it. Copy the table into a spreadsheet and save it as xlsx or CSV.")
	case file.Size > int64(len(data)):
		return nil, origin.Damaged()
	}
	stream := make([]byte, file.Size)
	if _, err := io.ReadFull(file, stream); err != nil {
		return nil, origin.Damaged()
	}
	return stream, nil
}

func (w *Workbook) readGlobals(stream []byte) error {
	const biff8, loneWorksheet = 0x0600, 0x0010
	r := &records{rest: stream}
	if !r.next() || r.kind != recBOF {
		return w.origin.Damaged()
	}
	if w.unicode = r.int(2) == biff8; r.int(2) == loneWorksheet {
		w.sheets = []entry{{name: "Sheet1"}}
	}
	for r.next() && r.kind != recEOF && !r.short {
		switch r.kind {
		case recFilePass:
			return locked(w.origin)
		case recBoundSheet:
			const worksheet = 0
			offset, state, kind := r.int(4), r.int(1), r.int(1)
			if name := string(w.text(r, 1)); kind == worksheet {
				w.sheets = append(w.sheets, entry{name: name, hidden: state&3 != 0, offset: offset})
			}
			if len(w.sheets) > grid.MaxSheets {
				return w.origin.TooManySheets()
			}
		case recSST:
			w.readStrings(r)
		default:
			w.readStyle(r)
		}
	}
	if r.kind != recEOF || r.short {
		return w.origin.Damaged()
	}
	return w.cutStream(stream)
}

// cutStream gives each sheet the stream up to the next, or a small file could have one sheet read without end.
func (w *Workbook) cutStream(stream []byte) error {
	offsets := []int{len(stream)}
	for _, sheet := range w.sheets {
		offsets = append(offsets, sheet.offset)
	}
	slices.Sort(offsets)
	if offsets[len(offsets)-1] > len(stream) || len(slices.Compact(slices.Clone(offsets))) < len(offsets) {
		return w.origin.Damaged()
	}
	for i := range w.sheets {
		at, _ := slices.BinarySearch(offsets, w.sheets[i].offset)
		w.sheets[i].stream = stream[offsets[at]:offsets[at+1]]
	}
	return nil
}

func (w *Workbook) readStyle(r *records) {
	switch {
	case r.kind == recDate1904:
		w.from1904 = r.int(2) == 1
	case r.kind == recCodePage:
		w.charset = cmp.Or(charset.Named(strconv.Itoa(r.int(2))), charset.Western)
	case r.kind == recFormat:
		id, lengthSize := r.int(2), 1
		if w.unicode {
			lengthSize = 2
		}
		w.dateFormats[id] = office.IsDateFormat(string(w.text(r, lengthSize)))
	case r.kind == recXF && len(w.styles) < grid.MaxListed:
		r.skip(2)
		w.styles = append(w.styles, r.int(2))
	case r.kind == recFont && len(w.raisedFonts) < grid.MaxListed:
		const unusedIndex, superscript = 4, 1
		if len(w.raisedFonts) == unusedIndex {
			w.raisedFonts = append(w.raisedFonts, false)
		}
		r.skip(8)
		w.raisedFonts = append(w.raisedFonts, r.int(2) == superscript)
	}
}

func (w *Workbook) isDate(style int) bool {
	if style >= len(w.styles) {
		return false
	}
	isDate, defined := w.dateFormats[w.styles[style]]
	return isDate || !defined && office.IsBuiltInDate(w.styles[style])
}

// Names lists the worksheets in order. Sheets that hold only a chart or macros are left out.
func (w *Workbook) Names() []string {
	names := make([]string, len(w.sheets))
	for i, sheet := range w.sheets {
		names[i] = sheet.name
	}
	return names
}
