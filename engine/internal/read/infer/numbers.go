package infer

import (
	"fmt"
	"maps"
	"math"
	"slices"

	"graunt/engine/internal/read/cell"
	"graunt/engine/internal/read/frame"
	"graunt/engine/internal/read/grid"
	"graunt/engine/internal/read/layout"
	"graunt/engine/internal/read/lexicon"
	"graunt/engine/internal/result"
)

// survey is what the distinct texts among one measure's cells show.
type survey struct {
	*frame.Numbers
	codes []grid.Code
	// renames are the user's readings of some texts.
	renames map[string]string

	// points and commas count the texts that allow only that decimal mark, and open lists those that allow either.
	points, commas int
	open, dashes   []grid.Code
	// plain is the mean logarithm of the texts that have no mark, and plains their number.
	plain  float64
	plains int
	// zero and wrong say that some cell is 0, or no count, and least is the smallest other value.
	zero, wrong     bool
	least, greatest float64
	// uncomputed says that some cell is a formula with no value.
	uncomputed bool
}

// empty reports whether every cell is missing.
func (n *survey) empty() bool { return !n.zero && !n.wrong && math.IsInf(n.least, 1) }

// unread marks a text that has been listed but has no value yet.
const unread = -1

func (n *survey) list(cells *layout.Cells, row int32, columns []*frame.Column) {
	for _, c := range columns {
		if code := cells.Code(int(row), c.Index); n.Of(code) == 0 {
			n.Set(code, unread)
			n.codes = append(n.codes, code)
		}
	}
}

// readNumbers reads each distinct text among the strands' cells, under the decimal mark that they show together.
func (tb *table) readNumbers(f *frame.Frame) map[lexicon.Role]*survey {
	byMeasure := map[lexicon.Role]*survey{}
	// Strands that share a column's rows between them are read in the order of the file, which is several times faster.
	type part struct {
		measure lexicon.Role
		column  *frame.Column
	}
	unlisted := map[part]int{}
	for _, s := range f.Strands {
		unlisted[part{s.Measure, s.Columns[0]}] += len(s.Rows)
	}
	for _, s := range f.Strands {
		n := byMeasure[s.Measure]
		if n == nil {
			n = &survey{Numbers: f.NewNumbers(), renames: map[string]string{}, least: math.Inf(1)}
			byMeasure[s.Measure] = n
			for _, c := range tb.values() {
				maps.Copy(n.renames, c.renames)
			}
		}
		s.Numbers = n.Numbers
		switch own := (part{s.Measure, s.Columns[0]}); unlisted[own] {
		case 0:
		case tb.rows():
			for _, row := range tb.block.Rows {
				n.list(tb.cells, row, s.Columns)
			}
			unlisted[own] = 0
		default:
			for _, row := range s.Rows {
				n.list(tb.cells, tb.block.Rows[row], s.Columns)
			}
		}
	}
	lean := 0
	for _, n := range byMeasure {
		tb.survey(n)
		lean += n.commas - n.points
	}
	for _, measure := range f.Measures() {
		n := byMeasure[measure]
		tb.parse(n, tb.usesComma(n, measure, lean))
		// A dash is nought in a table of small counts that never prints a 0.
		const small = 5
		if len(n.dashes) > 0 && !n.zero && measure == lexicon.Deaths && (n.least <= small || dashesAreUnknowns(f, n.dashes)) {
			for _, code := range n.dashes {
				n.Set(code, 0)
			}
			n.zero = true
			tb.note(result.Inform("%s has no zeros, and dashes where counts are small, so its dashes were read as zeros.", tb.File))
		}
		tb.noteFormulas(n)
		n.Sound = !n.wrong && n.greatest <= frame.MaxDeaths
	}
	return byMeasure
}

// dashesAreUnknowns reports whether dashes stand only under labels such as "age not stated", which often have no death.
func dashesAreUnknowns(f *frame.Frame, dashes []grid.Code) bool {
	return !slices.ContainsFunc(f.Strands, func(s *frame.Strand) bool {
		for at, id := range s.Labels {
			if id != frame.None && f.Dimensions[at].Labels[id].Unknown {
				return false
			}
		}
		return slices.ContainsFunc(s.Rows, func(row int32) bool {
			return slices.ContainsFunc(s.Columns, func(c *frame.Column) bool {
				return slices.Contains(dashes, f.Cells.Code(int(f.Block.Rows[row]), c.Index))
			})
		})
	})
}

