package harmonic

import (
	"fmt"
	"math"

	"graunt/engine/internal/fault"
	"graunt/engine/internal/stat/vector"
	"graunt/engine/internal/words"
)

func (m *model) warnUnconverged(e episode, subject string) {
	const cause = "%s did not converge, as can happen where many counts are zero or a few are huge, so do not rely on it or on the fitted excess. "
	if m.noise.correlated {
		m.notes.Warn(cause+"Use quasi-Poisson errors, fewer knots a year or a larger group.", subject)
		m.notes.Offer(useIndependent)
		return
	}
	m.notes.Warn(cause+"Use fewer knots a year or a larger group.", subject)
	if knots := knotsPerYear.Get(m.Options); knots > 0 {
		const deathsToAKnot = 10
		yearly := vector.KnownSum(e.observed) * m.Frequency.PerYear() / float64(e.span.Len())
		m.notes.Offer(useKnots(math.Floor(min(knots/2, yearly/deathsToAKnot))))
	}
}

func useKnots(perYear float64) fault.Fix {
	return knotsPerYear.Fix("Use "+words.Plural(perYear, "knot")+" a year", perYear)
}

func (m *model) warnUnsmoothed(e episode, s shape, subject string) {
	// crowded is the number of periods to a knot below which the knots are the trouble.
	const crowded, roomy = 2, 3
	effect := "so each " + string(m.Frequency) + " was given its own value, with no smoothing."
	tooMany := fmt.Sprintf("%s has too many terms (%s for %s), %s", subject, words.Count(s.terms()), words.Plural(s.rows, string(m.Frequency)), effect)
	switch fewer := math.Floor(m.Frequency.PerYear() / roomy); {
	case s.event != noEvent && s.terms() <= s.rows && s.rows >= crowded*s.innerKnots:
		m.notes.Warn("%s is singular, as the event is too near an end of its period, %s Leave more time on each side of the event.", subject, effect)
		if e.span == m.Period && e.span != yearEachSide(m.Timeline, e.event).Within(m.shown) {
			m.notes.Offer(m.centreOn(e.event))
		}
	case fewer < knotsPerYear.Get(m.Options):
		m.notes.Warn("%s For a smooth curve, use fewer knots a year.", tooMany)
		m.notes.Offer(useKnots(fewer))
	default:
		m.notes.Warn("%s For a smooth curve, choose a longer period.", tooMany)
	}
}
