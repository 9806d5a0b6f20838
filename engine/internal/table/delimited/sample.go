package delimited

import (
	"bytes"
	"slices"
)

// sampleRecords is how many records are tried in each dialect.
const sampleRecords = 400

// record is a line of the sample, or several, as one dialect splits it. Blank lines make none.
type record struct {
	line  int
	text  []byte // with its line end
	width int    // the number of fields, empty ones too
	// first and last are its outer cells.
	first, last cell
	// afterBlank means that it opens the file or follows a blank line.
	afterBlank bool
	hashed     bool // it starts with '#'
	values     int  // cells that could be numbers or dates
	// mixed means that an unquoted cell holds what looks like another separator, or a stray quote.
	mixed bool
	// prose means that a space follows a comma or semicolon, as in a sentence.
	prose bool
}

type cell struct {
	text   []byte
	quoted bool
}

// splitSample splits the first records of the text, whose first line has the given number.
func splitSample(data []byte, line int, d dialect) []record {
	var records []record
	s := newSplitter(d)
	afterBlank, plain := true, 0
	for at := 0; at < len(data) && plain < sampleRecords && len(records) < 10*sampleRecords; {
		first := s.skipPadding(data, at)
		hashed, text := data[first] == '#' && !isErrorValue(data[first:]), data
		if hashed {
			text = data[:lineEnd(data, first)+1] // A quote in a comment opens nothing.
		}
		s.forget()
		end, _ := s.split(text, at, true)
		r := record{line: line, text: data[first : end+1], afterBlank: afterBlank, hashed: hashed}
		if filled := r.describe(data, s); filled {
			records = append(records, r)
			if !hashed {
				afterBlank, plain = false, plain+1
			}
		} else {
			afterBlank = true
		}
		at, line = afterLineEnd(data, end), line+1+s.breaks
	}
	return records
}

// describe fills in what the fields just split show, and says whether any has text.
func (r *record) describe(data []byte, s *splitter) (filled bool) {
	r.width = len(s.fields)
	for i, f := range s.fields {
		c := cell{bytes.TrimSpace(data[f.start:f.end]), f.quoting != noQuotes}
		if r.last = c; i == 0 {
			r.first = c
		}
		if len(c.text) == 0 {
			continue
		}
		filled = true
		if isValue(c.text) && (s.separator != 0 || c.quoted || isSingleValue(c.text)) {
			r.values++
		}
		r.mixed = r.mixed || !c.quoted && hasSeparator(c.text, s.separator)
		r.prose = r.prose || i > 0 && data[f.from] == ' ' && (s.separator == ',' || s.separator == ';')
	}
	return filled
}

func isDigit(c byte) bool  { return '0' <= c && c <= '9' }
func isLetter(c byte) bool { return 'a' <= c|0x20 && c|0x20 <= 'z' || c >= 0x80 }

func count(text []byte, is func(byte) bool) int {
	n := 0
	for _, c := range text {
		if is(c) {
			n++
		}
	}
	return n
}

func isWhole(text []byte) bool { return len(text) > 0 && count(text, isDigit) == len(text) }

// isValue is loose: a digit, and no more letters than a month's name with an ordinal's ending.
func isValue(text []byte) bool {
	return count(text, isDigit) > 0 && count(text, isLetter) <= 12 && bytes.IndexByte(text, '\t') < 0
}

// isCommaNumber knows 12,5 and 1.204,5 and 1,204,500, with or without a flag after a space.
func isCommaNumber(text []byte) bool {
	text = bytes.TrimLeft(text, "+-")
	if space := bytes.LastIndexByte(text, ' '); space >= 0 && count(text[space:], isDigit) == 0 {
		text = text[:space]
	}
	whole, rest, _ := bytes.Cut(text, []byte{','})
	if len(bytes.Trim(whole, "0123456789.' \u00a0\u202f")) > 0 || len(rest) == 0 {
		return false
	}
	for len(rest) > 3 && rest[3] == ',' && isWhole(rest[:3]) {
		rest = rest[4:]
	}
	return len(rest) > 0 && isDigit(rest[0]) && len(bytes.Trim(rest, "0123456789.eE+-%")) == 0
}

// hasSeparator says whether an unquoted cell looks as if it should have been split further.
func hasSeparator(text []byte, separator byte) bool {
	if bytes.ContainsAny(text, "\t;|") || text[0] == '"' || text[len(text)-1] == '"' {
		return true
	}
	comma := bytes.IndexByte(text, ',')
	if comma < 0 || isCommaNumber(text) {
		return false
	}
	return separator == ' ' || comma+1 == len(text) || text[comma+1] != ' '
}

// isSingleValue says whether a whole line is one number or date, even with spaces or a comma in
// it: 12,5 or 5 Jan 2020 or 2020-01-05 12:30.
func isSingleValue(text []byte) bool {
	if len(text) > 40 || bytes.ContainsAny(text, "\t;|") {
		return false
	}
	words := bytes.Fields(text)
	switch {
	case len(words) == 1:
		return !bytes.Contains(text, []byte{','}) || isCommaNumber(text)
	case len(words) < 2 || len(words) > 3 || bytes.Count(text, []byte{','}) > bytes.Count(text, []byte(", ")):
		return false
	case bytes.Contains(words[1], []byte{':'}) && isDigit(words[1][0]) && !bytes.Contains(text, []byte{','}):
		return len(words) == 2 || count(words[2], isDigit) == 0
	}
	isMonth := func(word []byte) bool { return count(word, isLetter) >= 3 && count(word, isDigit) == 0 }
	return isYear(words[len(words)-1]) && slices.ContainsFunc(words, isMonth) &&
		(len(words) == 3 && count(text, isDigit) > 4 && count(text, isDigit) <= 6 || len(words) == 2 && !bytes.Contains(text, []byte{','}))
}

func isYear(text []byte) bool {
	return len(text) == 4 && isWhole(text) && string(text) >= "1800" && string(text) <= "2100"
}
