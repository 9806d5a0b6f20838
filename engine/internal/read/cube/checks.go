package cube

import (
	"fmt"
	"math"
	"slices"

	"graunt/engine/internal/read/frame"
	"graunt/engine/internal/read/lexicon"
	"graunt/engine/internal/words"
)

// instead sums the selection with another choice along one dimension. It returns nil where that cannot be done.
func (q *Query) instead(at int, c choice) Vector {
	other := &Query{Cube: q.Cube, choices: slices.Clone(q.choices), trusting: true}
	other.choices[at] = c
	if other.filter(); len(other.chosen) == 0 {
		return nil
	}
	sums, _ := other.Sum()
	return sums
}

// size adds up some labels of one dimension over all periods, within the rest of the selection.
func (q *Query) size(at int, ids []int) (sum float64) {
	for _, id := range ids {
		if !q.trusting {
			sum += q.finest(q.instead(at, choice{labels: []int{id}}))
		}
	}
	return sum
}

func (c *Cube) amount(size float64) string {
	if c.Measure == lexicon.Deaths {
		return words.Plural(math.Round(size), "death")
	}
	return words.Count(size) + " in all"
}

// NoteUnknowns says what the selection cannot place: deaths of unknown sex or age, and those by which the
// file's own total differs from its parts.
func (q *Query) NoteUnknowns() {
	for at, d := range q.Dimensions {
		c := q.choices[at]
		personal := (d.Role == lexicon.Sex || d.Role == lexicon.Age) && c.narrows()
		if personal {
			q.noteUnplaced(at)
		}
		if d.Role == lexicon.Cause && d.suspect != nil && !c.narrows() {
			q.noteSuspect(d.suspect)
		}
		if d.Role == lexicon.Age && !q.usesTotal(at) {
			q.checkBands(at)
		}
		if personal || c.all {
			q.checkTotal(at)
		}
	}
}

func (q *Query) noteUnplaced(at int) {
	d := q.Dimensions[at]
	left := slices.DeleteFunc(d.parts(d.ids()), func(id int) bool { return slices.Contains(q.choices[at].labels, id) })
	unknown := slices.DeleteFunc(slices.Clone(left), func(id int) bool { return !d.Labels[id].Unknown })
	if count := q.size(at, unknown); count > 0 {
		q.note(false, "%s of unknown %s cannot be placed in the selection, and %s set aside.", words.Plural(count, "death"), d.Name, agree(count))
	}
	strange := slices.DeleteFunc(left, func(id int) bool { return d.Labels[id].Unknown || !d.Labels[id].guessable() })
	if len(q.choices[at].bands) > 0 && len(strange) > 0 {
		q.note(true, "What could not be read as an age is left out of the selection: %s, with %s. Rename it if it belongs there.", d.list(strange), q.amount(q.size(at, strange)))
	}
}

func agree(count float64) string {
	if count == 1 {
		return "is"
	}
	return "are"
}

// differ reports whether parts miss their total by more than rounding and a few unplaced deaths explain.
// Counts that are each rounded to 5 have a variance of about 4.
func differ(total, parts float64, cells int) bool {
	const slack, spreads, roundingSD = 0.02, 4, 2
	return math.Abs(total-parts) > max(slack*total, spreads*roundingSD*math.Sqrt(float64(cells)))
}

// checkTotal warns where the selection uses parts that do not add up to the file's own total.
func (q *Query) checkTotal(at int) {
	d := q.Dimensions[at]
	parts := d.parts(d.ids())
	if d.Coarse || !slices.ContainsFunc(d.Labels, func(l *Label) bool { return l.Total }) || !q.choices[at].all && !d.spansAll(parts) {
		return
	}
	whole, summed := q.instead(at, choice{total: true}), q.instead(at, choice{all: true})
	if whole == nil || summed == nil {
		return
	}
	total, sum, periods := 0.0, 0.0, 0
	for i := range whole {
		if whole[i] >= 0 && summed[i] >= 0 {
			total, sum, periods = total+whole[i], sum+summed[i], periods+1
		}
	}
	if !differ(total, sum, periods*len(parts)) {
		return
	}
	meaning := "The rest are under no label, so the selection may lack some."
	if sum > total {
		meaning = "Some labels overlap, or are not what they seem."
	}
	q.note(true, "The parts by %s add up to %s, but the file's own total is %s. %s", d.Name, q.amount(sum), words.Count(total), meaning)
}

// spansAll reports whether labels are both sexes, or run through all ages.
func (d *Dimension) spansAll(parts []int) bool {
	if d.Role == lexicon.Age {
		bands, found := d.tile(parts, d.extent(parts), false, true)
		return d.banded(parts) && found && len(d.gaps(bands)) == 0
	}
	return d.bothSexes(parts)
}

// Check is one comparison of a table's parts with its own total.
type Check struct {
	Text   string
	Agrees bool
}

// Checks compares each dimension's parts with its total, on a sample of the periods and other labels.
func (c *Cube) Checks() []Check {
	var checks []Check
	for at, d := range c.Dimensions {
		total, parts := slices.IndexFunc(d.Labels, func(l *Label) bool { return l.Total }), d.disjoint(d.ids())
		if total < 0 || len(parts) < 2 || d.Coarse || d.tangled || !c.adds() || c.Frames[0].Records {
			continue
		}
		compared := c.sampleOf(at).compare(total, parts)
		if len(compared.whole) == 0 {
			continue
		}
		name := frame.Quote(d.Labels[total].Text)
		text := fmt.Sprintf("The parts by %s come to %s of %s", d.Name, words.Percent(100/compared.ratio()), name)
		if compared.exact() {
			text = fmt.Sprintf("The parts by %s add up to %s exactly", d.Name, name)
		}
		// A table may list only some causes or groups.
		some := compared.ratio() > 1 && (d.Role == lexicon.Cause || d.Role == lexicon.Other)
		checks = append(checks, Check{
			Text:   fmt.Sprintf("%s, in %s.", text, words.Plural(len(compared.whole), "comparison")),
			Agrees: some || !differ(sumOf(compared.whole), sumOf(compared.rest), len(compared.whole)*len(parts)),
		})
	}
	return checks
}

func (q *Query) usesTotal(at int) bool {
	c := q.choices[at]
	return !c.narrows() && !c.all && slices.ContainsFunc(q.Dimensions[at].Labels, func(l *Label) bool { return l.Total })
}

// checkBands warns of an age band that has fewer deaths than one within it, as one of the two is then misread.
func (q *Query) checkBands(at int) {
	const slack = 1.1
	d := q.Dimensions[at]
	var rows sample
	for wide, outer := range d.Labels {
		for narrow, inner := range d.Labels {
			if wide == narrow || !outer.IsAge || !inner.IsAge || inner.Band.From < outer.Band.From || inner.Band.End() > outer.Band.End() {
				continue
			}
			if rows == nil {
				rows = q.sampleOf(at)
			}
			if c := rows.compare(wide, []int{narrow}); sumOf(c.rest) > slack*sumOf(c.whole)+manyParts {
				q.note(true, "%s was read as the ages %s, but has fewer deaths than %s, which lies within those. Rename the one that is misread.", frame.Quote(outer.Text), outer.Band, frame.Quote(inner.Text))
				return
			}
		}
	}
}
