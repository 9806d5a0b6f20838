package smooth

import (
	"context"
	"fmt"
	"math"
	"slices"

	"graunt/engine/internal/list"
	"graunt/engine/internal/measure"
	"graunt/engine/internal/report"
	"graunt/engine/internal/result"
	"graunt/engine/internal/stat/laplace"
	"graunt/engine/internal/words"
)

// priorCharts shows what the counts made of each prior, and where there are several, what each makes of the excess.
func (a *analysis) priorCharts() []result.Chart {
	return append([]result.Chart{
		a.densityChart("sd_noise", "The noise", func(f *fit) (laplace.Marginal, float64) { return f.posterior.Noise, f.prior.Noise }),
		a.densityChart("sd_trend", "The trend's drift", func(f *fit) (laplace.Marginal, float64) { return f.posterior.Walk, f.prior.Walk }),
	}, a.sensitivityCharts()...)
}

func (a *analysis) densityChart(name, title string, of func(*fit) (posterior laplace.Marginal, median float64)) result.Chart {
	const points = 300
	most := 0.0
	for _, f := range a.fits {
		posterior, _ := of(f)
		most = max(most, 1.15*posterior.Quantile(0.995))
	}
	chart := result.Chart{
		ID: name, Title: title + ": prior and posterior", Half: true,
		Caption: "The further the solid line is from the dashed one, the more the counts had to say.",
		X:       result.General.Axis("Standard deviation, " + name), Y: result.General.Axis("Density"),
	}
	highest := 0.0
	for k, f := range a.fits {
		posterior, median := of(f)
		before := result.Layer{Mark: result.Line, Label: "Prior", Tone: result.Muted, Dashed: true}
		after := result.Layer{Mark: result.Line, Label: "Posterior", Tone: result.Model}
		if len(a.fits) > 1 {
			before.Label, before.Tone, before.Hue, before.Thin = "Prior with median "+words.Number(median), result.Group, k, true
			after.Label, after.Tone, after.Hue = "Posterior from "+words.Number(median), result.Group, k
			chart.Caption = "Where the solid lines agree, the counts decide and the prior does not."
		}
		x := list.Of(points, func(j int) float64 { return most * float64(j+1) / points })
		before.X, before.Y = x, list.Map(x, func(sd float64) float64 { return laplace.Exponential(sd, median) })
		after.X, after.Y = x, list.Map(x, posterior.Density)
		highest = max(highest, slices.Max(after.Y))
		chart.Layers = append(chart.Layers, before, after)
	}
	// A narrow prior would flatten the posteriors, so it runs off the top.
	for _, layer := range chart.Layers {
		for j, height := range layer.Y {
			if height > 1.5*highest {
				layer.Y[j] = math.NaN()
			}
		}
	}
	return chart
}

// measureRefits gives each of the other fits its totals.
func (a *analysis) measureRefits(ctx context.Context) error {
	question := measure.Question{Windows: a.whole.Windows(), Parts: []measure.Part{{Series: a.whole.Series}}, TotalsOnly: true, Progress: func(float64) {}}
	for _, f := range a.fits[1:] {
		found, err := measure.Compare(ctx, f.forecast(), question)
		if err != nil {
			return err
		}
		f.totals = found[0].Totals
	}
	return nil
}

func (a *analysis) sensitivityCharts() (charts []result.Chart) {
	rows := result.CategoryAxis("Prior medians", list.Map(a.fits, func(f *fit) string { return f.prior.String() }))
	for k, t := range a.totals {
		if len(a.fits) == 1 || t.Periods == 0 || unbounded(t) {
			continue
		}
		estimates := list.Map(a.fits, func(f *fit) measure.Estimate { return f.totals[k].Estimate() })
		charts = append(charts, result.Chart{
			ID: "sensitivity", View: t.Name, Title: "Excess under each pair of priors: " + t.Name,
			Caption: "The first row is the answer given above. If the others are much like it, the choice of priors does not matter.",
			X:       result.Count.Axis("Excess deaths"), Y: rows,
			Layers: []result.Layer{report.NoExcessRule(), report.IntervalsLayer("Excess, with its 95% interval", estimates)},
		})
	}
	return charts
}

func (a *analysis) sensitivityTable() *result.Table {
	table := &result.Table{Title: "Under other priors", Caption: "Each pair of prior medians, the posterior medians that follow from it, and the excess with its 95% interval."}
	for k, window := range a.totals {
		for _, f := range a.fits {
			table.PutText("window", "Window", window.Name)
			table.Put("noise_prior", "Noise prior", result.General, f.prior.Noise)
			table.Put("trend_prior", "Trend prior", result.General, f.prior.Walk)
			table.Put("sd_noise", "Noise", result.General, f.posterior.Noise.Quantile(0.5))
			table.Put("sd_trend", "Trend's drift", result.General, f.posterior.Walk.Quantile(0.5))
			table.PutCount("excess", "Excess", f.totals[k].Excess)
			table.PutCount("excess_lower", "Lower", f.totals[k].Lower)
			table.PutCount("excess_upper", "Upper", f.totals[k].Upper)
		}
	}
	return table
}

// judgePriors says how much they move the answer.
func (a *analysis) judgePriors() {
	if len(a.fits) == 1 || a.totals[0].Periods == 0 {
		return
	}
	const shiftInWidths, widening = 0.2, 1.5
	excesses := list.Map(a.fits, func(f *fit) float64 { return f.totals[0].Excess })
	widths := list.Map(a.fits, func(f *fit) float64 { return f.totals[0].Upper - f.totals[0].Lower })
	low, high, narrowest, widest := slices.Min(excesses), slices.Max(excesses), slices.Min(widths), slices.Max(widths)
	text := fmt.Sprintf("Under the three pairs of priors the excess runs from %s to %s, and the width of its interval from %s to %s.",
		words.Count(low), words.Count(high), words.Count(narrowest), words.Count(widest))
	switch {
	case slices.ContainsFunc(a.fits, func(f *fit) bool { return unbounded(f.totals[0]) }):
		a.notes.Warn("Under at least one pair of priors, the trend is too unsure for any useful interval over this period. End the period sooner.")
	case high-low > shiftInWidths*widths[0] || widest > widening*narrowest:
		a.notes.Warn("The answer depends on the priors. %s Report that range with it.", text)
	default:
		a.notes.Inform("The priors matter little. %s", text)
	}
}
