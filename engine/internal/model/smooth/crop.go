package smooth

import (
	"math"
	"slices"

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
	crop := func(values result.Numbers, gap bool) result.Numbers {
		if !slices.ContainsFunc(values, func(value float64) bool { return math.Abs(value) > size }) {
			return values
		}
		values, cut = slices.Clone(values), cut || !gap
		for i, value := range values {
			if math.Abs(value) > size {
				if values[i] = math.Copysign(size, value); gap {
					values[i] = math.NaN()
				}
			}
		}
		return values
	}
	chart.Layers = slices.Clone(chart.Layers)
	for k := range chart.Layers {
		switch layer := &chart.Layers[k]; layer.Mark {
		case result.Band:
			layer.Lower, layer.Upper = crop(layer.Lower, false), crop(layer.Upper, false)
		case result.Bundle:
			layer.Y = crop(layer.Y, true)
		}
	}
	if cut {
		chart.Caption += " Where the band's edge runs flat it is cut off: the tables have its true ends."
	}
	return chart
}
