package cohort

import (
	"fmt"

	"graunt/engine/internal/list"
	"graunt/engine/internal/result"
	"graunt/engine/internal/stat/mcmc"
	"graunt/engine/internal/stat/vector"
	"graunt/engine/internal/words"
)

// traceCharts set the tuned sampler's chains beside those of Metropolis.
func (p *posterior) traceCharts() (charts []result.Chart) {
	const maxPoints = 10_000
	if len(p.free()) == 0 {
		return nil
	}
	stride := (len(p.Rho) + maxPoints - 1) / maxPoints
	x := vector.Steps((p.settings.Draws+stride-1)/stride, 1, float64(stride))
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
	rhat, effective := p.worstRhat, words.Plural(p.fewest, "effective draw")
	text := fmt.Sprintf("The chains fail. R-hat is up to %.3f, with as few as %s.", rhat, effective)
	if len(p.stuck) > 0 {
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
	return list.Of(p.Chains, func(chain int) result.Layer {
		x, y := line(chain)
		return result.Layer{Mark: result.Line, Label: fmt.Sprint("Chain ", chain+1), Tone: result.Group, Hue: chain, Thin: true, X: x, Y: y}
	})
}

func thinned(values []float64, stride int) []float64 {
	if stride == 1 {
		return values
	}
	return list.Of((len(values)+stride-1)/stride, func(i int) float64 { return values[i*stride] })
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
			X: result.Axis{Label: "Draws apart", Format: result.Plain}, Y: result.General.Axis("Autocorrelation"),
			Layers: append(p.chainLayers(func(chain int) (_, _ []float64) {
				found := mcmc.Autocorrelations(p.chain(q, chain)[:min(maxDraws, p.settings.Draws)], maxLag)
				return vector.Steps(len(found), 0, 1), found
			}), result.ZeroRule()),
		})
	}
	return charts
}

func (p *posterior) pairsCharts() (charts []result.Chart) {
	const maxPoints = 1000
	free, stride := p.free(), (len(p.Rho)+maxPoints-1)/maxPoints
	for i, q := range free {
		for _, other := range free[:i] {
			pair := other.name + " and " + q.name
			charts = append(charts, result.Chart{
				ID: "pairs", View: pair, Half: true, Title: "Draws of " + pair,
				Caption: "A round cloud means that the two are learnt apart, and a slanted one that the data trade one for the other. Separate clumps are chains that have not met.",
				X:       result.Axis{Label: other.name}, Y: result.Axis{Label: q.name},
				Layers: []result.Layer{{Mark: result.Points, Label: "Draw", Tone: result.Model, X: thinned(other.draws, stride), Y: thinned(q.draws, stride)}},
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
	edges := vector.Steps(mcmc.RankBins+1, 0, 100.0/mcmc.RankBins)
	even := result.Muted.Level("An even share", float64(p.settings.Draws)/mcmc.RankBins).AsDashed()
	for _, q := range p.free() {
		chart := result.Chart{
			ID: "ranks", View: q.name, Title: "Ranks of " + q.name + " in each chain", SharedY: true,
			Caption: "All the draws are ranked together. Where the chains agree, each holds an even share of every rank, and its bars are level.",
			X:       result.Axis{Label: "Rank among all draws, %"}, Y: result.Count.Axis("Draws"),
		}
		for chain := range q.RankCounts {
			bars := result.Layer{Mark: result.Histogram, Label: "Draws", Tone: result.Model, X: edges, Y: q.RankCounts[chain][:]}
			chart.Panels = append(chart.Panels, result.Panel{Title: fmt.Sprint("Chain ", chain+1), Layers: []result.Layer{bars, even}})
		}
		charts = append(charts, chart)
	}
	return charts
}
