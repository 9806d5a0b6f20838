package harmonic

import (
	"math"
	"slices"

	"graunt/engine/internal/calendar"
	"graunt/engine/internal/forecast"
	"graunt/engine/internal/method"
	"graunt/engine/internal/result"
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

// baselineNotes says where the baseline stands on weak ground.
func (m *model) baselineNotes() (notes []result.Note) {
	b, unit := m.baseline, string(m.Frequency)
	if !b.Converged {
		notes = append(notes, result.Warn("The baseline did not converge, so do not rely on it. Ask for fewer harmonics or no trend, or select a larger group."))
	}
	years := float64(b.fitted.Len()) / m.Frequency.PerYear()
	if b.knots > 1 && math.Round(10*years) < 10*shortTrend {
		notes = append(notes, result.Warn("The trend rests on only %s years, and with under five a hard winter or two can tilt it. Add earlier years, or see how much changes without it.",
			words.Fixed(years, 1)).WithFix(setting("Fit no trend", trend, false)))
	}
	if b.harmonics > 0 && math.Round(10*years) < 10 {
		notes = append(notes, result.Warn("The baseline covers less than a year, so the rest of the season is a guess. Add earlier data, or fit no season.").
			WithFix(setting("Fit no season", harmonics, 0)))
	}
	if m.counts.in(b.fitted).level() < smallCount {
		notes = append(notes, result.Warn("The counts are small, under %d a %s, so the intervals and the detected runs are rough. Select a larger group, or use fewer knots a year.",
			smallCount, unit))
	}
	return notes
}

// intervalNotes says what the interval of the answer leaves out.
// The warning has no figure of its own, so that groups side by side can share it.
func (m *model) intervalNotes(headline calendar.Span) []result.Note {
	margin := words.Count(forecast.Z95 * m.baselineSD(headline))
	if m.noise.correlated {
		return []result.Note{result.Inform("The intervals of the totals allow for good and bad spells, but hardly for error in the baseline itself. "+
			"That could move the answer by a further %s or so either way, and by more if the trend has changed.", margin)}
	}
	notes := []result.Note{result.Inform("The intervals of the totals treat %ss as independent and the baseline as known, so over long windows they are too narrow: "+
		"for yearly totals they held the truth in 52 of 100 ordinary country-years. Error in the baseline alone could move the answer by %s or so either way.",
		m.Frequency, margin)}
	correlations, n := autoregression.Autocorrelations(m.residuals, 1)
	if correlations[0] > max(notableCorrelation, chanceCorrelation(n)) && m.Frequency != calendar.Monthly {
		notes = append(notes, result.Warn("Neighbouring %ss rise and fall together even in ordinary times, so the intervals are too narrow and a short run may be chance. "+
			"Correlated errors allow for that.", m.Frequency).WithFix(setting("Use correlated errors", errorModel, correlated)))
	}
	return notes
}

// ordinaryResiduals returns the standardised residuals of ordinary times: the control range, or else the baseline.
func (m *model) ordinaryResiduals() []float64 {
	if m.noise.correlated {
		return m.noise.standardised(m.counts.in(m.control))
	}
	residuals := m.noise.standardised(m.counts)
	for i, excluded := range m.excluded {
		if excluded {
			residuals[i] = math.NaN()
		}
	}
	return residuals
}

// chanceCorrelation bounds 95% of the autocorrelations of n independent values.
func chanceCorrelation(n int) float64 { return forecast.Z95 / math.Sqrt(float64(n)) }

// learntEventsNotes warns of events that the baseline has taken for ordinary times.
func (m *model) learntEventsNotes(episodes []episode) []result.Note {
	var names []string
	ranges := spanRanges(m.Timeline, m.All().Runs(func(i int) bool { return m.excluded[i] }))
	for _, e := range episodes {
		if e.event != noEvent && !slices.Contains(m.excluded[e.event:e.span.End], true) && !slices.Contains(names, "“"+e.name+"”") {
			names, ranges = append(names, "“"+e.name+"”"), append(ranges, m.Range(e.aftermath()))
		}
	}
	if len(names) == 0 {
		return nil
	}
	note := result.Warn("The baseline learns from the deaths that follow %s, which hides some of the excess. Exclude the time that was affected.", words.List(names, len(names)))
	return []result.Note{note.WithFix(setting("Leave that time out of the baseline", method.Exclude, ranges))}
}

func spanRanges(line calendar.Timeline, spans []calendar.Span) []calendar.Range {
	ranges := make([]calendar.Range, len(spans))
	for i, span := range spans {
		ranges[i] = line.Range(span)
	}
	return ranges
}
