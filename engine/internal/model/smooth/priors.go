package smooth

import (
	"context"
	"fmt"
	"math"
	"slices"

	"graunt/engine/internal/measure"
	"graunt/engine/internal/report"
	"graunt/engine/internal/result"
	"graunt/engine/internal/stat/laplace"
	"graunt/engine/internal/words"
)

// fits returns the fit under the chosen priors, and then the others.
func (a *analysis) fits() []*fit { return append([]*fit{a.fit}, a.others...) }

// priorCharts shows what the counts made of each prior, and where there are several, what each makes of the excess.
func (a *analysis) priorCharts() []result.Chart {
	charts := []result.Chart{
		a.densityChart("sd_noise", "The noise", func(f *fit) (laplace.Marginal, float64) { return f.posterior.Noise, f.prior.Noise }),
		a.densityChart("sd_trend", "The trend's drift", func(f *fit) (laplace.Marginal, float64) { return f.posterior.Walk, f.prior.Walk }),
	}
	if len(a.others) > 0 {
		charts = append(charts, a.sensitivityCharts()...)
	}
	return charts
}

func (a *analysis) densityChart(name, title string, of func(*fit) (posterior laplace.Marginal, median float64)) result.Chart {
	const points = 300
	most := 0.0
	for _, f := range a.fits() {
		posterior, _ := of(f)
		most = max(most, 1.15*posterior.Quantile(0.995))
	}
	chart := result.Chart{
		ID: name, Title: title + ": prior and posterior", Half: true,
		Caption: "The further the solid line is from the dashed one, the more the counts had to say.",
		X:       result.Axis{Label: "Standard deviation, " + name, Zero: true}, Y: result.Axis{Label: "Density", Zero: true},
	}
	highest := 0.0
	for k, f := range a.fits() {
		posterior, median := of(f)
		before := result.Layer{Mark: result.Line, Label: "Prior", Tone: result.Muted, Dashed: true}
		after := result.Layer{Mark: result.Line, Label: "Posterior", Tone: result.Model}
		if len(a.others) > 0 {
			before.Label, before.Tone, before.Hue, before.Thin = "Prior with median "+words.Number(median), result.Group, k, true
			after.Label, after.Tone, after.Hue = "Posterior from "+words.Number(median), result.Group, k
			chart.Caption = "Where the solid lines agree, the counts decide and the prior does not."
		}
		for j := range points {
			sd := most * float64(j+1) / points
			before.X, before.Y, after.Y = append(before.X, sd), append(before.Y, laplace.Exponential(sd, median)), append(after.Y, posterior.Density(sd))
			highest = max(highest, after.Y[j])
		}
		after.X = before.X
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

// trial is one window's total under one pair of priors.
type trial struct {
	fit *fit
	measure.Total
}

// tryOthers measures the refits.
func (a *analysis) tryOthers(ctx context.Context) error {
	for _, total := range a.whole.Totals {
		a.trials = append(a.trials, []trial{{a.fit, total}})
	}
	question := measure.Question{Windows: a.windows, Parts: []measure.Part{{Series: a.whole.Series}}, TotalsOnly: true, Progress: func(float64) {}}
	for _, f := range a.others {
		found, err := measure.Compare(ctx, f.forecast(), question)
		if err != nil {
			return err
		}
		for k, total := range found[0].Totals {
			a.trials[k] = append(a.trials[k], trial{f, total})
		}
	}
	return nil
}

func (a *analysis) sensitivityCharts() (charts []result.Chart) {
	for _, trials := range a.trials {
		if trials[0].Periods == 0 || unbounded(trials[0].Total) {
			continue
		}
		rows, estimates := result.Axis{Label: "Prior medians", Scale: result.Categories}, make([]measure.Estimate, len(trials))
		for k, t := range trials {
			rows.Categories, estimates[k] = append(rows.Categories, t.fit.prior.String()), measure.Estimate{Value: t.Excess, Lower: t.Lower, Upper: t.Upper}
		}
		charts = append(charts, result.Chart{
			ID: "sensitivity", View: trials[0].Name, Title: "Excess under each pair of priors: " + trials[0].Name,
			Caption: "The first row is the answer given above. If the others are much like it, the choice of priors does not matter.",
			X:       result.Axis{Label: "Excess deaths", Format: result.Count, Zero: true}, Y: rows,
			Layers: []result.Layer{report.NoExcessRule(), report.IntervalsLayer("Excess, with its 95% interval", estimates)},
		})
	}
	return charts
}

func (a *analysis) sensitivityTable() *result.Table {
	var rows []trial
	for _, trials := range a.trials {
		rows = append(rows, trials...)
	}
	column := func(name, label string, format result.Format, value func(trial) float64) result.Column {
		return result.ColumnOf(name, label, format, rows, value)
	}
	return &result.Table{
		Title:   "Under other priors",
		Caption: "Each pair of prior medians, the posterior medians that follow from it, and the excess with its 95% interval.",
		Columns: []result.Column{
			result.TextColumnOf("window", "Window", rows, func(t trial) string { return t.Name }),
			column("noise_prior", "Noise prior", result.General, func(t trial) float64 { return t.fit.prior.Noise }),
			column("trend_prior", "Trend prior", result.General, func(t trial) float64 { return t.fit.prior.Walk }),
			column("sd_noise", "Noise", result.General, func(t trial) float64 { return t.fit.posterior.Noise.Quantile(0.5) }),
			column("sd_trend", "Trend's drift", result.General, func(t trial) float64 { return t.fit.posterior.Walk.Quantile(0.5) }),
			column("excess", "Excess", result.Count, func(t trial) float64 { return t.Excess }),
			column("excess_lower", "Lower", result.Count, func(t trial) float64 { return t.Lower }),
			column("excess_upper", "Upper", result.Count, func(t trial) float64 { return t.Upper }),
		},
	}
}

// sensitivityNotes says how much the priors move the answer.
func (a *analysis) sensitivityNotes() []result.Note {
	if len(a.others) == 0 || a.whole.Totals[0].Periods == 0 {
		return nil
	}
	const shiftInWidths, widening = 0.2, 1.5
	own, trials := a.whole.Totals[0], a.trials[0]
	low, high, narrowest, widest := own.Excess, own.Excess, own.Upper-own.Lower, own.Upper-own.Lower
	for _, t := range trials {
		low, high = min(low, t.Excess), max(high, t.Excess)
		narrowest, widest = min(narrowest, t.Upper-t.Lower), max(widest, t.Upper-t.Lower)
	}
	text := fmt.Sprintf("Under the three pairs of priors the excess runs from %s to %s, and the width of its interval from %s to %s.",
		words.Count(low), words.Count(high), words.Count(narrowest), words.Count(widest))
	if slices.ContainsFunc(trials, func(t trial) bool { return unbounded(t.Total) }) {
		return []result.Note{result.Warn("Under at least one pair of priors, the trend is too unsure for any useful interval over this period. End the period sooner.")}
	}
	if high-low > shiftInWidths*(own.Upper-own.Lower) || widest > widening*narrowest {
		return []result.Note{result.Warn("The answer depends on the priors. %s Report that range with it.", text)}
	}
	return []result.Note{result.Inform("The priors matter little. %s", text)}
}
