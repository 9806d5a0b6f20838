package cohort

import (
	"fmt"
	"math"
	"slices"

	"graunt/engine/internal/list"
	"graunt/engine/internal/report"
	"graunt/engine/internal/result"
	"graunt/engine/internal/words"
)

const totalIsSafe = "Priors cannot move the total excess, which comes from the projection alone."

func (p *posterior) histogramCharts() (charts []result.Chart) {
	for i, q := range p.parameters {
		if i == kIndex && p.priors.Normal {
			continue
		}
		chart := result.Chart{
			ID: "histogram", View: q.name, Title: "Posterior of " + q.name,
			Caption: q.meaning + ". The more the bars differ from the prior, the more the data have taught.",
			X:       result.Axis{Label: q.name}, Y: result.General.Axis("Density"),
			Controls: controls(totalIsSafe, q.settings...),
		}
		if i == tauIndex {
			chart.Controls = controls(totalIsSafe, tauRate, tauFixed)
		}
		if q.fixed {
			chart.Title, chart.Caption = q.name+" is fixed at "+words.Number(q.Mean), q.meaning+". Its prior allows one value, so the data cannot move it."
			chart.Y.Label, chart.Layers = "Probability", []result.Layer{{Mark: result.Bars, Label: "Fixed", Tone: result.Model, X: q.draws[:1], Y: result.Numbers{1}}}
		} else {
			if p.usual != nil {
				chart.Layers = append(chart.Layers, p.usual.parameters[i].bars(result.Muted, "With the usual priors"))
			}
			bars := q.bars(result.Model, "Posterior")
			density := list.Map(bars.X, func(x float64) float64 { return q.density(min(x, q.high)) })
			chart.Layers = append(chart.Layers, bars, result.Excess.Line("Prior", bars.X, density).AsDashed())
		}
		charts = append(charts, chart)
	}
	return charts
}

// bars keeps within the values that the prior allows.
func (q quantity) bars(tone result.Tone, label string) result.Layer {
	const bins = 40
	// Half the central interval again on each side takes in the tails without letting one stray draw set the scale.
	margin := max((q.Q975-q.Q025)/2, 1e-9*math.Abs(q.Q500), 1e-300)
	bars := report.Histogram(q.draws, max(q.low, q.Q025-margin), min(q.high, q.Q975+margin), bins)
	bars.Tone, bars.Label = tone, label
	return bars
}

func (p *posterior) meanChart() result.Chart {
	const usualStride, maxLines, maxPoints = 50, 800, 400_000
	lines := max(1, min(maxLines, maxPoints/len(p.mu)))
	stride := max(usualStride, (len(p.Rho)+lines-1)/lines)
	x := report.Positions(p.line, p.line.All())
	bundle := make(result.Numbers, 0, (len(p.Rho)/stride+1)*len(x))
	for draw := min(stride, len(p.Rho)) - 1; draw < len(p.Rho); draw += stride {
		bundle = append(bundle, p.Mu(draw)...)
	}
	return result.Chart{
		ID: "mu", Title: "Weekly excess and the model's mean",
		Caption:  "The mean mu is what the model expects of a week, given the week before. Where the grey draws fan out, it is unsure.",
		Controls: controls("", errorLaw, variants),
		X:        report.TimeAxis(p.line), Y: result.Axis{Label: "Excess deaths a week", Format: result.Count},
		Layers: append([]result.Layer{
			result.ZeroRule(),
			{Mark: result.Bundle, Label: fmt.Sprintf("One draw of mu in %s", words.Count(stride)), Tone: result.Muted, X: x, Y: bundle},
			result.Model.Line("Posterior mean of mu", x, p.mu),
		}, p.pointLayers("Excess", x, p.recorded)...),
	}
}

func (p *posterior) residualChart() result.Chart {
	x := report.Positions(p.line, p.line.All())
	return result.Chart{
		ID: "residuals", Title: "Residuals",
		Caption: "Each week's excess minus the mean of mu. Points far from zero are the surprises, and a pattern is something that the model misses.",
		X:       report.TimeAxis(p.line), Y: result.Axis{Label: "Residual, deaths", Format: result.Count},
		Layers: append([]result.Layer{result.ZeroRule()}, p.pointLayers("Residual", x, p.residuals())...),
	}
}

// pointLayers marks the fitted weeks in black, and those treated as missing in red.
func (p *posterior) pointLayers(label string, x, values []float64) []result.Layer {
	fitted, doubtful := slices.Clone(values), result.Missing(len(values))
	for _, week := range p.Missing {
		fitted[week], doubtful[week] = math.NaN(), values[week]
	}
	layers := []result.Layer{result.Observed.Points(label, x, fitted)}
	if len(p.Missing) > 0 {
		layers = append(layers, result.Alert.Points("Treated as missing", x, doubtful))
	}
	return layers
}
