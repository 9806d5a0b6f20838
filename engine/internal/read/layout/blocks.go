package layout

import (
	"slices"
	"strings"
	"unicode"

	"graunt/engine/internal/read/container"
	"graunt/engine/internal/read/lexicon"
)

// Block is one table of a sheet. Rows and columns count from 0.
type Block struct {
	// Titles and Header are the rows above the body, from the top. Either may be empty.
	Titles, Header []int
	// Corner is a row under the header that names only the first column, or 0.
	Corner int
	// Rows is the body without its blank rows and headings.
	Rows     []int32
	Headings []Heading
	// Preamble counts the lines between the header and the body, and Footnotes those under the body.
	Preamble, Footnotes int
	// Left and Right are the first column and the one past the last.
	Left, Right int
}

// Heading is a line that says something of the rows under it, such as "Females".
type Heading struct {
	Text string
	// Before is the index in Rows of the first row that it heads.
	Before int
	// Column is where it stands. Some tables indent each level of headings by one.
	Column int
}

// Size is the number of cells in the body.
func (b *Block) Size() int { return len(b.Rows) * (b.Right - b.Left) }

// Find returns the tables of a sheet from the top. header is the row that the user gave as the first table's header, or -1.
func (c *Cells) Find(header int) []*Block {
	var (
		blocks []*Block
		title  *Block
	)
	for top := 0; top < c.Rows(); header = -1 {
		b, start := c.open(top, header)
		if b == nil {
			break
		}
		top = max(c.fill(b, start), top+1)
		c.skipPreamble(b)
		c.outdent(b)
		if title != nil {
			b.Titles = slices.Concat(title.lines(), b.Titles)
			blocks, title = blocks[:len(blocks)-1], nil
		}
		// A title such as "Deaths, 2020" looks like a row of data.
		if len(blocks) == 0 && header < 0 && len(b.Rows) > 0 && (len(b.Rows) <= 2 && len(b.Header) == 0 || len(b.Rows) == 1 && b.Right <= 2) {
			blocks, title = append(blocks, b), b
		} else if len(b.Rows) > 0 || header >= 0 {
			blocks = append(blocks, c.sideBySide(b)...)
		}
	}
	return blocks
}

func (b *Block) lines() []int {
	lines := slices.Concat(b.Titles, b.Header)
	for _, row := range b.Rows {
		lines = append(lines, int(row))
	}
	return lines
}

// skipPreamble takes out the lines that describe each series, such as its unit and code, between the header and the first time.
func (c *Cells) skipPreamble(b *Block) {
	const longest = 12
	start := slices.IndexFunc(b.Rows[:min(len(b.Rows), longest+1)], func(row int32) bool { return c.Class(int(row), 0) != Text })
	if start < 2 || slices.ContainsFunc(b.Rows[start:], func(row int32) bool { return c.Class(int(row), 0) != Time }) {
		return
	}
	b.Preamble, b.Rows = start, b.Rows[start:]
	b.Headings = slices.DeleteFunc(b.Headings, func(h Heading) bool { return h.Before <= start })
	for i := range b.Headings {
		b.Headings[i].Before -= start
	}
}

// open finds the titles and header of the first table from a row on, and the row at which its body starts.
func (c *Cells) open(top, header int) (*Block, int) {
	data := max(top, header+1)
	for data < c.Rows() && (!c.holdsData(data) || c.isAxis(data)) {
		data++
	}
	if data == c.Rows() && header < 0 {
		return nil, 0
	}
	b, start := &Block{}, data
	if header < 0 {
		header = c.headerAbove(data, top)
	}
	if header >= 0 {
		b.Header, start = c.headerRows(header, top), header+1
		// The name of the first column may stand alone on a row under the others', as pandas writes it.
		if _, pure := lexicon.LabelRole(lexicon.Split(c.Cell(start, 0))); pure && c.Width(start) == 1 && c.Code(header, 0) == 0 && c.holdsData(start+1) {
			b.Corner, start = start, start+1
		}
		data = b.Header[0]
	}
	for row := top; row < data; row++ {
		if c.Width(row) > 0 {
			b.Titles = append(b.Titles, row)
		}
	}
	return b, start
}

// headerAbove returns the nearest row above the data that can be a header, or -1.
func (c *Cells) headerAbove(data, top int) int {
	for row := data - 1; row >= top; row-- {
		if c.Width(row) == 2 && row > top && c.withinStub(row, row-1) {
			continue
		}
		filled := c.tally(row).Filled()
		lone := filled == 1 && (c.Columns() == 1 || c.Width(row) > 1 && c.Class(data, c.Width(row)-1) == Number)
		if last := c.Class(row, c.Width(row)-1); filled > 1 || lone && last != Time && last != Missing {
			return row
		}
	}
	return -1
}

