package measure

import (
	"context"
	"math"

	"graunt/engine/internal/calendar"
	"graunt/engine/internal/forecast"
	"graunt/engine/internal/list"
	"graunt/engine/internal/panel"
	"graunt/engine/internal/result"
)

// Part is a sum of strata that gets figures of its own.
type Part struct {
	Name   string
	Series *panel.Series
	// Strata index the panel's. Nil is all of them.
	Strata []int
	// TotalsOnly leaves the part out of the table series. Detailed asks for its ByPeriod and SoFar.
	TotalsOnly, Detailed bool
}

// Comparison sets a part's deaths beside its baseline. Each slice has a value for each period of the series, NaN where there is none.
type Comparison struct {
	Name string
	*panel.Series
	// Period is the period of interest. Shown is the periods in the table series and the first chart.
	Period, Shown calendar.Span
	// Expected is nil for a method that expects nothing. Lower and Upper bound a new count with 95% probability.
	Expected, Lower, Upper []float64
	// Z and Threshold judge each count, and AlertRate is the share of ordinary ones that should pass the threshold.
	Z, Threshold []float64
	AlertRate    float64
	// RunningLower and RunningUpper bound the excess summed from the start of the period of interest.
	RunningLower, RunningUpper []float64
	// Totals has one for each window.
	Totals []Total
	// ByPeriod has each period alone, and SoFar the period of interest up to each of its own. Only a Detailed part has them.
	ByPeriod, SoFar []Total
}

// Question is what is to be measured.
type Question struct {
	// Windows begin with the period of interest.
	Windows []Window
	Parts   []Part
	// TotalsOnly spares the bounds of all but the Latest single periods, and those of the running total.
	TotalsOnly bool
	// Progress takes the share that is done.
	Progress func(done float64)
}

// Compare measures each part against the forecast, in one pass through time.
func Compare(ctx context.Context, f forecast.Forecast, q Question) ([]*Comparison, error) {
	period, shown := q.Windows[0].Span, f.Shown
	walked := calendar.Span{Start: min(f.Learnt.Start, period.Start), End: f.Learnt.End}
	if shown.Len() > 0 {
		walked = shown
	}
	for _, window := range q.Windows {
		walked = calendar.Span{Start: min(walked.Start, window.Start), End: max(walked.End, window.End)}
	}
	if shown.Len() == 0 {
		shown = walked
	}
	comparisons, walks := make([]*Comparison, len(q.Parts)), make([]walk, len(q.Parts))
	for k, part := range q.Parts {
		comparisons[k] = newComparison(part, f, q.Windows, shown)
		walks[k] = walk{Comparison: comparisons[k], forecast: f, strata: part.Strata, totalsOnly: q.TotalsOnly || part.TotalsOnly, tallies: make([]forecast.Tally, len(q.Windows))}
		if walks[k].banded = shown; walks[k].totalsOnly {
			walks[k].banded = Latest(part.Series.Frequency, period)
		}
	}
	const reportEvery = 16
	for i := walked.Start; i < walked.End && f.Mean != nil; i++ {
		if i%reportEvery == 0 {
			if err := ctx.Err(); err != nil {
				return nil, err
			}
			q.Progress(float64(i-walked.Start) / float64(walked.Len()))
		}
		for k := range walks {
			walks[k].step(i)
		}
	}
	return comparisons, nil
}

