package ons

import (
	"context"
	"fmt"
	"math"
	"slices"

	"graunt/engine/internal/calendar"
	"graunt/engine/internal/forecast"
	"graunt/engine/internal/method"
	"graunt/engine/internal/panel"
	"graunt/engine/internal/report"
	"graunt/engine/internal/result"
	"graunt/engine/internal/words"
)

// unfittedWords names the strata that lack a forecast somewhere, and the remedy.
func (s selection) unfittedWords() string {
	var names []string
	for _, k := range s.strata {
		if len(s.Period.Runs(func(i int) bool { return math.IsNaN(s.mean[k][i]) && s.Recorded[i] })) > 0 && !s.Strata[k].IsRemainder() {
			names = append(names, s.Strata[k].Words())
		}
	}
	return fmt.Sprintf("The fit for %s lacks a population then, or counts at that time of year, or did not converge. Add the data, leave less out, or select other ages.", words.List(names, 4))
}

func (s selection) notes(train method.Training, first, learnt calendar.Span) (notes []result.Note) {
	if !method.Exclude.Given(s.Options) && slices.Contains(s.Withheld[learnt.Start:learnt.End], true) {
		notes = append(notes, result.Warn("The baseline leaves out the UK's waves of COVID-19, in the spring of 2020 and the winter after. Other places need their own: set what is left out of the baseline."))
	}
	if asked := years.Get(s.Options); first.Len() < asked*s.Slots()*19/20 {
		notes = append(notes, result.Warn("The first fit has only %s of counts, not %d, so its trend is less sure. Add earlier data to follow the source.", report.YearsWords(s.Frequency, first.Len()), asked))
	}
	var flat []string
	for g, strata := range s.groups {
		if s.flattened[g] && slices.ContainsFunc(strata, func(k int) bool { return slices.Contains(s.strata, k) }) {
			flat = append(flat, s.Strata[strata[0]].Age)
		}
	}
	if len(flat) > 0 {
		notes = append(notes, result.Warn("In the age groups that begin with %s, deaths are so few that a trend ran far above every count. Those fits have no trend.", words.List(flat, 4)))
	}
	const smallCount = 5
	if train.DeathsIn(learnt) < float64(smallCount*train.KnownIn(learnt)) {
		notes = append(notes, result.Warn("The counts are small, under %d a %[2]s. Each %[2]s of the year has an effect of its own, so the baseline is ragged and may be zero. Select a larger group.", smallCount, s.Frequency).WithFix(method.UseEnsemble))
	}
	return notes
}

// explain adds the source's own interval, which sums the variances of the fitted means as though they were independent.
func (s selection) explain(_ context.Context, b *report.Builder) error {
	c, variance := b.Whole, panel.Sum(s.of(s.variance)...)
	for _, end := range []struct {
		name, label string
		z           float64
	}{{"mean_lower", "Mean: lower", -forecast.Z95}, {"mean_upper", "Mean: upper", forecast.Z95}} {
		bounds := make([]float64, s.Len)
		for i, mean := range c.Expected {
			bounds[i] = max(0, mean+end.z*math.Sqrt(variance[i]))
		}
		b.AddSeriesColumn(end.name, end.label, result.Count, bounds)
		b.AddTotalsColumn(end.name, end.label, result.Count, func(_, window int) float64 {
			total, sum := c.Totals[window], 0.0
			for i := total.Start; i < total.End; i++ {
				if c.Counts(i) {
					sum += variance[i]
				}
			}
			return max(0, total.Expected+end.z*math.Sqrt(sum))
		})
	}
	const caption = "The mean's bounds are the ONS's own 95% interval. It is for expected deaths alone, and takes ages, sexes and periods as independent, so it is much narrower."
	b.AddCaptions(caption, caption)
	return nil
}
