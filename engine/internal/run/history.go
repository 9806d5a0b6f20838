package run

import (
	"slices"

	"graunt/engine/internal/calendar"
	"graunt/engine/internal/fault"
	"graunt/engine/internal/list"
	"graunt/engine/internal/method"
	"graunt/engine/internal/report"
	"graunt/engine/internal/result"
)

// checkHistory warns where any method's baseline learnt from what it should not have, or never saw what it must forecast.
func (a *analysis) checkHistory(fit *method.Fit, found *report.Findings) {
	line, asked := a.deaths.Timeline, found.Whole.Totals[found.Headline].Span
	learnt := func(i int) bool { return fit.Learnt.Has(i) && a.mayLearn(i) && !calendar.InAny(fit.SetAside, i) }
	if unseen := a.unseenSeason(learnt, found.Whole.Counts); len(unseen) > 0 {
		count, names := report.RunWords(line, unseen)
		note := result.Warn("The baseline never saw the season of %s of the period of interest: %s. What it expects then is a guess, and its interval does not allow for that. Add whole years of counts, or leave less out.", count, names)
		if a.scope.Period.Count(func(i int) bool { return a.deaths.Known(i) && !calendar.InAny(unseen, i) }) > 0 {
			note = note.WithFix(a.settingAside(unseen))
		}
		found.Doubts, found.Suspect = append(found.Doubts, note), append(found.Suspect, unseen...)
		found.Caveats = append(found.Caveats, "The baseline never saw part of the year, so this is not safe to quote.")
	}
	if fit.JudgesHistory {
		return
	}
	if own := asked.Runs(learnt); len(own) > 0 {
		note := result.Warn("The baseline learns from %s, in the period of interest. It follows any excess there, and so hides some of it.", line.SpanWords(calendar.Hull(own...)))
		found.Doubts = append(found.Doubts, note.WithFix(a.excluding("Leave the period out of the baseline", calendar.Span{Start: asked.Start, End: line.Len})))
		found.Caveats = append(found.Caveats, "The baseline learnt from these same deaths, which draws the excess towards zero.")
	}
	pandemic := method.Pandemic(line)
	if waves := pandemic.Runs(func(i int) bool { return learnt(i) && !asked.Has(i) }); len(waves) > 0 {
		const enoughYears = 3
		fix := fault.Fix{Label: "Use the ensemble, which sets shocks aside", Method: "ensemble"}
		if line.All().Count(func(i int) bool { return learnt(i) && !pandemic.Has(i) }) >= enoughYears*line.Slots() {
			fix = a.excluding("Leave the pandemic out of the baseline", pandemic)
		}
		note := result.Warn("The baseline learns from %s, during the COVID-19 pandemic. If deaths were high then, it expects too many and understates the excess.", line.SpanWords(calendar.Hull(waves...)))
		found.Doubts = append(found.Doubts, note.WithFix(fix))
	}
}

// unseenSeason returns the counted periods of interest whose time of year is not within three weeks of one that was learnt from.
func (a *analysis) unseenSeason(learnt, counted func(i int) bool) []calendar.Span {
	line, known := a.deaths.Timeline, a.deaths.All().Where(learnt)
	if a.deaths.Season != nil || known == nil {
		return nil
	}
	slots, perYear := min(52, line.Slots()), line.PeriodsPerYear()
	slot := func(i int) int { return int((float64(i)+0.5)/perYear*float64(slots)) % slots }
	reach, seen := slots/16, make([]bool, slots)
	for _, i := range known {
		for near := -reach; near <= reach; near++ {
			seen[(slot(i)+near+slots)%slots] = true
		}
	}
	return a.scope.Period.Runs(func(i int) bool { return counted(i) && !seen[slot(i)] })
}

// mayLearn reports whether the model is given a count for period i, which may be off the timeline.
func (a *analysis) mayLearn(i int) bool {
	return a.deaths.All().Has(i) && a.deaths.Known(i) && !a.scope.Withheld[i]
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
	return method.Exclude.Fix(label, a.exclusion(span))
}

func (a *analysis) settingAside(spans []calendar.Span) fault.Fix {
	count, _ := report.RunWords(a.deaths.Timeline, spans)
	return method.SetAside.Fix("Set aside "+count, slices.Concat(method.SetAside.Get(a.job.Options), list.Map(spans, a.deaths.Range)))
}
