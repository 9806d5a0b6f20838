package frame

import (
	"fmt"
	"slices"
	"strconv"

	"graunt/engine/internal/read/cell"
	"graunt/engine/internal/read/lexicon"
)

// timeColumns reads the columns of times, and keeps of several dates the one that dates the deaths.
func (r *reader) timeColumns() []*Column {
	var columns, dates []*Column
	for _, c := range r.having(lexicon.Role.IsTime) {
		c.times = r.parseTimes(r.distinct(c), c.Role)
		r.noteEarlySerials(c)
		r.readSixDigitDates(c)
		if 2*countIf(c.times, func(t cell.Time) bool { return t.Day > 0 && t.Year > 0 }) >= countIf(c.texts, func(text string) bool { return text != "" }) {
			dates = append(dates, c)
		} else {
			columns = append(columns, c)
		}
	}
	for _, c := range columns {
		if c.phrase.Has(lexicon.Reported) && !c.given && slices.ContainsFunc(columns, func(other *Column) bool { return other.Role == c.Role && !other.phrase.Has(lexicon.Reported) }) {
			c.Role = lexicon.Ignored
		}
	}
	columns = slices.DeleteFunc(columns, func(c *Column) bool { return c.Role == lexicon.Ignored })
	rank := func(c *Column) int {
		rank := 0
		for _, merit := range []bool{c.given, c.count() > 1, c.phrase.Has(lexicon.DeathWords) && !c.phrase.Has(lexicon.Reported), c.phrase.Has(lexicon.End), !c.phrase.Has(lexicon.Reported), c.named} {
			if rank *= 2; merit {
				rank++
			}
		}
		return rank
	}
	slices.SortStableFunc(dates, func(a, b *Column) int { return rank(b) - rank(a) })
	across := slices.ContainsFunc(r.values, func(c *Column) bool { return c.across.time.Year > 0 })
	for i, c := range dates {
		// One date beside other times that vary is the day of publication.
		stamp := c.count() == 1 && !c.given && (across || slices.ContainsFunc(columns, func(other *Column) bool { return other.count() > 1 }))
		if i > 0 || stamp {
			c.Role = lexicon.Ignored
		} else {
			columns = slices.Insert(columns, 0, c)
		}
	}
	return columns
}

// unitColumn returns the column that says of each row whether it is a week or a month, or nil.
func (r *reader) unitColumn() *Column {
	for _, c := range r.with(lexicon.Other) {
		if !c.numeric() && r.share(c, func(text string) bool { return lexicon.Split(text).Is(lexicon.TimeUnits, lexicon.Filler) }) == 1 {
			return c
		}
	}
	return nil
}

// rowTimes numbers the distinct times of the rows, and returns them.
func (r *reader) rowTimes() []cell.Time {
	r.timed = r.timeColumns()
	columns, unit := slices.Clone(r.timed), r.unitColumn()
	var all []*keys
	if r.headings != nil && slices.ContainsFunc(r.headings.times, func(t cell.Time) bool { return t != cell.Time{} }) {
		columns = append(columns, r.headings)
	}
	for _, c := range columns {
		if all = append(all, c.keys); unit == nil {
			r.settle(c.times, c.texts)
		} else {
			r.settleOrder(c.times, c.texts)
		}
	}
	if years := r.carriedYears(columns); years != nil {
		columns, all = append(columns, years), append(all, years.keys)
	}
	if unit != nil {
		all, unit.Role = append(all, unit.keys), lexicon.Ignored
	}
	r.clock = cross(all...)
	times := make([]cell.Time, r.clock.count())
	for id, first := range r.clock.first {
		row := int(first)
		for _, c := range columns {
			t := c.times[c.at(row)]
			if t == (cell.Time{}) && c != r.headings && c == columns[0] && (len(columns) == 1 || c.Role == lexicon.Date) {
				t.Form = r.blankTime(row)
			}
			times[id] = merged(times[id], t)
		}
		if unit != nil {
			times[id] = inUnit(times[id], lexicon.Split(unit.texts[unit.at(row)]))
		}
	}
	return times
}

// blankTime says what a row with no time is: a total if it says so, and otherwise deaths that could not be dated.
func (r *reader) blankTime(row int) cell.Form {
	if r.saysTotal(row) {
		return cell.Whole
	}
	return cell.Unknown
}

func (r *reader) saysTotal(row int) bool {
	return lexicon.Split(r.cells.Cell(int(r.block.Rows[row]), r.block.Left)).Is(lexicon.Total)
}

func inUnit(t cell.Time, unit lexicon.Phrase) cell.Time {
	open := t.Form == cell.Bare || t.Form == cell.Numbered
	switch {
	case unit.Has(lexicon.Weekly) && open:
		return cell.Time{Year: t.Year, Week: t.Week, HasWeek: true}
	case unit.Has(lexicon.Monthly) && open:
		return cell.Time{Year: t.Year, Month: t.Week}
	case unit.Has(lexicon.Monthly) && t.Month > 0:
		return cell.Time{Year: t.Year, Month: t.Month}
	case unit.Has(lexicon.Yearly) && t.Year > 0:
		return cell.Time{Year: t.Year}
	case open || unit.Has(lexicon.Total):
		return cell.Time{Form: cell.Unused}
	}
	return t
}

// noteEarlySerials speaks up where the numbers could as well be days since 1970, as R and Python count them.
func (r *reader) noteEarlySerials(c *Column) {
	const before = 25_000
	if n, err := strconv.Atoi(c.texts[0]); err == nil && isSerial(n) && n < before && c.times[0].Day > 0 {
		r.Assumed = append(r.Assumed, fmt.Sprintf("%s gives dates as numbers, which were read as Excel's: %d is in %d. If they count days from 1970, save them as dates.", r.File, n, c.times[0].Year))
	}
}
