package html

import (
	"golang.org/x/net/html"

	"graunt/engine/internal/read/format/office"
	"graunt/engine/internal/read/grid"
)

// table places cells as the HTML standard's "forming a table" does: each takes the next slot that no span covers.
type table struct {
	placer *grid.Placer
	merged []grid.Range
	// titles is the number of rows above the table's own.
	titles          int
	started         bool
	inRow, inCell   bool
	row, nextColumn int
	column          int
	// coveredTo has, for each column, the first row that no cell above spans.
	coveredTo []int
	// stored is the number that Excel writes beside a cell's rounded text.
	stored []byte
}

func (t *table) start(titles []string) error {
	t.started = true
	for i, title := range titles {
		if err := t.placer.Place(i, 0, t.placer.InternText(title)); err != nil {
			return err
		}
		t.titles = len(titles) + 1 // with a blank row
	}
	t.row = t.titles
	return nil
}

// endRow ends the open row, if any. A span does not reach past the end of the head or the body.
func (t *table) endRow(opensNext, endsGroup bool) {
	if t.inRow && t.started {
		t.row++
	}
	if t.inRow, t.nextColumn = opensNext, 0; endsGroup {
		t.coveredTo = t.coveredTo[:0]
	}
}

func (t *table) startCell(origin grid.Origin, tokens *html.Tokenizer) error {
	const mostAcross, mostDown = 1000, 65534 // as in the standard
	across, down := 1, 1
	t.inRow, t.inCell, t.stored = true, true, t.stored[:0]
	for more := true; more; {
		var name, value []byte
		switch name, value, more = tokens.TagAttr(); string(name) {
		case "colspan":
			across = min(max(1, office.WholeNumber(grid.Trim(value))), mostAcross)
		case "rowspan":
			down = min(max(1, office.WholeNumber(grid.Trim(value))), mostDown)
		case "x:num":
			t.stored = append(t.stored, value...)
		}
	}
	t.column = t.nextColumn
	for t.column < len(t.coveredTo) && t.coveredTo[t.column] > t.row {
		t.column++
	}
	skipped := t.column - t.nextColumn
	if t.nextColumn = t.column + across; t.nextColumn > grid.MaxColumns {
		return origin.TooSparse(0, t.row+1, t.nextColumn)
	}
	if across*down > 1 && len(t.merged) < grid.MaxListed {
		t.merged = append(t.merged, grid.Range{FirstRow: t.row, FirstColumn: t.column, LastRow: t.row + down - 1, LastColumn: t.nextColumn - 1})
	}
	for column := t.column; down > 1 && column < t.nextColumn; column++ {
		for len(t.coveredTo) <= column {
			t.coveredTo = append(t.coveredTo, 0)
		}
		t.coveredTo[column] = t.row + down
	}
	return t.placer.Pad(skipped+across-1, t.row, t.column)
}

func (t *table) endCell(text []byte) error {
	kind := grid.Text
	if t.inCell = false; len(t.stored) > 0 && !isDateOrShare(text) {
		text, kind = office.AppendSpelt(nil, t.stored)
	}
	return t.placer.Place(t.row, t.column, t.placer.Intern(text, kind))
}

// isDateOrShare reports whether a text shows more than its stored number does.
func isDateOrShare(text []byte) bool {
	points := 0
	for i, c := range text {
		if c == '.' {
			points++
		}
		if c == '/' || c == '%' || c == '-' && i > 0 || c >= 'A' && c <= 'z' {
			return true
		}
	}
	return points > 1
}
