package infer

import (
	"cmp"
	"slices"

	"graunt/engine/internal/calendar"
	"graunt/engine/internal/read/cell"
	"graunt/engine/internal/read/frame"
	"graunt/engine/internal/read/lexicon"
	"graunt/engine/internal/result"
)

// axes is the times that run down a table and across it.
type axes struct {
	rowTimes
	across []cell.Time
	// anchor is the first date of those that lost their years, with its week's number.
	anchor cell.Time
}

// readAxes reads both, and gives each column of values its moment. It returns false where they are too many to cross.
func (tb *table) readAxes(values []*column) (axes, bool) {
	const mostPairs = 20_000_000
	a := axes{rowTimes: tb.readRowTimes()}
	moments := map[cell.Time]int{}
	for _, c := range values {
		if _, seen := moments[c.across.time]; !seen {
			moments[c.across.time], a.across = len(a.across), append(a.across, c.across.time)
		}
		c.Moment = moments[c.across.time]
	}
	if len(a.across) == 0 {
		a.across = []cell.Time{{}}
	}
	if len(a.times)*len(a.across) > mostPairs {
		tb.fail(tb.Refuse(tb.headerLine(), "both its rows and its columns run through many periods. Keep the periods in one or the other."))
		return a, false
	}
	// A year's columns stand against a date that only places the row in the year.
	if countYears(a.across) > 1 {
		a.anchor = withoutYears(a.times)
	} else if countYears(a.times) > 1 {
		a.anchor = withoutYears(a.across)
	}
	return a, true
}

func (a axes) has(test func(cell.Time) bool) bool {
	return slices.ContainsFunc(a.times, test) || slices.ContainsFunc(a.across, test)
}

// timing finds the period of every pair of a row's time and a column's.
func (tb *table) timing(a axes, weeks weekRule) frame.Timing {
	timing := frame.Timing{Clock: a.clock, Written: a.written, DateOrder: a.order}
	seasons := cmp.Or(seasons(tb.Settings.SeasonStart), findSeasons(a.times, a.across))
	dating := tb.newDating(a, weeks)
	index := map[frame.Period]int32{}
	for _, across := range a.across {
		at := make([]int32, len(a.times))
		for i, down := range a.times {
			t := merged(down, across)
			p := dating.period(seasons.place(t))
			if _, seen := index[p]; !seen {
				index[p], timing.Periods = int32(len(timing.Periods)), append(timing.Periods, p)
			}
			if at[i] = index[p]; t.Partial && !slices.Contains(timing.Partial, p) {
				timing.Partial = append(timing.Partial, p)
			}
		}
		timing.PeriodAt = append(timing.PeriodAt, at)
	}
	timing.Weeks = dating.system()
	tb.findYearlyDates(&timing)
	return timing
}

// dating turns times into periods.
type dating struct {
	weekRule
	// years is given to times that have none.
	years cell.Time
	// shortYears says that the number after a month's name is a year, as in Jan-20.
	shortYears bool
	// shift is the number of days from the end of a numbered week to the date that the table gives it.
	shift calendar.Day
	// ordinal says that days are counted from New Year.
	ordinal bool
	// quarters says that quarters are the periods, and atEnd that each stands for its last day.
	quarters, atEnd bool
	// numbered counts the numbered weeks, dated those that have a date too, and agree how many of these each system bears out.
	numbered, dated int
	agree           map[calendar.WeekSystem]int
}

func (tb *table) newDating(a axes, weeks weekRule) *dating {
	d := &dating{weekRule: weeks, agree: map[calendar.WeekSystem]int{}}
	if t := a.anchor; t.Year > 0 {
		day := calendar.Date(t.Year, t.Month, t.Day)
		for _, year := range []int{t.Year, t.Year + 1} {
			if end, _ := weeks.weeks.End(year, t.Week); day-end > -14 && day-end < 7 {
				d.shift = day - end
			}
		}
	}
	d.ordinal = a.has(func(t cell.Time) bool { return t.Day > 31 && t.Month == 0 })
	d.cut = d.cut || a.has(func(t cell.Time) bool { return t.Cut || t.HasWeek && t.Week == 0 })
	weekly, monthly := a.has(func(t cell.Time) bool { return t.HasWeek }), a.has(func(t cell.Time) bool { return t.Month > 0 })
	if !weekly && !monthly && a.has(func(t cell.Time) bool { return t.Quarter > 0 }) && tb.countsOnlyPeople() {
		d.quarters, d.atEnd = true, tb.says(lexicon.End) && !tb.says(lexicon.Start)
		tb.note(result.Inform("The population in %s is by quarter, and stands on each quarter's %s day.", tb.File, map[bool]string{true: "last", false: "first"}[d.atEnd]))
	}
	if a.has(func(t cell.Time) bool { return t.Year > 0 }) {
		return d
	}
	if d.years.Year = tb.Settings.Year; d.years.Year > 0 {
		return d
	}
	days := map[int]bool{}
	for _, t := range slices.Concat(a.times, a.across) {
		days[t.Day] = true
	}
	fewDays := !days[1] && len(days) < 28
	d.shortYears = a.has(func(t cell.Time) bool { return t.Day > 31 }) || fewDays && days[0] && len(days) > 1 ||
		fewDays && !days[0] && !a.has(func(t cell.Time) bool { return t.Month == 0 && t.Day > 0 })
	seasonal := slices.ContainsFunc(tb.values(), func(c *column) bool { return c.across.measure == lexicon.Season })
	if years, found := tb.context.years(); found && !seasonal && !d.shortYears && !a.has(func(t cell.Time) bool { return t.Week > 53 }) &&
		(years.LastYear == 0 || !weekly && !monthly) {
		if d.years = years; weekly || monthly {
			tb.note(result.Inform("%s has no column of years, so its periods are placed in %d, which its title or name gives.", tb.File, years.Year))
		}
	}
	return d
}

