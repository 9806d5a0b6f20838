package infer

import (
	"math"
	"slices"

	"graunt/engine/internal/calendar"
	"graunt/engine/internal/read/frame"
	"graunt/engine/internal/read/lexicon"
	"graunt/engine/internal/result"
)

// readRunningTotals takes columns that are headed as cumulative deaths for the counts, where there are no others.
func (tb *table) readRunningTotals() {
	values := tb.values()
	if slices.ContainsFunc(values, func(c *column) bool { return c.across.measure == lexicon.Deaths }) || tb.Settings.Counts == frame.OnePerRow {
		return
	}
	for _, c := range values {
		if c.isCumulative() && !slices.ContainsFunc(values, func(other *column) bool { return other.across.measure == "" && other.explained() }) {
			c.across.measure, c.across.tags = lexicon.Deaths, filter(c.across.tags, func(g tag) bool { return g.role != lexicon.Other })
		}
	}
}

func (c *column) isCumulative() bool {
	return c.phrase.Has(lexicon.Cumulative) && lexicon.Measure(c.phrase.Without(lexicon.Cumulative)) == lexicon.Deaths
}

// point is one cell of a strand. at is its place among the strand's cells.
type point struct {
	day   calendar.Day
	value float64
	at    int
}

// course returns up to some of a strand's values in the table's finest periods, in order of time.
func course(s *frame.Strand, grain frame.Grain, most int) []point {
	var points []point
	for at, width := 0, len(s.Columns); at < len(s.Rows)*width && len(points) < most; at++ {
		if period, value := s.Cell(s.Rows[at/width], s.Columns[at%width]); s.Frame.Periods[period].Grain == grain && value >= 0 {
			points = append(points, point{s.Frame.Periods[period].Day, value, at})
		}
	}
	slices.SortStableFunc(points, func(a, b point) int { return int(a.day - b.day) })
	// A lone zero between large counts is a report that was missed.
	const large = 100
	kept := make([]point, 0, len(points))
	for i, p := range points {
		if missed := p.value == 0 && i > 0 && i+1 < len(points) && points[i-1].value >= large && points[i+1].value >= points[i-1].value; !missed {
			kept = append(kept, p)
		}
	}
	return kept
}

// restarts reports whether a running total starts again, as one does each year.
func restarts(before, now point) bool {
	const longGap = 100
	return now.value < before.value/3 || now.value < before.value && now.day-before.day > longGap && now.day-before.day < 365
}

// trend is how a strand moves from each period to the next.
type trend struct {
	rises, falls int
	// growth is the most by which a run outgrows its first value, and peak the highest of all.
	growth, peak float64
}

func trendOf(points []point) (t trend) {
	const nearlyYear, shortestRun = 350, 6
	first, opened := 0.0, 0
	for i, p := range points {
		switch {
		case i == 0:
		case restarts(points[i-1], p) && (opened == 0 || p.day-points[opened].day >= nearlyYear && i-opened >= shortestRun):
			first, opened = 0, i
		case p.value > points[i-1].value:
			t.rises++
		case p.value < points[i-1].value:
			t.falls++
		}
		if t.peak = max(t.peak, p.value); first == 0 {
			first = p.value
		}
		if first > 0 {
			t.growth = max(t.growth, p.value/first)
		}
	}
	return t
}

func (t trend) seldomFalls() bool { return 15*t.falls <= t.rises }

// isRunning reports whether values almost never fall, and grow far past their first.
func (t trend) isRunning() bool {
	const fewestRises, growth = 10, 6
	return t.rises >= fewestRises && t.seldomFalls() && t.growth >= growth
}

