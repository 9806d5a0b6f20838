package dataset

import (
	"fmt"
	"math"
	"slices"

	"graunt/engine/internal/calendar"
	"graunt/engine/internal/fault"
	"graunt/engine/internal/read/cube"
	"graunt/engine/internal/read/frame"
	"graunt/engine/internal/result"
	"graunt/engine/internal/words"
)

// longestTimeline is about 800 years of days.
const longestTimeline = 300_000

func frequencyOf(f *frame.Frame) calendar.Frequency {
	return frequencyFor(f.Grain(), f.Days(), f.Records)
}

func frequencyFor(grain frame.Grain, days []calendar.Day, records bool) calendar.Frequency {
	switch grain {
	case frame.Dated:
		if records {
			return calendar.Daily
		}
		return frame.Spacing(days)
	case frame.Week, frame.Undated:
		return calendar.Weekly
	case frame.Month:
		return calendar.Monthly
	case frame.Year:
		return calendar.Yearly
	}
	return ""
}

func indexOf(line calendar.Timeline, p frame.Period) int {
	if line.Undated {
		return int(p.Day) - line.FirstWeek
	}
	return line.IndexFrom(p.Day)
}

// laying puts a cube's sums on a timeline.
type laying struct {
	*cube.Cube
	*Series
	sums    cube.Vector
	records bool
	// used are the cube's periods that go on the timeline, in order.
	used []int
}

func lay(c *cube.Cube, sums cube.Vector) (*Series, error) {
	l := &laying{Cube: c, Series: &Series{}, sums: sums, records: !slices.ContainsFunc(c.Frames, func(f *frame.Frame) bool { return !f.Records })}
	if err := l.findTimeline(); err != nil {
		return nil, err
	}
	present, err := l.fill()
	if err != nil {
		return nil, err
	}
	l.noteGaps(present)
	l.noteAbsentRows()
	l.notePartial()
	l.noteWeeklyLumps()
	l.checkYears()
	l.countUnplaced()
	return l.Series, nil
}

func (l *laying) refuse(p frame.Period, format string, args ...any) *fault.Error {
	at := max(0, slices.IndexFunc(l.Frames, func(f *frame.Frame) bool { return slices.Contains(f.Periods, p) }))
	own := cube.New(l.Measure, l.Frames[at:at+1])
	return l.Frames[at].Refuse(own.Line(func(other frame.Period) bool { return other == p }), format, args...)
}

// findTimeline takes the finest periods. Longer ones are their totals, unless they are of the same length in another spelling.
func (l *laying) findTimeline() error {
	grain := l.Grain(l.sums)
	if !grain.IsTime() {
		return l.Frames[0].Refuse(0, "the selection has only quarters, totals or rows with no date. Use a table by day, week, month or year.")
	}
	days, finest := map[frame.Grain][]calendar.Day{}, make([]calendar.Day, 0, len(l.Periods))
	for i, p := range l.Periods {
		if l.sums.Has(i) && p.Grain == grain {
			finest = append(finest, p.Day)
		} else if l.sums.Has(i) {
			days[p.Grain] = append(days[p.Grain], p.Day)
		}
	}
	slices.Sort(finest)
	days[grain], l.used = slices.Compact(finest), make([]int, 0, len(l.Periods))
	l.Frequency = frequencyFor(grain, days[grain], l.records)
	for i, p := range l.Periods {
		if l.sums.Has(i) && p.Grain.IsTime() && (p.Grain == grain || p.Grain != frame.Undated && grain != frame.Undated && frequencyFor(p.Grain, nil, false) == l.Frequency) {
			l.used = append(l.used, i)
		}
	}
	slices.SortFunc(l.used, func(a, b int) int { return int(l.Periods[a].Day - l.Periods[b].Day) })
	l.setStraysAside()
	first, last := l.Periods[l.used[0]], l.Periods[l.used[len(l.used)-1]]
	if l.Frequency == calendar.Monthly && !l.Sparse && areQuarters(days[grain]) {
		return l.refuse(first, "its periods are quarters. Use a table by day, week, month or year.")
	}
	if at := slices.IndexFunc(l.used, func(i int) bool { return l.Periods[i].Years > 0 }); at >= 0 {
		return l.refuse(l.Periods[l.used[at]], "its deaths are pooled over several years. Use a table with each calendar year on its own.")
	}
	switch year, month, _ := first.Day.Civil(); {
	case grain == frame.Undated:
		l.Undated, l.FirstWeek = true, int(first.Day)
	case l.Frequency == calendar.Monthly:
		l.First = calendar.MonthEnd(year, month)
	case l.Frequency == calendar.Yearly:
		l.First = calendar.Date(year, 12, 31)
	case l.Frequency == calendar.Weekly:
		l.First, l.Weeks = l.firstWeek(), l.Frames[0].Weeks
	default:
		l.First = first.Day
	}
	if l.Len = max(1, indexOf(l.Timeline, last)+1); l.Len > longestTimeline {
		return l.refuse(last, "it runs from %s to %s, which is past the limit of %s periods. Correct the one that is wrong.", first, last, words.Count(longestTimeline))
	}
	if l.Frequency == calendar.Weekly && !l.Undated && l.Date(l.Len-1) != last.Day && last.Day.YearDay() == 1 {
		l.Len--
	}
	l.noteCoarser(days, grain, first.Day, last.Day)
	return nil
}

