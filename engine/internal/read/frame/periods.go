package frame

import (
	"cmp"
	"fmt"
	"slices"
	"strconv"

	"graunt/engine/internal/calendar"
	"graunt/engine/internal/read/cell"
	"graunt/engine/internal/read/lexicon"
)

// Grain is the kind of a period, from the finest.
type Grain uint8

// The grains.
const (
	// Dated periods have the file's own date. How long they are follows from their spacing.
	Dated Grain = iota
	Week
	// Undated weeks have only a number.
	Undated
	Month
	Year
	Timeless
	// Unknown is the period of deaths that could not be dated.
	Unknown
	// Unused is a total over time, or a quarter.
	Unused
	// Impossible is a time that the calendar does not have, or text that is no time.
	Impossible
)

// IsTime reports whether periods of the grain can lie on a timeline.
func (g Grain) IsTime() bool { return g < Timeless }

// Period is the time of a value.
type Period struct {
	Grain Grain
	// Day is the last day, the file's own date, or the number of an undated week.
	Day calendar.Day
	// Years is how many years a life table pools before the one that Day ends.
	Years int
	// Half is 1 or 2 for the part of a week before or after New Year.
	Half int
}

func (p Period) String() string {
	switch p.Grain {
	case Undated:
		return "week " + strconv.Itoa(int(p.Day))
	case Week:
		return "the week ending " + p.Day.String()
	case Month:
		return p.Day.String()[:len("2020-01")]
	case Year:
		return strconv.Itoa(p.Day.Year())
	}
	return p.Day.String()
}

// readTimes finds the period of every pair of a row's time and a column's.
func (r *reader) readTimes() {
	down, across := r.rowTimes(), []cell.Time{}
	moments := map[cell.Time]int{}
	for _, c := range r.values {
		if _, seen := moments[c.across.time]; !seen {
			moments[c.across.time], across = len(across), append(across, c.across.time)
		}
		c.moment = moments[c.across.time]
	}
	if len(across) == 0 {
		across = []cell.Time{{}}
	}
	const mostPairs = 20_000_000
	if len(down)*len(across) > mostPairs {
		r.fail(r.Refuse(r.HeaderLine, "both its rows and its columns run through many periods. Keep the periods in one or the other."))
		r.values = nil
		return
	}
	// A year's columns stand against a date that only places the row in the year.
	if countIf(across, func(t cell.Time) bool { return t.Year > 0 && t.Month+t.Week == 0 }) > 1 {
		down = withoutYears(down)
	}
	seasons := findSeasons(down, across)
	dating := r.newDating(slices.Concat(down, across))
	index := map[Period]int32{}
	for _, a := range across {
		at := make([]int32, len(down))
		for i, d := range down {
			p := dating.period(seasons.place(merged(d, a)))
			if _, seen := index[p]; !seen {
				index[p], r.Periods = int32(len(r.Periods)), append(r.Periods, p)
			}
			at[i] = index[p]
		}
		r.periodAt = append(r.periodAt, at)
	}
	r.Weeks = dating.system()
	r.findYearlyDates()
}

// dating turns times into periods.
type dating struct {
	weeks calendar.WeekSystem
	// years is given to times that have none.
	years cell.Time
	// shortYears says that the number after a month's name is a year, as in Jan-20.
	shortYears bool
	// ordinal says that days are counted from New Year.
	ordinal    bool
	cut, given bool
	// numbered counts the numbered weeks, dated those that have a date too, and agree how many of these each system bears out.
	numbered, dated int
	agree           map[calendar.WeekSystem]int
}

func (r *reader) newDating(times []cell.Time) *dating {
	d := &dating{weeks: r.settings.Weeks, given: r.settings.Weeks != "", agree: map[calendar.WeekSystem]int{}}
	if d.weeks == "" {
		d.weeks = calendar.ISO
		if r.context.has(lexicon.USWeeks) || slices.ContainsFunc(r.Columns, func(c *Column) bool { return c.phrase.Has(lexicon.USWeeks) }) {
			d.weeks = calendar.US
		}
	}
	has := func(test func(cell.Time) bool) bool { return slices.ContainsFunc(times, test) }
	d.ordinal = has(func(t cell.Time) bool { return t.Day > 31 && t.Month == 0 })
	d.cut = r.cutWeeks || has(func(t cell.Time) bool { return t.Cut || t.HasWeek && t.Week == 0 })
	if has(func(t cell.Time) bool { return t.Year > 0 }) {
		return d
	}
	days := map[int]bool{}
	for _, t := range times {
		days[t.Day] = true
	}
	d.shortYears = !days[0] && !has(func(t cell.Time) bool { return t.Month == 0 && t.Day > 0 }) && !days[1] && len(days) < 28 || has(func(t cell.Time) bool { return t.Day > 31 })
	d.shortYears = d.shortYears || days[0] && len(days) > 1 && len(days) < 28 && !days[1]
	seasonal := slices.ContainsFunc(r.values, func(c *Column) bool { return c.across.measure == lexicon.Season })
	weekly := has(func(t cell.Time) bool { return t.HasWeek })
	if years, found := r.context.years(); found && !seasonal && !d.shortYears && !has(func(t cell.Time) bool { return t.Week > 53 }) &&
		(years.LastYear == 0 || !weekly && !has(func(t cell.Time) bool { return t.Month > 0 })) {
		if d.years = years; weekly || has(func(t cell.Time) bool { return t.Month > 0 }) {
			r.Assumed = append(r.Assumed, fmt.Sprintf("%s has no column of years, so its periods are placed in %d, which its title or name gives.", r.File, years.Year))
		}
	}
	return d
}

