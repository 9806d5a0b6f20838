package infer

import (
	"cmp"
	"slices"

	"graunt/engine/internal/calendar"
	"graunt/engine/internal/read/cell"
	"graunt/engine/internal/read/frame"
	"graunt/engine/internal/read/keys"
	"graunt/engine/internal/read/lexicon"
	"graunt/engine/internal/result"
)

// withoutYears leaves of each time its place in the year. Dates a week or a month apart stand for their week or month.
// It returns the first date that stood for a week, with that week.
func withoutYears(times []cell.Time) (anchor cell.Time) {
	var days []calendar.Day
	for _, t := range times {
		if day, exists := calendar.CheckedDate(t.Year, t.Month, t.Day); exists && t.Year > 0 {
			days = append(days, day)
		}
	}
	slices.Sort(days)
	spacing := frame.Spacing(slices.Compact(days))
	for i := range times {
		t := &times[i]
		day, dated := calendar.CheckedDate(t.Year, t.Month, t.Day)
		if dated && spacing == calendar.Weekly && !t.HasWeek {
			_, t.Week = calendar.ISO.Of(day)
			t.HasWeek = true
		}
		switch {
		case t.HasWeek:
			if dated && anchor.Year == 0 {
				anchor = *t
			}
			t.Year, t.Month, t.Day = 0, 0, 0
		case dated && spacing == calendar.Monthly:
			t.Year, t.Day = 0, 0
		case t.Month > 0:
			t.Year = 0
		}
	}
	return anchor
}

// seasons is the week or month that opens a year such as 2019/20, or 0 where the table does not show it.
type seasons int

func inYear(t cell.Time) int {
	if t.HasWeek {
		return t.Week
	}
	return t.Month
}

// findSeasons takes the opening from the order of the table: it is where the count runs on although the season changes.
func findSeasons(down, across []cell.Time) seasons {
	for _, times := range [][]cell.Time{down, across} {
		times = slices.DeleteFunc(slices.Clone(times), func(t cell.Time) bool { return inYear(t) == 0 })
		for i := 1; i < len(times); i++ {
			a, b := times[i-1], times[i]
			if step := b.Year - a.Year; step*step == 1 && inYear(b)-inYear(a) == step {
				return seasons(max(inYear(a), inYear(b)))
			}
		}
		if len(times) > 1 && inYear(times[0]) > 1 && inYear(times[1]) == inYear(times[0])+1 && times[0].Year == times[len(times)-1].Year {
			return seasons(inYear(times[0]))
		}
		if opening := wrapsFrom(times); opening > 0 {
			return opening
		}
	}
	return 0
}

// wrapsFrom returns the lowest number from which a season counts up to the year's end and starts again at 1, or 0.
func wrapsFrom(times []cell.Time) (opening seasons) {
	for _, step := range []int{1, -1} {
		for i := range times {
			same := func(j int) bool { return j >= 0 && j < len(times) && times[j].Year == times[i].Year }
			if !same(i+step) || inYear(times[i+step]) != 1 || inYear(times[i]) < 12 {
				continue
			}
			first := i
			for same(first-step) && inYear(times[first-step]) == inYear(times[first])-1 {
				first -= step
			}
			if start := seasons(inYear(times[first])); start > 1 && first != i && (opening == 0 || start < opening) {
				opening = start
			}
		}
	}
	return opening
}

// place gives a week or month of a season its calendar year. The week that spans New Year needs no opening.
// Any other keeps both years where the opening is not known.
func (opening seasons) place(t cell.Time) cell.Time {
	switch at := inYear(t); {
	case t.LastYear == 0 || at == 0 || t.Form != cell.Settled:
		return t
	case t.LastYear > t.Year+1:
		return cell.Time{Form: cell.Unused}
	case opening == 0 && (!t.HasWeek || at > 1 && at < 52):
		return t
	case at < int(opening) || at == 1:
		t.Year = t.LastYear
	}
	t.LastYear = 0
	return t
}

