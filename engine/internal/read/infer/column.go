package infer

import (
	"fmt"
	"math"
	"slices"
	"strings"

	"graunt/engine/internal/read/cell"
	"graunt/engine/internal/read/frame"
	"graunt/engine/internal/read/keys"
	"graunt/engine/internal/read/layout"
	"graunt/engine/internal/read/lexicon"
)

// column is a column with what has been seen of it. Only weigh sets its Role, Reason and strength.
type column struct {
	*frame.Column
	strength strength
	// place is its index among the table's columns.
	place int

	// heads has its own cell of each header row, and phrase the words of them all. Both are as the user renamed them.
	heads  []string
	phrase lexicon.Phrase
	tally  layout.Tally
	// renames are the user's names for its texts.
	renames map[string]string

	// Keys numbers its distinct texts, once table.distinct has listed them.
	*keys.Keys
	texts []string
	// blankIsTotal says that it is blank on the row that opens each group.
	blankIsTotal bool
	// across is what the header says of a column of numbers.
	across traits
}

// given reports whether the user or the file's format chose the role, and corrected whether the user did.
func (c *column) given() bool     { return c.strength >= byDeclaration }
func (c *column) corrected() bool { return c.strength == byCorrection }

// named reports whether the header names the column's own labels.
func (c *column) named() bool {
	role, _ := namedRole(c)
	return c.given() || c.Header != "" && (role == "" || role == c.Role)
}

// numeric reports whether the cells are numbers, but for a few mistakes.
func (c *column) numeric() bool {
	t := c.tally
	return c.Piece == 0 && t[layout.Number] > 0 && t[layout.Number]+t[layout.Missing] >= 2*(t[layout.Text]+t[layout.Time])
}

// blank reports whether the cells are all empty or marks for a missing value.
func (c *column) blank() bool { return c.tally.Filled() == c.tally[layout.Missing] }

func (c *column) renamed(text string) string {
	if name, given := c.renames[text]; given {
		return name
	}
	return text
}

// origin returns the source of a label with this text, which is as renamed.
func (c *column) origin(text string) frame.Origin {
	for before, name := range c.renames {
		if name == text {
			return frame.Origin{Column: c.Key, Text: before, Given: true}
		}
	}
	return frame.Origin{Column: c.Key, Text: text}
}

func joinHeads(heads []string) string {
	return strings.Join(slices.Compact(filter(heads, func(s string) bool { return s != "" })), " ")
}

// listColumns makes the table's columns, but for those with neither header nor cells.
func (tb *table) listColumns() []*column {
	var columns []*column
	for index := tb.block.Left; index < tb.block.Right; index++ {
		c := &column{Column: &frame.Column{Index: index}, tally: tb.cells.Column(index, tb.block.Rows)}
		for _, row := range tb.block.Header {
			c.heads = append(c.heads, tb.cells.Cell(row, index))
		}
		if index == 0 && tb.block.Corner > 0 {
			c.heads[len(c.heads)-1] = tb.cells.Cell(tb.block.Corner, 0)
		}
		if c.Header = joinHeads(c.heads); c.Header != "" || c.tally.Filled() > 0 {
			columns = append(columns, tb.unpack(c)...)
		}
	}
	seen := map[string]int{}
	for place, c := range columns {
		c.place, c.phrase = place, lexicon.Split(c.Header)
		if c.Key = c.Header; c.Key == "" {
			c.Key = fmt.Sprintf("column %d", c.Index+1)
		}
		if seen[c.Key]++; seen[c.Key] > 1 {
			c.Key = fmt.Sprintf("%s (%d)", c.Key, seen[c.Key])
		}
		if c.renames = tb.Settings.Labels[c.Key]; len(c.renames) > 0 {
			tb.rename(c)
		}
	}
	return columns
}

// rename applies the user's names to a column's header, and takes the measure of its cells anew.
func (tb *table) rename(c *column) {
	if slices.ContainsFunc(c.heads, func(head string) bool { return c.renamed(head) != head }) {
		for level, head := range c.heads {
			c.heads[level] = c.renamed(head)
		}
		c.phrase = lexicon.Split(joinHeads(c.heads))
	}
	texts := tb.distinct(c)
	classes := make([]layout.Class, len(texts))
	for i, text := range texts {
		classes[i] = layout.Classify(text)
	}
	c.tally = layout.Tally{}
	for row := range tb.rows() {
		c.tally[classes[c.At(row)]]++
	}
}

// mostListed is the number of texts up to which they are offered for renaming.
const mostListed = 300

// renamable lists the texts that the user may wish to rename: a column's labels, or the header of its values.
func (tb *table) renamable(c *column) []string {
	if c.Role.IsMeasure() || c.Keys == nil || c.Role == lexicon.Ignored && c.numeric() {
		var heads []string
		for _, row := range tb.block.Header {
			if head := tb.cells.Cell(row, c.Index); head != "" && c.Piece == 0 && c.numeric() {
				heads = append(heads, head)
			}
		}
		return slices.Compact(heads)
	}
	var texts []string
	for i, first := range c.First {
		_, isTime := cell.ParseTime(c.texts[i])
		text := tb.text(int(first), c)
		if text != "" && (!c.Role.IsTime() || !isTime || text != c.texts[i] || c.Count() <= 60) {
			if texts = append(texts, text); len(texts) > mostListed {
				return nil
			}
		}
	}
	return texts
}