// differenceRunningTotals turns running totals into each period's own deaths. A strand too small to show it is one if it
// seldom falls, as most of the others in its columns do, and some of them show it. Years may truly rise, so they only get a warning.
// fromJanuary says that each period is written as a run of months.
func (tb *table) differenceRunningTotals(f *frame.Frame, fromJanuary bool) {
	const glance, few = 32, 3
	grain, given := f.Grain(), tb.Settings.Counts == frame.RunningTotal
	if tb.Settings.Counts == frame.PerPeriod || !grain.IsTime() {
		return
	}
	type evidence struct {
		headed, shown              bool
		strands, seldoms, doubtful int
	}
	byColumn, trends := map[*frame.Column]*evidence{}, map[*frame.Strand]trend{}
	for _, c := range tb.values() {
		byColumn[c.Column] = &evidence{headed: given || fromJanuary || c.isCumulative()}
	}
	deaths := filter(f.Strands, func(s *frame.Strand) bool { return s.Measure == lexicon.Deaths })
	for _, s := range deaths {
		e := byColumn[s.Columns[0]]
		e.strands++
		// Most strands show at a glance that they rise and fall.
		if t := trendOf(course(s, grain, glance)); e.headed || t.falls > 2 && 4*t.falls > t.rises || t.falls > 0 && t.peak <= few {
			continue
		}
		points := course(s, grain, math.MaxInt)
		t := trendOf(points)
		if t.isRunning() && grain == frame.Year || !t.isRunning() && grain != frame.Year && climbs(points, t) {
			e.doubtful++
		} else if t.seldomFalls() && grain != frame.Year {
			trends[s], e.shown, e.seldoms = t, e.shown || t.isRunning(), e.seldoms+1
		}
	}
	var longest calendar.Day
	for _, s := range deaths {
		e := byColumn[s.Columns[0]]
		if 2*e.doubtful > e.strands {
			tb.note(result.Warn("The counts of %s never fall, so they may be a running total. They were read as each period's own deaths.", tb.Place()).
				WithFix(tb.Correction("Read them as a running total", "counts", frame.RunningTotal)))
		}
		t, seldom := trends[s]
		// Among many strands of small counts, one may rise by chance or in an epidemic.
		if e.headed || seldom && e.shown && (2*e.seldoms > e.strands || t.isRunning() && e.strands <= 4) {
			if longest == 0 {
				longest = longestPeriod(f, grain)
			}
			s.Steps = steps(s, course(s, grain, math.MaxInt), longest)
			tb.noteDifferenced(given, e.headed)
		}
	}
}

// longestPeriod returns the most days from one of a table's periods to the next.
func longestPeriod(f *frame.Frame, grain frame.Grain) calendar.Day {
	if grain == frame.Dated {
		return calendar.Day(math.Ceil(calendar.DaysPerYear/frame.Spacing(f.Days()).PerYear() - 0.01))
	}
	return map[frame.Grain]calendar.Day{frame.Undated: 1, frame.Week: 7, frame.Month: 31, frame.Year: 366}[grain]
}

// climbs reports whether counts never fall over many periods, by uneven steps that chance alone would often undo.
func climbs(points []point, t trend) bool {
	const fewest = 30
	if t.falls > 0 || t.rises < fewest {
		return false
	}
	sizes := map[float64]bool{}
	for i := 1; i < len(points); i++ {
		sizes[math.Round(points[i].value-points[i-1].value)] = true
	}
	return len(sizes) >= fewest/3
}

func (tb *table) noteDifferenced(given, headed bool) {
	const method = "Each period's deaths are its rise on the one before, and a fall is taken off the rises that follow."
	undo := tb.Correction("Read the numbers as they stand", "counts", frame.PerPeriod)
	switch {
	case given:
		tb.note(result.Inform("%s is read as a running total. "+method, tb.Place()))
	case headed:
		tb.note(result.Warn("The headers or periods of %s show its deaths to be cumulative, so they are read as a running total. "+method, tb.Place()).WithFix(undo))
	default:
		tb.note(result.Warn("The counts of %s almost never fall and grow many times over, so they are read as a running total. "+method, tb.Place()).WithFix(undo))
	}
}

// steps returns the rise in each of a strand's cells. It is missing after a gap, and at a start that is too large for one period.
func steps(s *frame.Strand, points []point, longest calendar.Day) []float64 {
	const opening, slack = 7, 3
	own := result.Missing(len(s.Rows) * len(s.Columns))
	peak := 0.0
	for i, p := range points {
		switch {
		case i == 0 || restarts(points[i-1], p):
			rise := 1.0
			for j := i + 1; j < min(len(points), i+opening); j++ {
				rise = max(rise, points[j].value-points[j-1].value)
			}
			if peak = p.value; p.value <= slack*rise {
				own[p.at] = p.value
			}
		case p.day-points[i-1].day <= longest || p.value <= peak:
			own[p.at] = max(0, p.value-peak)
		}
		peak = max(peak, p.value)
	}
	return own
}
