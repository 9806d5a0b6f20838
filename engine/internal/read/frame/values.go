package frame

import (
	"cmp"
	"fmt"
	"math"
	"slices"

	"graunt/engine/internal/read/cell"
	"graunt/engine/internal/read/layout"
	"graunt/engine/internal/read/lexicon"
)

// findValues picks the columns of values among those that have no role yet, and reads what their headers say.
func (r *reader) findValues() {
	var candidates []*Column
	for _, c := range r.Columns {
		if c.Role == "" && (r.numbersRows(c) || r.isBound(c)) {
			c.Role = lexicon.Ignored
		}
		if c.Role.IsMeasure() || c.Role == "" && (!c.blank() || c.Header != "") {
			candidates = append(candidates, c)
		}
	}
	for level := range r.block.Header {
		r.readLevel(level, candidates)
	}
	r.readCodes(candidates)
	r.values = r.known(candidates)
	r.noteRivals(candidates)
	for _, c := range candidates {
		switch {
		case slices.Contains(r.values, c):
		case c.across.measure == "" && !c.blank() && c.across.time == (cell.Time{}):
			c.Role, c.named = lexicon.Other, true
		default:
			c.Role = lexicon.Ignored
		}
	}
	r.dropRepeats()
}

// noteRivals speaks up where one word of a longer name made a column the only counts, as "Dead Sea" would among regions.
func (r *reader) noteRivals(candidates []*Column) {
	if len(r.values) != 1 {
		return
	}
	chosen := r.values[0]
	if t := chosen.across; chosen.given || len(t.tags) == 0 || cmp.Or(t.measure, lexicon.Deaths) != lexicon.Deaths {
		return
	}
	rivals := slices.DeleteFunc(slices.Clone(candidates), func(c *Column) bool {
		return c == chosen || c.across.measure != "" || c.Header == "" || c.blank() || c.phrase.Has(lexicon.Code) || !r.whole(c)
	})
	if len(rivals) > 1 {
		r.Assumed = append(r.Assumed, fmt.Sprintf("In %s only the column %s was read as deaths. If others such as %s and %s are deaths too, give them that role.",
			r.File, Quote(chosen.Header), Quote(rivals[0].Header), Quote(rivals[1].Header)))
	}
}

// isBound reports whether a header is another's with a word such as "low" after it.
func (r *reader) isBound(c *Column) bool {
	last := len(c.phrase) - 1
	return last > 0 && lexicon.Bound.Holds(c.phrase[last]) && !lexicon.IsNumber(c.phrase[last-1]) &&
		slices.ContainsFunc(r.Columns, func(other *Column) bool { return slices.Equal(other.phrase, c.phrase[:last]) })
}

