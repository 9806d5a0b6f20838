package smooth

import (
	"math"

	"graunt/engine/internal/list"
	"graunt/engine/internal/panel"
	"graunt/engine/internal/result"
)

// yLimit is the largest count worth drawing.
func (a *analysis) yLimit() float64 {
	highest := 5.0
	for i := range a.whole.Shown.End {
		if a.whole.Known(i) {
			highest = max(highest, a.whole.Deaths[i], a.whole.Expected[i])
		}
	}
	return 2 * highest
}

// cropped cuts off bands and draws beyond a size. The forecast's band grows without limit, and would flatten all else.
func cropped(chart result.Chart, size float64) result.Chart {
	cut := false
	flatten := func(value float64) float64 {
		cut = cut || math.Abs(value) > size
		return min(max(value, -size), size)
	}
	chart.Layers = list.Map(chart.Layers, func(layer result.Layer) result.Layer {
		switch layer.Mark {
		case result.Band:
			layer.Lower, layer.Upper = list.Map(layer.Lower, flatten), list.Map(layer.Upper, flatten)
		case result.Bundle:
			layer.Y = panel.Blanked(layer.Y, list.Map(layer.Y, func(value float64) bool { return math.Abs(value) > size }))
		}
		return layer
	})
	if cut {
		chart.Caption += " Where the band's edge runs flat it is cut off: the tables have its true ends."
	}
	return chart
}