func (d *dating) period(t cell.Time) Period {
	if t.Year == 0 && d.shortYears && t.Day > 0 {
		t.Year, t.Day = cell.Century(t.Day), 0
	}
	if t.Year == 0 {
		t.Year, t.LastYear = d.years.Year, d.years.LastYear
	}
	switch {
	case t.Form == cell.Unknown:
		return Period{Grain: Unknown}
	case t.Form == cell.Whole || t.Form == cell.Unused:
		return Period{Grain: Unused}
	case t.Form != cell.Settled:
	case t.Year == 0 && t.HasWeek:
		return Period{Grain: Undated, Day: calendar.Day(t.Week)}
	case t.Year == 0 && t.Month+t.Day == 0:
		return Period{Grain: Timeless}
	case t.Year == 0:
	case t.Day > 0 && t.Month > 0:
		if day, exists := calendar.CheckedDate(t.Year, t.Month, t.Day); exists {
			d.witness(t, day)
			return Period{Grain: Dated, Day: day}
		}
	case t.Day > 0 && d.ordinal:
		if day := calendar.Date(t.Year, 1, 1) + calendar.Day(t.Day-1); day.Year() == t.Year {
			return Period{Grain: Dated, Day: day}
		}
	case t.HasWeek:
		return d.week(t)
	case t.Month > 0 && t.Month <= 12:
		return Period{Grain: Month, Day: calendar.MonthEnd(t.Year, t.Month)}
	case t.Month+t.Day == 0:
		last := cmp.Or(t.LastYear, t.Year)
		return Period{Grain: Year, Day: calendar.Date(last, 12, 31), Years: last - t.Year}
	}
	return Period{Grain: Impossible}
}

func (d *dating) week(t cell.Time) Period {
	const unknownWeek = 99
	d.numbered++
	end, exists := d.weeks.End(t.Year, t.Week)
	first, last := (end - 6).Year(), end.Year()
	switch {
	case t.Week == unknownWeek:
		return Period{Grain: Unknown}
	case d.cut && first == t.Year && last > t.Year:
		return Period{Grain: Week, Day: end, Half: 1}
	case d.cut && first < t.Year && last == t.Year:
		return Period{Grain: Week, Day: end, Half: 2}
	case exists:
		return Period{Grain: Week, Day: end}
	}
	return Period{Grain: Impossible, Day: calendar.Date(t.Year, 1, 1), Years: t.Week}
}

func (d *dating) witness(t cell.Time, day calendar.Day) {
	if !t.HasWeek {
		return
	}
	d.dated++
	for _, system := range []calendar.WeekSystem{calendar.ISO, calendar.US} {
		if _, week := system.Of(day); week == t.Week {
			d.agree[system]++
		}
	}
}

// system returns how the table numbers its weeks, or "" if it does not, or in a way of its own.
func (d *dating) system() calendar.WeekSystem {
	if d.numbered > 0 || d.dated > 0 && d.given {
		return d.weeks
	}
	for _, system := range []calendar.WeekSystem{d.weeks, calendar.ISO, calendar.US} {
		if d.dated > 0 && d.agree[system] == d.dated {
			return system
		}
	}
	return ""
}

// findYearlyDates takes dates or months that are a year apart for years, and notes the day for a population.
func (r *reader) findYearlyDates() {
	grain, days := r.Grain(), r.Days()
	lone := len(days) == 1 && len(r.values) > 0 && cmp.Or(r.values[0].across.measure, r.context.measure) == lexicon.Population
	if grain != Dated && grain != Month || len(r.values) == 0 || Spacing(days) != calendar.Yearly && !lone {
		switch has := r.says; {
		case has(lexicon.NewYear):
			r.Census = NewYear
		case has(lexicon.YearEnd):
			r.Census = YearEnd
		}
		return
	}
	_, month, _ := days[0].Civil()
	r.Census = map[int]Census{1: NewYear, 12: YearEnd}[month]
	for i, p := range r.Periods {
		if p.Grain == grain {
			r.Periods[i] = Period{Grain: Year, Day: calendar.Date(p.Day.Year(), 12, 31)}
		}
	}
}

// says reports whether a title, a header or a label of the first row has one of the words.
func (r *reader) says(set *lexicon.Set) bool {
	return r.context.has(set) || slices.ContainsFunc(r.Columns, func(c *Column) bool {
		return c.phrase.Has(set) && c.Role != lexicon.Age || c.Role == lexicon.Other && lexicon.Split(r.cells.Cell(int(r.block.Rows[0]), c.index)).Has(set)
	})
}
