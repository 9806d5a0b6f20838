package harmonic

import (
	"math"

	"gonum.org/v1/gonum/floats"

	"graunt/engine/internal/fault"
	"graunt/engine/internal/result"
	"graunt/engine/internal/words"
)

func (m *model) unconvergedNote(e episode, subject string) result.Note {
	const cause = "%s did not converge, as can happen where many counts are zero or a few are huge, so do not rely on it or on the fitted excess. "
	if m.noise.correlated {
		return result.Warn(cause+"Use quasi-Poisson errors, fewer knots a year or a larger group.", subject).WithFix(useIndependent)
	}
	note := result.Warn(cause+"Use fewer knots a year or a larger group.", subject)
	if knots := knotsPerYear.Get(m.Options); knots > 0 {
		const deathsToAKnot = 10
		deaths := floats.Sum(e.where(func(i int) float64 { return e.observed[i] }))
		yearly := deaths * m.Frequency.PerYear() / float64(e.span.Len())
		note = note.WithFix(useKnots(math.Floor(min(knots/2, yearly/deathsToAKnot))))
	}
	return note
}

func useKnots(perYear float64) fault.Fix {
	return setting("Use "+words.Plural(perYear, "knot")+" a year", knotsPerYear, perYear)
}

func (m *model) unsmoothedNote(e episode, s shape, subject string) result.Note {
	// crowded is the number of periods to a knot below which the knots are the trouble.
	const crowded, roomy = 2, 3
	unit := string(m.Frequency)
	if s.event == noEvent || s.terms() > s.rows || s.rows < crowded*s.innerKnots {
		const cause = "%s has too many terms (%s for %s), so each %s was given its own value, with no smoothing. %s"
		terms, rows := words.Count(s.terms()), words.Plural(s.rows, unit)
		if fewer := math.Floor(m.Frequency.PerYear() / roomy); fewer < knotsPerYear.Get(m.Options) {
			return result.Warn(cause, subject, terms, rows, unit, "For a smooth curve, use fewer knots a year.").WithFix(useKnots(fewer))
		}
		return result.Warn(cause, subject, terms, rows, unit, "For a smooth curve, choose a longer period.")
	}
	note := result.Warn("%s is singular, as the event is too near an end of its period, so each %s was given its own value, with no smoothing. "+
		"Leave more time on each side of the event.", subject, unit)
	if e.span == m.Period && e.span != yearEachSide(m.Timeline, e.event).Within(m.shown) {
		note = note.WithFix(m.centreOn(e.event))
	}
	return note
}
