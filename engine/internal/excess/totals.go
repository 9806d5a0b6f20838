package excess

import (
	"math"
	"slices"

	"graunt/engine/internal/calendar"
	"graunt/engine/internal/measure"
	"graunt/engine/internal/read/dataset"
	"graunt/engine/internal/result"
	"graunt/engine/internal/words"
)

// Z95 is the 97.5% point of the standard normal distribution.
const Z95 = 1.959963984540054

// Total is one window's sums, over its periods that have a count. With no such period the sums are NaN.
type Total struct {
	measure.Window
	Periods                    int
	Observed, Expected, Excess float64
	// SD, Lower and Upper describe the excess. They are NaN until the method sets them.
	SD, Lower, Upper float64
	// Population is the mean over the same periods, or NaN.
	Population float64
}

// Total sums one window.
func (c Comparison) Total(window measure.Window) Total {
	nan := math.NaN()
	total := Total{Window: window, SD: nan, Lower: nan, Upper: nan}
	population := In(window.Span, c.Series.Population)
	for i := window.Start; i < window.End; i++ {
		if c.Counts(i) {
			total.Periods++
			total.Observed += c.Series.Deaths[i]
			total.Expected += c.Expected[i]
			total.Population += population[i-window.Start]
		}
	}
	if total.Periods == 0 {
		total.Observed, total.Expected = nan, nan
	}
	total.Excess = total.Observed - total.Expected
	total.Population /= float64(total.Periods)
	return total
}

// Totals sums each window.
func (c Comparison) Totals(windows []measure.Window) []Total {
	totals := make([]Total, len(windows))
	for i, window := range windows {
		totals[i] = c.Total(window)
	}
	return totals
}

// SetSpread gives the excess a standard deviation and an interval of that many standard deviations each way.
func (t *Total) SetSpread(sd, reach float64) {
	if t.Periods > 0 {
		t.SD, t.Lower, t.Upper = sd, t.Excess-reach*sd, t.Excess+reach*sd
	}
}

// PScore is the excess as a percentage of the expected deaths.
func (t Total) PScore() float64 { return Ratio(100*t.Excess, t.Expected) }

// Ratio returns a/b, or NaN where b, a count, is as good as none.
func Ratio(a, b float64) float64 {
	const negligible = 1e-9
	if b > negligible {
		return a / b
	}
	return math.NaN()
}

// TotalsTable returns the table totals.
func TotalsTable(totals []Total, frequency calendar.Frequency) *result.Table {
	count := func(name, label string, value func(Total) float64) result.Column {
		return result.ColumnOf(name, label, result.Count, totals, value)
	}
	return &result.Table{
		Title:   "Totals",
		Caption: "Excess is observed minus expected, with its 95% interval. The P-score is the excess as a share of the expected deaths.",
		Columns: []result.Column{
			result.TextColumnOf("window", "Window", totals, func(t Total) string { return t.Name }),
			count("periods", words.Capital(string(frequency))+"s", func(t Total) float64 { return float64(t.Periods) }),
			count("observed", "Observed", func(t Total) float64 { return t.Observed }),
			count("expected", "Expected", func(t Total) float64 { return t.Expected }),
			count("excess", "Excess", func(t Total) float64 { return t.Excess }),
			count("sd", "SD", func(t Total) float64 { return t.SD }),
			count("excess_lower", "Lower", func(t Total) float64 { return t.Lower }),
			count("excess_upper", "Upper", func(t Total) float64 { return t.Upper }),
			result.ColumnOf("p_score", "P-score", result.Percent, totals, Total.PScore),
			result.ColumnOf("per_100k", "Per 100,000", result.OneDecimal, totals, func(t Total) float64 {
				return Ratio(1e5*t.Excess, t.Population)
			}),
		},
	}
}

// LeftOutNotes names the periods of the windows that have no count, and so are in no total.
func LeftOutNotes(series *dataset.Series, windows []measure.Window) []result.Note {
	runs := series.All().Runs(func(i int) bool {
		return !series.Known(i) && slices.ContainsFunc(windows, func(w measure.Window) bool { return w.Has(i) })
	})
	if len(runs) == 0 {
		return nil
	}
	count, names := RunWords(series.Timeline, runs)
	return []result.Note{result.Warn("The totals leave out %s with no count: %s.", count, names)}
}

// RunWords gives the number of periods in the runs, as "5 weeks", and a list of the first few runs.
func RunWords(line calendar.Timeline, runs []calendar.Span) (count, names string) {
	const listed = 8
	periods, items := 0, make([]string, len(runs))
	for i, run := range runs {
		periods += run.Len()
		items[i] = line.SpanWords(run)
	}
	return words.Plural(periods, string(line.Frequency)), words.List(items, listed)
}