func areQuarters(days []calendar.Day) bool {
	_, first, _ := days[0].Civil()
	return len(days) > 2 && !slices.ContainsFunc(days, func(day calendar.Day) bool { _, month, _ := day.Civil(); return (month-first)%3 != 0 })
}

// firstWeek returns the first date that falls on the commonest day of the week.
func (l *laying) firstWeek() calendar.Day {
	var counts [7]int
	for _, i := range l.used {
		counts[l.Periods[i].Day.Weekday()]++
	}
	usual := slices.Index(counts[:], slices.Max(counts[:]))
	first := l.Periods[l.used[0]].Day
	return first + calendar.Day((usual-int(first.Weekday())+7)%7)
}

// noteCoarser warns of longer periods that lie outside the timeline, and so are not totals of it.
func (l *laying) noteCoarser(days map[frame.Grain][]calendar.Day, finest frame.Grain, first, last calendar.Day) {
	const year = 366
	for grain := finest + 1; grain.IsTime(); grain++ {
		if frequency := frequencyFor(grain, nil, false); frequency != l.Frequency &&
			slices.ContainsFunc(days[grain], func(day calendar.Day) bool {
				return day < first-31 || day > last+year || grain != frame.Year && day > last+31
			}) {
			l.Notes = append(l.Notes, result.Warn("The files also have %s counts for other dates. Only the %s ones are used.", frequency.Adjective(), l.Frequency.Adjective()))
		}
	}
}

// fill places the sums, and reports which periods have a row.
func (l *laying) fill() ([]bool, error) {
	l.Deaths = result.Missing(l.Len)
	present, halves := make([]bool, l.Len), map[int][3]float64{}
	for _, i := range l.used {
		p, value := l.Periods[i], l.sums.At(i)
		at := indexOf(l.Timeline, p)
		if l.Frequency == calendar.Weekly && !l.Undated && l.Date(at) != p.Day {
			// A dated week that is cut at New Year has one more row, for 31 December or 1 January.
			switch _, month, day := p.Day.Civil(); {
			case month == 12 && day == 31:
				p.Half = 1
			case month == 1 && day == 1:
				p.Half, at = 2, at-1
			default:
				return nil, l.refuse(p, "%s is a %s, but the other weeks are dated by their %s. Correct the date.", p.Day, p.Day.Weekday(), l.First.Weekday())
			}
		}
		switch {
		case !l.All().Has(at):
		case p.Half > 0:
			if _, seen := halves[at]; !seen {
				halves[at] = [3]float64{0, math.NaN(), math.NaN()}
			}
			parts := halves[at]
			parts[p.Half] = value
			halves[at] = parts
		case present[at] && l.Known(at) && l.Deaths[at] != value && !math.IsNaN(value):
			return nil, l.refuse(p, "%s is a second count for %s. Remove one of the two.", p, l.Words(at))
		case !l.Known(at):
			l.Deaths[at], present[at] = value, true
		}
	}
	l.joinHalves(halves, present)
	// In a tally of a few deaths a period, it is no surprise that some periods have none.
	const few = 20
	zeros := l.records || l.Sparse && !slices.ContainsFunc(l.Deaths, func(count float64) bool { return count > few }) && len(l.used) > l.Len/2
	for i := range l.Deaths {
		if zeros && !present[i] {
			l.Deaths[i], present[i] = 0, true
		}
	}
	return present, nil
}

func (l *laying) joinHalves(halves map[int][3]float64, present []bool) {
	joined := 0
	for at, parts := range halves {
		switch {
		case l.Grain(l.sums) == frame.Dated && math.IsNaN(parts[1]):
			l.Deaths[at] += parts[2]
		case l.Grain(l.sums) == frame.Dated:
			l.Deaths[at] += parts[1]
		case !l.Known(at):
			l.Deaths[at] = parts[1] + parts[2]
		}
		if present[at] = true; l.Known(at) {
			joined++
		}
	}
	if joined > 0 {
		l.Notes = append(l.Notes, result.Inform("Weeks that the file cuts in two at New Year were joined, %s in all. A week with only one half is missing.", words.Count(joined)))
	}
}

func (l *laying) noteGaps(present []bool) {
	const mostNamed = 4
	var named []string
	missing := 0
	for _, gap := range l.Counted().Runs(func(i int) bool { return !present[i] }) {
		text := l.SpanWords(gap)
		if l.Weeks != "" && gap.Len() == 1 {
			year, week := l.Weeks.Of(l.Date(gap.Start))
			text = fmt.Sprintf("week %d of %d (%s)", week, year, text)
		}
		named, missing = append(named, text), missing+gap.Len()
	}
	if missing > 0 {
		l.Notes = append(l.Notes, result.Warn("There is no row for %s: %s. A gap is left as missing, not closed up.", words.Plural(missing, string(l.Frequency)), words.List(named, mostNamed)))
	}
}
