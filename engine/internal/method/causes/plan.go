package causes

import (
	"slices"

	"graunt/engine/internal/calendar"
	"graunt/engine/internal/dataset"
	"graunt/engine/internal/excess"
	"graunt/engine/internal/fault"
	"graunt/engine/internal/method"
	"graunt/engine/internal/option"
	"graunt/engine/internal/result"
	"graunt/engine/internal/words"
)

// plan is what the files and the options settle before anything is fitted.
type plan struct {
	source
	options *option.Values
	period  calendar.Span
	windows []method.Window
	// baseline lists the periods that are learnt from.
	baseline []int

	// usersOwnTotal says that the user's parts may overlap those set aside, so that only they can be summed.
	usersOwnTotal bool
	total         *cause
	// parts make up the total, and are in the order of their names, so that the files' order cannot change a draw.
	parts []*cause
	// remainder is the part that holds what the others leave of the total, or nil.
	remainder *cause
	rows      []*row
}

func (s *source) note(notes ...result.Note) { s.notes = append(s.notes, notes...) }

func newPlan(from source, options *option.Values) (*plan, error) {
	p := &plan{source: from, options: options}
	for _, c := range p.causes {
		c.addUp()
	}
	for _, step := range []func() error{p.settleTime, p.fillAbsences, p.chooseParts, p.compose, p.checkParts, p.findSparse, p.mergeGroups} {
		if err := step(); err != nil {
			return nil, err
		}
	}
	p.noteMissing()
	return p, nil
}

// anyDeaths is a series that has a count wherever the total has, or without one, wherever some cause has.
func (p *plan) anyDeaths() *dataset.Series {
	if totals := p.used(asTotal); len(totals) > 0 {
		return p.series(totals[0].summed)
	}
	deaths := result.Missing(p.line.Len)
	for _, c := range p.causes {
		for _, t := range knownPeriods(c.summed) {
			deaths[t] = c.summed[t]
		}
	}
	return p.series(deaths)
}

func (p *plan) series(deaths []float64) *dataset.Series {
	return &dataset.Series{Timeline: p.line, Deaths: deaths, Population: p.population, Subject: p.subject}
}

func (p *plan) settleTime() (err error) {
	series := p.anyDeaths()
	if p.period, err = method.Period(series, p.options, method.DefaultPeriod(series, p.options)); err != nil {
		return err
	}
	windows, notes, err := method.WindowsOf(p.line, p.options, p.period, series.Counted())
	if err != nil {
		return err
	}
	p.windows = windows
	p.note(slices.Concat(method.PeriodNotes(series, p.options, p.period), notes, excess.LeftOutNotes(series, windows))...)
	if !p.inPeriod(series.Deaths) {
		return method.From.Refuse("there is no count in the period of interest, %s. Choose another period.", p.line.SpanWords(p.period))
	}
	excluded, err := method.Excluded(p.line, p.options, p.period)
	if err != nil {
		return err
	}
	p.baseline = filter(knownPeriods(series.Deaths), func(t int) bool { return !excluded[t] })
	return p.checkLength(series.Counted())
}

// inPeriod reports whether there is a count in the period of interest.
func (p *plan) inPeriod(counts []float64) bool {
	return slices.ContainsFunc(counts[p.period.Start:p.period.End], known)
}

// checkLength wants two years of baseline: in one, a trend cannot be told from the season.
func (p *plan) checkLength(counted calendar.Span) error {
	perYear, unit := int(p.line.Frequency.PerYear()), string(p.line.Frequency)
	switch have := len(p.baseline); {
	case have < 2*perYear:
		blamed := method.From.Refuse
		if method.Exclude.Given(p.options) {
			blamed = method.Exclude.Refuse
		}
		refusal := blamed("the baseline has %s with a count, and needs at least %d to tell a trend from the season. Add earlier years, start the period later, or exclude less.",
			words.Plural(have, unit), 2*perYear)
		if later := p.period.Start + 2*perYear - have; later < min(counted.End, p.period.End) && !method.Exclude.Given(p.options) {
			refusal = refusal.WithFix(fault.Fix{Label: "Start from " + p.line.Words(later), Options: map[string]any{"from": p.line.Moment(later)}})
		}
		return refusal
	case have < 3*perYear:
		p.note(result.Warn("The baseline has only %s. Trends from so few are unsure: add earlier years if you can.", words.Plural(have, unit)))
	}
	return nil
}

// fillAbsences counts a cause as zero where a whole file lacks it, and before a new cause's first count.
func (p *plan) fillAbsences() error {
	for _, c := range p.causes {
		if c.use != asTotal {
			p.fillAbsence(c)
			c.addUp()
		}
	}
	return nil
}

func (p *plan) fillAbsence(c *cause) {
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

// noteMissing announces every cell that was taken as zero, and every one that is missing.
func (p *plan) noteMissing() {
	var gappy []string
	gaps := result.Missing(p.line.Len)
	shown := p.anyDeaths()
	for _, c := range p.parts {
		if len(c.lacking) > 0 {
			_, when := excess.RunWords(p.line, c.lacking)
			p.note(result.Inform("The file for %s has no %s, which counts as zero there.", when, quoted(shortName(c.name))))
		}
		if c.newFrom > 0 {
			p.note(result.Warn("%s has no count before %s. It is taken for a new cause, and counts as zero until then.", quoted(shortName(c.name)), p.line.Words(c.newFrom)))
		}
		if len(c.aliases) > 0 {
			p.note(result.Inform("%s is matched by its name with %s of another file. A change of codes can shift its level.",
				quoted(c.name), words.List(each(c.aliases, quoted), 3)))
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
	count, when := excess.RunWords(p.line, p.line.All().Runs(func(t int) bool { return known(gaps[t]) }))
	effect := "they are left out of the fit"
	if slices.ContainsFunc(p.windows, func(w method.Window) bool { return slices.ContainsFunc(gaps[w.Start:w.End], known) }) {
		effect += " and of the sums, so the causes’ sums cover different " + string(p.line.Frequency) + "s"
	}
	p.note(result.Warn("Counts are suppressed or missing for %s. They are not taken as zero: %s.", words.List(gappy, 6), effect),
		result.Inform("Some cause has no count, and so %s is unknown too, in %s: %s.", alsoUnknown, count, when))
}
