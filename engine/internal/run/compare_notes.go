package run

import (
	"graunt/engine/internal/fault"
	"graunt/engine/internal/method"
	"graunt/engine/internal/result"
	"graunt/engine/internal/words"
)

// methodWarnings passes on the refusals and, once each, the methods' warnings that are not known already.
// Only the remedies for suspect counts come with them, as the other fixes are for one method's options.
func methodWarnings(estimates []*summary, known []result.Note) (notes result.Notes) {
	var said sayings
	remedies := map[string]*fault.Fix{}
	for _, s := range estimates {
		if s.refused() {
			notes.Warn("The method %s could not run. %s", s.Method, s.excuse())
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
			notes.Warn("%s", text)
		} else {
			notes.Warn("For %s: %s", words.All(who), text)
		}
		notes[len(notes)-1].Fix = remedies[text]
	}
	return notes
}

// countNotes name the methods whose observed deaths are not those of the first.
func countNotes(findings []*summary) (notes result.Notes) {
	var counted sayings
	for _, s := range findings {
		counted.add(s.Method, words.Count(s.total().Observed))
	}
	for _, count := range counted.texts[min(1, len(counted.texts)):] {
		notes.Inform("The deaths in the period are %s for %s, but %s for %s. A method may work in whole weeks or years, or leave out some ages or causes.",
			counted.texts[0], findings[0].Method, count, words.All(counted.who[count]))
	}
	return notes
}
