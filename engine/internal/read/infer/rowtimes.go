package infer

import (
	"slices"
	"strings"

	"graunt/engine/internal/calendar"
	"graunt/engine/internal/read/cell"
	"graunt/engine/internal/read/keys"
	"graunt/engine/internal/read/lexicon"
)

// timePart is what one column, or the headings, say of each row's time.
type timePart struct {
	*keys.Keys
	times []cell.Time
	texts []string
}

// givesDates reports whether most of a column's texts are whole dates.
func (tb *table) givesDates(c *column) bool {
	texts := tb.distinct(c)
	if len(texts) > 200 && c.Role == lexicon.Date {
		texts = texts[:200]
	}
	texts = filter(tb.respell(texts, c.Role), func(text string) bool { return text != "" })
	dates := countIf(parseTimes(texts, c.Role), func(t cell.Time) bool { return t.Day > 0 && t.Year > 0 })
	return len(texts) > 0 && (2*dates >= len(texts) || c.Role == lexicon.Date && sixDigitDates(c.texts) != nil)
}

// spareTimes claims the times that do not date the deaths: those of registration or publication, and a week's start beside its end.
func spareTimes(tb *table) []claim {
	var dates, parts []*column
	for _, c := range tb.having(lexicon.Role.IsTime) {
		if tb.givesDates(c) {
			dates = append(dates, c)
		} else {
			parts = append(parts, c)
		}
	}
	reported := func(c *column) bool { return c.phrase.Has(lexicon.Reported) }
	claims := each(parts, func(c *column) bool {
		return reported(c) && slices.ContainsFunc(parts, func(other *column) bool { return other.Role == c.Role && !reported(other) })
	}, lexicon.Ignored, byUse, "it dates the registration, and another column the death")
	ofDeath := func(c *column) bool {
		return c.Role != lexicon.Year && c.phrase.Has(lexicon.DeathWords) && !reported(c)
	}
	if slices.ContainsFunc(parts, ofDeath) {
		claims = append(claims, each(dates, reported, lexicon.Ignored, byUse, "it dates the registration, and another column the death")...)
	}
	merit := func(c *column) int {
		return rank(c.given(), c.Count() > 1, c.phrase.Has(lexicon.DeathWords) && !reported(c), c.phrase.Has(lexicon.End), !reported(c), tb.endsWeek(c, dates), c.named())
	}
	dates = slices.SortedStableFunc(slices.Values(dates), func(a, b *column) int { return merit(b) - merit(a) })
	othersVary := slices.ContainsFunc(parts, func(c *column) bool { return c.Count() > 1 }) ||
		slices.ContainsFunc(tb.values(), func(c *column) bool { return c.across.time.Year > 0 })
	return slices.Concat(claims,
		each(parts, func(start *column) bool {
			return slices.ContainsFunc(parts, func(end *column) bool { return tb.endsWeek(end, []*column{start}) })
		}, lexicon.Ignored, byUse, "it opens the week that another column ends"),
		each(dates, func(c *column) bool { return c.Count() == 1 && othersVary }, lexicon.Ignored, byUse, "it has one date, beside other times that vary"),
		each(dates, func(c *column) bool { return c != dates[0] }, lexicon.Ignored, byUse, "another column dates the deaths better"))
}

// endsWeek reports whether a column's dates each come six days after another's.
func (tb *table) endsWeek(c *column, dates []*column) bool {
	follows := func(row int, start *column) bool {
		from, _ := cell.ParseTime(tb.text(row, start))
		to, _ := cell.ParseTime(tb.text(row, c))
		monthFirst := to.Form == cell.EitherOrder && calendar.Date(to.Year, to.Day, to.Month)-calendar.Date(from.Year, from.Day, from.Month) == 6
		return from.Day > 0 && (monthFirst || calendar.Date(to.Year, to.Month, to.Day)-calendar.Date(from.Year, from.Month, from.Day) == 6)
	}
	// One week may span New Year or 29 February with no year to show it, and the last row may be a total.
	rows := []int{0, tb.rows() / 3, tb.rows() / 2, tb.rows() - 1}
	return slices.ContainsFunc(dates, func(start *column) bool {
		return countIf(rows, func(row int) bool { return follows(row, start) }) >= len(rows)-1
	})
}

// rank orders by some merits, of which each outweighs all that follow.
func rank(merits ...bool) int {
	rank := 0
	for _, merit := range merits {
		if rank *= 2; merit {
			rank++
		}
	}
	return rank
}

// unitEvidence marks the column that says of each row whether it is a week or a month.
const unitEvidence = "it says how long each period is"

func timeUnits(tb *table) []claim {
	return each(tb.with(lexicon.Other), func(c *column) bool {
		return !c.numeric() && tb.share(c, func(text string) bool { return lexicon.Split(text).Is(lexicon.TimeUnits, lexicon.Filler) }) == 1
	}, lexicon.Ignored, byUse, unitEvidence)
}