// carriedYears returns the years of a table that prints each only once, above or beside its first week or month.
func (tb *table) carriedYears(part timePart) []timePart {
	const fewest = 3
	if part.times[0].Year == 0 || countIf(part.times, func(t cell.Time) bool { return t.Year == 0 && t.Day == 0 && inYear(t) > 0 }) < fewest {
		return nil
	}
	of := make([]int, tb.rows())
	for row := range of {
		of[row] = cmp.Or(part.times[part.At(row)].Year, of[max(0, row-1)])
	}
	years := timePart{Keys: keys.Number(tb.rows(), slices.Max(of)+1, func(row int) int { return of[row] })}
	for _, first := range years.First {
		years.times = append(years.times, cell.Time{Year: of[first]})
	}
	return []timePart{years}
}

// readSplitYears takes the deaths of 2010-11, 2011-12 and so on for those of twelve months each. Pooled years would not overlap.
func (tb *table) readSplitYears(f *frame.Frame) {
	years := filter(f.Periods, func(p frame.Period) bool { return p.Grain == frame.Year })
	days := f.Days()
	if f.Grain() != frame.Year || !f.Holds(lexicon.Deaths) || f.Holds(lexicon.Probability) || len(days) < 2 || days[1].Year() != days[0].Year()+1 ||
		slices.ContainsFunc(years, func(p frame.Period) bool { return p.Years != 1 }) {
		return
	}
	for i := range f.Periods {
		f.Periods[i].Years = 0
	}
	first := days[0].Year()
	tb.note(result.Warn("The years of %s each span two calendar years. Each is read as twelve months, and shown under the year in which it ends: %d/%02d as %d.", tb.Place(), first-1, first%100, first))
}

// closeYears moves into the next year a week that ends in its first days, but stands last under the year in which it began.
func closeYears(times []cell.Time) {
	for i := 1; i < len(times); i++ {
		before, t := times[i-1], &times[i]
		if t.Year > 0 && t.Year == before.Year && before.Month == 12 && t.Month == 1 && t.Day > 0 && t.Day+31-before.Day == 7 &&
			slices.ContainsFunc(times[:i], func(first cell.Time) bool { return first.Year == t.Year && first.Month == 1 }) {
			t.Year++
		}
	}
}

func namesYear(text string) bool { return slices.ContainsFunc(lexicon.Split(text), isYear) }

// placesInYear reports whether the header's dates only place the values within the year that each row of counts names.
func (tb *table) placesInYear(c *column) bool {
	days := filter(tb.values(), func(c *column) bool { return inYear(c.across.time) > 0 })
	return !tb.has(lexicon.Year) && len(days) > 0 && len(days) <= 53 && !slices.ContainsFunc(c.texts, func(text string) bool {
		return !namesYear(text) && lexicon.Measure(lexicon.Split(text)) != lexicon.Ignored
	})
}

// placeAmongYears gives the year of the rows' own dates to columns that name none, as in "Deaths, Deaths in 2019".
// Where it cannot, it warns of any that is headed as deaths and is too small to be a total.
func (tb *table) placeAmongYears(untimed, timed []*column) {
	dates := filter(tb.finerTimes(), tb.givesDates)[0]
	times := filter(parseTimes(tb.distinct(dates), lexicon.Date), func(t cell.Time) bool { return t.Year > 0 })
	if len(times) == 0 {
		return
	}
	year := times[len(times)/2].Year
	free := countIf(times, func(t cell.Time) bool { return t.Year != year }) <= 2 &&
		!slices.ContainsFunc(timed, func(c *column) bool { return c.across.time.Year == year || inYear(c.across.time) > 0 })
	for _, c := range untimed {
		switch {
		case c.across.measure != lexicon.Deaths || tb.sumsTo(c, timed):
		case free:
			c.across.time.Year = year
		default:
			tb.note(result.Warn("The column %s of %s names no year, beside columns that do, and is left out with its %s.", frame.Quote(c.Key), tb.Place(), deathsText(tb.sum(c))))
		}
	}
}
