package groups

import (
	"fmt"
	"math"
	"slices"
	"strings"

	"graunt/engine/internal/result"
	"graunt/engine/internal/words"
)

// A warning names this many groups, and there are this many warnings of each kind.
const namedGroups, mostWarnings = 6, 3

// report puts the groups ahead of the whole selection's result, which may be nil.
func report(whole *result.Result, dimension string, groups []group) (*result.Result, error) {
	fitted := slices.DeleteFunc(slices.Clone(groups), func(g group) bool { return g.refusal != nil })
	if len(fitted) == 0 {
		return nil, groups[0].refusal
	}
	found := result.New()
	if whole == nil {
		whole = result.New()
		found.Answer.Sentence = contrast(fitted)
	} else {
		found.Answer = whole.Answer
		found.Answer.Detail = strings.TrimSpace(found.Answer.Detail + " " + contrast(fitted))
	}
	found.AddNotes(slices.Concat(refusalNotes(groups), whole.Notes, groupNotes(fitted, whole.Notes))...)

	found.AddTable("groups", table(dimension, fitted))
	found.AddCharts("Side by side", rankings(dimension, fitted)...)
	addCauses(found, result.Column{Name: "group", Label: words.Capital(dimension)}, fitted)
	for _, name := range whole.TableOrder {
		found.AddTable(name, whole.Tables[name])
	}
	found.AddCharts("Side by side", multiples(fitted)...)
	for _, chart := range whole.Charts {
		if chart.Section == "" {
			chart.Section = "The whole selection"
		}
		found.Charts = append(found.Charts, chart)
	}
	return found, nil
}

func titles(groups []group) []string {
	names := make([]string, len(groups))
	for i, g := range groups {
		names[i] = g.title
	}
	return names
}

func table(dimension string, groups []group) *result.Table {
	totals := make([]*result.Table, len(groups))
	for i, g := range groups {
		totals[i] = g.totals
	}
	stacked := result.Stack(result.Column{Name: "group", Label: words.Capital(dimension)}, titles(groups), totals)
	stacked.Title = "Totals by group"
	stacked.Caption = "Each group has a fit of its own, so the groups need not add up to the whole selection."
	return stacked
}

// contrast names the groups at the two extremes: by P-score, or by deaths for a method that expects nothing.
func contrast(groups []group) string {
	if low, high, ok := extremes(groups, "p_score"); ok {
		return fmt.Sprintf("Over the whole period, the excess of the %d groups runs from %s of expected deaths (%s) to %s (%s).", len(groups),
			words.Percent(low.totals.Number("p_score", 0)), low.title, words.Percent(high.totals.Number("p_score", 0)), high.title)
	}
	if low, high, ok := extremes(groups, "observed"); ok {
		return fmt.Sprintf("Over the whole period, the deaths of the %d groups run from %s (%s) to %s (%s).", len(groups),
			words.Count(low.totals.Number("observed", 0)), low.title, words.Count(high.totals.Number("observed", 0)), high.title)
	}
	return "The table has the totals of each group."
}

// extremes compares the first row of each group's totals, which is the whole period of interest.
func extremes(groups []group, column string) (low, high group, ok bool) {
	least, most := math.Inf(1), math.Inf(-1)
	for _, g := range groups {
		value := g.totals.Number(column, 0)
		if value < least {
			least, low = value, g
		}
		if value > most {
			most, high = value, g
		}
	}
	return low, high, least < most
}

func refusalNotes(groups []group) []result.Note {
	return merged(groups, "Left out: %s. %s", func(g group) []string {
		if g.refusal == nil {
			return nil
		}
		return []string{words.Capital(g.refusal.Message)}
	})
}

// groupNotes returns the groups' warnings that the whole selection does not have.
func groupNotes(groups []group, known []result.Note) []result.Note {
	return merged(groups, "For %s: %s", func(g group) []string {
		var texts []string
		for _, note := range g.notes {
			if note.Level == result.Warning && !slices.ContainsFunc(known, func(n result.Note) bool { return n.Text == note.Text }) {
				texts = append(texts, note.Text)
			}
		}
		return texts
	})
}

// merged gives one warning for each text, with the groups that have it. A long list ends in a note on how to see the rest.
func merged(groups []group, format string, textsOf func(group) []string) []result.Note {
	var texts []string
	having := map[string][]string{}
	for _, g := range groups {
		for _, text := range textsOf(g) {
			if having[text] == nil {
				texts = append(texts, text)
			}
			having[text] = append(having[text], g.title)
		}
	}
	var notes []result.Note
	var others []string
	for i, text := range texts {
		if i < mostWarnings {
			notes = append(notes, result.Warn(format, words.List(having[text], namedGroups), text))
			continue
		}
		for _, title := range having[text] {
			if !slices.Contains(others, title) {
				others = append(others, title)
			}
		}
	}
	if len(others) > 0 {
		notes = append(notes, result.Warn(format, words.List(others, len(others)), "There is more to say. Select one group alone to read it."))
	}
	return notes
}