func newComparison(part Part, f forecast.Forecast, windows []Window, shown calendar.Span) *Comparison {
	rows, n := f.Mean, part.Series.Len
	if part.Strata != nil {
		rows = list.Pick(f.Mean, part.Strata)
	}
	c := &Comparison{
		Name: part.Name, Series: part.Series, Period: windows[0].Span, Shown: shown, Expected: panel.Sum(rows...),
		Lower: result.Missing(n), Upper: result.Missing(n), RunningLower: result.Missing(n), RunningUpper: result.Missing(n),
		Z: result.Missing(n), Threshold: result.Missing(n), AlertRate: usualAlertRate,
	}
	if f.Alerts != nil {
		c.AlertRate = f.Alerts.Rate
	}
	c.Totals = list.Map(windows, c.Sum)
	if part.TotalsOnly {
		c.Shown = calendar.Span{}
	}
	for i := 0; part.Detailed && i < n; i++ {
		c.ByPeriod = append(c.ByPeriod, c.Sum(Window{Span: calendar.Span{Start: i, End: i + 1}}))
		if c.Period.Has(i) {
			c.SoFar = append(c.SoFar, c.Sum(Window{Span: calendar.Span{Start: c.Period.Start, End: i + 1}}))
		}
	}
	return c
}

// walk is a comparison whose intervals are being filled in. A window has a tally from its first count to its end.
type walk struct {
	*Comparison
	forecast   forecast.Forecast
	strata     []int
	totalsOnly bool
	// banded is the periods that are bounded one by one.
	banded  calendar.Span
	tallies []forecast.Tally
	running Total
}

func (w *walk) step(i int) {
	if w.banded.Has(i) && !math.IsNaN(w.Expected[i]) {
		band := w.band(i)
		w.Lower[i], w.Upper[i] = max(0, band.Lower), band.Upper
		if w.ByPeriod != nil {
			w.ByPeriod[i].Bound(band)
		}
		w.judge(i, band)
	}
	for k := range w.Totals {
		if w.Totals[k].Has(i) && w.Counts(i) {
			if w.tallies[k] == nil {
				w.tallies[k] = w.forecast.NewTally(w.strata)
			}
			w.tallies[k].Add(i)
		}
	}
	if !w.totalsOnly && w.Period.Has(i) {
		if w.Counts(i) {
			w.running.Observed += w.Deaths[i]
			w.running.Excess += w.Deaths[i] - w.Expected[i]
			w.running.Bound(w.tallies[0].Interval())
		}
		w.RunningLower[i], w.RunningUpper[i] = w.running.Lower, w.running.Upper
		if w.SoFar != nil && w.tallies[0] != nil {
			sum, r := &w.SoFar[i-w.Period.Start], w.running
			sum.SD, sum.Lower, sum.Upper, sum.Median, sum.PRise, sum.PFall = r.SD, r.Lower, r.Upper, r.Median, r.PRise, r.PFall
		}
	}
	for k, tally := range w.tallies {
		if tally != nil && w.Totals[k].End == i+1 {
			w.Totals[k].Bound(tally.Interval())
			w.tallies[k] = nil
		}
	}
}

func (w *walk) band(i int) forecast.Interval {
	if w.forecast.Band != nil {
		return w.forecast.Band(i, w.strata)
	}
	tally := w.forecast.NewTally(w.strata)
	tally.Add(i)
	return tally.Interval()
}

// Windows returns those of the totals.
func (c *Comparison) Windows() []Window {
	return list.Map(c.Totals, func(t Total) Window { return t.Window })
}

// Counts reports whether period i enters totals.
func (c *Comparison) Counts(i int) bool { return counts(c.Series, c.Expected, i) }

// Sum totals any window, with no interval.
func (c *Comparison) Sum(window Window) Total { return Sum(c.Series, c.Expected, window) }

// Excess returns observed minus expected for each period of the series.
func (c *Comparison) Excess() []float64 {
	return c.All().Map(func(i int) float64 { return c.Deaths[i] - at(c.Expected, i) })
}

// Cumulative returns the excess summed from the start of the period of interest.
// It is NaN outside that period, and stands still over a missing count.
func (c *Comparison) Cumulative() []float64 {
	cumulative, sum := result.Missing(c.Len), 0.0
	for i := c.Period.Start; i < c.Period.End && c.Expected != nil; i++ {
		if c.Counts(i) {
			sum += c.Deaths[i] - c.Expected[i]
		}
		cumulative[i] = sum
	}
	return cumulative
}
