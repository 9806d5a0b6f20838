package run

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strings"

	"graunt/engine/internal/measure"
	"graunt/engine/internal/result"
	"graunt/engine/internal/words"
)

// A warning names this many groups, and there are this many warnings of each kind.
const namedGroups, maxWarnings = 6, 3

const sideBySide = "Side by side"

// report puts the groups ahead of the whole selection's result, which may be nil.
func (g *grouping) report(whole *outcome) (*result.Result, error) {
	fitted := slices.DeleteFunc(slices.Clone(g.groups), func(each group) bool { return each.lead().refused() })
	if len(fitted) == 0 {
		if g.wholeRefusal != nil && !g.lacksWhole() {
			return nil, g.wholeRefusal
		}
		return nil, g.groups[0].lead().Refusal.Value
	}
	found := result.New()
	if whole == nil {
		found.Answer.Sentence = g.contrast(fitted)
	} else {
		found = whole.Result
		found.Answer.Detail = strings.TrimSpace(found.Answer.Detail + " " + g.contrast(fitted))
	}
	notes, tables, charts := found.Notes, found.TableOrder, found.Charts
	found.Notes, found.TableOrder, found.Charts = []result.Note{}, nil, []result.Chart{}
	found.AddNotes(slices.Concat(g.refusalNotes(), notes, groupWarnings(fitted, notes))...)

	sum := sumOfGroups(whole, fitted)
	found.AddTable("groups", g.table(fitted, sum))
	if sum != nil && !sum.addsUp() {
		found.AddTable("groups_sum", sum.table())
		found.AddNotes(sum.note())
	}
	if len(g.groups) <= maxCharted {
		found.AddCharts(sideBySide, g.rankings(fitted)...)
		g.addParts(found, fitted)
		found.AddCharts(sideBySide, g.multiples(fitted)...)
	} else {
		found.AddNotes(result.Inform("With over %d groups, the result has only the totals of each. Select a group for its charts and notes.", maxCharted))
	}
	found.Place(result.InGroups, "groups", "groups_sum", sideBySide)
	found.TableOrder, found.Charts = append(found.TableOrder, tables...), append(found.Charts, charts...)
	return found, nil
}

// key is the column that names each group.
func (g *grouping) key() result.Column {
	titles := make([]string, len(g.dimensions))
	for i, d := range g.dimensions {
		titles[i] = d.Title
	}
	return result.Column{Name: "group", Label: words.Capital(strings.Join(titles, ", "))}
}

// stack sets a table of each group one under another, behind the group's title and its label in each dimension.
func (g *grouping) stack(groups []group, tableOf func(group) *result.Table) *result.Table {
	tables := make([]*result.Table, len(groups))
	for i, each := range groups {
		tables[i] = tableOf(each)
	}
	stacked := result.Stack(g.key(), titles(groups), tables)
	for k, d := range g.dimensions {
		if own := stacked.Column(d.Name); own != nil && d.Name != "sex" {
			continue // A header such as "group" must not take a column's name.
		}
		var labels []string
		for i, each := range groups {
			labels = append(labels, slices.Repeat([]string{each.labels[k].Value}, tables[i].Rows())...)
		}
		stacked.Columns = slices.DeleteFunc(stacked.Columns, func(c result.Column) bool { return c.Name == d.Name })
		stacked.Add(result.TextColumn(d.Name, d.Title, labels))
		stacked.Unshown = append(stacked.Unshown, d.Name)
	}
	return stacked
}

func titles(groups []group) []string {
	names := make([]string, len(groups))
	for i, g := range groups {
		names[i] = g.title()
	}
	return names
}

func (g *grouping) table(groups []group, sum *groupsSum) *result.Table {
	table := g.stack(groups, func(each group) *result.Table {
		if g.method.compared != nil {
			return totalsByMethod(ran(each.summaries))
		}
		return each.lead().Totals
	})
	table.Title, table.Caption = "Totals by group", "Each row is what selecting that group alone gives."
	if sum != nil && sum.addsUp() {
		table.Caption += " The groups add up to the whole selection."
	}
	return table
}

// shownMethod says which method the ranking and the charts are of, where there are several.
func (g *grouping) shownMethod(groups []group) string {
	if g.method.compared == nil {
		return ""
	}
	return " under the method " + groups[0].lead().Method
}

// contrast names the groups at the two extremes: by P-score, or by deaths for a method that expects nothing.
func (g *grouping) contrast(groups []group) string {
	if low, high, ok := extremes(groups, measure.Total.PScore); ok {
		return fmt.Sprintf("Over the whole period, the excess of the %s groups%s runs from %s of expected deaths (%s) to %s (%s).", words.Count(len(groups)), g.shownMethod(groups),
			words.Percent(low.lead().total().PScore()), low.title(), words.Percent(high.lead().total().PScore()), high.title())
	}
	if low, high, ok := extremes(groups, func(t measure.Total) float64 { return t.Observed }); ok {
		return fmt.Sprintf("Over the whole period, the deaths of the %s groups run from %s (%s) to %s (%s).", words.Count(len(groups)),
			words.Count(low.lead().total().Observed), low.title(), words.Count(high.lead().total().Observed), high.title())
	}
	return "The table has the totals of each group."
}

func extremes(groups []group, figure func(measure.Total) float64) (low, high group, ok bool) {
	least, greatest := math.Inf(1), math.Inf(-1)
	for _, g := range groups {
		value := figure(g.lead().total())
		if value < least {
			least, low = value, g
		}
		if value > greatest {
			greatest, high = value, g
		}
	}
	return low, high, least < greatest
}

func (g *grouping) refusalNotes() []result.Note {
	var said sayings
	for _, each := range g.groups {
		if s := each.lead(); s.refused() {
			said.add(each.title(), words.Capital(s.Refusal.Value.Message))
		}
	}
	notes := said.aboutGroups("Left out: %s. %s")
	if g.wholeRefusal != nil && !g.lacksWhole() {
		notes = append(notes, result.Warn("The whole selection has no result. %s", words.Capital(g.wholeRefusal.Message)))
	}
	return notes
}

// groupWarnings returns those that the whole selection does not have.
func groupWarnings(groups []group, known []result.Note) []result.Note {
	var said sayings
	for _, g := range groups {
		said.add(g.title(), g.lead().warnings(known)...)
	}
	return said.aboutGroups("For %s: %s")
}

// aboutGroups gives one warning for each text, with the groups that have it. A long list ends in a note on how to see the rest.
func (s *sayings) aboutGroups(format string) []result.Note {
	var notes []result.Note
	var others []string
	for i, text := range s.texts {
		if i < maxWarnings {
			notes = append(notes, result.Warn(format, words.List(s.who[text], namedGroups), text))
		} else {
			others = append(others, s.who[text]...)
		}
	}
	if slices.SortFunc(others, cmp.Compare); len(others) > 0 {
		notes = append(notes, result.Warn(format, words.List(slices.Compact(others), maxCharted), "There is more to say. Select one group alone to read it."))
	}
	return notes
}
