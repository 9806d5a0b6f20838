package run

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strings"

	"graunt/engine/internal/list"
	"graunt/engine/internal/measure"
	"graunt/engine/internal/read/dataset"
	"graunt/engine/internal/report"
	"graunt/engine/internal/result"
	"graunt/engine/internal/words"
)

const sideBySide = "Side by side"

// report puts the groups ahead of the whole selection's result, which has those figures. Both may be nil.
func (g *grouping) report(found *result.Result, whole *measure.Comparison) (*result.Result, error) {
	fitted := list.Filter(g.groups, func(each group) bool { return !each.lead().refused() })
	if len(fitted) == 0 {
		return nil, cmp.Or(g.wholeRefusal, g.groups[0].lead().Refusal.Value)
	}
	if found == nil {
		found = result.New()
		found.Answer.Sentence = g.contrast(fitted)
	} else {
		found.Answer.Detail = strings.TrimSpace(found.Answer.Detail + " " + g.contrast(fitted))
	}
	notes, tables, charts := found.Notes, found.TableOrder, found.Charts
	found.Notes, found.TableOrder, found.Charts = []result.Note{}, nil, []result.Chart{}
	found.AddNotes(slices.Concat(g.refusalNotes(), apartNotes(fitted), notes, groupWarnings(fitted, notes))...)

	found.AddTable("groups", g.table(fitted))
	if whole != nil && whole.Expected != nil {
		addSum(found, whole.Totals, fitted)
		report.LabelNowcast(found, whole.Series)
	}
	report.ExplainMeasureColumns(found.Tables["groups"])
	g.addLeague(found, fitted)
	if len(g.groups) <= maxCharted {
		g.addParts(found, fitted)
		found.AddCharts(sideBySide, g.multiples(fitted)...)
	} else {
		found.AddNotes(result.Inform("With over %d groups, the result has only the totals of each. Select a group for its charts and notes.", maxCharted))
	}
	g.addWarningsTable(found, notes)
	found.Place(result.InGroups, "groups", "groups_sum", "groups_warnings", sideBySide)
	found.TableOrder, found.Charts = append(found.TableOrder, tables...), append(found.Charts, charts...)
	g.addAlerts(found, fitted)
	return found, nil
}

// key is the column that names each group.
func (g *grouping) key() result.Column {
	titles := list.Map(g.dimensions, func(d dataset.Dimension) string { return d.Title })
	return result.Column{Name: "group", Label: words.Capital(strings.Join(titles, ", "))}
}

func (g *grouping) axis(groups []group) result.Axis {
	return result.CategoryAxis(g.key().Label, list.Map(groups, group.title))
}

// stack sets a table of each group one under another, behind the group's title and its label in each dimension.
func (g *grouping) stack(groups []group, tableOf func(group) *result.Table) *result.Table {
	tables := list.Map(groups, tableOf)
	stacked := result.Stack(g.key(), list.Map(groups, group.title), tables)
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

func (g *grouping) table(groups []group) *result.Table {
	table := g.stack(groups, func(each group) *result.Table {
		if g.method.compared != nil {
			return totalsByMethod(ran(each.summaries))
		}
		return each.lead().Totals
	})
	table.Title, table.Caption = "Totals by group", "Each row is what selecting that group alone gives."
	table.Folded = true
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
// Only those that cover the period take part.
func (g *grouping) contrast(fitted []group) string {
	groups, apart := byCoverage(fitted)
	text := g.extremesWords(groups)
	if len(apart) > 0 {
		text += fmt.Sprintf(" That leaves out %s with too little of the period.", words.Plural(len(apart), "group"))
	}
	return text
}

func (g *grouping) extremesWords(groups []group) string {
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
