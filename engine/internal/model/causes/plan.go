package causes

import (
	"slices"

	"graunt/engine/internal/calendar"
	"graunt/engine/internal/list"
	"graunt/engine/internal/measure"
	"graunt/engine/internal/method"
	"graunt/engine/internal/option"
	"graunt/engine/internal/read/dataset"
	"graunt/engine/internal/report"
	"graunt/engine/internal/result"
	"graunt/engine/internal/stat/vector"
	"graunt/engine/internal/words"
)

// plan is what the files and the options settle before anything is fitted.
type plan struct {
	source
	options *option.Values
	period  calendar.Span
	windows []measure.Window
	// baseline lists the periods that are learnt from.
	baseline []int
	withheld []bool
	// seen is how many periods, from the first, the choice of parts may go by. Only a backtest makes it fewer than all:
	// otherwise a cause that is new in the period of interest must count for what it has become.
	seen int
	// rounding is what every count was rounded to a multiple of, or 0.
	rounding float64

	// usersOwnTotal says that the user's parts may overlap those set aside, so that only they can be summed.
	usersOwnTotal bool
	total         *cause
	// parts make up the total, and are in the order of their names, so that the files' order cannot change a draw.
	parts []*cause
	// remainder is the part that holds what the others leave of the total, or nil.
	remainder *cause
}

func (p *plan) settle(backtest bool) error {
	if err := p.settleTime(); err != nil {
		return err
	}
	if p.seen = p.line.Len; backtest {
		p.seen = p.period.Start
	}
	p.fillNew()
	p.rounding = p.roundingBase()
	for _, c := range p.causes {
		c.deaths = vector.KnownSum(c.summed[:p.seen])
	}
	if err := p.chooseParts(); err != nil {
		return err
	}
	if err := p.compose(); err != nil {
		return err
	}
	return p.checkParts()
}

// anyDeaths is a series that has a count wherever the total has, or without one, wherever some cause has.
func (p *plan) anyDeaths() *dataset.Series {
	if totals := p.used(asTotal); len(totals) > 0 {
		return p.series(totals[0].summed)
	}
	return p.series(p.someCount(p.causes))
}

// someCount has a count in each period in which any of the causes has.
func (p *plan) someCount(causes []*cause) []float64 {
	deaths := result.Missing(p.line.Len)
	for _, c := range causes {
		for _, t := range vector.KnownAt(c.summed) {
			deaths[t] = c.summed[t]
		}
	}
	return deaths
}

func (p *plan) series(deaths []float64) *dataset.Series {
	return &dataset.Series{Timeline: p.line, Deaths: deaths, Population: p.population, Subject: p.subject}
}

func (p *plan) settleTime() (err error) {
	series := p.anyDeaths()
	if p.period, err = method.Period(series, p.options, method.DefaultPeriod(series, p.options)); err != nil {
		return err
	}
	if p.windows, _, err = method.WindowsOf(p.line, p.options, p.period, series.Counted()); err != nil {
		return err
	}
	if p.countsInPeriod(series.Deaths) == 0 {
		return method.From.Refuse("there is no count in the period of interest, %s. Choose another period.", p.line.SpanWords(p.period))
	}
	if p.withheld, err = method.Excluded(p.line, p.options, p.period); err != nil {
		return err
	}
	p.baseline = list.Filter(vector.KnownAt(series.Deaths), func(t int) bool { return !p.withheld[t] })
	return p.checkLength(series.Counted())
}

func (p *plan) countsInPeriod(counts []float64) int {
	return len(vector.KnownAt(counts[p.period.Start:p.period.End]))
}

// checkLength wants two years of baseline: in one, a trend cannot be told from the season.
func (p *plan) checkLength(counted calendar.Span) error {
	perYear := int(p.line.Frequency.PerYear())
	switch have := len(p.baseline); {
	case have < 2*perYear:
		blamed := method.From.Refuse
		if method.Exclude.Given(p.options) {
			blamed = method.Exclude.Refuse
		}
		refusal := blamed("the baseline has %s with a count, and needs at least %d to tell a trend from the season. Add earlier years, start the period later, or exclude less.",
			p.periods(have), 2*perYear)
		if later := p.period.Start + 2*perYear - have; later < min(counted.End, p.period.End) && !method.Exclude.Given(p.options) {
			refusal = refusal.WithFix(method.From.Fix("Start from "+p.line.Words(later), p.line.Moment(later)))
		}
		return refusal
	case have < 3*perYear:
		p.notes.Warn("The baseline has only %s. Trends from so few are unsure: add earlier years if you can.", p.periods(have))
	}
	return nil
}

// isSummed reports whether period t is in some window.
func (p *plan) isSummed(t int) bool {
	return slices.ContainsFunc(p.windows, func(window measure.Window) bool { return window.Has(t) })
}

// periods writes a number of them: "3 weeks".
func (p *plan) periods(n int) string { return words.Plural(n, string(p.line.Frequency)) }

// runWords counts and names some periods, which may come in any order and more than once.
func (p *plan) runWords(periods []int) (count, names string) {
	return report.RunWords(p.line, p.line.All().Runs(func(t int) bool { return slices.Contains(periods, t) }))
}
