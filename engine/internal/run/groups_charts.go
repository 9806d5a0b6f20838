package run

import (
	"slices"
	"strings"

	"graunt/engine/internal/list"
	"graunt/engine/internal/result"
	"graunt/engine/internal/stat/vector"
)

// maxViews bounds the memory of many groups' charts.
const maxViews = 5

// timeCharts returns the charts that can become small multiples: the first, and others along the same axis.
// Bundles of draws cannot be read at that size.
func timeCharts(charts []result.Chart) []result.Chart {
	var kept []result.Chart
	for _, chart := range charts {
		chart.Layers = list.Filter(chart.Layers, func(l result.Layer) bool { return l.Mark != result.Bundle })
		plain := len(chart.Layers) > 0 && chart.Y.Scale != result.Categories && !slices.ContainsFunc(kept, sameChart(chart))
		if plain && len(kept) < maxViews && (len(kept) == 0 || chart.X.Label == kept[0].X.Label) {
			kept = append(kept, chart)
		}
	}
	return kept
}

func sameChart(chart result.Chart) func(result.Chart) bool {
	return func(other result.Chart) bool { return other.ID == chart.ID }
}

// multiples gives one figure, with a view for each of the method's charts and a panel for each group.
func (g *grouping) multiples(groups []group) []result.Chart {
	var views []result.Chart
	for _, pattern := range groups[0].lead().Charts {
		// What follows a colon in a title is one group's own figures.
		name, _, _ := strings.Cut(pattern.Title, ":")
		view := result.Chart{
			ID: "groups", View: name, Title: name + ", by group" + g.shownMethod(groups), X: pattern.X, Y: pattern.Y,
			Caption: pattern.Caption + " Each group has a scale of its own.",
		}
		for _, g := range groups {
			if at := slices.IndexFunc(g.lead().Charts, sameChart(pattern)); at >= 0 {
				view.Panels = append(view.Panels, result.Panel{Title: g.title(), Layers: g.lead().Charts[at].Layers})
			}
		}
		if pattern.Y.Format == result.Percent && alikeInRange(view.Panels) {
			view.SharedY, view.Caption = true, pattern.Caption+" All groups share one scale."
		}
		views = append(views, view)
	}
	return views
}

// alikeInRange reports whether one scale would leave every panel readable.
func alikeInRange(panels []result.Panel) bool {
	const widestRatio = 4
	ranges := list.Map(panels, func(p result.Panel) float64 {
		values := []float64{0}
		for _, layer := range p.Layers {
			if layer.Mark != result.Spans { // Its ends are times.
				values = append(values, list.Filter(slices.Concat(layer.Y, layer.Lower, layer.Upper), vector.Known)...)
			}
		}
		return slices.Max(values) - slices.Min(values)
	})
	return slices.Max(ranges) <= widestRatio*slices.Min(ranges)
}
