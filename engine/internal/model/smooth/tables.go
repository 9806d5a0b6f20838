package smooth

import (
	"fmt"
	"math"

	"graunt/engine/internal/calendar"
	"graunt/engine/internal/forecast"
	"graunt/engine/internal/measure"
	"graunt/engine/internal/report"
	"graunt/engine/internal/result"
	"graunt/engine/internal/stat/laplace"
	"graunt/engine/internal/stat/vector"
	"graunt/engine/internal/words"
)

// answer adds the average excess in the user's first few windows to the usual sentence.
func (a *analysis) answer() result.Answer {
	const maxWindows = 3
	whole, doubt := a.totals[0], ""
	if unbounded(whole) {
		whole.Lower, whole.Upper = math.NaN(), math.NaN()
		doubt = " Over this period the trend is too unsure for any useful interval, so do not rely on the figure."
	}
	answer := report.Answer(a.whole, whole)
	answer.Detail += doubt
	for _, t := range a.own[:min(len(a.own), maxWindows)] {
		if t.Periods > 0 && !unbounded(t) {
			answer.Detail += fmt.Sprintf(" The excess in “%s” is about %s a %s.", t.Name, words.Number(a.perPeriod(t, a.median)), a.Frequency)
		}
	}
	return answer
}

func (a *analysis) addColumns(b *report.Builder) {
	average := func(name, label string, counts []float64) {
		b.AddTotalsColumn(name, fmt.Sprintf("A %s: %s", a.Frequency, label), result.Count, func(_, window int) float64 {
			return a.perPeriod(a.totals[window], counts)
		})
	}
	average("per_period_lower", "lower", a.whole.Upper)
	average("per_period_median", "median", a.median)
	average("per_period_upper", "upper", a.whole.Lower)
	b.AddCaptions(fmt.Sprintf("The last three columns are for one %[1]s, not the total: the 2.5%%, 50%% and 97.5%% points of each %[1]s's excess, averaged over the window.", a.Frequency), "")
	b.AddSeriesColumn("trend", "Trend (log)", result.ThreeDecimals, a.summary.Trend.Mean)
	b.AddSeriesColumn("trend_lower", "Trend: lower", result.ThreeDecimals, a.trendAt(-forecast.Z95))
	b.AddSeriesColumn("trend_upper", "Trend: upper", result.ThreeDecimals, a.trendAt(forecast.Z95))
}

// perPeriod is the report's measure: a quantile of each period's excess, averaged over a window. counts holds the
// opposite quantile of the count.
func (a *analysis) perPeriod(total measure.Total, counts []float64) float64 {
	sum := vector.KnownSum(a.excessOver(counts, total.Span))
	return measure.Ratio(sum, float64(total.Periods))
}

// excessOver returns the observed deaths of a span less some counts.
func (a *analysis) excessOver(counts []float64, span calendar.Span) []float64 {
	return span.Map(func(i int) float64 { return a.whole.Deaths[i] - counts[i] })
}

func (a *analysis) parametersTable() *result.Table {
	var rows []report.Parameter
	add := func(name, meaning string, e laplace.Estimate) {
		row := report.PointEstimate(name, meaning, e.Mean)
		row.SD, row.Q025, row.Q500, row.Q975 = e.SD, e.Q025, e.Q500, e.Q975
		rows = append(rows, row)
	}
	add("intercept", fmt.Sprintf("Log of deaths a %s%s, on average", a.Frequency, either(a.rates, " for each person", "")), a.summary.Intercept)
	if beta := a.summary.Beta; a.seasonal() {
		add("sin12", "Yearly cycle, sine", beta[0])
		add("sin6", "Half-yearly cycle, sine", beta[2])
		add("cos12", "Yearly cycle, cosine", beta[1])
		add("cos6", "Half-yearly cycle, cosine", beta[3])
	}
	add("sd_noise", fmt.Sprintf("Noise in one %s, beyond chance", a.Frequency), a.posterior.Noise.Estimate())
	add("sd_trend", "Drift of the trend's slope in a year", a.posterior.Walk.Estimate())
	table := report.ParametersTable(rows)
	table.Caption = "All are on the log scale, where 0.01 is about 1%. The estimate is the posterior mean."
	return table
}

// trendAt returns the trend's quantile at a normal score, for each period.
func (f *fit) trendAt(z float64) []float64 {
	return f.All().Map(func(i int) float64 { return f.summary.Trend.Mean[i] + z*math.Sqrt(f.summary.Trend.Variance[i]) })
}
