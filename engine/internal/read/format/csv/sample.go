package csv

import (
	"bytes"
	"slices"
)

// sampleRecords is how many records with digits are tried in each dialect.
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
	quotes     bool // some cell is quoted
	hashed     bool // it starts with '#'
	values     int  // cells that could be numbers or dates
	// mixed means that an unquoted cell holds what looks like another separator, or a stray quote.
	mixed bool
	// prose means that it reads as a sentence: a space follows a comma or semicolon, or spaces part
	// more words than values.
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
	afterBlank, numeric := true, 0
	for at := 0; at < len(data) && numeric < sampleRecords && len(records) < 10*sampleRecords; {
		first := s.skipPadding(data, at)
		hashed, text := data[first] == '#' && !isErrorValue(data[first:]), data
		if hashed {
			text = data[:lineEnd(data, first)+1] // A quote in a comment opens nothing.
		}
		end, _ := s.split(text, at, true)
		r := record{line: line, text: data[at : end+1], afterBlank: afterBlank, hashed: hashed}
		if filled := r.describe(data, s); filled {
			records = append(records, r)
			if !hashed {
				afterBlank, numeric = false, numeric+one(slices.ContainsFunc(r.text, isDigit))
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
		r.quotes = r.quotes || c.quoted
		if len(c.text) == 0 {
			continue
		}
		filled = true
		if isValue(c.text) && (s.separator != 0 || isSingleValue(c.text)) {
			r.values++
		}
		r.mixed = r.mixed || !c.quoted && hasSeparator(c.text, s.separator)
		r.prose = r.prose || i > 0 && data[f.from] == ' ' && (s.separator == ',' || s.separator == ';')
	}
	r.prose = r.prose || s.separator == ' ' && !r.quotes && !isValue(r.first.text) && 2*r.values < r.width
	return filled
}
