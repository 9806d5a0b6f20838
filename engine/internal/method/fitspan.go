package method

import (
	"graunt/engine/internal/calendar"
	"graunt/engine/internal/fault"
	"graunt/engine/internal/option"
	"graunt/engine/internal/report"
	"graunt/engine/internal/result"
)

// usualFitYears is the history that the offices' baselines take.
const usualFitYears = 5

// FitRange declares the option "fit" of a baseline with a trend and a season.
func FitRange(help string) option.Option[calendar.Range] {
	return option.Range(option.Spec{Name: "fit", Label: "Fitted to", Otherwise: "the five years before the period", Help: help})
}

// FitSpan settles that option, with notes on the span. It must hold about two years of counts, or three of a yearly series.
// title names the method at the start of a sentence.
func (t Training) FitSpan(fit option.Option[calendar.Range], title string) (span calendar.Span, notes []result.Note, err error) {
	given := fit.Given(t.Options)
	if span = t.Places().YearsBefore(t.Period.Start, usualFitYears); given {
		if span, err = t.Span(fit.Get(t.Options)); err != nil {
			return span, nil, fit.Refuse("%v.", err)
		}
	}
	span = span.Within(t.RecordedSpan())
	years, slots, known := 2, t.RecordedSlots(), t.KnownIn(span)
	if t.Slots() == 1 {
		years = 3
	}
	if amount := report.YearsWords(t.Frequency, known); known < years*slots-slots/10 {
		if !given {
			return span, nil, t.TooShort(title, years, span)
		}
		return span, nil, fit.Refuse("a line needs at least %d years of counts, and %s has %s. The data cover %s: widen the range.",
			years, fit.Get(t.Options), amount, t.SpanWords(t.RecordedSpan()))
	} else if !given && known < usualFitYears*slots*9/10 {
		notes = append(notes, result.Warn("The line is fitted to only %s of counts, not %d. Its slope is less sure, which widens the interval.", amount, usualFitYears))
	}
	fit.Settle(t.Options, t.Range(span))
	return span, notes, nil
}

// RecordedSlots returns how many of the year's weeks or months the files ever count. Some give only a part of each year.
func (t Training) RecordedSlots() int {
	recorded := map[int]bool{}
	for i, place := range t.Places() {
		if t.Recorded[i] {
			recorded[place.Slot] = true
		}
	}
	if t.RecordedSpan().Len() < t.Slots() {
		return t.Slots()
	}
	return len(recorded)
}

// UnseenSlot refuses a baseline that has no count for the week or month of period i, if that has a count of interest.
func (t Training) UnseenSlot(baseline calendar.Span, i int) error {
	if !t.Recorded[i] || !t.Period.Has(i) {
		return nil
	}
	return fault.New("No year of the baseline (%s) has a count for the same %s of the year as %s. Take more years, or leave less out.",
		t.SpanWords(baseline), t.Frequency, t.Words(i)).WithFix(UseEnsemble)
}
