package cohort

import (
	"fmt"

	"graunt/engine/internal/result"
	"graunt/engine/internal/stat/mcmc"
	"graunt/engine/internal/words"
)

// traceCharts set the tuned sampler's chains beside those of Metropolis.
func (p *posterior) traceCharts() (charts []result.Chart) {
	const maxPoints = 10_000
	if len(p.free()) == 0 {
		return nil
	}
	stride := (len(p.Rho) + maxPoints - 1) / maxPoints
	var x result.Numbers
	for draw := 0; draw < p.settings.Draws; draw += stride {
		x = append(x, float64(draw+1))
	}
	caption := "Healthy chains overlap in one level, fuzzy band, with no drift and no flat stretches."
	if stride > 1 {
		caption += fmt.Sprintf(" One draw in %s is shown.", words.Count(stride))
	}
	traces := func(of *posterior, q quantity) []result.Layer {
		return of.chainLayers(func(chain int) (_, _ []float64) { return x, thinned(of.chain(q, chain), stride) })
	}
	offered := controls(p.verdict(), sampler, stepSize, draws)
	for i, q := range p.free() {
		chart := result.Chart{
			ID: "trace", View: q.name, Title: "Trace of " + q.name, Caption: caption, Controls: offered,
			X: result.Axis{Label: "Draw", Format: result.Count}, Y: result.Axis{Label: q.name}, Layers: traces(p, q),
		}
		if tuned := p.tuned; tuned != nil {
			chart.Panels = []result.Panel{{Title: "Plain Metropolis", Layers: chart.Layers}, {Title: "Tuned", Layers: traces(tuned, tuned.free()[i])}}
			chart.Layers, chart.SharedY = nil, true
		}
		charts = append(charts, chart)
	}
	return charts
}

// verdict gives the diagnostics in a line.
func (p *posterior) verdict() string {
	d := p.diagnose()
	rhat, effective := min(d.worstRhat, greatestShownRhat), words.Plural(d.fewest, "effective draw")
	text := fmt.Sprintf("The chains fail. R-hat is up to %.3f, with as few as %s.", rhat, effective)
	if len(d.stuck) > 0 {
		text = "The chains fail: they never moved."
	} else if p.converged() {
		text = fmt.Sprintf("The chains pass. R-hat is at most %.3f, with at least %s.", rhat, effective)
	}
	if p.settings.Step != 0 && len(p.free()) > 0 {
		text += fmt.Sprintf(" Metropolis accepted %s of its proposals.", words.Percent(100*p.acceptance()))
	}
	return text
}

func (p *posterior) chainLayers(line func(chain int) (x, y []float64)) []result.Layer {
	layers := make([]result.Layer, p.Chains)
	for chain := range layers {
		layers[chain] = result.Layer{Mark: result.Line, Label: fmt.Sprint("Chain ", chain+1), Tone: result.Group, Hue: chain, Thin: true}
		layers[chain].X, layers[chain].Y = line(chain)
	}
	return layers
}

func thinned(values []float64, stride int) []float64 {
	if stride == 1 {
		return values
	}
	kept := make([]float64, 0, len(values)/stride+1)
	for i := 0; i < len(values); i += stride {
		kept = append(kept, values[i])
	}
	return kept
}

// upTo returns 0, by, 2 by and so on: n values.
func upTo(n int, by float64) []float64 {
	values := make([]float64, n)
	for i := range values {
		values[i] = by * float64(i)
	}
	return values
}

func (p *posterior) autocorrelationCharts() (charts []result.Chart) {
	const maxLag, maxDraws = 29, 2500
	caption := "How much a draw resembles those before it. The sooner the lines fall to zero, the more each draw is worth."
	if p.settings.Draws > maxDraws {
		caption += fmt.Sprintf(" They are of each chain's first %s draws.", words.Count(maxDraws))
	}
	for _, q := range p.free() {
		charts = append(charts, result.Chart{
			ID: "autocorrelation", View: q.name, Half: true, Title: "Autocorrelation of " + q.name, Caption: caption,
			X: result.Axis{Label: "Draws apart", Format: result.Plain}, Y: result.Axis{Label: "Autocorrelation", Zero: true},
			Layers: append(p.chainLayers(func(chain int) (_, _ []float64) {
				found := mcmc.Autocorrelations(p.chain(q, chain)[:min(maxDraws, p.settings.Draws)], maxLag)
				return upTo(len(found), 1), found
			}), result.ZeroRule()),
		})
	}
	return charts
}

func (p *posterior) pairsCharts() (charts []result.Chart) {
	const maxPoints = 1000
	free, stride := p.free(), (len(p.Rho)+maxPoints-1)/maxPoints
	shown := make([][]float64, len(free))
	for i, q := range free {
		shown[i] = thinned(q.draws, stride)
		for j, other := range free[:i] {
			pair := other.name + " and " + q.name
			charts = append(charts, result.Chart{
				ID: "pairs", View: pair, Half: true, Title: "Draws of " + pair,
				Caption: "A round cloud means that the two are learnt apart, and a slanted one that the data trade one for the other. Separate clumps are chains that have not met.",
				X:       result.Axis{Label: other.name}, Y: result.Axis{Label: q.name},
				Layers: []result.Layer{{Mark: result.Points, Label: "Draw", Tone: result.Model, X: shown[j], Y: shown[i]}},
			})
		}
	}
	return charts
}

// rankCharts need two chains, as one alone holds every rank.
func (p *posterior) rankCharts() (charts []result.Chart) {
	if p.Chains < 2 {
		return nil
	}
	edges := upTo(mcmc.RankBins+1, 100.0/mcmc.RankBins)
	even := result.Layer{Mark: result.Rule, Label: "An even share", Tone: result.Muted, Dashed: true, Y: result.Numbers{float64(p.settings.Draws) / mcmc.RankBins}}
	for _, q := range p.free() {
		chart := result.Chart{
			ID: "ranks", View: q.name, Title: "Ranks of " + q.name + " in each chain", SharedY: true,
			Caption: "All the draws are ranked together. Where the chains agree, each holds an even share of every rank, and its bars are level.",
			X:       result.Axis{Label: "Rank among all draws, %"}, Y: result.Axis{Label: "Draws", Format: result.Count, Zero: true},
		}
		for chain := range q.RankCounts {
			bars := result.Layer{Mark: result.Histogram, Label: "Draws", Tone: result.Model, X: edges, Y: q.RankCounts[chain][:]}
			chart.Panels = append(chart.Panels, result.Panel{Title: fmt.Sprint("Chain ", chain+1), Layers: []result.Layer{bars, even}})
		}
		charts = append(charts, chart)
	}
	return charts
}
