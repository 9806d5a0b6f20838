package xlsx

import (
	"bytes"
	"errors"
	"math"
	"strconv"
	"strings"
	"time"

	"graunt/engine/internal/read/grid"
)

// readStyles learns which cell styles show a number as a date.
func (w *Workbook) readStyles() error {
	w.dateStyles = nil
	custom := map[int]bool{}
	var list string
	err := w.walk(w.stylesPart, func(s *scanner) {
		switch {
		case s.is("numFmts"), s.is("cellXfs"):
			if list = ""; !s.closes {
				list = string(s.name)
			}
		case s.opens && s.is("numFmt") && list == "numFmts" && len(custom) < maxListed:
			custom[wholeNumber([]byte(s.attribute("numFmtId")))] = isDateFormat(s.attribute("formatCode"))
		case s.opens && s.is("xf") && list == "cellXfs" && len(w.dateStyles) < maxListed:
			id := wholeNumber([]byte(s.attribute("numFmtId")))
			isDate, defined := custom[id]
			w.dateStyles = append(w.dateStyles, isDate || !defined && isBuiltInDate(id))
		}
	})
	if errors.Is(err, ErrNoPart) {
		return nil
	}
	return err
}

// isBuiltInDate knows the formats of ECMA-376 part 1, 18.8.30. Those from 27 on are East Asian.
func isBuiltInDate(id int) bool {
	return 14 <= id && id <= 17 || id == 22 || 27 <= id && id <= 31 || id == 36 || 50 <= id && id <= 58
}

// isDateFormat says whether a number format shows a day, month or year. Beside hours or seconds,
// m means minutes.
func isDateFormat(format string) bool {
	var codes []byte
	format = strings.ToLower(format)
	for i := 0; i < len(format) && format[i] != ';'; i++ {
		switch c := format[i]; c {
		case '\\', '_', '*':
			i++
		case '"':
			i += 1 + strings.IndexByte(format[i+1:], '"')
		case '[':
			inside, _, _ := strings.Cut(format[i+1:], "]")
			if inside != "" && strings.Trim(inside, "hms") == "" {
				return false // elapsed time
			}
			i += 1 + len(inside)
		default:
			codes = append(codes, c)
		}
	}
	has := func(letters string) bool { return bytes.ContainsAny(codes, letters) }
	if has("#?") || strings.Contains(string(codes), "standard") || has("0") && !has("s") {
		return false
	}
	return has("dy") || has("m") && !has("hs")
}

// appendNumber appends the canonical text of a stored number, or of the day that it stands for.
func (w *Workbook) appendNumber(text, stored []byte, style int) ([]byte, grid.Kind) {
	isDate := style >= 0 && style < len(w.dateStyles) && w.dateStyles[style]
	if !isDate && wholeNumber(stored) > 0 && stored[0] != '0' {
		return append(text, stored...), grid.Number
	}
	value, err := strconv.ParseFloat(string(stored), 64)
	if err != nil || math.IsNaN(value) || math.IsInf(value, 0) {
		return append(text, cleanText(stored)...), grid.Text
	}
	if isDate {
		if day, ok := dayOf(value, w.from1904); ok {
			return day.AppendFormat(text, time.DateOnly), grid.Date
		}
	}
	switch size := math.Abs(value); {
	case size == 0:
		return append(text, '0'), grid.Number
	case size < 1e-20 || size > 1e20:
		return strconv.AppendFloat(text, value, 'e', -1, 64), grid.Number
	}
	return strconv.AppendFloat(text, value, 'f', -1, 64), grid.Number
}

// dayOf gives the day of a serial number, whose time is first rounded to the second. In the 1900
// system day 1 is 1 January 1900, and day 60 is a 29 February that never was.
func dayOf(serial float64, from1904 bool) (time.Time, bool) {
	const lastSerial = 2958465 // 31 December 9999
	if serial < 0 || serial > lastSerial {
		return time.Time{}, false
	}
	days := int(serial + 0.5/86400)
	switch {
	case from1904:
		days += 1462
	case days == 0 || days == 60:
		return time.Time{}, false
	case days < 60:
		days++
	}
	return time.Date(1899, time.December, 30+days, 0, 0, 0, 0, time.UTC), days <= lastSerial
}

// wholeNumber reads up to nine digits, and gives -1 for anything else.
func wholeNumber(digits []byte) int {
	if len(digits) == 0 || len(digits) > 9 {
		return -1
	}
	number := 0
	for _, c := range digits {
		if c < '0' || c > '9' {
			return -1
		}
		number = 10*number + int(c-'0')
	}
	return number
}
