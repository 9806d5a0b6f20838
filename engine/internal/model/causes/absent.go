package causes

import (
	"math"
	"slices"

	"graunt/engine/internal/measure"
	"graunt/engine/internal/report"
	"graunt/engine/internal/result"
	"graunt/engine/internal/words"
)

// fillLacking counts a cause as zero where a whole file lacks it.
func (p *plan) fillLacking() {
	for _, c := range p.causes {
		for s, periods := range c.lacking {
			for _, t := range periods {
				if c.use != asTotal {
					c.counts[s][t] = 0
				}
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
	if len(parts) < fewest {
		return
	}
	span := p.series(p.someCount(parts)).Counted()
	for _, total := range p.used(asTotal) {
		outside := filter(knownPeriods(total.summed), func(t int) bool { return !span.Has(t) })
		if len(outside) == 0 || span.Len() == 0 {
			continue
		}
		for _, counts := range total.counts {
			for _, t := range outside {
				counts[t] = math.NaN()
			}
		}
		total.addUp()
		p.note(result.Inform("The causes cover %s, so the all-cause counts of %s outside that are not used.", p.line.SpanWords(span), words.Plural(len(outside), string(p.line.Frequency))))
	}
}

// fillNew counts a new cause as zero before its first count.
func (p *plan) fillNew() error {
	for _, c := range p.causes {
		if c.use != asTotal {
			p.fillBeforeFirst(c)
			c.addUp()
		}
	}
	return nil
}

func (p *plan) fillBeforeFirst(c *cause) {
	for s, counts := range c.counts {
		// A cause is new if it is absent through most of the baseline, and mostly present from then on.
		at := knownPeriods(counts)
		if len(at) == 0 || at[0] <= p.baseline[len(p.baseline)/2] || 2*len(at) < at[len(at)-1]-at[0] {
			continue
		}
		c.counts[s] = slices.Concat(make([]float64, at[0]), counts[at[0]:])
		c.newFrom = max(c.newFrom, at[0])
	}
}

// noteLacking gives one note for all the strata that lack a cause over the same periods.
func (p *plan) noteLacking(c *cause) {
	var whens []string
	strata := map[string][]string{}
	for s, periods := range c.lacking {
		if len(periods) == 0 {
			continue
		}
		_, when := report.RunWords(p.line, p.line.All().Runs(func(t int) bool { return slices.Contains(periods, t) }))
		if strata[when] == nil {
			whens = append(whens, when)
		}
		strata[when] = append(strata[when], quoted(p.strata[s]))
	}
	for _, when := range whens {
		note, where := result.Inform, ""
		if len(strata[when]) < len(p.strata) {
			where = " for " + words.List(strata[when], 4)
		}
		// A cause that is dropped from the files would pass for a fall.
		if len(p.strata) == 1 && p.period.Has(c.lacking[0][len(c.lacking[0])-1]) && knownSum(pick(c.summed, p.baseline)) > 0 {
			note = result.Warn
		}
		p.note(note("The file for %s has no %s%s, which counts as zero there.", when, quoted(shortName(c.name)), where))
	}
}

// noteMissing announces every cell that was taken as zero, and every one that is missing.
func (p *plan) noteMissing() {
	var gappy []string
	gaps := result.Missing(p.line.Len)
	shown := p.anyDeaths()
	for _, c := range p.parts {
		p.noteLacking(c)
		if c.newFrom > 0 {
			p.note(result.Warn("%s has no count before %s. It is taken for a new cause, and counts as zero until then.", quoted(shortName(c.name)), p.line.Words(c.newFrom)))
		}
		if len(c.former) > 0 {
			p.note(result.Inform("%s is matched by its name with %s of another file. A change of codes can shift its level.",
				quoted(c.name), words.List(each(c.former, quoted), 3)))
		}
		missing := filter(knownPeriods(shown.Deaths), func(t int) bool { return !known(c.summed[t]) })
		for _, t := range missing {
			gaps[t] = 1
		}
		if len(missing) > 0 && c != p.remainder {
			gappy = append(gappy, quoted(shortName(c.name))+" ("+words.Plural(len(missing), string(p.line.Frequency))+")")
		}
	}
	if len(gappy) == 0 {
		return
	}
	alsoUnknown := "the total"
	if len(p.used(asTotal)) > 0 {
		alsoUnknown = "any remainder"
	}
	count, when := report.RunWords(p.line, p.line.All().Runs(func(t int) bool { return known(gaps[t]) }))
	effect := "they are left out of the fit"
	if slices.ContainsFunc(p.windows, func(w measure.Window) bool { return slices.ContainsFunc(gaps[w.Start:w.End], known) }) {
		effect += " and of the sums, so the causes’ sums cover different " + string(p.line.Frequency) + "s"
	}
	p.note(result.Warn("Counts are suppressed or missing for %s. They are not taken as zero: %s.", words.List(gappy, 6), effect),
		result.Inform("Some cause has no count, and so %s is unknown too, in %s: %s.", alsoUnknown, count, when))
}
