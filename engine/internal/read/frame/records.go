package frame

import (
	"slices"

	"graunt/engine/internal/calendar"
	"graunt/engine/internal/read/cell"
	"graunt/engine/internal/read/layout"
	"graunt/engine/internal/read/lexicon"
)

func (r *reader) listsPeople() bool {
	return slices.ContainsFunc(r.Columns, func(c *Column) bool { return c.phrase.Has(lexicon.Personal) })
}

// rowsRepeat reports whether the rows look like deaths, one each: many share their day, and nothing but a person's own details parts them.
func (r *reader) rowsRepeat() bool {
	const fewest = 6
	dates := r.having(lexicon.Role.IsTime)
	if len(dates) == 0 || r.Rows() < fewest {
		return false
	}
	for _, c := range r.having(func(role lexicon.Role) bool { return role.IsTime() || role.IsDimension() }) {
		if r.distinct(c); c.Role.IsDimension() && 2*c.count() < r.Rows() && (c.Role != lexicon.Age || !c.numeric()) {
			dates = append(dates, c)
		}
	}
	ages := r.with(lexicon.Age)
	cells := crossColumns(dates).count()
	slices.SortStableFunc(ages, func(a, b *Column) int { return b.count() - a.count() })
	if len(ages) > 0 && ages[0].numeric() {
		// A table by single years of age has most of them in every period.
		return 3*r.Rows() < cells*ages[0].count()
	}
	return 5*cells < 4*r.Rows()
}

// areRecords reports whether a table with no values lists deaths one by one. A run of regular dates does not.
func (r *reader) areRecords() bool {
	counted := slices.ContainsFunc(r.Columns, func(c *Column) bool { return c.across.measure == lexicon.Ignored && c.numeric() })
	switch grain, days := r.Grain(), r.Days(); {
	case r.periodAt == nil || grain == Undated || !grain.IsTime():
		return false
	case counted || grain != Dated || len(days) > 2 && Spacing(days) != calendar.Daily:
		return r.rowsRepeat()
	default:
		return len(days) < r.Rows() || int(days[len(days)-1]-days[0]) >= len(days) || len(r.having(lexicon.Role.IsDimension)) > 0
	}
}

// countsPeople reports whether a column is counts although the table has personal details. Few of a day's dead share
// a birthday, so beside one a large number is the code of a place or a certificate, whatever its header.
func (r *reader) countsPeople(c *Column) bool {
	const few = 5
	born := slices.ContainsFunc(r.Columns, func(c *Column) bool {
		return c.phrase.Has(lexicon.Personal) && (c.numeric() || c.tally[layout.Time] > 0)
	})
	daily := len(r.with(lexicon.Day)) > 0 || r.hasFullDates()
	return c.given || (c.across.measure != "" || len(c.across.tags) == 0) && (!born || !daily || r.mean(c) < few)
}

// saysCount reports whether a header plainly names counts, as "death_place" and "male" do not.
func saysCount(c *Column) bool {
	t := c.across
	split := t.tagged(lexicon.Sex) || t.tagged(lexicon.Cause)
	return c.given || len(t.tags) == 0 || t.time != cell.Time{} || t.measure != "" && split || t.measure == lexicon.Population || c.phrase.Has(lexicon.Total)
}

// hasExactAges reports whether each row has a day and an age in years.
func (r *reader) hasExactAges() bool {
	return slices.ContainsFunc(r.with(lexicon.Age), (*Column).numeric) && (len(r.with(lexicon.Day)) > 0 || r.hasFullDates())
}

// tallies returns the one column of numbers if it counts records: it is mostly ones, and no two of many rows have the same labels.
func (r *reader) tallies(columns []*Column) []*Column {
	const fewest = 200
	labels := r.having(func(role lexicon.Role) bool { return role.IsTime() || role.IsDimension() })
	if len(columns) != 1 || r.Rows() < fewest || crossColumns(labels).count() < r.Rows() {
		return nil
	}
	if sample := r.sample(columns[0]); slices.Contains(sample, 0) || 5*countIf(sample, func(n float64) bool { return n == 1 }) < 3*len(sample) {
		return nil
	}
	return columns
}
