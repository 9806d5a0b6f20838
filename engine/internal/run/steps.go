package run

import (
	"context"
	"fmt"
	"math"
	"slices"

	"graunt/engine/internal/calendar"
	"graunt/engine/internal/fault"
	"graunt/engine/internal/list"
	"graunt/engine/internal/measure"
	"graunt/engine/internal/method"
	"graunt/engine/internal/option"
	"graunt/engine/internal/report"
	"graunt/engine/internal/result"
	"graunt/engine/internal/screen"
)

// recentYears is how long a change of level might still be a shock that will pass.
const recentYears = 4

// addSteps warns of each change of level that the baseline learns across. For the last, if it is recent, it gives both answers.
func (a *analysis) addSteps(ctx context.Context, fit *method.Fit, found *report.Findings) error {
	line, period := a.deaths.Timeline, a.scope.Period
	seen := func(span calendar.Span) bool {
		if fit.Learnt.Len() > 0 {
			span = span.Within(fit.Learnt)
		}
		// A few counts on one side may be there only because the change is dated roughly.
		return 4*span.Count(a.mayLearn) > line.Slots()/2
	}
	for k, step := range a.steps(fit) {
		if !seen(calendar.Span{End: step.Start}) || !seen(step.Span) {
			continue
		}
		text := screen.Words(line, []screen.Finding{step})
		found.Steps = append(found.Steps, step.Start)
		newLevel := a.excluding("Learn only from the new level", calendar.Span{End: step.Start})
		switch recent := k == 0 && float64(period.Start-step.Start) < recentYears*line.Frequency.PerYear(); {
		case recent:
			if err := a.addBothAnswers(ctx, step, newLevel, found); err != nil {
				return err
			}
		case len(fit.Steps) > 0:
			found.Doubts = append(found.Doubts, result.Warn("%s That may be a change in what is counted. The baseline follows the new level.", text).WithFix(newLevel))
		default:
			found.Doubts = append(found.Doubts, result.Warn("%s That may be a change in what is counted, which this baseline may mistake for a trend.", text).WithFix(newLevel))
		}
	}
	return nil
}

// steps returns those that the screening found and those that only the model did, the last first.
func (a *analysis) steps(fit *method.Fit) []screen.Finding {
	steps := list.Filter(a.suspects(), func(f screen.Finding) bool { return f.Kind == screen.Step })
	year := int(a.deaths.Frequency.PerYear())
	for _, at := range fit.Steps {
		explained := slices.ContainsFunc(a.suspects(), func(f screen.Finding) bool {
			return max(f.Start-at, at-f.Start) <= year/2 || f.Kind != screen.Step && max(f.End-at, at-f.End) <= year/2
		})
		before, after := calendar.Span{Start: at - year, End: at}, calendar.Span{Start: at, End: min(at+year, a.scope.Period.Start)}
		usual := a.deaths.DeathsIn(before) / float64(a.deaths.KnownIn(before)) * float64(a.deaths.KnownIn(after))
		if !explained && usual > 0 {
			steps = append(steps, screen.Finding{Kind: screen.Step, Span: calendar.Span{Start: at, End: a.scope.Period.Start}, Observed: a.deaths.DeathsIn(after), Usual: usual})
		}
	}
	slices.SortFunc(steps, func(x, y screen.Finding) int { return y.Start - x.Start })
	return steps
}

// addBothAnswers fits the method again to the counts before the step. That is the answer if the step is a shock.
// If it will last, the same baseline is raised to the counts since.
func (a *analysis) addBothAnswers(ctx context.Context, step screen.Finding, newLevel fault.Fix, found *report.Findings) error {
	line, total := a.deaths.Timeline, found.Whole.Totals[found.Headline]
	text := screen.Words(line, []screen.Finding{step}) + " It is too soon to tell a lasting change, as in what is counted, from a shock that will pass."
	since := calendar.Span{Start: step.Start, End: line.Len}
	oldLevel := a.excluding("Keep to the old level", since)
	old, err := a.refit(ctx, calendar.Span{}, func(options *option.Values) { method.Exclude.Give(options, a.exclusion(since)) })
	if err != nil {
		return err
	}
	enoughSince := step.Len() >= 2*line.Slots()
	if old == nil || old.Totals[0].Periods == 0 {
		note := result.Warn("%s The answer depends on which it is.", text)
		if enoughSince {
			note = note.WithFix(newLevel)
		}
		found.Doubts = append(found.Doubts, note)
		return nil
	}
	ratio, asShock := step.Ratio(), old.Sum(total.Window)
	if during := old.Sum(measure.Window{Span: step.Span}); during.Expected > 0 {
		ratio = during.Observed / during.Expected
	}
	asChange := asShock.Observed - ratio*asShock.Expected
	both := fmt.Sprintf("Against the old level there were %s than expected, and against the new level %s.", report.Difference(asShock.Excess), report.Difference(asChange))
	note := result.Warn("%s %s", text, both).WithFix(oldLevel)
	if math.Abs(total.Excess-asShock.Excess) < math.Abs(total.Excess-asChange) && enoughSince {
		note = note.WithFix(newLevel)
	}
	found.Doubts = append(found.Doubts, note)
	found.Caveats = append(found.Caveats, fmt.Sprintf("But deaths changed level at about %s. %s", line.Words(step.Start), both))
	return nil
}
