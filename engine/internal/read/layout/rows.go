package layout

import (
	"slices"
	"strconv"
	"strings"

	"graunt/engine/internal/read/cell"
	"graunt/engine/internal/read/lexicon"
)

// reach is how many rows may lie between a header and its data.
const reach = 8

// holdsData reports whether a row has values or times, as against names only.
func (c *Cells) holdsData(row int) bool {
	if c.Columns() == 1 {
		return c.Class(row, 0) == Time || c.Class(row, 0) == Number
	}
	var t Tally
	// From the right, where values are: a first column of names or ids has a new text to class in every row.
	for column := c.Width(row) - 1; column >= 0; column-- {
		t[c.Class(row, column)]++
		if t[Number]+t[Time] > 0 && t.Filled() > 1 {
			return true
		}
	}
	return t.Filled() > 1 && t[Missing] >= t[Text] && c.Class(row, c.Width(row)-1) != Text
}

// isAxis reports whether a row that holds numbers or times is a header that lays periods or ages across the columns.
func (c *Cells) isAxis(row int) bool {
	lead := c.first(row)
	var numbers []int
	times, last, lastTime := 0, 0, 0
	for column := range c.Width(row) {
		switch c.axisClass(row, column) {
		case Number:
			n, err := strconv.Atoi(strings.TrimSuffix(c.Cell(row, column), "."))
			if err != nil {
				// A year may have a flag, as in "2020 (p)".
				t, ok := cell.ParseTime(c.Cell(row, column))
				if n = t.Week; !ok || !cell.IsYear(n) {
					return false
				}
			}
			numbers, last = append(numbers, n), column
		case Time:
			times, last, lastTime = times+1, column, column
		}
	}
	role, pure := lexicon.LabelRole(lexicon.Split(c.Cell(row, lead)))
	named := pure && c.Code(row+1, lead) != c.Code(row, lead)
	switch {
	case times+len(numbers) == 0:
		return false
	case times > len(numbers):
		return (times > 1 || named || lastTime > lead && c.Class(row+1, lastTime) == Number) && c.valuesUnder(row, lastTime) && !c.namedTimes(row)
	case c.Class(row, lead) == Text && c.Class(row+1, lead) == Time && c.hasPaddedCodes(row):
		return true
	case c.Class(row, lead) == Text && len(numbers) > 0 && times+len(numbers) > 1 && cell.IsYear(slices.Min(numbers)) && cell.IsYear(slices.Max(numbers)) && c.spansNames(row, last):
		return true
	case len(numbers) > 0 && slices.Max(numbers) < cell.Oldest && c.hasBands(row):
		return true
	case c.namedAbove(row):
		return false
	case named && (role.IsTime() || role == lexicon.Age):
		return true
	case times == 0 && c.Class(row, lead) == Text && c.Class(row+1, lead) == Time && !c.holdsData(row-1) && c.areCodes(row):
		return true
	case c.isYear(row, lead) && c.isYear(row+1, lead) && !c.isYear(row, last):
		return false
	case len(numbers) > 0 && cell.IsYear(numbers[0]):
		return (times == 0 || !slices.ContainsFunc(numbers, func(n int) bool { return !cell.IsYear(n) })) && c.Class(row, lead) != Time && (named || len(numbers) > 2 || len(numbers) == 2 && last > lead+1 || lead > 0) && isRun(numbers)
	}
	// Under "Week, 2019, 2020" a row that opens with a number is the first week, however its counts run.
	if c.Class(row, lead) == Number && c.Class(row-1, lead) == Text && c.isYear(row-1, last) {
		return false
	}
	const shortestRun = 4
	if named = named || lead > 0 && c.Class(row, lead) == Number; named {
		numbers = slices.Compact(numbers)
	}
	return times == 0 && len(numbers) >= shortestRun && (named || numbers[0] <= 1 && numbers[1] > numbers[0]) && isRun(numbers)
}

// axisClass is a cell's class in a header, where 2019.01 is a month if the cell beside it is one too.
func (c *Cells) axisClass(row, column int) Class {
	isMonth := func(column int) bool {
		text := c.Cell(row, column)
		t, _ := cell.ParseTime(text)
		return strings.Contains(text, ".") && t.Form == cell.Numbered && t.Year >= 1900 && t.Year < 2100 && t.Week <= 12
	}
	class := c.Class(row, column)
	if class == Number && isMonth(column) && (isMonth(column+1) || column > 0 && isMonth(column-1)) {
		return Time
	}
	return class
}

