package enginetest

import (
	"fmt"
	"math"
	"slices"
	"strings"

	"graunt/engine"
	"graunt/engine/internal/result"
)

// Faults lists the ways in which a result breaks the rules that hold for every method.
func Faults(found *engine.Result) []string {
	var faults []string
	prose := []string{found.Answer.Sentence, found.Answer.Detail}
	if found.Answer.Sentence == "" || !strings.Contains(found.Answer.Sentence, found.Answer.Figure) {
		faults = append(faults, fmt.Sprintf("the answer %+v lacks its sentence or its figure", found.Answer))
	}
	for _, note := range found.Notes {
		prose = append(prose, note.Text)
	}
	for name, table := range found.Tables {
		prose = append(prose, table.Title, table.Caption)
		for _, column := range table.Columns {
			if column.Len() != table.Rows() || hasInfinity(column.Numbers) {
				faults = append(faults, fmt.Sprintf("column %s of %s has the wrong length or an infinite value", column.Name, name))
			}
		}
	}
	for _, chart := range found.Charts {
		prose = append(prose, chart.Title, chart.Caption)
		faults = append(faults, chartFaults(chart)...)
	}
	for _, text := range prose {
		if strings.Contains(text, "NaN") || strings.Contains(text, "+Inf") || strings.Contains(text, "%!") {
			faults = append(faults, "a text is garbled: "+text)
		}
	}
	return faults
}

func hasInfinity(values []float64) bool {
	return slices.ContainsFunc(values, func(x float64) bool { return math.IsInf(x, 0) })
}

func chartFaults(chart engine.Chart) []string {
	var faults []string
	if chart.ID == "" || chart.Title == "" || chart.Caption == "" || chart.X.Label == "" || chart.Y.Label == "" {
		faults = append(faults, fmt.Sprintf("chart %q lacks its title, its caption or an axis label", chart.ID))
	}
	layers := chart.Layers
	for _, panel := range chart.Panels {
		layers = slices.Concat(layers, panel.Layers)
	}
	for _, layer := range layers {
		if !lengthsFit(layer) || hasInfinity(slices.Concat(layer.X, layer.Y, layer.Lower, layer.Upper, layer.Z)) {
			faults = append(faults, fmt.Sprintf("the %s %q of chart %q has lengths that do not fit, or an infinite value", layer.Mark, layer.Label, chart.ID))
		}
	}
	return faults
}

func lengthsFit(layer engine.Layer) bool {
	x, y, lower, upper := len(layer.X), len(layer.Y), len(layer.Lower), len(layer.Upper)
	switch layer.Mark {
	case result.Band:
		return lower == x && upper == x
	case result.Histogram:
		return x == y+1
	case result.Bundle:
		return x > 0 && y%x == 0
	case result.Intervals:
		return y == x && lower == x && upper == x
	case result.Heatmap:
		return len(layer.Z) == x*y
	case result.Rule:
		return x == 0 || y == 0
	case result.Spans:
		return lower == upper
	default:
		return x == y
	}
}
