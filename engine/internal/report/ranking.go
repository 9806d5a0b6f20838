package report

import (
	"graunt/engine/internal/measure"
	"graunt/engine/internal/result"
)

// IntervalsLayer draws each estimate on the category row of its index.
func IntervalsLayer(label string, estimates []measure.Estimate) result.Layer {
	layer := result.Layer{Mark: result.Intervals, Label: label, Tone: result.Excess}
	for row, e := range estimates {
		layer.X, layer.Y = append(layer.X, e.Value), append(layer.Y, float64(row))
		layer.Lower, layer.Upper = append(layer.Lower, e.Lower), append(layer.Upper, e.Upper)
	}
	return layer
}

// NoExcessRule is a vertical line at zero.
func NoExcessRule() result.Layer {
	return result.Layer{Mark: result.Rule, Tone: result.Muted, X: result.Numbers{0}}
}
