package excess

import (
	"math"
	"slices"

	"graunt/engine/internal/calendar"
	"graunt/engine/internal/method"
	"graunt/engine/internal/result"
)

// Tally gathers periods, in order of time, and bounds the sum of their counts.
type Tally interface {
	Add(period int)
	// Bounds returns the standard deviation of the sum about its expectation, and its 95% range.
	Bounds() (sd, lower, upper float64)
}

// Forecast is a baseline that can bound any sum of counts.
type Forecast struct {
	method.History
	// Learnt is the stretch that the baseline was fitted to.
	Learnt calendar.Span
	// Expected has one value for each period of the series. It is NaN before both Learnt and the period of interest.
	Expected []float64
	NewTally func() Tally
}

// Report returns the answer, the totals, the series, and the charts of observed deaths and of cumulative excess.
// The method's own notes stand before those on how the files were read.
func (f Forecast) Report(job method.Job, notes ...result.Note) (*result.Result, error) {
	covered := calendar.Span{Start: min(f.Learnt.Start, f.Period.Start), End: f.Len}
	windows, cuts, err := method.WindowsOf(f.Timeline, job.Options, f.Period, covered)
	if err != nil {
		return nil, err
	}
	c := Comparison{Series: f.Series, Period: f.Period, Expected: f.Expected, Lower: result.Missing(f.Len), Upper: result.Missing(f.Len)}
	c.Shown = calendar.Span{Start: covered.Start, End: f.Learnt.End}
	totals := c.Totals(windows)
	for i := range totals {
		f.bound(&totals[i])
		c.Shown.End = max(c.Shown.End, totals[i].End)
	}
	for i := c.Shown.Start; i < c.Shown.End; i++ {
		tally := f.NewTally()
		tally.Add(i)
		_, c.Lower[i], c.Upper[i] = tally.Bounds()
	}

	found := result.New()
	found.Answer = c.Answer(totals[0])
	found.AddNotes(slices.Concat(method.PeriodNotes(f.Series, job.Options, f.Period), cuts, LeftOutNotes(f.Series, windows), notes, f.Notes)...)
	found.AddTable("totals", TotalsTable(totals, f.Frequency))
	found.AddTable("series", c.SeriesTable())
	found.AddCharts("", f.ObservedChart(c))
	if f.Period.Len() > 1 {
		found.AddCharts("", c.CumulativeChart(f.cumulativeBounds()))
	}
	return found, nil
}

func (f Forecast) bound(total *Total) {
	if total.Periods == 0 {
		return
	}
	tally := f.NewTally()
	for i := total.Start; i < total.End; i++ {
		if f.Known(i) {
			tally.Add(i)
		}
	}
	sd, lower, upper := tally.Bounds()
	total.SD, total.Lower, total.Upper = sd, total.Observed-upper, total.Observed-lower
}

func (f Forecast) cumulativeBounds() (lower, upper []float64) {
	tally, observed, least, most := f.NewTally(), 0.0, 0.0, 0.0
	for i := f.Period.Start; i < f.Period.End; i++ {
		if f.Known(i) {
			tally.Add(i)
			observed += f.Deaths[i]
			_, least, most = tally.Bounds()
		}
		lower, upper = append(lower, observed-most), append(upper, observed-least)
	}
	return lower, upper
}

// ObservedChart marks where the period of interest starts, and the counts that the baseline did not learn from.
func (f Forecast) ObservedChart(c Comparison) result.Chart {
	chart := c.ObservedChart()
	aside := result.Layer{Mark: result.Points, Label: "Left out of the baseline", Tone: result.Alert}
	x := Positions(f.Timeline, c.Shown)
	for i := f.Learnt.Start; i < min(f.Learnt.End, f.Period.Start); i++ {
		if f.Known(i) && math.IsNaN(f.Usable[i]) {
			aside.X, aside.Y = append(aside.X, x[i-c.Shown.Start]), append(aside.Y, f.Deaths[i])
		}
	}
	if len(aside.X) > 0 {
		chart.Layers = append(chart.Layers, aside)
	}
	start := result.Numbers{x[f.Period.Start-c.Shown.Start]}
	chart.Layers = append(chart.Layers, result.Layer{Mark: result.Rule, Label: "Start of the period", Tone: result.Muted, Dashed: true, X: start})
	return chart
}