// columnTimes reads a column of times.
func (tb *table) columnTimes(c *column) timePart {
	texts := tb.monthsInOrder(c, tb.respell(tb.distinct(c), c.Role))
	if c.Role == lexicon.Date {
		texts = tb.daysSince1970(texts)
	}
	times := parseTimes(texts, c.Role)
	if c.Role == lexicon.Date {
		tb.readSixDigitDates(times, texts)
	}
	return timePart{c.Keys, times, texts}
}

// timesInLabels returns the months, weeks or years that stand inside a column's labels, as in "Deaths in March", or nil.
func (tb *table) timesInLabels(c *column) *timePart {
	if c.numeric() || c.corrected() || len(tb.distinct(c)) > mostDescribed || tb.hasFullDates() {
		return nil
	}
	part := &timePart{Keys: c.Keys, texts: c.texts}
	for _, t := range tb.rowDescriber(c).describe(c.texts) {
		if t.measure == lexicon.Ignored {
			t.time = cell.Time{Form: cell.Unused}
		}
		part.times = append(part.times, t.time)
	}
	if countIf(part.times, func(t cell.Time) bool { return t != cell.Time{} && t.Form != cell.Unused }) < 2 {
		return nil
	}
	return part
}

// rowTimes is the distinct times of the rows.
type rowTimes struct {
	clock   *keys.Keys
	times   []cell.Time
	written func(row int) string
	// order is set where dates are written with the year last.
	order string
}

func (tb *table) readRowTimes() rowTimes {
	var (
		read  rowTimes
		parts []timePart
		unit  *column
	)
	columns := tb.having(lexicon.Role.IsTime)
	if at := slices.IndexFunc(columns, tb.givesDates); at > 0 {
		columns = slices.Concat(columns[at:at+1], columns[:at], columns[at+1:])
	}
	for _, c := range columns {
		parts = append(parts, tb.columnTimes(c))
	}
	for _, c := range tb.columns {
		if c.Reason == unitEvidence && unit == nil {
			unit = c
		} else if c.Role == lexicon.Other {
			if part := tb.timesInLabels(c); part != nil {
				parts = append(parts, *part)
			}
		}
	}
	read.written = writtenAs(slices.Clone(parts))
	if part := tb.headings.times(); part != nil {
		parts = append(parts, *part)
	}
	for _, part := range parts {
		if unit == nil {
			tb.settleNumbers(part.times)
		}
		if order := tb.settleOrder(part.times, part.texts); order != "" {
			read.order = order
		}
	}
	if len(parts) > 0 {
		parts = append(parts, tb.carriedYears(parts[0])...)
	}
	var all []*keys.Keys
	for _, part := range parts {
		all = append(all, part.Keys)
	}
	if unit != nil {
		all = append(all, unit.Keys)
	}
	read.clock = keys.Cross(all...)
	for _, first := range read.clock.First {
		row, time := int(first), cell.Time{}
		for i, part := range parts {
			t := part.times[part.At(row)]
			if t == (cell.Time{}) && i == 0 && len(columns) > 0 && (len(parts) == 1 || columns[0].Role == lexicon.Date) {
				t.Form = tb.blankTime(row)
			}
			if t.Form == cell.Unreadable && time.Day > 0 && isSpan(part.texts[part.At(row)]) {
				t.Form = cell.Whole
			}
			time = merged(time, t)
		}
		if unit != nil {
			time = inUnit(time, lexicon.Split(unit.texts[unit.At(row)]))
		}
		read.times = append(read.times, time)
	}
	if !tb.hasFullDates() {
		closeYears(read.times)
	}
	tb.findTotalRows(read)
	return read
}

// isSpan reports whether a text runs from one period to another, as "Week 1 2020 to current week" does.
func isSpan(text string) bool {
	phrase := lexicon.Split(text)
	return isPhrase(text) && phrase.Has(lexicon.End) && countIf(phrase, lexicon.Weekly.Holds) > 1
}

func writtenAs(parts []timePart) func(row int) string {
	return func(row int) string {
		var texts []string
		for _, part := range parts {
			if text := part.texts[part.At(row)]; text != "" {
				texts = append(texts, text)
			}
		}
		return strings.Join(texts, " ")
	}
}

// blankTime says what a row with no time is: a total if it says so, and otherwise deaths that could not be dated.
func (tb *table) blankTime(row int) cell.Form {
	if tb.saysTotal(row) {
		return cell.Whole
	}
	return cell.Unknown
}

func (tb *table) saysTotal(row int) bool {
	return lexicon.Split(tb.cells.Cell(int(tb.block.Rows[row]), tb.block.Left)).Is(lexicon.Total)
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
