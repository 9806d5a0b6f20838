package cohort

import (
	"fmt"
	"math"
	"slices"
	"strings"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/stat"

	"graunt/engine/internal/list"
	"graunt/engine/internal/report"
	"graunt/engine/internal/result"
	"graunt/engine/internal/stat/robustar"
	"graunt/engine/internal/stat/sample"
	"graunt/engine/internal/stat/vector"
)

// shownReplicates is the simulated series that a chart draws, and testedReplicates those that a statistic is set among.
const shownReplicates, testedReplicates = 20, 200

// predictiveCharts returns the prior predictive check, and then the views of the posterior one.
func (p *posterior) predictiveCharts() []result.Chart {
	replicates := p.Replicates(testedReplicates, p.settings.Seed)
	before := p.replicatesChart("prior_predictive", p.priors.Replicates(shownReplicates, len(p.fitted), p.settings.Seed))
	before.Title = "Prior predictive check"
	before.Caption = "Each grey line is an epidemic that the priors alone would give. If they lie flat beside the data, or dwarf them, the priors are on the wrong scale, and may pull the fit."
	before.Controls = controls(totalIsSafe, alphaSD, tauRate)
	shown := list.Of(shownReplicates, func(i int) []float64 { return replicates[i*testedReplicates/shownReplicates] })
	after := p.replicatesChart("predictive", shown)
	after.View, after.Title = "Series", "Posterior predictive check"
	after.Caption = "Each grey line is a new epidemic from the fitted model. If the data would stand out among them, the model misses something."
	charts := []result.Chart{before, after}
	for _, series := range replicates {
		for _, week := range p.Missing {
			series[week] = math.NaN()
		}
	}
	for _, s := range statistics {
		if chart, defined := s.chart(p.fitted, replicates); defined {
			charts = append(charts, chart)
		}
	}
	return charts
}

func (p *posterior) replicatesChart(id string, replicates [][]float64) result.Chart {
	x := report.Positions(p.line, p.line.All())
	return result.Chart{
		ID: id, Half: true, X: report.TimeAxis(p.line), Y: result.Axis{Label: "Excess deaths a week", Format: result.Count},
		Layers: []result.Layer{
			{Mark: result.Bundle, Label: "Simulated", Tone: result.Muted, X: x, Y: slices.Concat(replicates...)},
			result.Observed.Line("The data", x, p.fitted),
		},
	}
}

// statistic is a feature of a series with unknown weeks, which a model should be able to repeat.
type statistic struct {
	view, label string
	of          func(series []float64) float64
}

var statistics = []statistic{
	{"Mean", "Mean excess a week", func(x []float64) float64 { return stat.Mean(list.Filter(x, vector.Known), nil) }},
	{"Largest jump", "Largest change from one week to the next", largestJump},
	{"Persistence", "Correlation of each week with the next", robustar.LagOneCorrelation},
}

func largestJump(x []float64) (largest float64) {
	for i := 1; i < len(x); i++ {
		if jump := math.Abs(x[i] - x[i-1]); jump > largest {
			largest = jump
		}
	}
	return largest
}

// chart sets the data's statistic among those of the replicates. It reports false where that is undefined or never varies.
func (s statistic) chart(data []float64, replicates [][]float64) (result.Chart, bool) {
	const bins = 30
	observed, values := s.of(data), list.Map(replicates, s.of)
	above := floats.Count(func(value float64) bool { return value >= observed }, values)
	slices.Sort(values)
	low, high := min(observed, sample.Quantile(values, 0.02)), max(observed, sample.Quantile(values, 0.98))
	if !(low < high) {
		return result.Chart{}, false
	}
	margin := (high - low) / bins
	bars := report.Histogram(values, low-margin, high+margin, bins)
	bars.Label = "Simulated"
	return result.Chart{
		ID: "predictive", View: s.view, Half: true, Title: "Posterior predictive check: " + strings.ToLower(s.view),
		Caption: fmt.Sprintf("Of %d series from the fitted model, %d reach the data's value. Nearly none, or nearly all, means that the model misses this feature.", len(values), above),
		X:       result.Axis{Label: s.label}, Y: result.General.Axis("Density"),
		Layers: []result.Layer{bars, result.Alert.Upright("The data", observed)},
	}, true
}
