package infer

import (
	"cmp"
	"maps"
	"path"
	"slices"
	"strconv"
	"unicode"

	"graunt/engine/internal/list"

	"graunt/engine/internal/pattern"

	"graunt/engine/internal/calendar"
	"graunt/engine/internal/read/cell"
	"graunt/engine/internal/read/frame"
	"graunt/engine/internal/read/lexicon"
	"graunt/engine/internal/result"
	"graunt/engine/internal/words"
)

// A second date in a row says when its deaths became known. Registrations add deaths, and editions restate them.

// editionDates keeps the dates of editions from being taken for those of the deaths.
func editionDates(tb *table) []claim {
	names := func(c *column) bool { return c.phrase.Has(lexicon.Editions) }
	if !slices.ContainsFunc(tb.columns, func(c *column) bool { return c.Role.IsTime() && !names(c) || tb.underPeriod(c) }) {
		return nil
	}
	return each(tb.with(lexicon.Date), func(c *column) bool { return names(c) && tb.givesDates(c) }, lexicon.Ignored, byUse, "it dates the table, and not the deaths")
}

// knownOn is the day that a column gives each row.
type knownOn struct {
	*column
	// days and forms are by distinct text. A day is 0 where the text gives none.
	days  []calendar.Day
	forms []cell.Form
}

func (k *knownOn) day(row int) calendar.Day { return k.days[k.At(row)] }

func (k *knownOn) distinctDays() []calendar.Day {
	return slices.Compact(slices.Sorted(slices.Values(filter(k.days, func(day calendar.Day) bool { return day != 0 }))))
}

// findKnownOn returns the column with a role, or else the first spare one with one of the words and with dates, or nil.
func (tb *table) findKnownOn(role lexicon.Role, header *lexicon.Set) *knownOn {
	spare := filter(tb.with(lexicon.Ignored), func(c *column) bool { return !c.given() && c.phrase.Has(header) })
	for _, c := range slices.Concat(tb.with(role), spare) {
		texts := tb.respell(tb.distinct(c), lexicon.Date)
		times := parseTimes(texts, lexicon.Date)
		// A doubt about the order of day and month is settled as for the deaths, and is no reason to refuse the table.
		findings := tb.findings
		tb.settleOrder(times, texts)
		tb.settleNumbers(times)
		tb.findings = findings
		k := &knownOn{column: c}
		for _, t := range times {
			day, exists := calendar.CheckedDate(t.Year, t.Month, max(1, t.Day))
			if end, isWeek := calendar.ISO.End(t.Year, t.Week); isWeek && t.Year > 0 && t.Month == 0 {
				day = end
			} else if !exists || t.Year == 0 || t.Month == 0 {
				day = 0
			} else if t.Day == 0 {
				day = calendar.MonthEnd(t.Year, t.Month)
			}
			k.days, k.forms = append(k.days, day), append(k.forms, t.Form)
		}
		if 2*countIf(k.days, func(day calendar.Day) bool { return day != 0 }) >= len(k.days) {
			return k
		}
		if c.Role == role {
			tb.fail(tb.Refuse(tb.headerLine(), "the column %s has the role %s, but does not hold dates. Give it dates such as 2020-06-05, or another role.", frame.Quote(c.Key), role))
		}
	}
	return nil
}

// readDating finds when the table's deaths became known. Of a table with editions, the strands keep each period's latest row.
func (tb *table) readDating(f *frame.Frame) {
	if day := dayInName(f); day != 0 {
		f.Editions = []calendar.Day{day}
	}
	edition := tb.findKnownOn(lexicon.Edition, lexicon.Editions)
	switch {
	case edition == nil:
	case len(edition.distinctDays()) == 1:
		f.Editions, f.Stated = edition.distinctDays(), true
	case !f.Records && !f.Split:
		tb.readEditions(f, edition)
	}
	if len(f.Editions) < 2 && slices.Equal(f.Measures(), []lexicon.Role{lexicon.Deaths}) {
		if registration := tb.findKnownOn(lexicon.Registration, lexicon.Reported); registration != nil && len(registration.distinctDays()) > 1 {
			tb.readRegistrations(f, registration)
		}
	}
	if tb.Settings.AsOf != 0 && len(f.Editions) < 2 {
		f.Editions, f.Stated = []calendar.Day{tb.Settings.AsOf}, true
	}
}

var datedName = pattern.Lazy(`(?:^|\D)(20\d\d)[-_.]?(\d\d)[-_.]?(\d\d)(?:\D|$)`)

// dayInName returns a date in the file's name that could be that of its download, or 0.
func dayInName(f *frame.Frame) calendar.Day {
	const month = 31
	name := path.Base(f.File)
	if digits := list.Filter([]rune(name), unicode.IsDigit); len(digits) < len("20200301") {
		return 0
	}
	found := datedName().FindAllStringSubmatch(name, -1)
	if found == nil {
		return 0
	}
	var parts [3]int
	for k := range parts {
		parts[k], _ = strconv.Atoi(found[len(found)-1][k+1])
	}
	day, exists := calendar.CheckedDate(parts[0], parts[1], parts[2])
	if days := f.Days(); !exists || len(days) == 0 || day < days[len(days)-1]-month {
		return 0
	}
	return day
}

// repeats is how the values of one period and one set of labels follow each other, in the order of a column's days.
type repeats struct {
	rows, pairs int
	// plunges are falls by more than a quarter, and sum adds the earlier values of the pairs.
	plunges int
	sum     float64
}

