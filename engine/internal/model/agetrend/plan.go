package agetrend

import (
	"cmp"
	"fmt"
	"slices"

	"graunt/engine/internal/calendar"
	"graunt/engine/internal/fault"
	"graunt/engine/internal/list"
	"graunt/engine/internal/measure"
	"graunt/engine/internal/method"
	"graunt/engine/internal/option"
	"graunt/engine/internal/read/dataset"
	"graunt/engine/internal/stat/vector"
)

const (
	// fewestYears fit a line and leave one residual.
	fewestYears = 3
	// usualFit erred least in the backtest of the manual.
	usualFit = 7
	// longestFit is the longest that is advised, as no line describes a century of mortality. A bend is given that long.
	longestFit = 25
)

// plan is what a request settles before anything is fitted. Years are places on the timeline.
type plan struct {
	*counts
	options *option.Values
	period  calendar.Span
	// judged are the spans that enter some total.
	judged []calendar.Span
	// fitted lists the years that the trends learn from.
	fitted []int
	// shown runs over the fitted years and the windows.
	shown calendar.Span
	model model
	// rows has each year's row of the design, as it is projected.
	rows [][]float64
}

func (p *plan) settle(series *dataset.Series) (err error) {
	peopled := p.peopledYears(series)
	if p.period, err = method.Period(series, p.options, p.defaultPeriod(series, peopled)); err != nil {
		return err
	}
	windows, _, err := method.WindowsOf(p.line, p.options, p.period, series.Counted())
	if err != nil {
		return err
	}
	p.judged = list.Map(windows, func(window measure.Window) calendar.Span { return window.Span })
	if err := p.chooseFitted(series, peopled); err != nil {
		return err
	}
	if err := p.settleModel(); err != nil {
		return err
	}
	p.shown = calendar.Hull(p.fitSpan(), calendar.Hull(p.judged...))
	err = p.checkPeople()
	ageRange.Settle(p.options, rangeOf(p.ages))
	return err
}

// peopledYears spans the counted years for which the files have some population, or all of them where none has.
func (c *counts) peopledYears(series *dataset.Series) calendar.Span {
	runs := series.Counted().Runs(func(year int) bool {
		return slices.ContainsFunc(c.strata, func(s *stratum) bool { return vector.Known(s.people[year]) })
	})
	return cmp.Or(calendar.Hull(runs...), series.Counted())
}

// defaultPeriod ends with the population, where the deaths run on past it.
func (p *plan) defaultPeriod(series *dataset.Series, peopled calendar.Span) calendar.Span {
	from, err := p.line.Span(calendar.Range{From: method.From.Get(p.options)})
	if peopled.End == series.Counted().End || method.To.Given(p.options) || err != nil || from.Start >= peopled.End {
		return method.DefaultPeriod(series, p.options)
	}
	p.notes.Warn("The population is missing after %s, so the period ends there, though the deaths run to %s. Add the later population to count those years.",
		p.line.Words(peopled.End-1), p.line.Words(series.Counted().End-1))
	shorter := &dataset.Series{Timeline: p.line.Slice(calendar.Span{End: peopled.End}), Deaths: series.Deaths[:peopled.End]}
	return method.DefaultPeriod(shorter, p.options)
}

// chooseFitted takes the years of "fit" that have counts and are not in "exclude".
// Unless one of them says otherwise, the fit ends before the period of interest.
func (p *plan) chooseFitted(series *dataset.Series, peopled calendar.Span) error {
	asked := fitYears.Get(p.options)
	span, err := p.line.Span(asked)
	if err != nil {
		return fitYears.Refuse("%v.", err)
	}
	if !asked.From.IsZero() && span.Start < series.Counted().Start || !asked.To.IsZero() && span.End > series.Counted().End {
		p.notes.Inform("The fitted years asked for (%s) reach past the data, which cover %s.", asked, p.line.SpanWords(series.Counted()))
	}
	if asked.From.IsZero() {
		span.Start = peopled.Start
	}
	if asked.To.IsZero() {
		span.End = peopled.End
	}
	excluded := make([]bool, p.line.Len)
	if asked.To.IsZero() || method.Exclude.Given(p.options) {
		if excluded, err = method.Excluded(p.line, p.options, p.period); err != nil {
			return err
		}
	}
	method.Exclude.Settle(p.options, []calendar.Range{})
	usable := func(year int) bool { return series.Known(year) && !excluded[year] }
	switch start := p.usualStart(usable); {
	case fitYears.Given(p.options):
	case history.Get(p.options) != everyYear:
		span.Start = max(span.Start, start)
	case span.Start < min(start, p.period.Start-longestFit) && !method.Exclude.Given(p.options):
		p.notes.Warn("The trends are fitted to all %d years before the period. Mortality seldom keeps one pace for so long, so a shorter fit is likely to be nearer the truth.", p.period.Start-span.Start)
		p.notes.Offer(p.fitFix(calendar.Span{Start: start, End: p.period.Start}))
	}
	if p.fitted = span.Within(p.line.All()).Where(usable); len(p.fitted) < fewestYears {
		return p.tooFewYears("A trend needs", fewestYears, "")
	}
	fitYears.Settle(p.options, p.line.Range(p.fitSpan()))
	if gaps := p.yearWords(func(year int) bool { return p.fitSpan().Has(year) && !series.Known(year) && !excluded[year] }); gaps != "" {
		p.notes.Inform("The fit passes over years with no counts: %s.", gaps)
	}
	return nil
}

// usualStart is where the usual fit begins. It reaches back to hold every era, and some years to set it against.
func (p *plan) usualStart(usable func(year int) bool) int {
	const lead = 5
	start, wanted := p.period.Start, usualFit
	if quadratic.Get(p.options) {
		wanted = longestFit
	}
	for ; wanted > 0 && start > 0; start-- {
		if usable(start - 1) {
			wanted--
		}
	}
	for _, given := range namedEras.Get(p.options) {
		if span, err := p.line.Span(given.Range); err == nil {
			start = min(start, span.Start-lead)
		}
	}
	return start
}

func (p *plan) fitSpan() calendar.Span {
	return calendar.Span{Start: p.fitted[0], End: p.fitted[len(p.fitted)-1] + 1}
}

func (p *plan) isFitted(year int) bool { return slices.Contains(p.fitted, year) }

func (p *plan) isJudged(year int) bool { return calendar.InAny(p.judged, year) }

// fittedIn counts the fitted years in a span.
func (p *plan) fittedIn(span calendar.Span) int { return len(list.Filter(p.fitted, span.Has)) }

func (p *plan) fitFix(span calendar.Span) fault.Fix {
	return fitYears.Fix("Fit "+p.line.SpanWords(span), p.line.Range(span))
}

func (p *plan) tooFewYears(who string, needed int, orElse string) *fault.Error {
	has := "none"
	if len(p.fitted) > 0 {
		has = fmt.Sprintf("%d (%s)", len(p.fitted), p.yearWords(p.isFitted))
	}
	refusal := fitYears.Refuse("too few years to fit. %s at least %d years, and the fit has %s. The data cover %s: fit more years, start the period later%s or add earlier data.",
		who, needed, has, p.line.SpanWords(p.line.All()), orElse)
	if before := (calendar.Span{End: p.period.Start}); before.Len() >= needed && len(p.fitted) < before.Len() {
		before.Start = max(0, before.End-max(needed, usualFit))
		refusal = refusal.WithFix(p.fitFix(before))
	}
	return refusal
}
