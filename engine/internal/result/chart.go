package result

// Chart describes a picture as data, so that one renderer serves every method.
type Chart struct {
	// ID names the chart. Charts that share an ID are views of one figure:
	// the page shows one at a time, with a switch labelled by each View.
	ID   string `json:"id"`
	View string `json:"view,omitempty"`
	// In is the view of the result that the chart stands in.
	In ViewName `json:"in,omitempty"`
	// Section is the heading that the chart stands under.
	Section string `json:"section,omitempty"`
	Title   string `json:"title"`
	// Caption is a line on how to read the chart.
	Caption string `json:"caption"`
	// Half marks a chart that needs only half the width of the page.
	Half bool `json:"half,omitempty"`
	X    Axis `json:"x"`
	Y    Axis `json:"y"`
	// Layers are drawn in order, the first at the back. A chart has Layers or Panels.
	Layers []Layer `json:"layers,omitempty"`
	// Panels are small multiples, which share the axes' descriptions, the range of X and one legend.
	Panels []Panel `json:"panels,omitempty"`
	// SharedY gives all panels one range of Y.
	SharedY bool `json:"shared_y,omitempty"`
	// Frames names each moment of a chart that can be played. See Layer.Frames.
	Frames   []string  `json:"frames,omitempty"`
	Controls *Controls `json:"controls,omitempty"`
}

// Controls are options whose effect a chart shows. The page offers them beside it.
type Controls struct {
	Options []string `json:"options"`
	// Note says what they have done, or cannot do.
	Note string `json:"note,omitempty"`
}

// Panel is one of a chart's small multiples.
type Panel struct {
	Title  string  `json:"title"`
	Layers []Layer `json:"layers"`
}

// Scale says what the numbers along an axis mean.
type Scale string

// The scales. On Dates and WeekNumbers a range can be dragged out and used in an option.
const (
	Linear Scale = ""
	Log    Scale = "log"
	// Dates are days since 1970-01-01.
	Dates Scale = "date"
	// WeekNumbers are a file's own undated weeks.
	WeekNumbers Scale = "week"
	// Categories are indices into Axis.Categories, from left to right or from top to bottom.
	Categories Scale = "category"
	// DayOfYear runs from 1 to 366 and is labelled with months.
	DayOfYear Scale = "day_of_year"
)

// Axis is one axis of a chart.
type Axis struct {
	Label      string   `json:"label"`
	Scale      Scale    `json:"scale,omitempty"`
	Format     Format   `json:"format,omitempty"`
	Categories []string `json:"categories,omitempty"`
	// Zero keeps zero in view.
	Zero bool `json:"zero,omitempty"`
	// Mirrored counts outwards from zero both ways, so that a negative value is shown by its size.
	Mirrored bool `json:"mirrored,omitempty"`
}

// Mark is the way in which a layer is drawn. Each constant names the fields that it uses.
type Mark string

// The marks. A missing value leaves a gap.
const (
	// Line joins X and Y. X ascends.
	Line Mark = "line"
	// Points marks X and Y.
	Points Mark = "points"
	// Band fills from Lower to Upper along X.
	Band Mark = "band"
	// Bars rise from zero to Y at each X.
	Bars Mark = "bars"
	// Rows are level bars on each row Y, to X from Lower, or from zero where there is no Lower. Thin draws only their outline.
	Rows Mark = "rows"
	// Histogram has bin edges in X and one height fewer in Y.
	Histogram Mark = "histogram"
	// Bundle is many faint lines over one X: Y holds them one after another.
	Bundle Mark = "bundle"
	// Intervals marks X with a whisker from Lower to Upper, on the category row Y.
	Intervals Mark = "intervals"
	// Heatmap colours the cell at column X[i] and row Y[j] by Z[j*len(X)+i], on a scale that diverges from zero.
	// Label names Z, and Format says how to show it.
	Heatmap Mark = "heatmap"
	// Rule is a vertical line at each X, or a horizontal one at each Y.
	Rule Mark = "rule"
	// Spans shades the full height from each Lower to its Upper, which are positions on X.
	Spans Mark = "spans"
)

// Tone is what a layer means. The page picks its colour, for light and for dark.
type Tone string

// The tones.
const (
	// Observed is the data: black.
	Observed Tone = "observed"
	// Model is what a model expects or estimates: blue.
	Model Tone = "model"
	// Excess is a difference or an effect: orange.
	Excess Tone = "excess"
	// Alert is what was left out or stands out: red.
	Alert Tone = "alert"
	// Muted is context: grey.
	Muted Tone = "muted"
	// Group is one of several like things, told apart by Layer.Hue.
	Group Tone = "group"
)

// Layer is one set of marks.
type Layer struct {
	Mark Mark `json:"mark"`
	// Label names the layer in the legend and the readout. Layers with one label share an entry; with none, they have none.
	Label string `json:"label,omitempty"`
	Tone  Tone   `json:"tone"`
	// Hue numbers a Group from 0.
	Hue    int    `json:"hue,omitempty"`
	Dashed bool   `json:"dashed,omitempty"`
	Thin   bool   `json:"thin,omitempty"`
	Format Format `json:"format,omitempty"`

	X     Numbers `json:"x,omitempty"`
	Y     Numbers `json:"y,omitempty"`
	Lower Numbers `json:"lower,omitempty"`
	Upper Numbers `json:"upper,omitempty"`
	Z     Numbers `json:"z,omitempty"`
	// Frames holds X for each of the chart's frames, one after another. X itself is the last.
	Frames Numbers `json:"frames,omitempty"`
	// Texts are written on the chart: one over each of Spans, or one to the right of each of Intervals.
	Texts []string `json:"texts,omitempty"`
}
