package grid

// maxPadding limits the cells that cost memory here and nothing in the file: those that a row skips or repeats.
const maxPadding = 16 << 20

// Padding counts such cells over the sheets of one file.
type Padding int

// Placer is a Builder that takes cells by their address, row after row. Rows and columns count from 0.
type Placer struct {
	*Builder
	padding *Padding
	held    []Code // the cells of row heldRow, which is not yet in the sheet
	heldRow int
}

// NewPlacer starts an empty sheet.
func NewPlacer(origin Origin, padding *Padding) *Placer {
	return &Placer{Builder: NewBuilder(origin), padding: padding}
}

// Pad charges cells that the file does not spell out, at an address.
func (p *Placer) Pad(cells, row, column int) error {
	if *p.padding += Padding(cells); *p.padding > maxPadding {
		return p.origin.TooSparse(row+1, row+1, column+1)
	}
	return nil
}

// Place puts a code in a cell. No later row may have been given one.
func (p *Placer) Place(row, column int, code Code) error {
	switch {
	case code == 0:
		return nil
	case row < p.heldRow:
		return p.origin.Damaged()
	case row >= MaxRows:
		return p.origin.TooManyRows()
	}
	if err := p.Pad(max(row-p.heldRow-1, 0), row, column); err != nil {
		return err
	}
	for ; p.heldRow < row; p.heldRow++ {
		if err := p.AddRow(p.heldRow+1, p.held); err != nil {
			return err
		}
		p.held = p.held[:0]
	}
	if missing := column + 1 - len(p.held); missing > 0 {
		if err := p.Pad(missing-1, row, column); err != nil {
			return err
		}
		p.held = append(p.held, make([]Code, missing)...)
	}
	p.held[column] = code
	return nil
}

// Finish gives the sheet, with its merged ranges cut to its size. True ranges never overlap, so
// no more are kept than cover its area: a caller may visit every cell of them.
func (p *Placer) Finish(merged []Range) (*Sheet, error) {
	if err := p.AddRow(p.heldRow+1, p.held); err != nil {
		return nil, err
	}
	sheet := p.Sheet()
	area := sheet.Rows() * sheet.Columns()
	for _, r := range merged {
		r.LastRow, r.LastColumn = min(r.LastRow, sheet.Rows()-1), min(r.LastColumn, sheet.Columns()-1)
		if r.LastRow < r.FirstRow || r.LastColumn < r.FirstColumn {
			continue
		}
		if area -= (r.LastRow - r.FirstRow + 1) * (r.LastColumn - r.FirstColumn + 1); area < 0 {
			break
		}
		sheet.Merged = append(sheet.Merged, r)
	}
	return sheet, nil
}