// unpack splits a column headed like "sex,unit,geo\time" into its keys.
func (tb *table) unpack(c *column) []*column {
	header, _, crossed := strings.Cut(c.Header, `\`)
	if crossed && !c.numeric() {
		c.Header = strings.TrimSpace(header)
	}
	names := strings.Split(header, ",")
	if len(names) < 2 || c.numeric() || !crossed && strings.Contains(header, ", ") || strings.Count(tb.text(0, c), ",") != len(names)-1 {
		return []*column{c}
	}
	columns := make([]*column, len(names))
	for i, name := range names {
		own := &frame.Column{Header: strings.TrimSpace(name), Index: c.Index, Piece: i + 1}
		columns[i] = &column{Column: own, heads: make([]string, len(c.heads)), tally: c.tally}
	}
	return columns
}

// distinct returns a column's distinct texts, which it lists on first use.
func (tb *table) distinct(c *column) []string {
	if c.Keys != nil {
		return c.texts
	}
	rows := tb.block.Rows
	c.Keys = keys.Number(len(rows), tb.cells.Codes(), func(i int) int { return int(tb.cells.Code(int(rows[i]), c.Index)) })
	for _, first := range c.First {
		c.texts = append(c.texts, c.renamed(tb.text(int(first), c)))
	}
	if c.Piece > 0 {
		seen := map[string]int{}
		for id, text := range c.texts {
			seen[text] = id
		}
		tb.renumber(c, func(row int) int { return seen[c.texts[c.At(row)]] })
	}
	return c.texts
}

// renumber gives each row the text with another number.
func (tb *table) renumber(c *column, id func(row int) int) {
	renumbered := keys.Number(tb.rows(), len(c.texts), id)
	texts := make([]string, renumbered.Count())
	for i, first := range renumbered.First {
		texts[i] = c.texts[id(int(first))]
	}
	c.Keys, c.texts = renumbered, texts
}

// cross numbers the combinations of some columns' texts.
func (tb *table) cross(columns []*column) *keys.Keys {
	all := make([]*keys.Keys, len(columns))
	for i, c := range columns {
		tb.distinct(c)
		all[i] = c.Keys
	}
	return keys.Cross(all...)
}

// share returns the part of a column's texts that pass a test, among those that are no total, unknown or blank.
func (tb *table) share(c *column, test func(text string) bool) float64 {
	return shareOf(tb.distinct(c), test)
}

func shareOf(texts []string, test func(text string) bool) float64 {
	const enough = 200
	tried, passed := 0, 0
	for i := 0; i < len(texts); i += len(texts)/enough + 1 {
		if test(texts[i]) {
			tried, passed = tried+1, passed+1
		} else if p := lexicon.Split(texts[i]); !cell.IsMissing(texts[i]) && !lexicon.IsTotal(p) && !lexicon.IsUnknown(p) && !p.Has(lexicon.AllAges) {
			tried++
		}
	}
	return float64(passed) / float64(max(1, tried))
}

// number returns a cell's value under the likelier decimal mark, or NaN. It serves the rules, before the mark is settled.
func (tb *table) number(row int, c *column) float64 {
	if tb.cells.Class(int(tb.block.Rows[row]), c.Index) != layout.Number {
		return math.NaN()
	}
	n, _ := cell.ParseNumber(tb.text(row, c))
	if math.IsNaN(n.Point) || n.Ambiguous() && n.Comma == math.Floor(n.Comma) && tb.cells.Separator == ';' {
		return n.Comma
	}
	return n.Point
}

// sampleRows returns some rows, evenly spread.
func (tb *table) sampleRows() []int {
	const enough = 200
	var rows []int
	for row := 0; row < tb.rows(); row += tb.rows()/enough | 1 {
		rows = append(rows, row)
	}
	return rows
}

// sample returns some of a column's numbers.
func (tb *table) sample(c *column) []float64 {
	var sample []float64
	for _, row := range tb.sampleRows() {
		if n := tb.number(row, c); !math.IsNaN(n) {
			sample = append(sample, n)
		}
	}
	return sample
}

func (tb *table) whole(c *column) bool {
	return !slices.ContainsFunc(tb.sample(c), func(n float64) bool { return n != math.Floor(n) })
}

// fractional reports whether a column has fractions that cannot be thousands, as 1.204 can.
func (tb *table) fractional(c *column) bool {
	return slices.ContainsFunc(tb.block.Rows[:min(tb.rows(), 200)], func(row int32) bool {
		n, ok := cell.ParseNumber(tb.cells.Cell(int(row), c.Index))
		return ok && n.Point != math.Floor(n.Point) && n.Comma != math.Floor(n.Comma)
	})
}

func (tb *table) mean(c *column) float64 {
	sum, sample := 0.0, tb.sample(c)
	for _, n := range sample {
		sum += n / float64(len(sample))
	}
	return sum
}

// sumsTo reports whether a column is, in nearly every row, within a twentieth of the sum of some others.
func (tb *table) sumsTo(total *column, parts []*column) bool {
	compared, agreed := 0, 0
	for _, row := range tb.sampleRows() {
		whole, sum := tb.number(row, total), 0.0
		for _, c := range parts {
			if n := tb.number(row, c); n > 0 {
				sum += n
			}
		}
		if whole > 0 {
			if compared++; math.Abs(whole-sum) <= whole/20 {
				agreed++
			}
		}
	}
	return len(parts) > 1 && agreed > 0 && 10*agreed >= 9*compared
}
