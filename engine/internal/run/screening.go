package run

import (
	"context"
	"errors"
	"fmt"
	"math"
	"slices"
	"strconv"

	"graunt/engine/internal/calendar"
	"graunt/engine/internal/fault"
	"graunt/engine/internal/measure"
	"graunt/engine/internal/method"
	"graunt/engine/internal/panel"
	"graunt/engine/internal/report"
	"graunt/engine/internal/result"
	"graunt/engine/internal/screen"
	"graunt/engine/internal/words"
)

// setAside returns the panel without the counts that the option "set_aside" names, and a note on them.
func setAside(job method.Job, deaths *panel.Panel) (*panel.Panel, []result.Note, error) {
	marked, err := job.Aside(deaths.Timeline)
	runs := calendar.Span{End: len(marked)}.Runs(func(i int) bool { return marked[i] })
	if len(runs) == 0 {
		return deaths, nil, err
	}
	undo := fault.Fix{Label: "Take them back", Options: map[string]any{method.SetAside.Describe().Name: nil}}
	if deaths = deaths.Without(marked); deaths.Counted().Len() == 0 {
		return nil, nil, method.SetAside.Refuse("that is every count. Set fewer aside.").WithFix(undo)
	}
	count, names := report.RunWords(deaths.Timeline, runs)
	return deaths, []result.Note{result.Inform("As asked, the counts of %s are set aside and taken as missing: %s.", count, names).WithFix(undo)}, nil
}

// screen looks at the counts once their period of interest is known.
func (a *analysis) screen() []screen.Finding {
	return screen.Panel(a.deaths, screen.Times{Period: a.scope.Period, Pandemic: method.Pandemic(a.deaths.Timeline)})
}

// blame adds to a refusal of the fit the counts that may have caused it.
func (a *analysis) blame(err error) error {
	refusal, refused := errors.AsType[*fault.Error](err)
	if !refused {
		return err
	}
	inHistory := slices.DeleteFunc(slices.Clone(a.suspects()), func(f screen.Finding) bool { return f.Kind == screen.Step || a.scope.Withheld[f.Start] })
	for _, note := range a.suspectNotes(inHistory) {
		refusal.Message, refusal.Fixes = refusal.Message+" "+note.Text, append(refusal.Fixes, *note.Fix)
	}
	return err
}

// doubts adds to the findings what casts doubt on them, the worst first: suspect counts, a step, and a baseline's bad history.
func (a *analysis) doubts(ctx context.Context, fit *method.Fit, found *report.Findings) error {
	suspects := a.suspectsIn(fit, found.Whole.Windows())
	found.Doubts = a.suspectNotes(suspects)
	for _, f := range suspects {
		found.Suspect = append(found.Suspect, f.Span)
	}
	if len(suspects) > 0 {
		found.Caveats = append(found.Caveats, "Some counts look wrong, so read the warnings before you quote this.")
	}
	if fit.Mean != nil {
		if err := a.addSteps(ctx, fit, found); err != nil {
			return err
		}
		a.checkHistory(fit, found)
	}
	for _, remark := range a.deaths.Remarks {
		if slices.ContainsFunc(found.Whole.Totals, func(t measure.Total) bool { return a.deaths.Position(t.End) > remark.Since }) {
			found.Doubts = append(found.Doubts, remark.Note)
		}
	}
	found.ScopeNotes = append(found.ScopeNotes, a.unplacedNotes()...)
	return nil
}

// suspectsIn returns the suspect counts that enter a window or the baseline. Steps are not among them.
func (a *analysis) suspectsIn(fit *method.Fit, windows []measure.Window) []screen.Finding {
	return slices.DeleteFunc(slices.Clone(a.suspects()), func(f screen.Finding) bool {
		inWindow := slices.ContainsFunc(windows, func(w measure.Window) bool { return w.Within(f.Span).Len() > 0 })
		inBaseline := a.countWhere(f.Within(fit.Learnt), func(i int) bool { return !a.scope.Withheld[i] }) > 0
		return f.Kind == screen.Step || !inWindow && !inBaseline
	})
}

// suspectNotes gives one warning for each kind of finding.
func (a *analysis) suspectNotes(suspects []screen.Finding) []result.Note {
	var notes []result.Note
	for _, kind := range []screen.Kind{screen.Wild, screen.Low, screen.Late} {
		own := slices.DeleteFunc(slices.Clone(suspects), func(f screen.Finding) bool { return f.Kind != kind })
		if len(own) > 0 {
			text := screen.Words(a.deaths.Timeline, own)
			if kind == screen.Late {
				text += a.lateRemedy()
			}
			notes = append(notes, result.Warn("%s", text).WithFix(a.remedy(own)))
		}
	}
	return notes
}

// remedy ends the period before late counts, and sets any others aside.
func (a *analysis) remedy(suspects []screen.Finding) fault.Fix {
	line, period := a.deaths.Timeline, a.scope.Period
	ranges, spans := slices.Clone(method.SetAside.Get(a.job.Options)), []calendar.Span{}
	for _, f := range suspects {
		ranges, spans = append(ranges, line.Range(f.Span)), append(spans, f.Span)
	}
	count, _ := report.RunWords(line, spans)
	fix := fault.Fix{Label: "Set aside " + count, Options: map[string]any{method.SetAside.Describe().Name: ranges}}
	switch first := suspects[0]; {
	case first.Kind != screen.Late:
	case first.Start <= period.Start:
		fix.Options["from"], fix.Options["to"], fix.Options["windows"] = nil, nil, nil
	case first.Start < period.End:
		count = words.Plural(period.End-first.Start, string(line.Frequency))
		return fault.Fix{Label: "Leave out the last " + count, Options: map[string]any{"to": line.Moment(first.Start - 1)}}
	}
	return fix
}

// unplacedNotes gives the deaths of the period's own years that have no finer date.
func (a *analysis) unplacedNotes() []result.Note {
	first, last := a.deaths.Year(a.scope.Period.Start), a.deaths.Year(a.scope.Period.End-1)
	deaths := 0.0
	for year := first; year <= last; year++ {
		deaths += a.deaths.Unplaced[year]
	}
	if math.Round(deaths) == 0 {
		return nil
	}
	years := strconv.Itoa(first)
	if last > first {
		years = fmt.Sprintf("%d to %d", first, last)
	}
	return []result.Note{result.Inform("Set aside because their %s is unknown: %s of %s.", a.deaths.Frequency, words.Plural(deaths, "death"), years)}
}
