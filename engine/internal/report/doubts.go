package report

import (
	"slices"
	"strings"

	"graunt/engine/internal/calendar"
	"graunt/engine/internal/result"
)

// AddDoubts puts the caveats in the answer and the suspect counts on the first chart of the counts, whatever a model made of either.
func (b *Builder) AddDoubts() {
	b.Answer.Detail = strings.TrimSpace(strings.Join(append([]string{b.Answer.Detail}, b.Caveats...), " "))
	marks := b.DoubtLayers()
	if len(marks) == 0 {
		return
	}
	line := b.Whole.Timeline
	first := slices.IndexFunc(b.Charts, func(c result.Chart) bool { return c.ID == "observed" })
	if first < 0 {
		first = slices.IndexFunc(b.Charts, func(c result.Chart) bool { return c.X.Label == TimeAxis(line).Label })
	}
	for i := max(0, first); i < len(b.Charts); i++ {
		chart := &b.Charts[i]
		if first < 0 || chart.ID != b.Charts[first].ID || chart.X.Scale != TimeAxis(line).Scale {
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
	// edge is halfway between period i and the one before.
	edge := func(i int) float64 {
		x := Positions(line, calendar.Span{Start: i - 1, End: i + 1})
		return (x[0] + x[1]) / 2
	}
	suspect := result.Layer{Mark: result.Spans, Label: "In doubt", Tone: result.Alert}
	for _, span := range b.Suspect {
		suspect.Lower, suspect.Upper = append(suspect.Lower, edge(span.Start)), append(suspect.Upper, edge(span.End))
	}
	steps := result.Layer{Mark: result.Rule, Label: "Change of level", Tone: result.Alert, Dashed: true}
	for _, step := range b.Steps {
		steps.X = append(steps.X, edge(step))
	}
	return slices.DeleteFunc([]result.Layer{suspect, steps}, func(l result.Layer) bool { return len(l.Lower)+len(l.X) == 0 })
}
