package report

import (
	"graunt/engine/internal/measure"
	"graunt/engine/internal/result"
)

// IntervalsLayer draws each estimate on the category row of its index.
func IntervalsLayer(label string, estimates []measure.Estimate) result.Layer {
	layer := result.Excess.Empty(result.Intervals, label)
	for row, e := range estimates {
		layer.AddInterval(row, e.Value, e.Lower, e.Upper)
	}
	return layer
}

// NoExcessRule is a vertical line at zero.
func NoExcessRule() result.Layer { return result.Muted.Upright("", 0) }
