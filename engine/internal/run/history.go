package run

import (
	"slices"

	"graunt/engine/internal/calendar"
	"graunt/engine/internal/fault"
	"graunt/engine/internal/method"
	"graunt/engine/internal/report"
	"graunt/engine/internal/result"
)

// checkHistory warns where any method's baseline learnt from what it should not have, or never saw what it must forecast.
func (a *analysis) checkHistory(fit *method.Fit, found *report.Findings) {
	line, asked := a.deaths.Timeline, found.Whole.Totals[found.Headline].Span
	learnt := make([]bool, line.Len)
	for i := max(0, fit.Learnt.Start); i < min(line.Len, fit.Learnt.End); i++ {
		learnt[i] = a.deaths.Known(i) && !a.scope.Withheld[i] && !slices.ContainsFunc(fit.SetAside, func(s calendar.Span) bool { return s.Has(i) })
	}
	if unseen := a.unseenSeason(learnt, found.Whole.Counts); len(unseen) > 0 {
		count, names := report.RunWords(line, unseen)
		note := result.Warn("The baseline never saw the season of %s of the period of interest: %s. What it expects then is a guess, and its interval does not allow for that. Add whole years of counts, or leave less out.", count, names)
		ranges := slices.Clone(method.SetAside.Get(a.job.Options))
		for _, run := range unseen {
			ranges = append(ranges, line.Range(run))
		}
		if a.countWhere(a.scope.Period, func(i int) bool { return !slices.ContainsFunc(unseen, func(s calendar.Span) bool { return s.Has(i) }) }) > 0 {
			note = note.WithFix(fault.Fix{Label: "Set aside " + count, Options: map[string]any{method.SetAside.Describe().Name: ranges}})
		}
		found.Doubts, found.Suspect = append(found.Doubts, note), append(found.Suspect, unseen...)
		found.Caveats = append(found.Caveats, "The baseline never saw part of the year, so this is not safe to quote.")
	}
	if fit.JudgesHistory {
		return
	}
	isLearnt := func(i int) bool { return learnt[i] }
	if own := asked.Runs(isLearnt); len(own) > 0 {
		note := result.Warn("The baseline learns from %s, in the period of interest. It follows any excess there, and so hides some of it.", line.SpanWords(hull(own)))
		found.Doubts = append(found.Doubts, note.WithFix(a.excluding("Leave the period out of the baseline", calendar.Span{Start: asked.Start, End: line.Len})))
		found.Caveats = append(found.Caveats, "The baseline learnt from these same deaths, which draws the excess towards zero.")
	}
	pandemic := method.Pandemic(line)
	if waves := pandemic.Runs(func(i int) bool { return learnt[i] && !asked.Has(i) }); len(waves) > 0 {
		const enoughYears = 3
		fix := fault.Fix{Label: "Use the ensemble, which sets shocks aside", Method: "ensemble"}
		if a.countWhere(line.All(), func(i int) bool { return learnt[i] && !pandemic.Has(i) }) >= enoughYears*line.Slots() {
			fix = a.excluding("Leave the pandemic out of the baseline", pandemic)
		}
		note := result.Warn("The baseline learns from %s, during the COVID-19 pandemic. If deaths were high then, it expects too many and understates the excess.", line.SpanWords(hull(waves)))
		found.Doubts = append(found.Doubts, note.WithFix(fix))
	}
}

// unseenSeason returns the counted periods of interest whose time of year is not within three weeks of one that was learnt from.
func (a *analysis) unseenSeason(learnt []bool, counted func(i int) bool) []calendar.Span {
	line := a.deaths.Timeline
	if a.deaths.Season != nil || !slices.Contains(learnt, true) {
		return nil
	}
	slots, perYear := min(52, line.Slots()), line.Frequency.PerYear()
	if line.Undated {
		perYear = calendar.UndatedWeeksPerYear
	}
	slot := func(i int) int { return int((float64(i)+0.5)/perYear*float64(slots)) % slots }
	reach, seen := slots/16, make([]bool, slots)
	for i, known := range learnt {
		for near := -reach; known && near <= reach; near++ {
			seen[(slot(i)+near+slots)%slots] = true
		}
	}
	return a.scope.Period.Runs(func(i int) bool { return counted(i) && !seen[slot(i)] })
}

func hull(runs []calendar.Span) calendar.Span {
	return calendar.Span{Start: runs[0].Start, End: runs[len(runs)-1].End}
}

// countWhere returns the number of a span's periods that have a count and pass a test.
func (a *analysis) countWhere(span calendar.Span, test func(i int) bool) (n int) {
	for i := max(0, span.Start); i < min(span.End, a.deaths.Len); i++ {
		if a.deaths.Known(i) && test(i) {
			n++
		}
	}
	return n
}

// exclusion returns the option "exclude" with one more span. Once it is given, it must also name what was left out by default.
func (a *analysis) exclusion(span calendar.Span) []calendar.Range {
	line, period := a.deaths.Timeline, a.scope.Period
	ranges := append(slices.Clone(method.Exclude.Get(a.job.Options)), line.Range(span))
	if covered := span.Start <= period.Start && span.End == line.Len; !covered && !method.Exclude.Given(a.job.Options) && a.scope.Withheld[period.Start] {
		ranges = append(ranges, calendar.Range{From: line.Moment(period.Start)})
	}
	return ranges
}

func (a *analysis) excluding(label string, span calendar.Span) fault.Fix {
	return fault.Fix{Label: label, Options: map[string]any{method.Exclude.Describe().Name: a.exclusion(span)}}
}
