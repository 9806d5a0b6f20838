package cohort

import (
	"slices"

	"gonum.org/v1/gonum/floats"

	"graunt/engine/internal/calendar"
	"graunt/engine/internal/list"
	"graunt/engine/internal/measure"
	"graunt/engine/internal/result"
)

func (h *history) agesTable() *result.Table {
	table := &result.Table{
		Title: "The projection by age and sex", Folded: true, Unprinted: true,
		Caption: "The population as the period opens and after its last week, and the deaths expected in the weeks that have a count.",
	}
	for k, c := range h.classes {
		if c.counted {
			table.Put("age", "Age", result.Plain, float64(c.age))
			table.PutText("sex", "Sex", c.sex.name)
			table.PutCount("population_start", "People at the start", h.frames[0][k])
			table.PutCount("population_end", "People at the end", h.end.alive[k])
			table.PutCount("expected", "Expected deaths", h.deaths[k])
		}
	}
	return table
}

func (h *history) balanceTable() *result.Table {
	table := &result.Table{
		Title: "Where the people went", Folded: true,
		Caption: "At all ages: the start, plus births and net arrivals, less the dead and those who pass the oldest age, is the end.",
	}
	table.PutCount("population_start", "At the start", floats.Sum(h.frames[0]))
	table.PutCount("births", "Births", h.end.flows.births)
	table.PutCount("arrivals", "Net arrivals", h.end.flows.arrivals)
	table.PutCount("deaths", "Deaths", h.end.flows.deaths)
	table.PutCount("passed_oldest", "Passed the oldest age", h.end.flows.passed)
	table.PutCount("population_end", "At the end", floats.Sum(h.end.alive))
	return table
}

// rows has a layer for each sex, with a row for each age that is counted. Beside women, men stand to the left.
// With several frames it can be played, and rests on the last.
func (h *history) rows(frames ...[]float64) []result.Layer {
	return list.Of(len(h.people.sexes), func(hue int) result.Layer {
		s, side := h.people.sexes[hue], 1.0
		if s.name == "male" && len(h.people.sexes) > 1 {
			side = -1
		}
		own := calendar.Span{End: len(h.classes)}.Where(func(k int) bool { return h.classes[k].sex == s && h.classes[k].counted })
		bars := list.Map(frames, func(values []float64) []float64 {
			return list.Map(own, func(k int) float64 { return side * values[k] })
		})
		layer := result.Layer{Mark: result.Rows, Label: sexLabels[s.name], Tone: result.Group, Hue: hue, X: bars[len(bars)-1]}
		if layer.Y = list.Map(own, func(k int) float64 { return float64(h.classes[k].age) }); len(frames) > 1 {
			layer.Frames = slices.Concat(bars...)
		}
		return layer
	})
}

var sexLabels = map[string]string{"female": "Women", "male": "Men", "all": "People"}

var ageAxis = result.Axis{Label: "Age", Format: result.Plain}

func (h *history) pyramid(all measure.Total) result.Chart {
	chart := result.Chart{
		ID: "pyramid", Half: true, Title: "The population by age", Frames: h.frameNames,
		Caption: "Play it, and each generation climbs past the outline of the start. More people at the oldest ages mean more deaths, with no change in anyone's risk.",
		X:       result.Axis{Label: "People", Format: result.Count, Zero: true, Mirrored: true}, Y: ageAxis,
		Controls: whatIfControls(all, ageing, births, migration), Layers: h.rows(h.frames...),
	}
	for _, start := range h.rows(h.frames[0]) {
		chart.Layers = append(chart.Layers, result.Layer{Mark: result.Rows, Label: "At the start", Tone: result.Observed, Thin: true, X: start.X, Y: start.Y})
	}
	return chart
}

func (h *history) deathsByAgeChart() result.Chart {
	return result.Chart{
		ID: "ages", Half: true, Title: "Expected deaths by age", Layers: h.rows(h.deaths),
		Caption: "Most deaths come from the top of the pyramid, which is why births and young migrants hardly move the answer.",
		X:       result.Axis{Label: "Expected deaths in the period", Format: result.Count, Zero: true, Mirrored: true}, Y: ageAxis,
	}
}
