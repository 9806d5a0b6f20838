package causes

import (
	"math"
	"slices"

	"graunt/engine/internal/calendar"
	"graunt/engine/internal/list"
	"graunt/engine/internal/stat/vector"
	"graunt/engine/internal/words"
)

// fillLacking counts a cause as zero where a whole file lacks it.
func (p *plan) fillLacking() {
	for _, c := range p.used(asPart, overlapping) {
		for s, periods := range c.lacking {
			for _, t := range periods {
				c.counts[s][t] = 0
			}
		}
		c.addUp()
	}
}

// trimTotal drops the all-cause counts from before and after those of the causes.
func (p *plan) trimTotal() {
	// One or two causes that start late are more likely new.
	const fewest = 3
	parts := p.used(asPart)
	span := p.series(p.someCount(parts)).Counted()
	for _, total := range p.used(asTotal) {
		outside := list.Filter(vector.KnownAt(total.summed), func(t int) bool { return !span.Has(t) })
		if len(parts) >= fewest && len(outside) > 0 && span.Len() > 0 {
			total.blank(list.Of(p.line.Len, func(t int) bool { return slices.Contains(outside, t) }))
			p.notes.Inform("The causes cover %s, so the all-cause counts of %s outside that are not used.", p.line.SpanWords(span), p.periods(len(outside)))
		}
	}
}

// fillNew counts a new cause as zero before its first count.
// A cause is new if it is absent through most of the baseline, and mostly present from then on.
func (p *plan) fillNew() {
	for _, c := range p.used(asPart, overlapping) {
		for _, counts := range c.counts {
			if at := vector.KnownAt(counts); len(at) > 0 && at[0] > p.baseline[len(p.baseline)/2] && 2*len(at) >= at[len(at)-1]-at[0] {
				clear(counts[:at[0]])
				c.newFrom = max(c.newFrom, at[0])
			}
		}
		c.addUp()
	}
}

// noteLacking gives one note for all the strata that lack a cause over the same periods.
func (p *plan) noteLacking(c *cause) {
	for _, periods := range c.lacking {
		if len(periods) == 0 {
			continue
		}
		alike := calendar.Span{End: len(p.strata)}.Where(func(s int) bool { return slices.Equal(c.lacking[s], periods) })
		note, where := p.notes.Inform, ""
		if len(alike) < len(p.strata) {
			where = " for " + quotedList(list.Pick(p.strata, alike), 4)
		}
		// A cause that is dropped from the files would pass for a fall.
		if len(p.strata) == 1 && p.period.Has(periods[len(periods)-1]) && vector.KnownSum(list.Pick(c.summed, p.baseline)) > 0 {
			note = p.notes.Warn
		}
		_, when := p.runWords(periods)
		note("The file for %s has no %s%s, which counts as zero there.", when, inWords(c.name), where)
	}
}

// noteMissing announces every cell that was taken as zero, and every one that is missing.
func (p *plan) noteMissing() {
	var gappy []string
	var gaps []int
	counted := vector.KnownAt(p.anyDeaths().Deaths)
	for _, c := range p.parts {
		p.noteLacking(c)
		if c.newFrom > 0 {
			p.notes.Warn("%s has no count before %s. It is taken for a new cause, and counts as zero until then.", inWords(c.name), p.line.Words(c.newFrom))
		}
		if len(c.former) > 0 {
			p.notes.Inform("%s is matched by its name with %s of another file. A change of codes can shift its level.", words.Quoted(c.name), quotedList(c.former, 3))
		}
		missing := list.Filter(counted, func(t int) bool { return math.IsNaN(c.summed[t]) })
		if gaps = append(gaps, missing...); len(missing) > 0 && c != p.remainder {
			gappy = append(gappy, inWords(c.name)+" ("+p.periods(len(missing))+")")
		}
	}
	if len(gappy) == 0 {
		return
	}
	alsoUnknown, effect := "the total", "they are left out of the fit"
	if len(p.used(asTotal)) > 0 {
		alsoUnknown = "any remainder"
	}
	if slices.ContainsFunc(gaps, p.isSummed) {
		effect += " and of the sums, so the causes’ sums cover different " + string(p.line.Frequency) + "s"
	}
	count, when := p.runWords(gaps)
	p.notes.Warn("Counts are suppressed or missing for %s. They are not taken as zero: %s.", words.List(gappy, 6), effect)
	p.notes.Inform("Some cause has no count, and so %s is unknown too, in %s: %s.", alsoUnknown, count, when)
}