func (tb *table) noteFormulas(n *survey) {
	const remedy = "Open it in a spreadsheet program and save it, so that they are computed."
	switch {
	case n.uncomputed && n.empty():
		tb.fail(tb.Refuse(tb.lineOf(grid.Uncomputed), "its values are formulas that were never computed. "+remedy))
	case n.uncomputed:
		tb.note(result.Inform("%s has formulas that were never computed, the first on line %d. They are unknown, not zero. "+remedy, tb.Place(), tb.lineOf(grid.Uncomputed)))
	}
}

func (n *survey) text(cells *layout.Cells, code grid.Code) string {
	if name, given := n.renames[cells.Text(code)]; given {
		return name
	}
	return cells.Text(code)
}

// survey reads the texts that have one reading, and counts the signs of each decimal mark.
func (tb *table) survey(n *survey) {
	for _, code := range n.codes {
		text := n.text(tb.cells, code)
		number, ok := cell.ParseNumber(text)
		switch {
		case !ok && (cell.IsMissing(text) || cell.IsWithheld(text)):
			n.uncomputed = n.uncomputed || text == grid.Uncomputed
			if n.Set(code, math.NaN()); cell.IsDash(text) {
				n.dashes = append(n.dashes, code)
			}
		case !ok:
			n.Set(code, math.Inf(-1))
		case number.Point == number.Comma || tb.cells.Kind(code) == grid.Number:
			if n.Set(code, number.Point); number.Point > 0 {
				n.plains++
				n.plain += (math.Log(number.Point) - n.plain) / float64(n.plains)
			}
		case math.IsNaN(number.Comma):
			n.points++
		case math.IsNaN(number.Point):
			n.commas++
		default:
			n.open = append(n.open, code)
		}
	}
}

func (tb *table) parse(n *survey, comma bool) {
	for _, code := range n.codes {
		if n.Of(code) == unread {
			number, _ := cell.ParseNumber(n.text(tb.cells, code))
			if comma {
				number.Point = number.Comma
			}
			if n.Set(code, number.Point); math.IsNaN(number.Point) {
				n.Set(code, math.Inf(-1))
			}
		}
		if value := n.Of(code); value > 0 {
			n.least = min(n.least, value)
		} else {
			if value > n.greatest {
				n.greatest = value
			}
			n.zero, n.wrong = n.zero || value == 0, n.wrong || value < 0
		}
	}
}

// usesComma settles the decimal mark. Where every text allows either, as 1.204 does, counts are whole numbers
// unless the plain ones beside them, or the file's own habits, say otherwise.
func (tb *table) usesComma(n *survey, measure lexicon.Role, lean int) bool {
	switch {
	case tb.Settings.Decimal != "":
		return tb.Settings.Decimal == frame.DecimalComma
	case n.points+n.commas > 0 || len(n.open) == 0:
		return n.commas > n.points
	case lean != 0:
		return lean > 0
	}
	text := n.text(tb.cells, n.open[0])
	number, _ := cell.ParseNumber(text)
	hasComma := number.Comma < number.Point
	fraction, whole := min(number.Point, number.Comma), max(number.Point, number.Comma)
	usual := map[bool][]byte{true: {';'}, false: {',', ' '}}[hasComma]
	switch {
	case measure == lexicon.Rate || measure == lexicon.Probability || measure == lexicon.Season:
		return hasComma
	case !slices.Contains(usual, tb.cells.Separator):
		return !hasComma
	case n.plains > 0:
		return hasComma == (math.Abs(math.Log(fraction)-n.plain) < math.Abs(math.Log(whole)-n.plain) && n.plain < math.Log(fraction)+1.5)
	}
	marks := map[bool]string{true: frame.DecimalComma, false: frame.DecimalPoint}
	tb.fail(tb.Refuse(tb.lineOf(text), "%s could be %v or %v, and the other numbers do not settle it. Choose the decimal mark.", frame.Quote(text), whole, fraction).
		WithFix(tb.Correction(fmt.Sprintf("Read it as %v", whole), "decimal", marks[!hasComma])).
		WithFix(tb.Correction(fmt.Sprintf("Read it as %v", fraction), "decimal", marks[hasComma])))
	return hasComma
}
