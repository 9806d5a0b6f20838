package csv

// quoting says how a field was quoted, and so what must be done to get its text.
type quoting uint8

const (
	noQuotes      quoting = iota
	plainQuotes           // nothing inside needs attention
	doubledQuotes         // "" stands for a quote, as in RFC 4180
	escapedQuotes         // \" stands for a quote, as R's write.table has it
)

// quoted reads the field whose opening quote is at data[open], and gives the index of the
// separator or line end after it. It changes f only if the outcome is complete.
func (s *splitter) quoted(data []byte, open int, f *field) (int, outcome) {
	start := open + 1
	end := start
	for data[end] != '"' && !isLineEnd(data[end]) {
		end++
	}
	if data[end] == '"' && data[end-1] != '\\' && s.stops[data[end+1]] {
		f.start, f.end, f.quoting = start, end, plainQuotes
		return end + 1, complete
	}
	style, end, result := s.closingQuote(data, start)
	if result != complete {
		return open, result
	}
	f.start, f.end, f.quoting = start, end, style
	s.breaks += countLineEnds(data[start:end])
	after, _ := s.closes(data, end)
	return after, complete
}

// closingQuote settles, field by field, whether \" is an escape or the end of a text such as
// "C:\data\". It is an escape if the next bare quote then closes the field.
func (s *splitter) closingQuote(data []byte, start int) (quoting, int, outcome) {
	end, escaped := s.closeEscaped(data, start)
	if escaped == complete {
		return escapedQuotes, end, complete
	}
	end, result := s.closeDoubled(data, start)
	if escaped == cutShort && result != complete {
		result = cutShort
	}
	return doubledQuotes, end, result
}

// closes says whether the quote at data[i] can end a field, and where that field's separator is.
func (s *splitter) closes(data []byte, i int) (int, bool) {
	if i++; !s.stops[data[i]] {
		i = s.skipPadding(data, i)
	}
	return i, s.stops[data[i]]
}

// closeEscaped looks for the end of a field that has quotes after backslashes, and no others.
func (s *splitter) closeEscaped(data []byte, start int) (int, outcome) {
	escapes := 0
	for i := start; i < len(data); i++ {
		if data[i] != '"' {
			continue
		}
		if data[i-1] == '\\' {
			escapes++
			continue
		}
		if _, ok := s.closes(data, i); ok && escapes > 0 {
			return i, complete
		}
		return i, unclosed
	}
	return len(data), cutShort
}

// closeDoubled looks for the end of a field whose quotes are doubled. On a single line it bears
// with stray ones, as in `"the "flu" year"` and `"Deaths" by week`. A stray quote after a
// separator or a line end is the opening of another field, so this one was never closed.
func (s *splitter) closeDoubled(data []byte, start int) (int, outcome) {
	strays, broken, opening := 0, false, false
	for i := start; i < len(data); i++ {
		c := data[i]
		if strays > 0 && (isLineEnd(c) || c == '"' && opening) {
			if strays%2 == 1 {
				return i, literal
			}
			return i, unclosed
		}
		if c != '"' {
			broken = broken || isLineEnd(c)
			opening = s.stops[c] || opening && s.isPadding(c)
			continue
		}
		if data[i+1] == '"' && strays%2 == 0 {
			i, opening = i+1, false
			continue
		}
		if _, ok := s.closes(data, i); ok {
			return i, complete
		}
		if broken || opening {
			return i, unclosed
		}
		strays++
	}
	return len(data), cutShort
}

// appendUnquoted appends a field's text with its escapes resolved and its line ends as LF.
func appendUnquoted(text, content []byte, style quoting) []byte {
	escape := byte('"')
	if style == escapedQuotes {
		escape = '\\'
	}
	for i := 0; i < len(content); {
		switch c := content[i]; {
		case isLineEnd(c):
			text, i = append(text, '\n'), afterLineEnd(content, i)
		case c == escape && i+1 < len(content) && content[i+1] == '"':
			text, i = append(text, '"'), i+2
		default:
			text, i = append(text, c), i+1
		}
	}
	return text
}