// areCodes reports whether a row's cells after the first are distinct numbers of one length, as the codes of regions are.
func (c *Cells) areCodes(row int) bool {
	texts := c.Texts(row)[1:]
	sameLength := !slices.ContainsFunc(texts, func(text string) bool { return len(text) != len(texts[0]) })
	return len(texts) > 1 && sameLength && len(slices.Compact(slices.Sorted(slices.Values(texts)))) == len(texts) &&
		!lexicon.Split(c.Texts(row)[0]).Has(lexicon.Total)
}

// isRun reports whether numbers count up or down by ones, or up by fives or tens. Years may repeat, and a run may start again.
func isRun(numbers []int) bool {
	for i := 1; i < len(numbers); i++ {
		step, years := numbers[i]-numbers[i-1], cell.IsYear(numbers[i])
		again := i > 1 && step != 0 && numbers[i] == numbers[0] || numbers[i] == 1 && numbers[i-1] >= 12
		follows := step == 1 || step == 5 || step == 10 || numbers[i] == 5 && step == 4 || years && (step == 0 || step == -1)
		if !follows && !again {
			return false
		}
	}
	return true
}

// valuesUnder reports whether the cells under a time are values and not more times.
func (c *Cells) valuesUnder(row, column int) bool {
	for below := row + 1; below <= row+reach; below++ {
		if class := c.Class(below, column); class == Number || class == Missing {
			return true
		} else if class == Time && c.tally(below)[Number] > 0 {
			return false
		}
	}
	return c.Class(row+1, column) == Empty && c.tally(row)[Time] > 2
}

// namedTimes reports whether a row's first time stands under a name of its own and above another time, as in a body.
func (c *Cells) namedTimes(row int) bool {
	for column := range c.Width(row) {
		if c.Class(row, column) == Time {
			return c.Class(row-1, column) == Text && c.Class(row+1, column) == Time && c.tally(row + 1)[Number] > 0
		}
	}
	return false
}

// namedAbove reports whether each number of a row already has its own name in the row above.
func (c *Cells) namedAbove(row int) bool {
	above := row - 1
	for above > 0 && c.Width(above) == 0 {
		above--
	}
	seen := map[uint32]bool{}
	for column := range c.Width(row) {
		if c.Class(row, column) != Number {
			continue
		}
		code := c.Code(above, column)
		if code == 0 || c.Class(above, column) == Number || seen[code] {
			return false
		}
		seen[code] = true
	}
	return true
}

// isHeading reports whether a row is one cell that heads the rows under it.
func (c *Cells) isHeading(row int) bool {
	column := c.Width(row) - 1
	if c.first(row) != column || c.Class(row, column) == Time {
		return false
	}
	if c.isYear(row, column) {
		return !c.isYear(row+1, column) && !c.isYear(row-1, column) && row+1 < c.Rows()
	}
	if c.Class(row, column) != Text {
		return false
	}
	age, isAge := cell.ParseAge(c.Cell(row, column))
	return !isAge || age.Bare || column+1 == c.Columns() || c.Class(row+1, column) == Time
}

// headingCells returns how many of a row's first cells are headings, or -1. Under a header of times, a row is headings
// if it stops short of the times, or has only numbered names under them, such as count1 and count2.
func (c *Cells) headingCells(row int, b *Block) int {
	const fewest = 6
	last := c.Width(row) - 1
	if len(b.Header) == 0 || last > 1 && last < fewest || c.Class(row, last) != Text || c.holdsData(row) {
		return -1
	}
	header := b.Header[len(b.Header)-1]
	if last == 1 && c.Code(row, 0) != 0 && c.withinStub(row, header) && c.holdsData(row+1) && c.Code(row+1, 0) == 0 {
		return 2
	}
	name := func(column int) string { return strings.TrimRight(c.Cell(row, column), "0123456789") }
	first := last
	for first >= 0 && name(first) == name(last) && name(first) != c.Cell(row, first) {
		first--
	}
	if last-first < fewest || !c.holdsData(header) || !c.isAxis(header) {
		return -1
	}
	return first + 1
}

