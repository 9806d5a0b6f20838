package run

import (
	"graunt/engine/internal/fault"
	"graunt/engine/internal/method"
	"graunt/engine/internal/result"
	"graunt/engine/internal/words"
)

// methodWarnings passes on the refusals and, once each, the methods' warnings that are not known already.
// Only the remedies for suspect counts come with them, as the other fixes are for one method's options.
func methodWarnings(estimates []*summary, known []result.Note) []result.Note {
	var notes []result.Note
	var said sayings
	remedies := map[string]*fault.Fix{}
	for _, s := range estimates {
		if s.refused() {
			notes = append(notes, result.Warn("The method %s could not run. %s", s.Method, words.Capital(s.Refusal.Value.Message)))
		}
		said.add(s.Method, s.warnings(known)...)
		for _, note := range s.Notes.Value {
			if fix := note.Fix; fix != nil && (fix.Options[method.SetAside.Describe().Name] != nil || fix.Options["to"] != nil) {
				remedies[note.Text] = fix
			}
		}
	}
	for _, text := range said.texts {
		if who := said.who[text]; len(who) == len(ran(estimates)) && len(who) > 1 {
			notes = append(notes, result.Warn("%s", text))
		} else {
			notes = append(notes, result.Warn("For %s: %s", words.List(who, len(who)), text))
		}
		notes[len(notes)-1].Fix = remedies[text]
	}
	return notes
}

// countNotes name the methods whose observed deaths are not those of the first.
func countNotes(findings []*summary) []result.Note {
	var counted sayings
	for _, s := range findings {
		counted.add(s.Method, words.Count(s.total().Observed))
	}
	var notes []result.Note
	for _, count := range counted.texts[min(1, len(counted.texts)):] {
		notes = append(notes, result.Inform("The deaths in the period are %s for %s, but %s for %s. A method may work in whole weeks or years, or leave out some ages or causes.",
			counted.texts[0], findings[0].Method, count, words.List(counted.who[count], len(findings))))
	}
	return notes
}
