package run

import (
	"context"
	"slices"
	"strconv"

	"graunt/engine/internal/calendar"
	"graunt/engine/internal/list"
	"graunt/engine/internal/method"
	"graunt/engine/internal/option"
	"graunt/engine/internal/report"
)

const (
	// maxStarts and maxOmissions bound the further fits.
	maxStarts, maxOmissions = 12, 6
	// maxYearsAdded is how much further back a baseline of fixed length is tried.
	maxYearsAdded = 10
)

// addSensitivity fits the baseline again from other first years, and without each of its latest years, or else offers to.
func (a *analysis) addSensitivity(ctx context.Context, fit *method.Fit, b *report.Builder) error {
	line, learnt := a.deaths.Timeline, fit.Learnt.Within(calendar.Span{End: a.scope.Period.Start})
	years := a.yearsWithCounts(learnt)
	asked := method.VaryHistory.Get(a.job.Options)
	if b.Whole.Expected == nil || len(years) < 3 {
		if asked {
			b.DeclineSensitivity()
		}
		return nil
	}
	if !asked {
		b.OfferSensitivity(method.VaryHistory.Describe().Name)
		return nil
	}
	starts := slices.Clone(years[1 : len(years)-1])
	if _, reaches := a.model.(method.Reacher); reaches {
		earlier := a.yearsWithCounts(calendar.Span{Start: line.YearStart(years[0] - maxYearsAdded), End: line.YearStart(years[0])})
		starts = append(earlier, starts...)
	}
	starts, omissions := evenly(starts, maxStarts), years[max(0, len(years)-maxOmissions):]
	found := report.Sensitivity{FirstYear: years[0], LastYear: years[len(years)-1]}
	for i, year := range slices.Concat(starts, omissions) {
		a.job.Progress("Varying the years: "+strconv.Itoa(year), measureDone+(1-measureDone)*float64(i)/float64(len(starts)+len(omissions)))
		variant, err := a.vary(ctx, report.Variant{Year: year, Omits: i >= len(starts)})
		if err != nil {
			return err
		}
		found.Variants = append(found.Variants, variant)
	}
	b.AddSensitivity(found)
	return nil
}

// yearsWithCounts lists the years of which the model may learn at least half within a span.
func (a *analysis) yearsWithCounts(span calendar.Span) (years []int) {
	line := a.deaths.Timeline
	span = span.Within(line.All())
	for year := line.Year(span.Start); span.Len() > 0 && year != 0 && year <= line.Year(span.End-1); year++ {
		if whole := line.YearSpan(year); 2*whole.Within(span).Count(a.mayLearn) >= whole.Len() {
			years = append(years, year)
		}
	}
	return years
}

// evenly keeps at most n of the years, the first and the last among them.
func evenly(years []int, n int) []int {
	if len(years) <= n {
		return years
	}
	return list.Of(n, func(i int) int { return years[i*(len(years)-1)/(n-1)] })
}

// vary fits one variant, by withholding further counts from the same analysis. A refusal leaves it with no totals.
func (a *analysis) vary(ctx context.Context, variant report.Variant) (report.Variant, error) {
	line, start := a.deaths.Timeline, a.deaths.YearStart(variant.Year)
	hidden := calendar.Span{End: start}
	if variant.Omits {
		hidden = line.YearSpan(variant.Year).Within(calendar.Span{End: a.scope.Period.Start})
	}
	found, err := a.refit(ctx, hidden, func(options *option.Values) {
		if model, reaches := a.model.(method.Reacher); reaches && !variant.Omits {
			model.Reach(options, line, calendar.Span{Start: max(0, start), End: a.scope.Period.Start})
		}
	})
	if found != nil {
		variant.Totals = found.Totals
	}
	return variant, err
}
