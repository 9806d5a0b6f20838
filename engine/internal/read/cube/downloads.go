package cube

import (
	"math"
	"slices"

	"graunt/engine/internal/calendar"
	"graunt/engine/internal/fault"
	"graunt/engine/internal/read/frame"
	"graunt/engine/internal/read/lexicon"
)

// never is later than any day.
const never calendar.Day = math.MaxInt32

// totalsOf adds up all of a table's values in each of its finest periods.
func (c *Cube) totalsOf(f *frame.Frame) map[calendar.Day]float64 {
	if c.totals[f] == nil {
		totals := map[calendar.Day]float64{}
		for _, s := range c.strands {
			if s.Frame != f {
				continue
			}
			_ = s.Each(func(period int32, value float64, _ frame.Place) {
				if p := c.Periods[s.periods[period]]; p.Grain == c.grains[f] && value > 0 {
					totals[p.Day] += value
				}
			})
		}
		c.totals[f] = totals
	}
	return c.totals[f]
}

// extent returns the first and the last day on which a table has deaths.
func (c *Cube) extent(f *frame.Frame) (first, last calendar.Day) {
	first, last = never, -never
	for day := range c.totalsOf(f) {
		first, last = min(first, day), max(last, day)
	}
	return first, last
}

// areDownloads reports whether two files hold one table: the user has dated both, or they all but agree in the earlier
// half of the time that they share.
func (c *Cube) areDownloads(a, b *frame.Frame) bool {
	pair := [2]*frame.Frame{a, b}
	are, known := c.downloads[pair]
	if !known {
		are = c.Measure == lexicon.Deaths && a.File != b.File && c.grains[a] == c.grains[b] && c.grains[a] != frame.Undated && frame.Clash(a, b) &&
			(a.Settings.AsOf != 0 && b.Settings.AsOf != 0 && !c.Sparse || c.agreeEarly(a, b))
		c.downloads[pair] = are
	}
	return are
}

func (c *Cube) agreeEarly(a, b *frame.Frame) bool {
	const slack, fewestPeriods, fewestDeaths = 0.03, 3, 30
	firstA, lastA := c.extent(a)
	firstB, lastB := c.extent(b)
	first, last := max(firstA, firstB), min(lastA, lastB)
	var periods, deaths, gap float64
	for day := first; day <= last && day <= first+(last-first)/2; day++ {
		if one, other := c.totals[a][day], c.totals[b][day]; one+other > 0 {
			periods, deaths, gap = periods+1, deaths+one, gap+math.Abs(one-other)
		}
	}
	return periods >= fewestPeriods && deaths >= fewestDeaths && gap <= slack*deaths
}

// newer returns the later of two downloads, or a refusal that asks for their dates.
func (c *Cube) newer(a, b *frame.Frame) (*frame.Frame, *fault.Error) {
	switch {
	case a.AsOf() == 0 || b.AsOf() == 0 || a.AsOf() == b.AsOf():
		return nil, c.askForDates(a, b)
	case a.AsOf() > b.AsOf():
		return a, nil
	}
	return b, nil
}

func (c *Cube) askForDates(a, b *frame.Frame) *fault.Error {
	refusal := b.Refuse(0, "it and %s look like two downloads of one table, and are never added together. To use the later one and correct it for late registrations, "+
		"give each file the day of its download, in its name or as the correction as_of. Or remove the earlier file.", a.File)
	fix := fault.Fix{Label: "Date each file by its last count", Read: map[string]map[string]any{}}
	var days []calendar.Day
	for _, f := range c.Frames {
		if f == a || c.areDownloads(a, f) {
			_, last := c.extent(f)
			if slices.Contains(days, last) {
				return refusal
			}
			days, fix.Read[f.File] = append(days, last), map[string]any{"as_of": last.String()}
		}
	}
	return refusal.WithFix(fix)
}

// supersededFrom returns the day from which a later download takes the place of a table whose rows are tallied.
func (c *Cube) supersededFrom(f *frame.Frame) (calendar.Day, *fault.Error) {
	from := never
	for _, other := range c.Frames {
		if !c.areDownloads(f, other) {
			continue
		}
		newer, refusal := c.newer(f, other)
		if refusal != nil {
			return 0, refusal
		}
		if first, _ := c.extent(other); newer == other {
			from = min(from, first)
		}
	}
	return from, nil
}
