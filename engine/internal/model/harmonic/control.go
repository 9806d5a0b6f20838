package harmonic

import (
	"slices"

	"graunt/engine/internal/calendar"
	"graunt/engine/internal/report"
	"graunt/engine/internal/words"
)

const (
	// minControls is the least number of counts from which any autoregression is learnt.
	minControls = 30
	// maxMissing is the share of a control range that may have no count. Gaps shrink its correlations by about that share.
	maxMissing = 0.2
)

var useIndependent = errorModel.Fix("Use quasi-Poisson errors", quasiPoisson)

func (m *model) learnNoise() error {
	m.noise = noise{dispersion: m.baseline.Overdispersion()}
	switch chosen := errorModel.Get(m.Options); {
	case chosen == poisson:
		m.noise.dispersion = 1
	case chosen == correlated && m.Frequency == calendar.Monthly:
		return errorModel.Refuse("correlated errors need daily or weekly counts, and these are monthly. Use quasi-Poisson errors.").WithFix(useIndependent)
	case chosen == correlated:
		if err := m.settleControl(); err != nil {
			return err
		}
		m.noise = learnCorrelated(m.counts.in(m.control), m.noise.dispersion, maxOrder.Get(m.Options))
		return nil
	}
	if control.Given(m.Options) {
		m.notes.Inform("The control range has no effect unless the errors are correlated.")
	}
	return nil
}

// settleControl finds the control range and checks that an autoregression can be learnt from it.
func (m *model) settleControl() error {
	line := m.Timeline
	m.control = m.shown
	if control.Given(m.Options) {
		asked, err := line.Span(control.Get(m.Options))
		if err != nil {
			return control.Refuse("%v.", err)
		}
		if m.control = asked.Within(m.shown); m.control != asked && m.control.Len() > 0 && asked != line.All() {
			m.notes.Inform("The control range reaches past the data, so it was cut to %s.", line.SpanWords(m.control))
		}
	} else if first := slices.Index(m.excluded[m.shown.Start:m.shown.End], true); first >= 0 {
		m.control.End = m.shown.Start + first
	}
	gaps, known := m.control.Runs(func(i int) bool { return !m.counts.known(i) }), m.control.Count(m.counts.known)
	held := words.Plural(known, string(line.Frequency))
	missing, names := report.RunWords(line, gaps)
	switch needed := m.controlsNeeded(); {
	case known < needed:
		return m.refuseControl("the control range is too short: it has counts for %s, and correlated errors need %d. Choose a longer stretch of ordinary times within %s.",
			held, needed, line.SpanWords(m.shown))
	case float64(known) < (1-maxMissing)*float64(m.control.Len()):
		return m.refuseControl("the control range has gaps of %s in all (%s), too many to learn correlations across. Choose an unbroken stretch.", missing, names)
	case len(gaps) > 0:
		m.notes.Warn("The control range has gaps of %s in all (%s), which make the correlation seem a little weaker. Choose an unbroken stretch if there is one.", missing, names)
	}
	if known < periodsIn(line, daysInYear) {
		m.notes.Warn("The control range is short, at %s, so the correlation and the intervals are rough. Give it a year or more.", held)
	}
	if unusual := m.control.Runs(func(i int) bool { return m.excluded[i] }); len(unusual) > 0 {
		count, which := report.RunWords(line, unusual)
		m.notes.Warn("The control range takes in %s excluded from the baseline (%s), which may widen the intervals. Choose ordinary times only.", count, which)
	}
	control.Settle(m.Options, line.Range(m.control))
	return nil
}

func (m *model) controlsNeeded() int { return max(minControls, 2*maxOrder.Get(m.Options)) }

// refuseControl offers the longest unbroken stretch of the baseline, where that would do.
func (m *model) refuseControl(format string, args ...any) error {
	refusal := control.Refuse(format, args...)
	longest := slices.MaxFunc(m.shown.Runs(m.trains), func(a, b calendar.Span) int { return a.Len() - b.Len() })
	if longest.Len() >= m.controlsNeeded() {
		refusal = refusal.WithFix(control.Fix("Use "+m.SpanWords(longest), m.Range(longest)))
	}
	return refusal.WithFix(useIndependent)
}
