package run

import (
	"slices"

	"graunt/engine/internal/result"
	"graunt/engine/internal/stat/vector"
)

// addParts sets each part of each group side by side, where the method splits its figures, as by cause.
func (g *grouping) addParts(found *result.Result, groups []group) {
	first := groups[0].lead()
	if first.Parts == nil || g.method.compared != nil {
		return
	}
	part := first.Parts.Columns[0]
	table := g.stack(groups, func(each group) *result.Table { return each.lead().Parts })
	table.Title, table.Folded, table.In = "Totals by group and "+part.Name, true, result.InGroups
	table.Caption = "For the period of interest. The groups may differ in what can be fitted, and so in what “other” holds."
	found.AddTable(first.PartsTable, table)

	var names []string
	for _, name := range table.Column(part.Name).Texts {
		if !slices.Contains(names, name) {
			names = append(names, name)
		}
	}
	for _, view := range []struct{ column, name string }{{"p_score", "Percent"}, {"excess", "Deaths"}} {
		values := table.Column(view.column)
		layer := result.Layer{Mark: result.Heatmap, Label: values.Label, Tone: result.Excess, Format: values.Format}
		layer.X, layer.Y = vector.Steps(len(names), 0, 1), vector.Steps(len(groups), 0, 1)
		for _, each := range groups {
			own := each.lead().Parts
			for _, name := range names {
				layer.Z = append(layer.Z, own.Number(view.column, slices.Index(own.Columns[0].Texts, name)))
			}
		}
		found.AddCharts(sideBySide, result.Chart{
			ID: first.PartsTable, View: view.name, Title: "Excess by group and " + part.Name, Layers: []result.Layer{layer},
			Caption: "A hatched cell could not be fitted in that group, or is a percentage of nearly nothing. The table has the intervals.",
			X:       result.CategoryAxis(part.Label, names),
			Y:       g.axis(groups),
		})
	}
}
