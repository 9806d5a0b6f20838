package method

import (
	"errors"
	"math"
	"slices"

	"graunt/engine/internal/calendar"
	"graunt/engine/internal/fault"
	"graunt/engine/internal/list"
	"graunt/engine/internal/option"
	"graunt/engine/internal/panel"
	"graunt/engine/internal/read/dataset"
	"graunt/engine/internal/report"
	"graunt/engine/internal/words"
)

// Training is what a model is fitted to.
type Training struct {
	// Panel lacks the counts of the withheld periods. It keeps their population.
	*panel.Panel
	Period   calendar.Span
	Withheld []bool
	// Recorded marks the periods that have a count, withheld or not.
	Recorded []bool
	// RegionsSum is the sum of the expected deaths of the selected regions, for a model that is Regional. It is nil for one region.
	RegionsSum []float64
	Options    *option.Values
	Memo       *Memo
	// Progress takes what is being done, and the share of the fit that is done.
	Progress func(stage string, done float64)
}

// NewTraining removes the counts that the scope withholds.
func NewTraining(job Job, deaths *panel.Panel, scope Scope) Training {
	return Training{
		Panel: deaths.Without(scope.Withheld), Period: scope.Period, Withheld: scope.Withheld, Recorded: list.Of(deaths.Len, deaths.Known),
		Options: job.Options, Memo: job.Memo, Progress: job.Progress,
	}
}

// Past returns the periods before the period of interest.
func (t Training) Past() calendar.Span { return calendar.Span{End: t.Period.Start} }

// RecordedSpan returns the span from the first period that has a count, withheld or not, to the last.
func (t Training) RecordedSpan() calendar.Span {
	return calendar.Hull(t.All().Runs(func(i int) bool { return t.Recorded[i] })...)
}

// LeastHistory returns the fewest years that any baseline needs, and whether the counts before period start fill nearly all of them.
func LeastHistory(series *panel.Series, start int) (years int, met bool) {
	if years = 1; series.Frequency == calendar.Yearly {
		years = 2
	}
	needed := years * series.Slots()
	return years, series.KnownIn(calendar.Span{End: start}) >= needed-needed/20
}

// HasHistory reports whether a baseline could be learnt for the series' usual period of interest.
func HasHistory(series *panel.Series) bool {
	_, met := LeastHistory(series, usualPeriod(series, series.Counted()).Start)
	return met
}

// CanLearn is Suits for a method that learns from the series' past. One with too little is left to be shown as it is.
// Until a region is chosen, any one that has a history will do. Their sum cannot tell, as it lacks every period that one of them lacks.
func CanLearn(data *dataset.Collection, selection dataset.Selection) bool {
	if LacksDeaths(data, selection) != "" {
		return false
	}
	series, err := data.Series(selection)
	if refusal, refused := errors.AsType[*fault.Error](err); refused && refusal.Dimension != "" {
		labels, _ := data.Parts(refusal.Dimension, data.Without(selection, refusal.Dimension)) // With none, the run says what is amiss.
		return len(labels) == 0 || slices.ContainsFunc(labels, func(label dataset.Label) bool {
			series, err := data.Series(data.With(selection, refusal.Dimension, label))
			return err != nil || HasHistory(series)
		})
	}
	return err != nil || series.Counted().Len() == 0 || HasHistory(series)
}

// TooShort refuses a history whose counts in the span are fewer than the years that a method needs.
// It offers the earliest start that has enough before it, or else the counts with no baseline.
func (t Training) TooShort(title string, years int, span calendar.Span) *fault.Error {
	refusal := fault.New("%s needs at least %s of counts before the period of interest, which starts with %s, but has %s. Add earlier data, start the period later, or leave less out of the baseline.",
		title, words.Plural(years, "year"), t.Words(t.Period.Start), report.YearsWords(t.Frequency, t.KnownIn(span)))
	needed := int(math.Ceil(float64(years) * t.Frequency.PerYear()))
	for start := range t.Period.End {
		if needed <= 0 && start > t.Period.Start {
			return refusal.WithFix(From.Fix("Start with "+t.Words(start), t.Moment(start)))
		}
		if t.Known(start) || t.Period.Has(start) && t.Recorded[start] {
			needed--
		}
	}
	return refusal.WithFix(ShowCounts)
}

// UseEnsemble is the remedy where a method does not suit the counts.
var UseEnsemble = fault.Fix{Label: "Use the ensemble", Method: "ensemble"}

// ShowCounts is the remedy where no baseline can be learnt.
var ShowCounts = fault.Fix{Label: "Show the counts with no baseline", Method: "observed"}
