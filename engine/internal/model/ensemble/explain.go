package ensemble

import (
	"context"
	"math"

	"gonum.org/v1/gonum/stat"

	"graunt/engine/internal/calendar"
	"graunt/engine/internal/list"
	"graunt/engine/internal/measure"
	"graunt/engine/internal/report"
	"graunt/engine/internal/result"
	"graunt/engine/internal/stat/blend"
)

// explain adds what was combined, and how the combination did on past years.
func (b *baseline) explain(_ context.Context, found *report.Builder) error {
	const section = "What was combined"
	expected := list.Of(len(blend.Members), b.forecast.MemberExpected)
	found.AddTable("members", b.membersTable(found.Whole, expected))
	found.AddCharts(section, b.membersChart(expected))
	if len(b.forecast.Trials) > 0 {
		found.AddCharts("Backtest", b.trialsChart())
	}
	return nil
}

func (b *baseline) membersTable(whole *measure.Comparison, expected [][]float64) *result.Table {
	table := &result.Table{
		Title: "The baselines that were combined", In: result.InModel,
		Caption: "Expected and excess are what each would give alone for the period of interest. Past error is its mean error in forecasting a past year's total. " +
			"The weight also counts how well it judged its own uncertainty, and how often it suits other series.",
	}
	for k, member := range blend.Members {
		misses := list.Map(b.forecast.Trials, func(t blend.Trial) float64 { return 100 * math.Abs(math.Expm1(t.Errors[k])) })
		total := measure.Sum(whole.Series, expected[k], measure.Window{Span: b.Period})
		table.PutText("member", "Baseline", member.Name)
		table.PutText("assumes", "Assumes", member.Assumes)
		table.Put("weight", "Weight", result.Percent, 100*b.forecast.Weights[k])
		table.Put("past_error", "Past error", result.Percent, stat.Mean(misses, nil))
		table.PutCount("expected", "Expected", total.Expected)
		table.PutCount("excess", "Excess", total.Excess)
	}
	return table
}

// membersChart draws each baseline as deaths a year with the season taken out, among the years' own totals.
func (b *baseline) membersChart(expected [][]float64) result.Chart {
	shown := calendar.Span{Start: b.forecast.Learnt.Start, End: b.Period.End}
	x, shares := report.Positions(b.Timeline, b.All()), b.yearShares()
	stride := max(1, int(b.PeriodsPerYear()/12))
	line := func(layer result.Layer, values []float64) result.Layer {
		layer.Mark = result.Line
		for i := shown.Start + (shown.Len()-1)%stride; i < shown.End; i += stride {
			layer.AddPoint(x[i], values[i]/shares[i])
		}
		return layer
	}
	chart := result.Chart{
		ID: "members", Title: "The baselines, with the season taken out",
		Caption: "Each point is a whole year's deaths. Where the thin lines fan out, the past does not settle the trend, and the interval is wider.",
		X:       report.TimeAxis(b.Timeline), Y: result.Axis{Label: "Deaths a year", Format: result.Count},
	}
	for k, member := range blend.Members {
		chart.Layers = append(chart.Layers, line(result.Layer{Label: member.Name, Tone: result.Group, Hue: k + 1, Thin: true, Dashed: true}, expected[k]))
	}
	chart.Layers = append(chart.Layers,
		line(result.Layer{Label: "Combined", Tone: result.Model}, b.forecast.Expected),
		b.yearPoints(x, shares),
		report.StartRule(b.Timeline, b.Period),
	)
	return chart
}

// yearShares returns the share of an ordinary year's deaths that falls in each period.
func (b *baseline) yearShares() []float64 {
	mean := stat.Mean(list.Of(min(int(b.PeriodsPerYear()), b.Len), b.forecast.Season), nil)
	return b.All().Map(func(i int) float64 { return b.forecast.Season(i) / mean * b.days(i) / calendar.DaysPerYear })
}

// yearPoints marks each year before the period of interest that is mostly usable, scaled up for what it lacks.
func (b *baseline) yearPoints(x, shares []float64) result.Layer {
	const mostly = 0.7
	layer := result.Layer{Mark: result.Points, Label: "Years learnt from", Tone: result.Observed}
	perYear := b.PeriodsPerYear()
	for back := math.Ceil(float64(b.Period.Start-b.forecast.Learnt.Start) / perYear); back > 0; back-- {
		start := max(b.forecast.Learnt.Start, b.Period.Start-int(math.Round(back*perYear)))
		end := b.Period.Start - int(math.Round((back-1)*perYear))
		deaths, share := 0.0, 0.0
		for i := start; i < end; i++ {
			if !math.IsNaN(b.usable[i]) {
				deaths, share = deaths+b.usable[i], share+shares[i]
			}
		}
		if share > mostly {
			layer.AddPoint(x[(start+end)/2], deaths/share)
		}
	}
	return layer
}

// trialsChart shows the excess that the combination would have found in the latest past years.
func (b *baseline) trialsChart() result.Chart {
	const maxTrials = 12
	trials := b.forecast.Trials[max(0, len(b.forecast.Trials)-maxTrials):]
	layer := result.Layer{Mark: result.Intervals, Label: "Error, with its 95% interval", Tone: result.Model}
	axis := result.Axis{Label: "Year ending", Scale: result.Categories}
	for row, trial := range trials {
		halfWidth := b.forecast.CriticalValue * b.forecast.Scale * trial.SD
		axis.Categories = append(axis.Categories, b.Words(trial.End-1))
		layer.AddInterval(row, 100*math.Expm1(trial.Error), 100*math.Expm1(trial.Error-halfWidth), 100*math.Expm1(trial.Error+halfWidth))
	}
	return result.Chart{
		ID: "past_errors", Title: "How it did on past years", In: result.InChecks,
		Caption: "Each year was forecast from the trend of those before it, shocks aside. These errors size the interval, so about 19 whiskers in 20 should cross zero.",
		X:       result.Percent.Axis("Deaths above the forecast"), Y: axis,
		Layers: []result.Layer{report.NoExcessRule(), layer},
	}
}
