package excess

import "graunt/engine/internal/result"

// Estimate95 is a figure with its 95% interval.
type Estimate95 struct{ Value, Lower, Upper float64 }

// EstimateIn reads the excess from a row of a table of totals.
func EstimateIn(totals *result.Table, row int) Estimate95 {
	return Estimate95{totals.Number("excess", row), totals.Number("excess_lower", row), totals.Number("excess_upper", row)}
}

// PercentOf returns the estimate as a percentage of base.
func (e Estimate95) PercentOf(base float64) Estimate95 {
	return Estimate95{Ratio(100*e.Value, base), Ratio(100*e.Lower, base), Ratio(100*e.Upper, base)}
}

// IntervalsLayer draws each estimate on the category row of its index.
func IntervalsLayer(label string, estimates []Estimate95) result.Layer {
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