// withinStub reports whether a row of text ends before the times of a header begin.
func (c *Cells) withinStub(row, header int) bool {
	last := c.Width(row) - 1
	return c.Code(header, last) == 0 && c.Width(header) > last+2 && !c.holdsData(row) && c.holdsData(header) && c.isAxis(header)
}

// opensTable reports whether a row under a body is the header of another table. last is the body's last row.
func (c *Cells) opensTable(row, last int, b *Block) bool {
	apart := row > last+1 || len(b.Rows) <= 2 && c.Width(last) <= 2 && len(b.Header) == 0
	if c.holdsData(row) {
		again := len(b.Header) > 0 && c.Code(row, 0) != 0 && c.Code(row, 0) == c.Code(b.Header[0], 0)
		again = again || len(b.Header) > 0 && c.Width(row) > 3 && c.sameFrom(1, row, b.Header[len(b.Header)-1])
		return (apart || again || len(b.Rows) <= 2 && c.Width(row) > c.Width(last)) && c.isAxis(row)
	}
	if c.tally(row).Filled() < 2 {
		return false
	}
	misplaced, named := c.Width(row) > c.Width(last), false
	for column := range c.Width(row) {
		if c.Class(row, column) == Text {
			misplaced = misplaced || c.Class(last, column) == Number || c.Class(last, column) == Time
			_, pure := lexicon.LabelRole(lexicon.Split(c.Cell(row, column)))
			named = named || pure
		}
	}
	return misplaced && (apart || named) && c.dataFollow(row)
}

func (c *Cells) dataFollow(row int) bool {
	for below := row + 1; below <= row+reach; below++ {
		if c.holdsData(below) {
			return true
		}
	}
	return false
}

// isFootnote reports whether a row at the foot of a table has words where the model row has numbers or times, or has no values at all.
func (c *Cells) isFootnote(row, model int) bool {
	for column := range c.Width(row) {
		if class := c.Class(model, column); c.Class(row, column) == Text && (class == Number || class == Time) {
			phrase := lexicon.Split(c.Cell(row, column))
			_, isAge := cell.AgeOf(phrase)
			if !isAge && !lexicon.IsTotal(phrase) && !lexicon.IsUnknown(phrase) && len(phrase) > 0 && !lexicon.IsNumber(phrase[0]) {
				return true
			}
		}
	}
	t := c.tally(row)
	legend := c.Class(row, 0) == Missing && c.Width(row) <= 2
	return t[Number]+t[Time] == 0 && (t[Missing] < t[Text] || t[Missing] == 1 || legend) ||
		t[Time] == 0 && t[Text] > 0 && c.Width(row) <= 2 && c.Width(model) > 2
}

// namesStub reports whether a row names the columns of labels that the header row below leaves blank, and the values beside them.
func (c *Cells) namesStub(row, below int) bool {
	stub := c.first(below)
	if stub == 0 || c.Width(row) <= stub || c.first(row) > 0 || c.tally(row)[Text] <= stub || strings.HasSuffix(c.Cell(row, 0), ":") {
		return false
	}
	_, named := lexicon.LabelRole(lexicon.Split(c.Cell(row, 0)))
	return stub > 1 || named && c.tally(row).Filled() > 2
}

// hasPaddedCodes reports whether a row has numbers with a leading zero, as no count has.
func (c *Cells) hasPaddedCodes(row int) bool {
	padded := slices.DeleteFunc(c.Texts(row), func(text string) bool {
		return len(text) < 2 || text[0] != '0' || strings.Trim(text, "0123456789") != ""
	})
	return len(padded) > 1
}

// spansNames reports whether a cell, and the blank beside it, each stand over a name.
func (c *Cells) spansNames(row, column int) bool {
	return c.Code(row, column+1) == 0 && c.Class(row+1, column) == Text && c.Class(row+1, column+1) == Text && !c.holdsData(row+1)
}

// hasBands reports whether several of a row's cells are age bands that stand over values, as in "0, 1-4, 5-9".
func (c *Cells) hasBands(row int) bool {
	bands := 0
	for column := range c.Width(row) {
		if c.Class(row, column) != Text {
			continue
		}
		if age, ok := cell.ParseAge(c.Cell(row, column)); ok && !age.Bare && c.Class(row+1, column) != Text && c.valuesUnder(row, column) {
			bands++
		}
	}
	return bands > 1
}