// countsOnlyPeople reports whether the headers, or else the title or the first row's labels, speak of a population and not of deaths.
func (tb *table) countsOnlyPeople() bool {
	values := tb.values()
	fallback := tb.context.measure
	if fallback == "" && tb.says(lexicon.PopulationWords) && !tb.says(lexicon.DeathWords) {
		fallback = lexicon.Population
	}
	return len(values) > 0 && !slices.ContainsFunc(values, func(c *column) bool { return cmp.Or(c.across.measure, fallback) != lexicon.Population })
}

func (d *dating) period(t cell.Time) frame.Period {
	if t.Year == 0 && d.shortYears && t.Day > 0 {
		t.Year, t.Day = cell.Century(t.Day), 0
	}
	if t.Year == 0 {
		t.Year, t.LastYear = d.years.Year, d.years.LastYear
	}
	flaw := frame.NoSuchDate
	switch {
	case t.Form == cell.Unknown:
		return frame.Period{Grain: frame.Unknown, Year: t.Year}
	case d.quarters && t.Quarter > 0 && t.Year > 0 && d.atEnd:
		return frame.Period{Grain: frame.Dated, Day: calendar.MonthEnd(t.Year, 3*t.Quarter)}
	case d.quarters && t.Quarter > 0 && t.Year > 0:
		return frame.Period{Grain: frame.Dated, Day: calendar.Date(t.Year, 3*t.Quarter-2, 1)}
	case t.Form == cell.Whole || t.Form == cell.Unused:
		return frame.Period{Grain: frame.Unused}
	case t.Form != cell.Settled:
		flaw = frame.NoTime
	case t.Year == 0 && t.HasWeek:
		return frame.Period{Grain: frame.Undated, Day: calendar.Day(t.Week)}
	case t.Year == 0 && t.Month+t.Day == 0:
		return frame.Period{Grain: frame.Timeless}
	case t.Year == 0:
		flaw = frame.NoYear
	case t.LastYear > 0 && inYear(t) > 0:
		return frame.Period{Grain: frame.Impossible, Flaw: frame.OpenSeason, Week: t.Week}
	case t.Day > 0 && t.Month > 0:
		if day, exists := calendar.CheckedDate(t.Year, t.Month, t.Day); exists {
			d.witness(t, day)
			return frame.Period{Grain: frame.Dated, Day: day}
		}
	case t.Day > 0 && d.ordinal:
		if day := calendar.Date(t.Year, 1, 1) + calendar.Day(t.Day-1); day.Year() == t.Year {
			return frame.Period{Grain: frame.Dated, Day: day}
		}
	case t.HasWeek:
		return d.week(t)
	case t.Month > 0 && t.Month <= 12:
		return frame.Period{Grain: frame.Month, Day: calendar.MonthEnd(t.Year, t.Month)}
	case t.Month+t.Day == 0:
		last := cmp.Or(t.LastYear, t.Year)
		return frame.Period{Grain: frame.Year, Day: calendar.Date(last, 12, 31), Years: last - t.Year, Eve: t.Eve}
	}
	return frame.Period{Grain: frame.Impossible, Flaw: flaw}
}

// findYearlyDates takes dates or months that are a year apart for years, and notes the day for a population.
func (tb *table) findYearlyDates(timing *frame.Timing) {
	grain, days, values := timing.Grain(), timing.Days(), tb.values()
	lone := len(days) == 1 && len(values) > 0 && cmp.Or(values[0].across.measure, tb.context.measure) == lexicon.Population
	if grain != frame.Dated && grain != frame.Month || len(values) == 0 || frame.Spacing(days) != calendar.Yearly && !lone {
		switch {
		case tb.says(lexicon.NewYear) || slices.ContainsFunc(values, isCodedPopulation) || slices.ContainsFunc(timing.Periods, func(p frame.Period) bool { return p.Eve }):
			timing.Census = frame.NewYear
		case tb.says(lexicon.YearEnd):
			timing.Census = frame.YearEnd
		}
		return
	}
	_, month, _ := days[0].Civil()
	timing.Census = map[int]frame.Census{1: frame.NewYear, 12: frame.YearEnd}[month]
	for i, p := range timing.Periods {
		if p.Grain == grain {
			timing.Periods[i] = frame.Period{Grain: frame.Year, Day: calendar.Date(p.Day.Year(), 12, 31)}
		}
	}
}

// countYears counts the distinct times that are a year and no more.
func countYears(times []cell.Time) int {
	years := map[int]bool{}
	for _, t := range times {
		if t.Year > 0 && t.Month+t.Week == 0 && t.Form == cell.Settled {
			years[t.Year] = true
		}
	}
	return len(years)
}