func repeatsOf(f *frame.Frame, k *knownOn) (r repeats) {
	for _, s := range f.Strands {
		rows := slices.SortedStableFunc(slices.Values(s.Rows), func(a, b int32) int { return int(k.day(int(a)) - k.day(int(b))) })
		last := map[int32]int32{}
		for _, row := range rows {
			time := f.Clock.At(int(row))
			before, seen := last[time]
			if last[time] = row; !seen || k.day(int(before)) == k.day(int(row)) {
				continue
			}
			r.rows++
			for _, c := range s.Columns {
				_, was := s.Cell(before, c)
				if _, is := s.Cell(row, c); was > 0 && is >= 0 {
					r.pairs, r.plunges, r.sum = r.pairs+1, r.plunges+rank(is < 0.75*was), r.sum+was
				}
			}
		}
	}
	return r
}

// askHowRowsRepeat refuses a column whose counts belie its header.
func (tb *table) askHowRowsRepeat(c *column, evidence string) {
	name := frame.Quote(c.Key)
	tb.fail(tb.Refuse(tb.headerLine(), "its periods have a row for each date in the column %s, and %s. Either each row restates the count, or it adds the deaths registered on that date. Say which.", name, evidence).
		WithFix(tb.Assignment("Each row restates the count", lexicon.Edition, c.Key)).
		WithFix(tb.Assignment("Each row adds deaths", lexicon.Registration, c.Key)))
}

func (tb *table) readEditions(f *frame.Frame, k *knownOn) {
	r := repeatsOf(f, k)
	if r.rows == 0 {
		return
	}
	if !k.given() && 3*r.plunges > r.pairs {
		tb.askHowRowsRepeat(k.column, "the later counts are often far smaller")
	}
	weigh(k.claim(lexicon.Edition, byRepeats, "it dates the editions, each of which restates the counts"))
	f.Editions, f.Stated = k.distinctDays(), true
	for _, s := range f.Strands {
		s.RowsByEdition = map[calendar.Day][]int32{}
		latest := map[int32]calendar.Day{}
		for _, row := range s.Rows {
			day, time := k.day(int(row)), f.Clock.At(int(row))
			if day == 0 {
				tb.fail(tb.Refuse(f.Line(int(row)), "%s is no date for an edition. Give each row its edition's date in the column %s.", frame.Quote(tb.text(int(row), k.column)), frame.Quote(k.Key)))
			}
			s.RowsByEdition[day], latest[time] = append(s.RowsByEdition[day], row), max(latest[time], day)
		}
		s.Rows = filter(s.Rows, func(row int32) bool { return k.day(int(row)) == latest[f.Clock.At(int(row))] })
	}
}

func (tb *table) readRegistrations(f *frame.Frame, k *knownOn) {
	if !f.Records {
		const few = 3
		r := repeatsOf(f, k)
		if r.rows == 0 {
			return
		}
		if !k.given() && 20*r.plunges < r.pairs && r.sum > few*float64(r.pairs) {
			tb.askHowRowsRepeat(k.column, "the counts hardly ever fall")
		}
		f.Split, f.Sparse = true, tb.Settings.AbsentRows != frame.AbsentMissing
		for _, s := range f.Strands {
			s.Rows = filter(s.Rows, func(row int32) bool { return k.forms[k.At(int(row))] != cell.Whole })
		}
		f.SetStrands(filter(f.Strands, func(s *frame.Strand) bool { return len(s.Rows) > 0 }))
	}
	weigh(k.claim(lexicon.Registration, byRepeats, "it dates the registration of each row's deaths"))
	f.Registered, f.Editions, f.Stated = k.day, []calendar.Day{tb.lastRegistration(k)}, true
}

// lastRegistration passes over a few dates far after all the others, which would make every count look complete.
func (tb *table) lastRegistration(k *knownOn) calendar.Day {
	const longGap, mostStrays = 45, 3
	rows := map[calendar.Day]int{}
	for row := range tb.rows() {
		rows[k.day(row)]++
	}
	delete(rows, 0)
	days := slices.Sorted(maps.Keys(rows))
	last, strays := len(days)-1, 0
	for at, after := last, rows[days[last]]; at > 0 && after <= min(mostStrays, tb.rows()/100); after += rows[days[at]] {
		if at--; days[at+1]-days[at] > longGap {
			last, strays = at, after
		}
	}
	if strays > 0 {
		tb.note(result.Inform("The registrations of %s are taken to end on %s, although %s far later.", tb.Place(), days[last].Words(), words.Plural(strays, "date")+map[bool]string{true: " lies", false: " lie"}[strays == 1]))
	}
	return days[last]
}

// editionColumns claims all but the last of the columns that stand under dates, where the rows have their own and the counts hardly fall.
func editionColumns(tb *table) []claim {
	dated := filter(tb.values(), func(c *column) bool { return c.across.time.Month > 0 && c.across.time.Day > 0 && !c.blank() })
	if len(dated) < 2 || dated[0].across.time == dated[1].across.time || !slices.ContainsFunc(tb.finerTimes(), tb.givesDates) {
		return nil
	}
	latest := slices.MaxFunc(dated, func(a, b *column) int { return cmp.Compare(tb.sum(a), tb.sum(b)) })
	pairs, plunges := 0, 0
	for _, row := range tb.sampleRows() {
		for _, c := range dated {
			if was := tb.number(row, c); was > 0 {
				pairs, plunges = pairs+1, plunges+rank(!(tb.number(row, latest) >= 0.75*was))
			}
		}
	}
	if 20*plunges > pairs || latest != dated[0] && latest != dated[len(dated)-1] {
		return nil
	}
	latest.across.time = cell.Time{}
	tb.note(result.Inform("%s has a column for each of %d editions. The fullest is used: %s.", tb.Place(), len(dated), frame.Quote(latest.Key)))
	return each(dated, func(c *column) bool { return c != latest }, lexicon.Ignored, byComparison, "a later edition restates it")
}