// headerRows adds to the header's last row those above it that span its columns.
func (c *Cells) headerRows(last, top int) []int {
	const most, longestName = 5, 12
	rows := []int{last}
	for row := last - 1; row >= top && len(rows) < most; row-- {
		if c.Width(row) == 0 && row > top && c.holdsData(row-1) && c.isAxis(row-1) {
			continue
		}
		filled := c.tally(row).Filled()
		_, named := lexicon.LabelRole(lexicon.Split(c.Cell(row, 0)))
		spans := c.Code(row, 0) == 0 || filled < c.Width(row) || filled == c.Width(last) && c.Code(row, filled-1) == c.Code(row, filled-2)
		pair := filled == 2 && c.Code(row, 0) != 0 && c.Width(last) > 2*c.Width(row)+1 && !c.holdsData(row)
		heads := spans || named && filled > 2 || c.namesStub(row, rows[len(rows)-1]) || c.holdsData(row) && c.isAxis(row)
		overLabels := filled == 1 && c.overLabels(c.Width(row)-1, last)
		if c.Width(row) < 2 || pair && !c.namesStub(row, rows[len(rows)-1]) || !heads || overLabels || len(lexicon.Split(c.Cell(row, 0))) > longestName {
			break
		}
		rows = append(rows, row)
	}
	slices.Reverse(rows)
	return rows
}

// overLabels reports whether a column and the next both start with text under a header. A lone cell above them is a title.
func (c *Cells) overLabels(column, header int) bool {
	for row := header + 1; row <= header+reach; row++ {
		if c.holdsData(row) {
			return c.Class(row, column) == Text && c.Class(row, column+1) == Text && c.Code(header, column) == 0
		}
	}
	return false
}

// fill gathers the body, and returns the row from which to look for the next table.
func (c *Cells) fill(b *Block, start int) int {
	row, last, repeats := start, -1, false
	b.Rows = make([]int32, 0, min(c.Rows()-start, 1<<10))
	var head []container.Code
	if n := len(b.Header); n > 0 {
		head = append(head, c.Code(b.Header[0], 0))
		for column := 1; column < c.Width(b.Header[n-1]); column++ {
			head = append(head, c.Code(b.Header[n-1], column))
		}
	}
	for ; row < c.Rows(); row++ {
		if c.Width(row) == 0 {
			continue
		}
		if len(b.Rows) == cap(b.Rows) && 2*len(b.Rows) > start {
			b.Rows = slices.Grow(b.Rows, c.Rows()-row) // A long table mostly runs to the end.
		}
		if last == row-1 && c.continues(row, b, head) {
			b.Rows, last = append(b.Rows, int32(row)), row
			continue
		}
		if len(b.Header) == 1 && c.sameFrom(0, row, b.Header[0]) {
			repeats = true
			continue
		}
		if c.isHeading(row) {
			// A label may run over into the line below.
			text := c.Cell(row, c.Width(row)-1)
			if runsOver := row == last+1 && last >= 0 && c.Width(row+1) == 0 && unicode.IsLower([]rune(text)[0]); !runsOver {
				b.Headings = append(b.Headings, Heading{text, len(b.Rows), c.Width(row) - 1})
			}
			continue
		}
		if stub := c.headingCells(row, b); stub >= 0 {
			for column := range stub {
				if text := c.Cell(row, column); text != "" {
					b.Headings = append(b.Headings, Heading{Text: text, Before: len(b.Rows)})
				}
			}
			continue
		}
		if last >= 0 && c.opensTable(row, last, b) {
			break
		}
		b.Rows, last = append(b.Rows, int32(row)), row
	}
	if repeats && len(b.Titles) > 0 && len(b.Headings) > 0 && b.Headings[0].Before > 0 {
		// Stacked tables under one repeated header: the first one's title is a heading like the others.
		title := b.Titles[len(b.Titles)-1]
		b.Titles = b.Titles[:len(b.Titles)-1]
		b.Headings = slices.Insert(b.Headings, 0, Heading{Text: strings.Join(c.Texts(title), ", ")})
	}
	c.trim(b)
	for _, r := range b.Rows {
		b.Right = max(b.Right, c.Width(int(r)))
	}
	for _, r := range b.Header {
		b.Right = max(b.Right, c.Width(r))
	}
	if row < c.Rows() {
		return last + 1
	}
	return row
}

