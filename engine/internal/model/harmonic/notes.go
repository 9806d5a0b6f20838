package harmonic

import (
	"math"
	"slices"

	"graunt/engine/internal/calendar"
	"graunt/engine/internal/forecast"
	"graunt/engine/internal/list"
	"graunt/engine/internal/method"
	"graunt/engine/internal/panel"
	"graunt/engine/internal/stat/autoregression"
	"graunt/engine/internal/words"
)

const (
	// shortTrend is the span in years under which a trend is not to be trusted.
	shortTrend = 5
	// smallCount is the mean count under which the normal intervals are rough.
	smallCount = 5
	// notableCorrelation is the correlation of neighbours at which independent errors clearly understate a sum's spread.
	notableCorrelation = 0.1
)

// judgeBaseline says where the baseline stands on weak ground.
func (m *model) judgeBaseline() {
	b := m.baseline
	if !b.Converged {
		m.notes.Warn("The baseline did not converge, so do not rely on it. Ask for fewer harmonics or no trend, or select a larger group.")
	}
	years := float64(b.fitted.Len()) / m.Frequency.PerYear()
	if b.knots > 1 && math.Round(10*years) < 10*shortTrend {
		m.notes.Warn("The trend rests on only %s years, and with under five a hard winter or two can tilt it. Add earlier years, or see how much changes without it.",
			words.Fixed(years, 1))
		m.notes.Offer(trend.Fix("Fit no trend", false))
	}
	if b.harmonics > 0 && math.Round(10*years) < 10 {
		m.notes.Warn("The baseline covers less than a year, so the rest of the season is a guess. Add earlier data, or fit no season.")
		m.notes.Offer(harmonics.Fix("Fit no season", 0))
	}
	if m.counts.in(b.fitted).small() {
		m.notes.Warn("The counts are small, under %d a %s, so the intervals and the detected runs are rough. Select a larger group, or use fewer knots a year.",
			smallCount, m.Frequency)
	}
}

// qualifyInterval says what the interval of the answer leaves out.
// The warning has no figure of its own, so that groups side by side can share it.
func (m *model) qualifyInterval(headline calendar.Span) {
	margin := words.Count(forecast.Z95 * m.baselineSD(headline))
	if m.noise.correlated {
		m.notes.Inform("The intervals of the totals allow for good and bad spells, but hardly for error in the baseline itself. "+
			"That could move the answer by a further %s or so either way, and by more if the trend has changed.", margin)
		return
	}
	m.notes.Inform("The intervals of the totals treat %ss as independent and the baseline as known, so over long windows they are too narrow: "+
		"for yearly totals they held the truth in 52 of 100 ordinary country-years. Error in the baseline alone could move the answer by %s or so either way.",
		m.Frequency, margin)
	correlations, n := autoregression.Autocorrelations(m.residuals, 1)
	if correlations[0] > max(notableCorrelation, chanceCorrelation(n)) && m.Frequency != calendar.Monthly {
		m.notes.Warn("Neighbouring %ss rise and fall together even in ordinary times, so the intervals are too narrow and a short run may be chance. "+
			"Correlated errors allow for that.", m.Frequency)
		m.notes.Offer(errorModel.Fix("Use correlated errors", correlated))
	}
}

// ordinaryResiduals returns the standardised residuals of ordinary times: the control range, or else the baseline.
func (m *model) ordinaryResiduals() []float64 {
	if m.noise.correlated {
		return m.noise.standardised(m.counts.in(m.control))
	}
	return panel.Blanked(m.noise.standardised(m.counts), m.excluded)
}

// chanceCorrelation bounds 95% of the autocorrelations of n independent values.
func chanceCorrelation(n int) float64 { return forecast.Z95 / math.Sqrt(float64(n)) }

// warnOfLearntEvents names those that the baseline has taken for ordinary times.
func (m *model) warnOfLearntEvents(episodes []episode) {
	var names []string
	spans := m.All().Runs(func(i int) bool { return m.excluded[i] })
	for _, e := range episodes {
		if e.event != noEvent && !slices.Contains(m.excluded[e.event:e.span.End], true) && !slices.Contains(names, words.Quoted(e.name)) {
			names, spans = append(names, words.Quoted(e.name)), append(spans, e.aftermath())
		}
	}
	if len(names) > 0 {
		m.notes.Warn("The baseline learns from the deaths that follow %s, which hides some of the excess. Exclude the time that was affected.", words.All(names))
		m.notes.Offer(method.Exclude.Fix("Leave that time out of the baseline", list.Map(spans, m.Range)))
	}
}
