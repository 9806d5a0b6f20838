package report

import (
	"slices"

	"graunt/engine/internal/list"
	"graunt/engine/internal/result"
	"graunt/engine/internal/words"
)

// AddDoubts puts the caveats in the answer and the suspect counts on the first chart of the counts, whatever a model made of either.
func (b *Builder) AddDoubts() {
	b.Answer.Detail = words.Sentences(b.Answer.Detail, words.Sentences(b.Caveats...))
	marks, axis := b.DoubtLayers(), TimeAxis(b.Whole.Timeline)
	first := slices.IndexFunc(b.Charts, func(c result.Chart) bool { return c.ID == "observed" })
	if first < 0 {
		first = slices.IndexFunc(b.Charts, func(c result.Chart) bool { return c.X.Label == axis.Label })
	}
	for i := first; first >= 0 && marks != nil && i < len(b.Charts); i++ {
		chart := &b.Charts[i]
		if chart.ID != b.Charts[first].ID || chart.X.Scale != axis.Scale {
			continue
		}
		if chart.Panels == nil {
			chart.Layers = slices.Concat(marks, chart.Layers)
		}
		for k := range chart.Panels {
			chart.Panels[k].Layers = slices.Concat(marks, chart.Panels[k].Layers)
		}
	}
}

// DoubtLayers shade the suspect counts and mark the changes of level.
func (b *Builder) DoubtLayers() []result.Layer {
	line := b.Whole.Timeline
	steps := list.Map(b.Steps, func(i int) float64 { return Edge(line, i) })
	return result.Filled(Shading(line, result.Alert, "In doubt", b.Suspect), result.Alert.Upright("Change of level", steps...).AsDashed())
}
