package groups

import (
	"slices"

	"graunt/engine/internal/measure"
	"graunt/engine/internal/result"
)

const causeColumn = "cause"

// byCause returns each cause's totals over the period of interest, or nil for a method that has no causes.
func byCause(found *result.Result) *result.Table {
	if found == nil || found.Tables["totals"].Column(causeColumn) == nil {
		return nil
	}
	table := found.Tables["totals"].Where("window", measure.AllWindow)
	table.Columns = slices.DeleteFunc(table.Columns, func(column result.Column) bool { return column.Name == "window" })
	return table
}

// addCauses sets each cause of each group side by side, where the method has causes.
func addCauses(found *result.Result, key result.Column, groups []group) {
	if groups[0].causes == nil {
		return
	}
	tables := make([]*result.Table, len(groups))
	for i, g := range groups {
		tables[i] = g.causes
	}
	stacked := result.Stack(key, titles(groups), tables)
	stacked.Title, stacked.Folded = "Totals by group and cause", true
	stacked.Caption = "For the period of interest. The groups may differ in the causes that can be fitted, and so in what “other” holds."
	found.AddTable("group_causes", stacked)
	found.AddCharts("Side by side", causeMap(stacked, key.Label, groups, "p_score", "Percent"), causeMap(stacked, key.Label, groups, "excess", "Deaths"))
}

// causeMap colours one column of the stacked table, with a row for each group and a column for each cause.
func causeMap(stacked *result.Table, dimension string, groups []group, name, view string) result.Chart {
	var causes []string
	for _, cause := range stacked.Column(causeColumn).Texts {
		if !slices.Contains(causes, cause) {
			causes = append(causes, cause)
		}
	}
	values := stacked.Column(name)
	layer := result.Layer{Mark: result.Heatmap, Label: values.Label, Tone: result.Excess, Format: values.Format}
	for i := range causes {
		layer.X = append(layer.X, float64(i))
	}
	for j, g := range groups {
		layer.Y = append(layer.Y, float64(j))
		for _, cause := range causes {
			layer.Z = append(layer.Z, g.causes.Number(name, slices.Index(g.causes.Column(causeColumn).Texts, cause)))
		}
	}
	return result.Chart{
		ID: "group_causes", View: view, Title: "Excess by group and cause", Layers: []result.Layer{layer},
		Caption: "A hatched cell is a cause that could not be fitted in that group, or a percentage of nearly nothing. The table by group and cause has the intervals.",
		X:       result.Axis{Label: "Cause", Scale: result.Categories, Categories: causes},
		Y:       result.Axis{Label: dimension, Scale: result.Categories, Categories: titles(groups)},
	}
}
