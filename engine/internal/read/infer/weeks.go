package infer

import (
	"slices"
	"strings"

	"graunt/engine/internal/calendar"
	"graunt/engine/internal/read/cell"
	"graunt/engine/internal/read/frame"
	"graunt/engine/internal/read/lexicon"
	"graunt/engine/internal/result"
)

// weekRule is how a table numbers its weeks.
type weekRule struct {
	weeks calendar.WeekSystem
	// by is the strength of the evidence for it, or 0 for a guess.
	by strength
	// cut says that weeks stop at New Year.
	cut bool
}

// statedWeeks returns the kind of week that the user or the file names. A header outranks a title.
func (tb *table) statedWeeks(a axes) weekRule {
	inHeader := func(set *lexicon.Set) bool {
		return slices.ContainsFunc(tb.columns, func(c *column) bool { return c.phrase.Has(set) })
	}
	written := a.written(0) + " " + tb.columns[len(tb.columns)-1].Header
	switch {
	case tb.Settings.Weeks != "":
		return weekRule{weeks: tb.Settings.Weeks, by: byCorrection}
	case inHeader(lexicon.USWeeks):
		return weekRule{weeks: calendar.US, by: byHeader}
	case inHeader(lexicon.ISOWeeks):
		return weekRule{weeks: calendar.ISO, by: byHeader}
	case tb.context.has(lexicon.ISOWeeks):
		return weekRule{weeks: calendar.ISO, by: byContents}
	case tb.context.has(lexicon.USWeeks):
		return weekRule{weeks: calendar.US, by: byContents}
	case slices.ContainsFunc(strings.Fields(written), isISONotation):
		return weekRule{weeks: calendar.ISO, by: byContents}
	}
	return weekRule{weeks: calendar.ISO}
}

func isISONotation(text string) bool {
	return len(text) > 6 && isYear(text[:4]) && strings.HasPrefix(strings.TrimPrefix(text[4:], "-"), "W")
}

// reviseWeeks weighs what the counts show against the kind of week that was taken, and reports whether it changes.
func (tb *table) reviseWeeks(f *frame.Frame, rule weekRule) (weekRule, bool) {
	surplus := filter(f.Periods, func(p frame.Period) bool { return p.Flaw == frame.NoSuchWeek && p.Week == 53 })
	if len(surplus) == 0 {
		return rule, false
	}
	sums := map[frame.Period]float64{}
	for _, s := range filter(f.Strands, func(s *frame.Strand) bool { return s.Measure == lexicon.Deaths }) {
		for _, row := range s.Rows {
			for _, c := range s.Columns {
				if period, value := s.Cell(row, c); value > 0 {
					sums[f.Periods[period]] += value
				}
			}
		}
	}
	if surplus = filter(surplus, func(p frame.Period) bool { return sums[p] > 0 }); len(surplus) == 0 {
		return rule, false
	}
	if rule.cut = !f.Records && areCut(rule.weeks, surplus, sums); rule.cut {
		return rule, true
	}
	other := map[calendar.WeekSystem]calendar.WeekSystem{calendar.ISO: calendar.US, calendar.US: calendar.ISO}[rule.weeks]
	lacks := func(year int) bool { return other.WeeksIn(year) < 53 }
	if rule.by >= byHeader || slices.ContainsFunc(surplus, func(p frame.Period) bool { return lacks(p.Day.Year()) }) ||
		slices.ContainsFunc(f.Periods, func(p frame.Period) bool {
			year, week := weekOf(p, rule.weeks)
			return week == 53 && sums[p] > 0 && lacks(year)
		}) {
		return rule, false
	}
	tb.note(result.Inform("%s has a week 53 in %d, as only %s weeks do, so it is read in those.", tb.File, surplus[0].Day.Year(), strings.ToUpper(string(other))))
	return weekRule{weeks: other, by: byComparison}, true
}

func weekOf(p frame.Period, weeks calendar.WeekSystem) (year, week int) {
	if p.Grain != frame.Week {
		return 0, 0
	}
	return weeks.Of(p.Day)
}

// areCut reports whether weeks stop at New Year although they are numbered in the usual way: a year
// of 52 weeks has a week 53, which makes about one whole week with the next year's first.
func areCut(weeks calendar.WeekSystem, surplus []frame.Period, sums map[frame.Period]float64) (cut bool) {
	week := func(day calendar.Day) float64 { return sums[frame.Period{Grain: frame.Week, Day: day}] }
	for _, p := range surplus {
		end, _ := weeks.End(p.Day.Year(), 53)
		if week(end) == 0 {
			continue
		}
		if cut = sums[p]+week(end) < 1.3*max(week(end-7), week(end+7)) && end.Year() > (end-6).Year(); !cut {
			return false
		}
	}
	return cut
}

// noteGuessedWeeks says that the weeks were taken for ISO's, unless a week 53 bears that out.
func (tb *table) noteGuessedWeeks(f *frame.Frame, rule weekRule) {
	if rule.by > 0 || f.Grain() != frame.Week || !f.Holds(lexicon.Deaths) || slices.ContainsFunc(f.Periods, func(p frame.Period) bool {
		year, week := weekOf(p, calendar.ISO)
		return week == 53 && calendar.US.WeeksIn(year) < 53
	}) {
		return
	}
	tb.note(result.Inform("%s does not say how it numbers its weeks. They were read as ISO weeks, Monday to Sunday.", tb.File).WithFix(tb.WeeksFix(calendar.US)))
}

func (d *dating) week(t cell.Time) frame.Period {
	const unknownWeek = 99
	d.numbered++
	end, exists := d.weeks.End(t.Year, t.Week)
	first, last := (end - 6).Year(), end.Year()
	switch {
	case t.Week == unknownWeek:
		return frame.Period{Grain: frame.Unknown, Year: t.Year}
	case d.cut && first == t.Year && last > t.Year:
		return frame.Period{Grain: frame.Week, Day: end, Half: 1}
	case d.cut && first < t.Year && last == t.Year:
		return frame.Period{Grain: frame.Week, Day: end, Half: 2}
	case exists && d.shift != 0:
		return frame.Period{Grain: frame.Dated, Day: end + d.shift}
	case exists:
		return frame.Period{Grain: frame.Week, Day: end}
	}
	return frame.Period{Grain: frame.Impossible, Flaw: frame.NoSuchWeek, Day: calendar.Date(t.Year, 1, 1), Week: t.Week}
}

// witness counts the systems that give a date the week which stands beside it.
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
	if d.numbered > 0 || d.dated > 0 && d.by == byCorrection {
		return d.weeks
	}
	for _, system := range []calendar.WeekSystem{d.weeks, calendar.ISO, calendar.US} {
		if d.dated > 0 && d.agree[system] == d.dated {
			return system
		}
	}
	return ""
}
