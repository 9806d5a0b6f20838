package cohort

import (
	"fmt"
	"math"
	"slices"

	"gonum.org/v1/gonum/stat/distuv"

	"graunt/engine/internal/report"
	"graunt/engine/internal/result"
	"graunt/engine/internal/words"
)

func (p *posterior) charts() []result.Chart {
	return slices.Concat(p.traceCharts(), p.histogramCharts(), []result.Chart{p.meanChart(), p.residualChart()})
}

func (p *posterior) traceCharts() []result.Chart {
	const mostPoints = 10_000
	each := len(p.Rho) / p.Chains
	stride := (len(p.Rho) + mostPoints - 1) / mostPoints
	var x result.Numbers
	for draw := 0; draw < each; draw += stride {
		x = append(x, float64(draw+1))
	}
	caption := "Healthy chains overlap in one level, fuzzy band, with no drift and no flat stretches."
	if stride > 1 {
		caption += fmt.Sprintf(" One draw in %s is shown.", words.Count(stride))
	}
	charts := make([]result.Chart, len(p.parameters))
	for i, q := range p.parameters {
		charts[i] = result.Chart{
			ID: "trace", View: q.name, Half: true, Title: "Trace of " + q.name, Caption: caption,
			X: result.Axis{Label: "Draw", Format: result.Count}, Y: result.Axis{Label: q.name},
		}
		for chain := range p.Chains {
			charts[i].Layers = append(charts[i].Layers, result.Layer{
				Mark: result.Line, Label: fmt.Sprint("Chain ", chain+1), Tone: result.Group, Hue: chain, Thin: true,
				X: x, Y: thinned(q.draws[chain*each:(chain+1)*each], stride),
			})
		}
	}
	return charts
}

func thinned(values []float64, stride int) []float64 {
	if stride == 1 {
		return values
	}
	var kept []float64
	for i := 0; i < len(values); i += stride {
		kept = append(kept, values[i])
	}
	return kept
}

// prior is a parameter's prior density and the values that it allows.
type prior struct {
	density   func(float64) float64
	low, high float64
}

func (p *posterior) histogramCharts() []result.Chart {
	uniform := func(low, high float64) prior { return prior{distuv.Uniform{Min: low, Max: high}.Prob, low, high} }
	priors := []prior{
		uniform(p.priors.RhoMin, p.priors.RhoMax),
		uniform(p.priors.KMin, p.priors.KMax),
		{distuv.Normal{Mu: p.priors.AlphaMean, Sigma: p.priors.AlphaSD}.Prob, math.Inf(-1), math.Inf(1)},
		{distuv.Exponential{Rate: p.priors.TauRate}.Prob, 0, math.Inf(1)},
	}
	charts := make([]result.Chart, len(p.parameters))
	for i, q := range p.parameters {
		charts[i] = histogramChart(q, priors[i])
	}
	return charts
}

func histogramChart(q quantity, prior prior) result.Chart {
	const bins = 40
	// Half the central interval again on each side takes in the tails without letting one stray draw set the scale.
	margin := max((q.Q975-q.Q025)/2, 1e-9*math.Abs(q.Q500), 1e-300)
	bars := report.Histogram(q.draws, max(prior.low, q.Q025-margin), min(prior.high, q.Q975+margin), bins)
	bars.Label = "Posterior"
	curve := result.Layer{Mark: result.Line, Label: "Prior", Tone: result.Excess, Dashed: true, X: bars.X}
	for _, x := range bars.X {
		curve.Y = append(curve.Y, prior.density(min(x, prior.high)))
	}
	return result.Chart{
		ID: "histogram", View: q.name, Half: true, Title: "Posterior of " + q.name,
		Caption: q.meaning + ". The more the bars differ from the prior, the more the data have taught.",
		X:       result.Axis{Label: q.name}, Y: result.Axis{Label: "Density", Zero: true},
		Layers: []result.Layer{bars, curve},
	}
}

func (p *posterior) meanChart() result.Chart {
	const usualStride, mostLines, mostPoints = 50, 800, 400_000
	lines := max(1, min(mostLines, mostPoints/len(p.mu)))
	stride := max(usualStride, (len(p.Rho)+lines-1)/lines)
	x := report.Positions(p.line, p.line.All())
	bundle := make(result.Numbers, 0, (len(p.Rho)/stride+1)*len(x))
	for draw := min(stride, len(p.Rho)) - 1; draw < len(p.Rho); draw += stride {
		bundle = append(bundle, p.Mu(draw)...)
	}
	return result.Chart{
		ID: "mu", Title: "Weekly excess and the model's mean",
		Caption: "The mean mu is what the model expects of a week, given the week before. Where the grey draws fan out, it is unsure.",
		X:       report.TimeAxis(p.line), Y: result.Axis{Label: "Excess deaths a week", Format: result.Count},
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
