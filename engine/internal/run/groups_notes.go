package run

import (
	"fmt"
	"slices"

	"graunt/engine/internal/result"
	"graunt/engine/internal/words"
)

// A warning names this many groups, and there are this many warnings of each kind. A table has them all.
const namedGroups, maxWarnings = 40, 60

// minCoverage is the share of a window's time that a group must have counts for, to be ranked against the fullest.
// The few weeks that it lacks could be a wave's.
const minCoverage = 0.95

// countedYears is the length of the group's counts in the period of interest, so that weeks and months can be compared.
func (g group) countedYears() float64 {
	return float64(g.lead().total().Periods) / g.lead().Whole.Frequency.PerYear()
}

// byCoverage parts the groups that can be ranked over one period from those that have too little of it.
func byCoverage(groups []group) (ranked, apart []group) {
	fullest := 0.0
	for _, each := range groups {
		fullest = max(fullest, each.countedYears())
	}
	for _, each := range groups {
		if each.countedYears() >= minCoverage*fullest {
			ranked = append(ranked, each)
		} else {
			apart = append(apart, each)
		}
	}
	return ranked, apart
}

func apartNotes(groups []group) []result.Note {
	ranked, apart := byCoverage(groups)
	if len(apart) == 0 {
		return nil
	}
	length := func(g group) string { return words.Plural(g.lead().total().Periods, string(g.lead().Whole.Frequency)) }
	names := make([]string, len(apart))
	for i, each := range apart {
		names[i] = fmt.Sprintf("%s (%s)", each.title(), length(each))
	}
	fullest := slices.MaxFunc(ranked, func(a, b group) int { return a.lead().total().Periods - b.lead().total().Periods })
	return []result.Note{result.Warn("Not ranked, as they have counts for too little of the period's %s: %s.", length(fullest), words.List(names, namedGroups))}
}

func (g *grouping) refusalNotes() []result.Note {
	var said sayings
	for _, each := range g.groups {
		if s := each.lead(); s.refused() {
			said.add(each.title(), words.Capital(s.Refusal.Value.Message))
		}
	}
	notes := said.aboutGroups("Left out: %s. %s", seeTable)
	if g.wholeRefusal != nil && !g.lacksWhole() {
		notes = append(notes, result.Warn("The whole selection has no result. %s", words.Capital(g.wholeRefusal.Message)))
	}
	return notes
}

// groupWarnings returns those that the whole selection does not have. Groups with suspect counts come first.
func groupWarnings(groups []group, known []result.Note) []result.Note {
	var said sayings
	for _, suspect := range []bool{true, false} {
		for _, g := range groups {
			if (len(g.lead().Caveats) > 0) == suspect {
				said.add(g.title(), g.lead().warnings(known)...)
			}
		}
	}
	return said.aboutGroups("For %s: %s", seeTable)
}

// aboutGroups gives one warning for each text, with the groups that have it.
func (s *sayings) aboutGroups(format, howToSeeAll string) []result.Note {
	var notes []result.Note
	for _, text := range s.texts[:min(maxWarnings, len(s.texts))] {
		notes = append(notes, result.Warn(format, words.List(s.who[text], namedGroups), text))
	}
	if others := len(s.texts) - maxWarnings; others > 0 {
		notes = append(notes, result.Warn("%s for %s.", howToSeeAll, words.Plural(others, "more warning")))
	}
	return notes
}

const (
	warningsTitle = "Warnings by group"
	seeTable      = "See the table “" + warningsTitle + "”"
)

// addWarningsTable gives a row to each group's refusal, and to each of its warnings that is not among the known notes.
func (g *grouping) addWarningsTable(found *result.Result, known []result.Note) {
	var names, texts []string
	for _, each := range g.groups {
		own := each.lead().warnings(known)
		if s := each.lead(); s.refused() {
			own = []string{words.Capital(s.Refusal.Value.Message)}
		}
		names, texts = append(names, slices.Repeat([]string{each.title()}, len(own))...), append(texts, own...)
	}
	if len(texts) > 0 {
		found.AddTable("groups_warnings", &result.Table{
			Title: warningsTitle, Folded: true,
			Columns: []result.Column{result.TextColumn("group", g.key().Label, names), result.TextColumn("warning", "Warning", texts)},
		})
	}
}
