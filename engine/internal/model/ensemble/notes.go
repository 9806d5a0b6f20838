package ensemble

import (
	"fmt"
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"graunt/engine/internal/calendar"
	"graunt/engine/internal/measure"
	"graunt/engine/internal/method"
	"graunt/engine/internal/panel"
	"graunt/engine/internal/report"
	"graunt/engine/internal/result"
	"graunt/engine/internal/stat/blend"
	"graunt/engine/internal/words"
)

func (b selection) notes() []result.Note {
	return slices.Concat(b.historyNotes(), b.shockNotes(), b.summaryNotes(), b.populationNotes(), b.partsNotes())
}

// historyNotes say why the interval is wide, where it is.
func (b selection) historyNotes() (notes result.Notes) {
	const shortYears, veryShortYears, farYears, fewDeaths = 4.9, 2.9, 5.1, 20
	learnt := calendar.Span(b.forecast.Learnt)
	amount := report.YearsWords(b.Frequency, b.usableIn(learnt))
	switch years := b.forecast.Years; {
	case years < veryShortYears:
		notes.Warn("The baseline has only %s of history, too little to tell a trend from an odd year. The interval is widened for that, and rests on errors that are usual elsewhere. "+
			"Deaths that were changing quickly could still fall outside it. Three years or more would give a surer answer.", amount)
	case years < shortYears:
		notes.Inform("The baseline has only %s of history. The trend is less sure than five or more would make it, so the interval is wider, and leans on errors that are usual elsewhere.", amount)
	}
	if ahead := float64(b.Period.End-learnt.End) / b.PeriodsPerYear(); ahead > farYears {
		notes.Warn("The period ends %s after the last count that the baseline learnt from. So far ahead the trend is a guess, and the interval widens to match.",
			words.Plural(math.Round(ahead), "year"))
	}
	if deaths, _ := panel.SumKnown(b.usable, learnt); deaths < fewDeaths {
		notes.Warn("The baseline's history holds only %s, so the expected number is rough. A wider selection would give a surer answer.", words.Plural(deaths, "death"))
	}
	return notes
}

func (b selection) shockNotes() (notes result.Notes) {
	pandemic := method.Pandemic(b.Timeline).Within(calendar.Span{End: b.Period.Start})
	if b.forecast.SuspectAside {
		notes.Inform("The baseline leaves out %s, during the COVID-19 pandemic. So it expects what would have happened had there been none.", b.SpanWords(pandemic))
	} else if during := b.usableIn(pandemic); during > 0 && b.usableIn(calendar.Span{End: b.Period.Start})-during < int(b.PeriodsPerYear())+1 {
		notes.Warn("The baseline learns from %s, during the COVID-19 pandemic, as there is too little other history. If deaths were high then, it understates the excess. Add data from before 2020.", b.SpanWords(pandemic))
	}
	if len(b.forecast.Shocks) == 0 {
		return notes
	}
	names := make([]string, len(b.forecast.Shocks))
	for i, shock := range b.forecast.Shocks {
		span := calendar.Span(shock)
		total := measure.Sum(&b.Series, b.forecast.Expected, measure.Window{Span: span})
		names[i] = b.SpanWords(span)
		if total.Expected >= 1 {
			names[i] += fmt.Sprintf(" (%s)", report.AboveOrBelow(total.PScore()))
		}
	}
	const listed = 6
	return append(notes, result.Inform("The baseline leaves out %s, when deaths were far from the usual.", words.List(names, listed)))
}

func (b selection) summaryNotes() (notes result.Notes) {
	heaviest := floats.MaxIdx(b.forecast.Weights)
	subject := map[blend.Basis]string{blend.Counts: "deaths", blend.Rates: "the death rate", blend.Standardised: "the death rate at a given age"}[b.basis]
	notes.Inform("The baseline combines %d trends fitted to %s, with most weight on “%s”. It has %s %s.",
		len(blend.Members), b.SpanWords(calendar.Span(b.forecast.Learnt)), blend.Members[heaviest].Name, subject, words.Trend(100*b.forecast.Growth()))
	if method.Exclude.Given(b.train.Options) && b.excludesLessThanPeriod() {
		notes.Inform("The ensemble is a forecast, so besides the ranges given it leaves out everything from %s on.", b.Words(b.Period.Start))
	}
	return notes
}

// excludesLessThanPeriod reports whether the option "exclude" leaves in any count from the start of the period on.
func (b selection) excludesLessThanPeriod() bool {
	excluded, _ := method.Excluded(b.Timeline, b.train.Options, b.Period) // The scope has checked it.
	return calendar.Span{Start: b.Period.Start, End: b.Len}.Count(func(i int) bool { return b.train.Recorded[i] && !excluded[i] }) > 0
}