// continues is the quick test that nearly every row of a body passes: it ends in a number, and is no repeat of the header.
// head has the header's first cell, and the rest of its last row.
func (c *Cells) continues(row int, b *Block, head []container.Code) bool {
	if len(b.Rows) <= 2 || len(head) == 0 {
		return false
	}
	first, last := c.Code(row, 0), c.Width(row)-1
	if last <= 0 || first == 0 || first == head[0] {
		return false
	}
	code := c.Code(row, last)
	return c.classOf(code) == Number && (last >= len(head) || code != head[last])
}

// trim takes the footnotes off the body. A line with a number in it is one only if a gap parts it from the table.
func (c *Cells) trim(b *Block) {
	end := c.endOfValues(b)
	for i := end - 1; i > 0 && c.isFootnote(int(b.Rows[i]), int(b.Rows[0])); i-- {
		t := c.tally(int(b.Rows[i]))
		if b.Rows[i] == b.Rows[i-1]+1 && c.hasValuesOf(int(b.Rows[i]), int(b.Rows[0])) {
			break
		}
		if b.Rows[i] > b.Rows[i-1]+1 || end == i+1 && (t[Number]+t[Time] == 0 || c.isAside(int(b.Rows[i]))) {
			end = i
		}
	}
	headings := len(b.Headings)
	b.Headings = slices.DeleteFunc(b.Headings, func(h Heading) bool { return h.Before >= end })
	b.Footnotes, b.Rows = len(b.Rows)-end+headings-len(b.Headings), b.Rows[:end]
}

// endOfValues returns the index of the first row after a gap that no row with a value follows, or the number of rows.
func (c *Cells) endOfValues(b *Block) int {
	const longest = 200
	end := len(b.Rows)
	if end == 0 {
		return 0
	}
	model := int(b.Rows[0])
	if c.Width(model) < 3 || c.Class(model, c.Width(model)-1) != Number {
		return end
	}
	for i := end - 1; i > max(0, len(b.Rows)-longest) && c.Width(int(b.Rows[i])) == 1; i-- {
		if b.Rows[i] > b.Rows[i-1]+1 {
			end = i
		}
	}
	return end
}

// hasValuesOf reports whether a row ends in a number where the model row does.
func (c *Cells) hasValuesOf(row, model int) bool {
	last := c.Width(model) - 1
	return last > 0 && c.Width(row) == last+1 && c.Class(row, last) == Number && c.Class(model, last) == Number && !c.isYear(row, last)
}

func (c *Cells) isAside(row int) bool {
	text := c.Cell(row, c.first(row))
	phrase := lexicon.Split(text)
	return strings.HasPrefix(text, "©") || strings.HasSuffix(text, ":") || len(phrase) > 3 || len(phrase) > 0 && lexicon.Aside.Holds(phrase[0])
}

// sideBySide cuts a block wherever, after some values, a column of times or ages starts afresh.
func (c *Cells) sideBySide(b *Block) []*Block {
	if len(b.Header) == 0 {
		return []*Block{b}
	}
	header := b.Header[len(b.Header)-1]
	var (
		blocks       []*Block
		left         int
		keys         []uint32
		values, gone bool
	)
	for column := range b.Right {
		code, tally := c.Code(header, column), c.Column(column, b.Rows[:min(len(b.Rows), 50)])
		role, pure := lexicon.LabelRole(lexicon.Split(c.Text(code)))
		isKey := pure && (role.IsTime() || role == lexicon.Age)
		if values && len(keys) > 0 && (isKey && gone || code != 0 && pure && slices.Contains(keys, code)) {
			blocks = append(blocks, c.part(b, left, column))
			left, keys, values = column, nil, false
		}
		if pure && (isKey || !values) {
			keys = append(keys, code)
		}
		values = values || !pure && tally[Number] > 0
		gone = code == 0 && tally.Filled() == 0
	}
	if len(blocks) == 0 {
		return []*Block{b}
	}
	return append(blocks, c.part(b, left, b.Right))
}

// part returns some columns of a block, without the rows that are blank there.
func (c *Cells) part(b *Block, left, right int) *Block {
	part := &Block{Titles: b.Titles, Header: b.Header, Footnotes: b.Footnotes, Left: left, Right: right}
	headings := b.Headings
	for i, row := range b.Rows {
		for ; len(headings) > 0 && headings[0].Before == i; headings = headings[1:] {
			part.Headings = append(part.Headings, Heading{headings[0].Text, len(part.Rows), headings[0].Column})
		}
		for column := left; column < right; column++ {
			if c.Code(int(row), column) != 0 {
				part.Rows = append(part.Rows, row)
				break
			}
		}
	}
	return part
}
