package cohort

import (
	"slices"

	"gonum.org/v1/gonum/floats"

	"graunt/engine/internal/measure"
	"graunt/engine/internal/result"
)

func (h *history) agesTable() *result.Table {
	var ages, start, end, expected []float64
	var sexes []string
	for sex := range h.rates {
		own := h.ages(sex)
		ages, sexes = append(ages, own...), append(sexes, slices.Repeat([]string{h.people.sexName(sex)}, len(own))...)
		start, end = h.appendCounted(start, sex, h.frames[0], 1), h.appendCounted(end, sex, h.frames[len(h.frames)-1], 1)
		expected = h.appendCounted(expected, sex, h.deaths, 1)
	}
	return &result.Table{
		Title: "The projection by age and sex", Folded: true, Unprinted: true,
		Caption: "The population as the period opens and after its last week, and the deaths expected in the weeks that have a count.",
		Columns: []result.Column{
			result.NumberColumn("age", "Age", result.Plain, ages),
			result.TextColumn("sex", "Sex", sexes),
			result.NumberColumn("population_start", "People at the start", result.Count, start),
			result.NumberColumn("population_end", "People at the end", result.Count, end),
			result.NumberColumn("expected", "Expected deaths", result.Count, expected),
		},
	}
}

func (h *history) balanceTable() *result.Table {
	f, everyone := h.end.flows, func(frame int) float64 { return floats.Sum(slices.Concat(h.frames[frame]...)) }
	one := func(name, label string, value float64) result.Column {
		return result.NumberColumn(name, label, result.Count, []float64{value})
	}
	return &result.Table{
		Title: "Where the people went", Folded: true,
		Caption: "At all ages: the start, plus births and net arrivals, less the dead and those who pass the oldest age, is the end.",
		Columns: []result.Column{
			one("population_start", "At the start", everyone(0)), one("births", "Births", f.births), one("arrivals", "Net arrivals", f.arrivals),
			one("deaths", "Deaths", f.deaths), one("passed_oldest", "Passed the oldest age", f.passed), one("population_end", "At the end", everyone(len(h.frames)-1)),
		},
	}
}

// sexLayer is a layer of rows for one sex. Beside women, men stand to the left, which side gives as -1.
func (h *history) sexLayer(sex int) (layer result.Layer, side float64) {
	name := h.people.sexName(sex)
	if side = 1; name == "male" && len(h.rates) > 1 {
		side = -1
	}
	label := map[string]string{"female": "Women", "male": "Men", "all": "People"}[name]
	return result.Layer{Mark: result.Rows, Label: label, Tone: result.Group, Hue: sex, Y: h.ages(sex)}, side
}

var ageAxis = result.Axis{Label: "Age", Format: result.Plain}

func (h *history) pyramid(all measure.Total) result.Chart {
	chart := result.Chart{
		ID: "pyramid", Half: true, Title: "The population by age", Frames: h.frameNames,
		Caption: "Play it, and each generation climbs past the outline of the start. More people at the oldest ages mean more deaths, with no change in anyone's risk.",
		X:       result.Axis{Label: "People", Format: result.Count, Zero: true, Mirrored: true}, Y: ageAxis,
		Controls: whatIfControls(all, ageing, births, migration),
	}
	var outlines []result.Layer
	for sex := range h.rates {
		layer, side := h.sexLayer(sex)
		layer.Frames = make(result.Numbers, 0, len(h.frames)*len(layer.Y))
		for _, frame := range h.frames {
			layer.Frames = h.appendCounted(layer.Frames, sex, frame, side)
		}
		layer.X = layer.Frames[len(layer.Frames)-len(layer.Y):]
		chart.Layers = append(chart.Layers, layer)
		outlines = append(outlines, result.Layer{Mark: result.Rows, Label: "At the start", Tone: result.Observed, Thin: true, X: layer.Frames[:len(layer.Y)], Y: layer.Y})
	}
	chart.Layers = append(chart.Layers, outlines...)
	return chart
}

func (h *history) deathsByAgeChart() result.Chart {
	chart := result.Chart{
		ID: "ages", Half: true, Title: "Expected deaths by age",
		Caption: "Most deaths come from the top of the pyramid, which is why births and young migrants hardly move the answer.",
		X:       result.Axis{Label: "Expected deaths in the period", Format: result.Count, Zero: true, Mirrored: true}, Y: ageAxis,
	}
	for sex := range h.rates {
		layer, side := h.sexLayer(sex)
		layer.X = h.appendCounted(nil, sex, h.deaths, side)
		chart.Layers = append(chart.Layers, layer)
	}
	return chart
}
