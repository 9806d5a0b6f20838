package xlsx

import (
	"errors"
	"strconv"

	"graunt/engine/internal/read/format/office"
	"graunt/engine/internal/read/format/xmlscan"
	"graunt/engine/internal/read/grid"
)

// readStyles learns which cell styles show a number as a date.
func (w *Workbook) readStyles() error {
	w.dateStyles = nil
	custom := map[int]bool{}
	var list string
	err := w.walk(w.stylesPart, func(s *xmlscan.Scanner) {
		switch {
		case s.Is("numFmts"), s.Is("cellXfs"):
			if list = ""; !s.Closes {
				list = string(s.Name)
			}
		case s.Opens && s.Is("numFmt") && list == "numFmts" && len(custom) < grid.MaxListed:
			custom[office.WholeNumber([]byte(s.Attribute("numFmtId")))] = office.IsDateFormat(s.Attribute("formatCode"))
		case s.Opens && s.Is("xf") && list == "cellXfs" && len(w.dateStyles) < grid.MaxListed:
			id := office.WholeNumber([]byte(s.Attribute("numFmtId")))
			isDate, defined := custom[id]
			w.dateStyles = append(w.dateStyles, isDate || !defined && office.IsBuiltInDate(id))
		}
	})
	if errors.Is(err, ErrNoPart) {
		return nil
	}
	return err
}

// appendNumber appends the canonical text of a stored number, or of the day that it stands for.
func (w *Workbook) appendNumber(text, stored []byte, style int) ([]byte, grid.Kind) {
	if style >= 0 && style < len(w.dateStyles) && w.dateStyles[style] {
		if serial, err := strconv.ParseFloat(string(stored), 64); err == nil {
			return office.AppendSerial(text, serial, w.from1904)
		}
	}
	return office.AppendSpelt(text, stored)
}
