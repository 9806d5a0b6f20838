package cohort

import (
	"fmt"
	"math"
	"slices"

	"gonum.org/v1/gonum/stat/distuv"

	"graunt/engine/internal/option"
	"graunt/engine/internal/report"
	"graunt/engine/internal/result"
	"graunt/engine/internal/words"
)

// prior is a parameter's prior density, the values that it allows, and the options that set it.
type prior struct {
	density   func(float64) float64
	low, high float64
	options   []option.Declared
}

// usualRanges are the values that the usual priors allow.
var usualRanges = [...][2]float64{{usualPriors.RhoMin, usualPriors.RhoMax}, {usualPriors.KMin, usualPriors.KMax}, {math.Inf(-1), math.Inf(1)}, {0, math.Inf(1)}}

const totalIsSafe = "Priors cannot move the total excess, which comes from the projection alone."

func (p *posterior) histogramCharts() (charts []result.Chart) {
	uniform := func(low, high float64, ends ...option.Declared) prior {
		return prior{distuv.Uniform{Min: low, Max: high}.Prob, low, high, ends}
	}
	priors := []prior{
		uniform(p.priors.RhoMin, p.priors.RhoMax, rhoMin, rhoMax),
		uniform(p.priors.KMin, p.priors.KMax, kMin, kMax),
		{distuv.Normal{Mu: p.priors.AlphaMean, Sigma: p.priors.AlphaSD}.Prob, math.Inf(-1), math.Inf(1), []option.Declared{alphaMean, alphaSD}},
		{distuv.Exponential{Rate: p.priors.TauRate}.Prob, 0, math.Inf(1), []option.Declared{tauRate, tauFixed}},
	}
	for i, q := range p.parameters {
		if i == kIndex && p.priors.Normal {
			continue
		}
		chart := result.Chart{
			ID: "histogram", View: q.name, Title: "Posterior of " + q.name,
			Caption: q.meaning + ". The more the bars differ from the prior, the more the data have taught.",
			X:       result.Axis{Label: q.name}, Y: result.Axis{Label: "Density", Zero: true},
			Controls: controls(totalIsSafe, priors[i].options...),
		}
		if q.fixed {
			chart.Title, chart.Caption = q.name+" is fixed at "+words.Number(q.Mean), q.meaning+". Its prior allows one value, so the data cannot move it."
			chart.Y.Label, chart.Layers = "Probability", []result.Layer{{Mark: result.Bars, Label: "Fixed", Tone: result.Model, X: q.draws[:1], Y: result.Numbers{1}}}
		} else {
			chart.Layers = histogramLayers(q, priors[i])
			if p.usual != nil {
				usual := posteriorBars(p.usual.parameters[i], usualRanges[i][0], usualRanges[i][1])
				usual.Label, usual.Tone = "With the usual priors", result.Muted
				chart.Layers = slices.Insert(chart.Layers, 0, usual)
			}
		}
		charts = append(charts, chart)
	}
	return charts
}

// posteriorBars keeps within the values that the prior allows.
func posteriorBars(q quantity, low, high float64) result.Layer {
	const bins = 40
	// Half the central interval again on each side takes in the tails without letting one stray draw set the scale.
	margin := max((q.Q975-q.Q025)/2, 1e-9*math.Abs(q.Q500), 1e-300)
	return report.Histogram(q.draws, max(low, q.Q025-margin), min(high, q.Q975+margin), bins)
}

func histogramLayers(q quantity, prior prior) []result.Layer {
	bars := posteriorBars(q, prior.low, prior.high)
	bars.Label = "Posterior"
	curve := result.Layer{Mark: result.Line, Label: "Prior", Tone: result.Excess, Dashed: true, X: bars.X}
	for _, x := range bars.X {
		curve.Y = append(curve.Y, prior.density(min(x, prior.high)))
	}
	return []result.Layer{bars, curve}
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
			{Mark: result.Line, Label: "Posterior mean of mu", Tone: result.Model, X: x, Y: p.mu},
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
	layers := []result.Layer{{Mark: result.Points, Label: label, Tone: result.Observed, X: x, Y: fitted}}
	if len(p.Missing) > 0 {
		layers = append(layers, result.Layer{Mark: result.Points, Label: "Treated as missing", Tone: result.Alert, X: x, Y: doubtful})
	}
	return layers
}
