// Package office holds what the formats of spreadsheets share: number formats, serial dates and raised text.
package office

import (
	"bytes"
	"math"
	"strconv"
	"strings"
	"time"

	"graunt/engine/internal/read/grid"
)

// IsBuiltInDate knows the formats of ECMA-376 part 1, 18.8.30. Those from 27 on are East Asian.
func IsBuiltInDate(id int) bool {
	return 14 <= id && id <= 17 || id == 22 || 27 <= id && id <= 31 || id == 36 || 50 <= id && id <= 58
}

// IsDateFormat says whether a number format shows a day, month or year. Beside hours or seconds,
// m means minutes.
func IsDateFormat(format string) bool {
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

// AppendNumber appends the canonical text of a stored number.
func AppendNumber(text []byte, value float64) ([]byte, grid.Kind) {
	switch size := math.Abs(value); {
	case math.IsNaN(size) || math.IsInf(size, 0):
		return append(text, "#NUM!"...), grid.Text
	case size < 1e15 && size == math.Trunc(size):
		return strconv.AppendInt(text, int64(value), 10), grid.Number
	case size < 1e-20 || size > 1e20:
		return strconv.AppendFloat(text, value, 'e', -1, 64), grid.Number
	}
	return strconv.AppendFloat(text, value, 'f', -1, 64), grid.Number
}

// AppendSpelt is AppendNumber for a number that is stored as decimal text. Anything else stays Text.
func AppendSpelt(text, stored []byte) ([]byte, grid.Kind) {
	if WholeNumber(stored) > 0 && stored[0] != '0' {
		return append(text, stored...), grid.Number
	}
	value, err := strconv.ParseFloat(string(stored), 64)
	if err != nil || math.IsNaN(value) || math.IsInf(value, 0) {
		return append(text, grid.Valid(stored)...), grid.Text
	}
	return AppendNumber(text, value)
}

// AppendSerial appends the day that a serial number stands for, or the number if it is none.
func AppendSerial(text []byte, serial float64, from1904 bool) ([]byte, grid.Kind) {
	if day, ok := dayOf(serial, from1904); ok {
		return day.AppendFormat(text, time.DateOnly), grid.Date
	}
	return AppendNumber(text, serial)
}

// ISODay gives the day of a date such as 2020-03-01T12:00:00.
func ISODay(stored []byte) ([]byte, grid.Kind) {
	day, _, _ := bytes.Cut(stored, []byte{'T'})
	if _, err := time.Parse(time.DateOnly, string(day)); err != nil {
		return grid.Valid(stored), grid.Text
	}
	return day, grid.Date
}

// dayOf gives the day of a serial number, whose time is first rounded to the second. In the 1900
// system day 1 is 1 January 1900, and day 60 is a 29 February that never was.
func dayOf(serial float64, from1904 bool) (time.Time, bool) {
	const lastSerial = 2958465 // 31 December 9999
	if !(serial >= 0 && serial <= lastSerial) {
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

// WholeNumber reads up to nine digits, and gives -1 for anything else.
func WholeNumber(digits []byte) int {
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
