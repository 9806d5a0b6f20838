package infer

import (
	"slices"

	"graunt/engine/internal/calendar"
	"graunt/engine/internal/read/frame"
	"graunt/engine/internal/read/keys"
	"graunt/engine/internal/read/layout"
	"graunt/engine/internal/read/lexicon"
)

// Rows are deaths only on evidence: details of persons, or periods that have more rows or fewer as chance will.

// personalDetails claims the numbers of a table that lists deaths one by one.
func personalDetails(tb *table) []claim {
	const evidence = "each row is one death, and this is a detail of it"
	values, all := tb.values(), func(*column) bool { return true }
	sure := filter(values, (*column).explained)
	switch {
	case tb.Settings.Counts == frame.OnePerRow:
	case tb.Settings.Counts != "":
		return nil
	case tb.listsPeople() && !slices.ContainsFunc(sure, tb.countsPeople):
	case tb.hasExactAges() && !slices.ContainsFunc(sure, saysCount) && tb.rowsRepeat():
		if tb.isTally(values) {
			return nil
		}
	case len(sure) == 0 && len(values) > 0 && tb.rowsRepeat():
		if !tb.has(lexicon.Sex) && !tb.has(lexicon.Age) {
			tb.askIfRecords(values[len(values)-1])
		}
	default:
		return nil
	}
	return notValues(values, all, evidence)
}

func (tb *table) askIfRecords(c *column) {
	name := frame.Quote(c.Key)
	tb.fail(tb.Refuse(tb.headerLine(), "its periods have several rows each, and no header says what is counted. Either each row is one death, or a column such as %s holds the counts. Say which.", name).
		WithFix(tb.Correction("Each row is one death: "+deathsText(float64(tb.rows())), "counts", frame.OnePerRow)).
		WithFix(tb.Assignment(name+" holds the counts: "+deathsText(tb.sum(c)), lexicon.Deaths, c.Key)))
}

func (tb *table) listsPeople() bool {
	return slices.ContainsFunc(tb.columns, func(c *column) bool { return c.phrase.Has(lexicon.Personal) && !c.phrase.Has(lexicon.Events) })
}

// rowsRepeat reports whether the rows look like deaths, one each: many share their day, and nothing but a person's own details parts them.
func (tb *table) rowsRepeat() bool {
	const fewest = 6
	times := tb.having(lexicon.Role.IsTime)
	if len(times) == 0 || tb.rows() < fewest || tb.regular(tb.cross(times)) {
		return false
	}
	parting := filter(slices.Concat(tb.stub(), tb.breakdown), func(c *column) bool {
		return c.Role.IsTime() || 2*len(tb.distinct(c)) < tb.rows() && (c.Role != lexicon.Age || !c.numeric())
	})
	cells := tb.cross(parting)
	if tb.headings != nil {
		cells = keys.Cross(cells, tb.headings.Keys)
	}
	ages := tb.with(lexicon.Age)
	slices.SortStableFunc(ages, func(a, b *column) int { return b.Count() - a.Count() })
	if len(ages) > 0 && ages[0].numeric() {
		// A table by single years of age has most of them in every period.
		return 3*tb.rows() < cells.Count()*ages[0].Count()
	}
	return 5*cells.Count() < 4*tb.rows()
}

// regular reports whether nearly every period has the same number of rows, as in a table of counts, and no person is described.
func (tb *table) regular(periods *keys.Keys) bool {
	const fewest = 6
	if periods.Count() < fewest || tb.listsPeople() || tb.hasExactAges() || len(tb.values()) == 0 && (tb.has(lexicon.Sex) || tb.has(lexicon.Age)) && !tb.hasFigures() {
		return false
	}
	rows, periodsWith := make([]int, periods.Count()), map[int]int{}
	for row := range tb.rows() {
		rows[periods.At(row)]++
	}
	for _, n := range rows {
		if periodsWith[n]++; 10*periodsWith[n] >= 9*len(rows) {
			return true
		}
	}
	return false
}

// hasFigures reports whether a column holds rates or the like.
func (tb *table) hasFigures() bool {
	return slices.ContainsFunc(tb.columns, func(c *column) bool { return c.across.measure == lexicon.Ignored && c.numeric() })
}

// areRecords reports whether a table with no values lists deaths one by one. A run of regular dates does not.
func (tb *table) areRecords(timing *frame.Timing) bool {
	switch grain, days := timing.Grain(), timing.Days(); {
	case grain == frame.Undated || !grain.IsTime():
		return false
	case tb.Settings.Counts == frame.OnePerRow:
		return true
	case tb.hasFigures() || grain != frame.Dated || len(days) > 2 && frame.Spacing(days) != calendar.Daily:
		return tb.rowsRepeat()
	case tb.regular(timing.Clock) && int(days[len(days)-1]-days[0]) < len(days):
		return false
	default:
		return len(days) < tb.rows() || int(days[len(days)-1]-days[0]) >= len(days) || len(tb.having(lexicon.Role.IsDimension)) > 0
	}
}

// countsPeople reports whether a column is counts although the table has personal details. Few of a day's dead share
// a birthday, so beside one a large number is the code of a place or a certificate, whatever its header.
func (tb *table) countsPeople(c *column) bool {
	const few = 5
	born := slices.ContainsFunc(tb.columns, func(c *column) bool {
		return c.phrase.Has(lexicon.Personal) && (c.numeric() || c.tally[layout.Time] > 0)
	})
	daily := tb.has(lexicon.Day) || tb.hasFullDates()
	return c.given() || (c.across.measure != "" || len(c.across.tags) == 0) && (!born || !daily || tb.mean(c) < few)
}

// saysCount reports whether a header plainly names counts, as "death_place" and "male" do not.
func saysCount(c *column) bool {
	t := c.across
	split := t.tagged(lexicon.Sex) || t.tagged(lexicon.Cause)
	return c.given() || len(t.tags) == 0 || c.timed() || t.measure != "" && split || t.measure == lexicon.Population || c.phrase.Has(lexicon.Total)
}

// hasExactAges reports whether each row has a day and an age in years.
func (tb *table) hasExactAges() bool {
	return slices.ContainsFunc(tb.with(lexicon.Age), (*column).numeric) && (tb.has(lexicon.Day) || tb.hasFullDates())
}

// isTally reports whether the one column of numbers counts records: it is mostly ones, and no two of many rows have the same labels.
func (tb *table) isTally(values []*column) bool {
	const fewest = 200
	if len(values) != 1 || tb.rows() < fewest || tb.cross(tb.stub()).Count() < tb.rows() {
		return false
	}
	sample := tb.sample(values[0])
	return !slices.Contains(sample, 0) && 5*countIf(sample, func(n float64) bool { return n == 1 }) >= 3*len(sample)
}
