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
	"graunt/engine/internal/list"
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
	undo := method.SetAside.Fix("Take them back", nil)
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
	inHistory := list.Filter(a.suspects(), func(f screen.Finding) bool { return !a.scope.Withheld[f.Start] })
	for _, note := range a.suspectNotes(inHistory) {
		refusal.Message, refusal.Fixes = refusal.Message+" "+note.Text, append(refusal.Fixes, *note.Fix)
	}
	return err
}

// doubts adds to the findings what casts doubt on them, the worst first: suspect counts, a step, and a baseline's bad history.
func (a *analysis) doubts(ctx context.Context, fit *method.Fit, found *report.Findings) error {
	suspects := a.suspectsIn(fit, found.Whole.Windows())
	found.Doubts, found.Suspect = a.suspectNotes(suspects), spansOf(suspects)
	for _, f := range suspects {
		found.Misstated += math.Abs(f.Observed - f.Usual)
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
	return list.Filter(a.suspects(), func(f screen.Finding) bool {
		inWindow := slices.ContainsFunc(windows, func(w measure.Window) bool { return w.Within(f.Span).Len() > 0 })
		return f.Kind != screen.Step && (inWindow || f.Within(fit.Learnt).Count(a.mayLearn) > 0)
	})
}

func spansOf(findings []screen.Finding) []calendar.Span {
	return list.Map(findings, func(f screen.Finding) calendar.Span { return f.Span })
}

// suspectNotes gives one warning for each kind of finding but steps.
func (a *analysis) suspectNotes(suspects []screen.Finding) (notes result.Notes) {
	for _, kind := range []screen.Kind{screen.Wild, screen.Low, screen.Late} {
		if own := list.Filter(suspects, func(f screen.Finding) bool { return f.Kind == kind }); own != nil {
			text := screen.Words(a.deaths.Timeline, own)
			if kind == screen.Late {
				text += a.lateRemedy()
			}
			notes.Warn("%s", text)
			notes.Offer(a.remedy(own))
		}
	}
	return notes
}

// remedy ends the period before late counts, and sets any others aside.
func (a *analysis) remedy(suspects []screen.Finding) fault.Fix {
	period, fix := a.scope.Period, a.settingAside(spansOf(suspects))
	switch first := suspects[0]; {
	case first.Kind != screen.Late:
	case first.Start <= period.Start:
		fix.Options["from"], fix.Options["to"], fix.Options["windows"] = nil, nil, nil
	case first.Start < period.End:
		count := words.Plural(period.End-first.Start, string(a.deaths.Frequency))
		return method.To.Fix("Leave out the last "+count, a.deaths.Moment(first.Start-1))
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
