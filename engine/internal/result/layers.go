package result

import "graunt/engine/internal/list"

// Line returns a layer that joins x and y.
func (t Tone) Line(label string, x, y []float64) Layer {
	return Layer{Mark: Line, Label: label, Tone: t, X: x, Y: y}
}

// Points returns a layer that marks x and y.
func (t Tone) Points(label string, x, y []float64) Layer {
	return Layer{Mark: Points, Label: label, Tone: t, X: x, Y: y}
}

// Band returns a layer that fills from lower to upper.
func (t Tone) Band(label string, x, lower, upper []float64) Layer {
	return Layer{Mark: Band, Label: label, Tone: t, X: x, Lower: lower, Upper: upper}
}

// Upright returns a vertical line at each x.
func (t Tone) Upright(label string, x ...float64) Layer {
	return Layer{Mark: Rule, Label: label, Tone: t, X: x}
}

// Level returns a horizontal line at each y.
func (t Tone) Level(label string, y ...float64) Layer {
	return Layer{Mark: Rule, Label: label, Tone: t, Y: y}
}

// Empty returns a layer that is still to be filled.
func (t Tone) Empty(mark Mark, label string) Layer { return Layer{Mark: mark, Label: label, Tone: t} }

// ZeroRule is a horizontal line at zero.
func ZeroRule() Layer { return Muted.Level("", 0) }

// AsDashed returns the layer with dashes.
func (l Layer) AsDashed() Layer {
	l.Dashed = true
	return l
}

// AsThin returns the layer drawn thinly.
func (l Layer) AsThin() Layer {
	l.Thin = true
	return l
}

// AddPoint extends a Line, Points or Bars.
func (l *Layer) AddPoint(x, y float64) { l.X, l.Y = append(l.X, x), append(l.Y, y) }

// AddRange extends a Band.
func (l *Layer) AddRange(x, lower, upper float64) {
	l.X, l.Lower, l.Upper = append(l.X, x), append(l.Lower, lower), append(l.Upper, upper)
}

// AddInterval extends Intervals.
func (l *Layer) AddInterval(row int, value, lower, upper float64) {
	l.AddRange(value, lower, upper)
	l.Y = append(l.Y, float64(row))
}

// Filled returns the layers that have something to draw.
func Filled(layers ...Layer) []Layer {
	return list.Filter(layers, func(l Layer) bool { return len(l.X)+len(l.Y)+len(l.Lower) > 0 })
}

// Axis returns an axis in that format, which keeps zero in view.
func (f Format) Axis(label string) Axis { return Axis{Label: label, Format: f, Zero: true} }

// CategoryAxis returns an axis of names.
func CategoryAxis(label string, names []string) Axis {
	return Axis{Label: label, Scale: Categories, Categories: names}
}
