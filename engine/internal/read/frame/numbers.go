package frame

import (
	"fmt"
	"math"
	"slices"
	"strings"

	"graunt/engine/internal/read/cell"
	"graunt/engine/internal/read/container"
	"graunt/engine/internal/read/lexicon"
)

// numbers holds the value of each distinct text among one measure's cells: NaN if it is missing, and -Inf if it is no number.
type numbers struct {
	// A table that is a small part of its sheet keeps a map, and any other a slice.
	dense  []float64
	sparse map[container.Code]float64
	codes  []container.Code

	// points and commas count the texts that allow only that decimal mark, and open lists those that allow either.
	points, commas int
	open, dashes   []container.Code
	// plain is the mean logarithm of the texts that have no mark, and plains their number.
	plain  float64
	plains int
	// zero and wrong say that some cell is 0, or no count, and least is the smallest other value.
	zero, wrong bool
	least       float64
}

func (n *numbers) of(code container.Code) float64 {
	if n.dense != nil {
		return n.dense[code]
	}
	return n.sparse[code]
}

func (n *numbers) set(code container.Code, value float64) {
	if n.dense != nil {
		n.dense[code] = value
	} else {
		n.sparse[code] = value
	}
}

// empty reports whether every cell is missing.
func (n *numbers) empty() bool { return !n.zero && !n.wrong && math.IsInf(n.least, 1) }

// unread marks a text that has been listed but has no value yet.
const unread = -1

// readNumbers reads each distinct text among the values, under the decimal mark that they show together.
func (r *reader) readNumbers() {
	if r.Records {
		return
	}
	byMeasure := map[lexicon.Role]*numbers{}
	for _, s := range r.Strands {
		if s.numbers = byMeasure[s.Measure]; s.numbers == nil {
			s.numbers = &numbers{sparse: map[container.Code]float64{}, least: math.Inf(1)}
			if r.cells.Codes() < 8*r.block.Size() {
				s.numbers.dense = make([]float64, r.cells.Codes())
			}
			byMeasure[s.Measure] = s.numbers
		}
		for _, row := range s.rows {
			for _, c := range s.columns {
				if code := r.cells.Code(int(r.block.Rows[row]), c.index); s.numbers.of(code) == 0 {
					s.numbers.set(code, unread)
					s.numbers.codes = append(s.numbers.codes, code)
				}
			}
		}
	}
	lean := 0
	for _, n := range byMeasure {
		r.survey(n)
		lean += n.commas - n.points
	}
	for _, measure := range r.Measures() {
		n := byMeasure[measure]
		r.parse(n, r.usesComma(n, measure, lean))
		// A dash is nought in a table of small counts that never prints a 0.
		const small = 5
		if len(n.dashes) > 0 && !n.zero && n.least <= small && measure == lexicon.Deaths {
			for _, code := range n.dashes {
				n.set(code, 0)
			}
			n.zero = true
			r.Assumed = append(r.Assumed, fmt.Sprintf("%s has small counts and no zeros, so its dashes were read as zeros.", r.File))
		}
		n.codes = nil
	}
}

// survey reads the texts that have one reading, and counts the signs of each decimal mark.
func (r *reader) survey(n *numbers) {
	for _, code := range n.codes {
		text := r.cells.Text(code)
		number, ok := cell.ParseNumber(text)
		switch {
		case !ok && cell.IsMissing(text):
			if n.set(code, math.NaN()); cell.IsDash(text) {
				n.dashes = append(n.dashes, code)
			}
		case !ok:
			n.set(code, math.Inf(-1))
		case number.Point == number.Comma || r.cells.Kind(code) == container.Number:
			if n.set(code, number.Point); number.Point > 0 {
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

func (r *reader) parse(n *numbers, comma bool) {
	for _, code := range n.codes {
		if n.of(code) == unread {
			number, _ := cell.ParseNumber(r.cells.Text(code))
			if comma {
				number.Point = number.Comma
			}
			if n.set(code, number.Point); math.IsNaN(number.Point) {
				n.set(code, math.Inf(-1))
			}
		}
		if value := n.of(code); value > 0 {
			n.least = min(n.least, value)
		} else {
			n.zero, n.wrong = n.zero || value == 0, n.wrong || value < 0
		}
	}
}

// usesComma settles the decimal mark. Where every text allows either, as 1.204 does, counts are whole numbers
// unless the plain ones beside them, or the file's own habits, say otherwise.
func (r *reader) usesComma(n *numbers, measure lexicon.Role, lean int) bool {
	switch {
	case r.settings.Decimal != "":
		return r.settings.Decimal == DecimalComma
	case n.points+n.commas > 0 || len(n.open) == 0:
		return n.commas > n.points
	case lean != 0:
		return lean > 0
	}
	text := r.cells.Text(n.open[0])
	number, _ := cell.ParseNumber(text)
	hasComma := strings.Contains(text, ",")
	fraction, whole := min(number.Point, number.Comma), max(number.Point, number.Comma)
	usual := map[bool][]byte{true: {';'}, false: {',', ' '}}[hasComma]
	switch {
	case measure == lexicon.Rate || measure == lexicon.Probability || measure == lexicon.Season:
		return hasComma
	case !slices.Contains(usual, r.cells.Separator):
		return !hasComma
	case n.plains > 0:
		return hasComma == (math.Abs(math.Log(fraction)-n.plain) < math.Abs(math.Log(whole)-n.plain) && n.plain < math.Log(fraction)+1.5)
	}
	marks := map[bool]string{true: DecimalComma, false: DecimalPoint}
	r.fail(r.Refuse(r.lineOf(text), "%s could be %v or %v, and the other numbers do not settle it. Choose the decimal mark.", Quote(text), whole, fraction).
		WithFix(r.correction(fmt.Sprintf("Read it as %v", whole), "decimal", marks[!hasComma])).
		WithFix(r.correction(fmt.Sprintf("Read it as %v", fraction), "decimal", marks[hasComma])))
	return hasComma
}
