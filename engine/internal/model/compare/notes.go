package compare

import (
	"slices"

	"graunt/engine/internal/result"
	"graunt/engine/internal/words"
)

// sayings gathers the methods that say the same thing, in the order in which each thing was first said.
type sayings []saying

type saying struct {
	text    string
	methods []string
}

func (s *sayings) add(method, text string) {
	at := slices.IndexFunc(*s, func(known saying) bool { return known.text == text })
	if at < 0 {
		*s, at = append(*s, saying{text: text}), len(*s)
	}
	(*s)[at].methods = append((*s)[at].methods, method)
}

func (s saying) who() string { return words.List(s.methods, len(s.methods)) }

func refusalNotes(refused []*estimate) []result.Note {
	var notes []result.Note
	for _, e := range refused {
		notes = append(notes, result.Warn("The method %s could not run. %s", e.entry.Name, words.Capital(e.Refusal.Message)))
	}
	return notes
}

// methodWarnings passes on, once each, the methods' warnings that are not known already.
// Their fixes are for one method's own options, so they are left behind.
func methodWarnings(findings []finding, known []result.Note) []result.Note {
	var said sayings
	for _, f := range findings {
		for _, note := range f.notes {
			if note.Level == result.Warning && !slices.ContainsFunc(known, func(n result.Note) bool { return n.Text == note.Text }) {
				said.add(f.entry.Name, note.Text)
			}
		}
	}
	var notes []result.Note
	for _, s := range said {
		notes = append(notes, result.Warn("For %s: %s", s.who(), s.text))
	}
	return notes
}

// countNotes name the methods whose observed deaths are not those of the first.
func countNotes(findings []finding) []result.Note {
	observed := func(f finding) string { return words.Count(f.totals.Number("observed", 0)) }
	var counted sayings
	for _, f := range findings {
		if observed(f) != observed(findings[0]) {
			counted.add(f.entry.Name, observed(f))
		}
	}
	var notes []result.Note
	for _, s := range counted {
		notes = append(notes, result.Inform("The deaths in the period are %s for %s, but %s for %s. A method may work in whole weeks or years, or leave out some ages or causes.",
			observed(findings[0]), findings[0].entry.Name, s.text, s.who()))
	}
	return notes
}
