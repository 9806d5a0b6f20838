package smooth

import (
	"fmt"
	"math"

	"graunt/engine/internal/excess"
	"graunt/engine/internal/option"
	"graunt/engine/internal/result"
	"graunt/engine/internal/stat/laplace"
	"graunt/engine/internal/words"
)

// answer adds the user's first few windows to the usual sentence.
func (a *analysis) answer(options *option.Values) result.Answer {
	const mostWindows = 3
	whole, own := a.totals[0], a.ownWindows(options)
	if unbounded(whole) {
		whole.Lower, whole.Upper = math.NaN(), math.NaN()
	}
	answer := a.comparison.Answer(whole)
	if unbounded(a.totals[0]) {
		answer.Detail += " Over this period the trend is too unsure for any useful interval, so do not rely on the figure."
	}
	for _, k := range own[:min(len(own), mostWindows)] {
		if t := a.totals[k]; t.Periods > 0 && !unbounded(t) {
			answer.Detail += fmt.Sprintf(" In “%s” the excess is %s in all (%s to %s), or about %s a %s.", t.Name,
				words.Count(t.Excess), words.Count(t.Lower), words.Count(t.Upper), words.Number(a.perPeriod(t, a.periodic.median)), a.Frequency)
		}
	}
	return answer
}

func (a *analysis) totalsTable() *result.Table {
	table := excess.TotalsTable(a.totals, a.Frequency)
	table.Caption += fmt.Sprintf(" The last three columns are for one %[1]s, not the total: the 2.5%%, 50%% and 97.5%% points of each %[1]s's excess, averaged over the window.", a.Frequency)
	average := func(name, label string, counts []float64) result.Column {
		return result.ColumnOf(name, fmt.Sprintf("A %s: %s", a.Frequency, label), result.Count, a.totals, func(t excess.Total) float64 { return a.perPeriod(t, counts) })
	}
	table.Add(
		average("per_period_lower", "lower", a.periodic.upper),
		average("per_period_median", "median", a.periodic.median),
		average("per_period_upper", "upper", a.periodic.lower),
	)
	return table
}

func (a *analysis) parametersTable() *result.Table {
	var rows []excess.Parameter
	add := func(name, meaning string, e laplace.Estimate) {
		row := excess.Estimate(name, meaning, e.Mean)
		row.SD, row.Q025, row.Q500, row.Q975 = e.SD, e.Q025, e.Q500, e.Q975
		rows = append(rows, row)
	}
	level := fmt.Sprintf("Log of deaths a %s", a.Frequency)
	if a.rates {
		level += " for each person"
	}
	add("intercept", level+", on average", a.summary.Intercept)
	if beta := a.summary.Beta; a.seasonal() {
		add("sin12", "Yearly cycle, sine", beta[0])
		add("sin6", "Half-yearly cycle, sine", beta[2])
		add("cos12", "Yearly cycle, cosine", beta[1])
		add("cos6", "Half-yearly cycle, cosine", beta[3])
	}
	add("sd_noise", fmt.Sprintf("Noise in one %s, beyond chance", a.Frequency), a.posterior.Noise.Estimate())
	add("sd_trend", "Drift of the trend's slope in a year", a.posterior.Walk.Estimate())
	table := excess.ParametersTable(rows)
	table.Caption = "All are on the log scale, where 0.01 is about 1%. The estimate is the posterior mean."
	return table
}

func (a *analysis) seriesTable() *result.Table {
	table := a.comparison.SeriesTable()
	lower, upper := a.trendBounds()
	table.Add(
		a.comparison.Column("trend", "Trend (log)", result.ThreeDecimals, a.summary.Trend.Mean),
		a.comparison.Column("trend_lower", "Trend: lower", result.ThreeDecimals, lower),
		a.comparison.Column("trend_upper", "Trend: upper", result.ThreeDecimals, upper),
	)
	return table
}

func (f *fit) trendBounds() (lower, upper []float64) {
	lower, upper = make([]float64, f.Len), make([]float64, f.Len)
	for i, mean := range f.summary.Trend.Mean {
		reach := excess.Z95 * math.Sqrt(f.summary.Trend.Variance[i])
		lower[i], upper[i] = mean-reach, mean+reach
	}
	return lower, upper
}