// known returns the columns that are values. Those under a header that says nothing are values only if no
// other header says more, or if they stand among causes.
func (r *reader) known(columns []*Column) []*Column {
	var sure, unsure []*Column
	for _, c := range columns {
		if c.given {
			c.across.measure = c.Role
		}
		t := &c.across
		switch {
		case t.measure == lexicon.Ignored || c.blank() && !c.given && t.measure == "" && t.time == (cell.Time{}) && !t.tagged(lexicon.Sex) && !t.tagged(lexicon.Age):
		case t.measure != "" || t.time != (cell.Time{}) || t.tagged(lexicon.Sex) || t.tagged(lexicon.Age) || t.tagged(lexicon.Cause):
			sure = append(sure, c)
		case c.phrase.Has(lexicon.Code):
		case len(t.tags) == 0 && c.Header != "" || c.phrase.Has(lexicon.Total) && len(t.tags) == 1 && t.tags[0].Total:
			sure = append(sure, c)
		default:
			unsure = append(unsure, c)
		}
	}
	if r.listsPeople() && !slices.ContainsFunc(sure, r.countsPeople) {
		return nil
	}
	if r.hasExactAges() && !slices.ContainsFunc(sure, saysCount) && r.rowsRepeat() {
		return r.tallies(append(sure, unsure...))
	}
	if slices.ContainsFunc(sure, func(c *Column) bool { return c.phrase.Has(lexicon.CauseWords) && !c.blank() && r.whole(c) }) {
		// Among whole counts by cause, fractions under a name that is no cause are the weather, say.
		sure = slices.DeleteFunc(sure, func(c *Column) bool {
			return c.across.tagged(lexicon.Cause) && c.across.measure == "" && !c.phrase.Has(lexicon.CauseWords) && !cell.HasICD(c.Header) && r.fractional(c)
		})
	}
	speaks := slices.ContainsFunc(sure, func(c *Column) bool {
		m := c.across.measure
		return m == lexicon.Deaths || m == "" && !c.phrase.Is(lexicon.Total)
	})
	if !speaks && (len(sure) > 0 || !r.rowsRepeat()) && (len(sure) == 0 || len(unsure) > 1 || sure[0].across.measure != "" && len(r.with(lexicon.Age)) == 0) {
		sure = append(sure, unsure...)
	}
	// The column that the user names for a measure takes the place of the plain one that would have been used.
	for _, chosen := range slices.Clone(sure) {
		if t := chosen.across; chosen.given && t.time == (cell.Time{}) && !slices.ContainsFunc(t.tags, func(g tag) bool { return g.role != lexicon.Other }) {
			sure = slices.DeleteFunc(sure, func(c *Column) bool {
				plain := !c.given && len(c.across.tags) == 0 && c.across.time == cell.Time{} && cmp.Or(c.across.measure, lexicon.Deaths) == t.measure
				if plain {
					c.across.measure = lexicon.Ignored
				}
				return plain
			})
		}
	}
	slices.SortFunc(sure, func(a, b *Column) int { return a.index - b.index })
	timed, fresh, opening := map[lexicon.Role]bool{}, false, false
	for _, c := range sure {
		opening = opening || c.across.measure == lexicon.Population && c.phrase.Has(lexicon.Start)
		timed[c.across.measure] = timed[c.across.measure] || c.across.time != (cell.Time{})
		fresh = fresh || c.across.measure == lexicon.Deaths && c.phrase.Has(lexicon.New)
	}
	return slices.DeleteFunc(sure, func(c *Column) bool {
		// Among periods, a column with none is their total. Beside new deaths, the total is a running one.
		// A period's closing population is the next one's opening.
		closing := opening && c.across.measure == lexicon.Population && c.phrase.Has(lexicon.End)
		return !c.given && (closing || timed[c.across.measure] && c.across.time == (cell.Time{}) || fresh && c.across.measure == lexicon.Deaths && c.phrase.Has(lexicon.Total))
	})
}

// sample returns some of a column's numbers.
func (r *reader) sample(c *Column) []float64 {
	const enough = 200
	var sample []float64
	for i := 0; i < r.Rows(); i += r.Rows()/enough | 1 {
		if row := int(r.block.Rows[i]); r.cells.Class(row, c.index) == layout.Number {
			n, _ := cell.ParseNumber(r.cells.Cell(row, c.index))
			if math.IsNaN(n.Point) || n.Ambiguous() && n.Comma == math.Floor(n.Comma) && r.cells.Separator == ';' {
				n.Point = n.Comma
			}
			sample = append(sample, n.Point)
		}
	}
	return sample
}

func (r *reader) whole(c *Column) bool {
	return !slices.ContainsFunc(r.sample(c), func(n float64) bool { return n != math.Floor(n) })
}

// fractional reports whether a column has fractions that cannot be thousands, as 1.204 can.
func (r *reader) fractional(c *Column) bool {
	return slices.ContainsFunc(r.block.Rows[:min(r.Rows(), 200)], func(row int32) bool {
		n, ok := cell.ParseNumber(r.cells.Cell(int(row), c.index))
		return ok && n.Point != math.Floor(n.Point) && n.Comma != math.Floor(n.Comma)
	})
}

func (r *reader) mean(c *Column) float64 {
	sum, sample := 0.0, r.sample(c)
	for _, n := range sample {
		sum += n / float64(len(sample))
	}
	return sum
}
