package xls

import "graunt/engine/internal/read/grid"

// maxShared is more strings than a workbook within the limit on bytes can both list and use.
const maxShared = grid.MaxBytes / 32

func (w *Workbook) readStrings(r *records) {
	r.skip(8) // Writers miscount their strings, so the record's end is trusted instead.
	for r.more() && !r.short && w.shared.Len() < maxShared {
		w.shared.Append(w.text(r, 2))
	}
}

// text reads a string whose length takes so many bytes. The result is trimmed, and lasts until the next call.
func (w *Workbook) text(r *records, lengthSize int) []byte {
	const hasPhonetics, hasRuns = 4, 8
	length := r.int(lengthSize)
	w.runs.Reset()
	if !w.unicode {
		stored := r.body[:min(length, len(r.body))]
		r.skip(length)
		return w.oldText(r, stored)
	}
	flags, runs, phonetics := r.int(1), 0, 0
	if flags&hasRuns != 0 {
		runs = r.int(2)
	}
	if flags&hasPhonetics != 0 {
		phonetics = r.int(4)
	}
	w.units = r.characters(w.units[:0], length, flags)
	w.joinRuns(r, runs, 2, len(w.units), func(from, to int) []byte { return appendUTF16(w.piece[:0], w.units[from:to]) })
	r.skip(phonetics)
	return grid.Trim(w.runs.Text())
}

// oldText decodes a string of BIFF5, where runs follow only in an RString record.
func (w *Workbook) oldText(r *records, stored []byte) []byte {
	runs := 0
	if r.kind == recRString && r.more() {
		runs = r.int(1)
	}
	w.joinRuns(r, runs, 1, len(stored), func(from, to int) []byte { return w.charset.Append(w.piece[:0], stored[from:to]) })
	return grid.Trim(grid.Valid(w.runs.Text()))
}

// joinRuns reads the runs of a string, each its first character and its font, in numbers of the given size.
func (w *Workbook) joinRuns(r *records, runs, size, length int, decode func(from, to int) []byte) {
	from, raised := 0, false
	for i := 0; i <= runs && !r.short; i++ {
		to, font := length, 0
		if i < runs {
			to, font = min(max(r.int(size), from), length), r.int(size)
		}
		w.piece = decode(from, to)
		w.runs.Add(w.piece, raised)
		from, raised = to, font < len(w.raisedFonts) && w.raisedFonts[font]
	}
}
