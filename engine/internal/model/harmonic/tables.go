package harmonic

import (
	"fmt"
	"math"

	"graunt/engine/internal/list"
	"graunt/engine/internal/measure"
	"graunt/engine/internal/report"
	"graunt/engine/internal/result"
	"graunt/engine/internal/words"
)

func (a analysis) addTables(b *report.Builder) {
	totals := list.Map(a.whole.Totals, func(t measure.Total) total { return a.total(a.main, t.Window) })
	b.AddTotalsColumn("fitted", "Fitted", result.Count, func(_, window int) float64 { return totals[window].fitted })
	b.AddTotalsColumn("fitted_se", "Its SE", result.Count, func(_, window int) float64 { return totals[window].fittedSE })
	curve := a.Slice(a.Period)
	b.AddSeriesColumn("effect", "Effect", result.ThreeDecimals, a.Align(curve, a.main.effect))
	b.AddSeriesColumn("effect_se", "Its SE", result.ThreeDecimals, a.Align(curve, a.main.se))
	b.AddCaptions("Fitted is the excess under the effect curve, for windows within the period of interest.",
		"The effect is the curve's share above the baseline: 0.25 is 25% more deaths.")
	b.AddTable("detected", a.detectedTable())
	if len(a.overlaid) > 0 {
		b.AddTable("events", a.eventsTable())
	}
	b.AddTable("parameters", a.parametersTable())
}

func countColumn(name, label string, totals []total, value func(total) float64) result.Column {
	return result.ColumnOf(name, label, result.Count, totals, value)
}

// rangeColumns describes spans that have no row in the table totals.
func (a analysis) rangeColumns(totals []total) []result.Column {
	end := func(name string, period func(total) int) result.Column {
		column := report.TimeColumnAt(a.Timeline, list.Map(totals, period))
		column.Name, column.Label = name, words.Capital(name)
		return column
	}
	return []result.Column{
		end("from", func(t total) int { return t.Start }),
		end("to", func(t total) int { return t.End - 1 }),
		countColumn("periods", words.Capital(string(a.Frequency))+"s", totals, func(t total) float64 { return float64(t.Periods) }),
		countColumn("observed", "Observed", totals, func(t total) float64 { return t.Observed }),
		countColumn("expected", "Expected", totals, func(t total) float64 { return t.Expected }),
		countColumn("excess", "Excess", totals, func(t total) float64 { return t.Excess }),
		countColumn("sd", "SD", totals, func(t total) float64 { return t.SD }),
		result.ColumnOf("peak", "Peak", result.Percent, totals, func(t total) float64 { return 100 * t.peak }),
		countColumn("fitted", "Fitted", totals, func(t total) float64 { return t.fitted }),
		countColumn("fitted_se", "Its SE", totals, func(t total) float64 { return t.fittedSE }),
	}
}

func (a analysis) detectedTable() *result.Table {
	table := &result.Table{
		Title: "Detected runs", RowsAreRanges: true, Columns: a.rangeColumns(a.detected),
		Caption: "Stretches in which the effect's whole 95% band is above zero. They are picked for being high, so a short one may be chance.",
	}
	if len(a.detected) == 0 {
		table.Caption = "There are none: the effect's 95% band is never wholly above zero."
	}
	rate := func(name, label string, deaths func(total) float64) result.Column {
		return result.ColumnOf(name, label, result.General, a.detected, func(t total) float64 {
			return measure.Ratio(1000*deaths(t)*a.Frequency.PerYear(), t.Population*float64(t.Periods))
		})
	}
	table.Add(
		rate("observed_rate", "Death rate", func(t total) float64 { return t.Observed }),
		rate("expected_rate", "Expected rate", func(t total) float64 { return t.Expected }),
		rate("rate_sd", "Rate's SD", func(t total) float64 { return t.SD }),
	)
	if a.Population != nil && len(a.detected) > 0 {
		table.Caption += " Rates are deaths a year for each 1,000 people."
	}
	return table
}

func (a analysis) eventsTable() *result.Table {
	totals := list.Map(a.overlaid, func(e episode) total { return a.total(e, measure.Window{Name: e.name, Span: e.aftermath()}) })
	names := result.TextColumnOf("event", "Event", totals, func(t total) string { return t.Name })
	return &result.Table{
		Title: "Events", Caption: "Each event from its start to the end of its curve. The peak is the curve's highest point above the baseline.",
		Columns: append([]result.Column{names}, a.rangeColumns(totals)...),
	}
}

func (a analysis) parametersTable() *result.Table {
	sigma, order := math.NaN(), math.NaN()
	if a.noise.correlated {
		sigma, order = a.noise.sigma, float64(a.noise.process.Order())
	}
	rows := []report.Parameter{
		report.PointEstimate("dispersion", "The baseline's variance over Poisson's, at least 1", a.baseline.Overdispersion()),
		report.PointEstimate("sigma", "Relative variation beyond Poisson chance, for correlated errors", sigma),
		report.PointEstimate("ar_order", "Lags in the autoregression, for correlated errors", order),
	}
	for i, coefficient := range a.noise.process.Coefficients() {
		rows = append(rows, report.PointEstimate(fmt.Sprint("ar_", i+1), fmt.Sprint("Coefficient at lag ", i+1), coefficient))
	}
	table := report.ParametersTable(rows)
	table.Folded = true
	return table
}
