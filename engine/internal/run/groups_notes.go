package run

import (
	"cmp"
	"fmt"
	"slices"

	"graunt/engine/internal/list"
	"graunt/engine/internal/measure"
	"graunt/engine/internal/result"
	"graunt/engine/internal/words"
)

// A warning names this many groups, and there are this many warnings of each kind. A table has them all.
const namedGroups, maxWarnings = 40, 60

// row is the group's for the period of interest.
func (g group) row() leagueRow { return leagueRow{Total: g.lead().total(), summary: g.lead()} }

// byCoverage parts the groups that can be ranked over one period from those that have too little of it.
func byCoverage(groups []group) (ranked, apart []group) {
	fullest := fullestWindows(list.Map(groups, group.row))[measure.AllWindow]
	short := func(g group) bool { return g.row().fallsShortOf(fullest) }
	return slices.DeleteFunc(slices.Clone(groups), short), list.Filter(groups, short)
}

func apartNotes(groups []group) []result.Note {
	ranked, apart := byCoverage(groups)
	if len(apart) == 0 {
		return nil
	}
	names := list.Map(apart, func(g group) string { return fmt.Sprintf("%s (%s)", g.title(), g.row().countedWords()) })
	fullest := slices.MaxFunc(ranked, func(a, b group) int { return a.lead().total().Periods - b.lead().total().Periods })
	return []result.Note{result.Warn("Not ranked, as they have counts for too little of the period's %s: %s.", fullest.row().countedWords(), words.List(names, namedGroups))}
}

func (g *grouping) refusalNotes() []result.Note {
	var said sayings
	for _, each := range g.groups {
		if s := each.lead(); s.refused() {
			said.add(each.title(), s.excuse())
		}
	}
	notes := said.aboutGroups("Left out: %s. %s", seeTable)
	if g.wholeRefusal != nil {
		notes.Warn("The whole selection has no result. %s", words.Capital(g.wholeRefusal.Message))
	}
	return notes
}

// groupWarnings returns those that the whole selection does not have. Groups whose counts look most wrong come first.
func groupWarnings(groups []group, known []result.Note) []result.Note {
	var said sayings
	worstFirst := func(a, b group) int {
		return cmp.Or(cmp.Compare(b.lead().Misstated, a.lead().Misstated), len(b.lead().Caveats)-len(a.lead().Caveats))
	}
	for _, g := range slices.SortedStableFunc(slices.Values(groups), worstFirst) {
		said.add(g.title(), g.lead().warnings(known)...)
	}
	return said.aboutGroups("For %s: %s", seeTable)
}

// aboutGroups gives one warning for each text, with the groups that have it.
func (s *sayings) aboutGroups(format, howToSeeAll string) (notes result.Notes) {
	for _, text := range s.texts[:min(maxWarnings, len(s.texts))] {
		notes.Warn(format, words.List(s.who[text], namedGroups), text)
	}
	if others := len(s.texts) - maxWarnings; others > 0 {
		notes.Warn("%s for %s.", howToSeeAll, words.Plural(others, "more warning"))
	}
	return notes
}

const (
	warningsTitle = "Warnings by group"
	seeTable      = "See the table “" + warningsTitle + "”"
)

// addWarningsTable gives a row to each group's refusal, and to each of its warnings that is not among the known notes.
func (g *grouping) addWarningsTable(found *result.Result, known []result.Note) {
	table, label := &result.Table{Title: warningsTitle, Folded: true}, g.key().Label
	for _, each := range g.groups {
		texts := each.lead().warnings(known)
		if s := each.lead(); s.refused() {
			texts = []string{s.excuse()}
		}
		for _, text := range texts {
			table.PutText("group", label, each.title())
			table.PutText("warning", "Warning", text)
		}
	}
	if table.Rows() > 0 {
		found.AddTable("groups_warnings", table)
	}
}
