// Package causes estimates expected and excess deaths by cause, so that the causes add up to the total.
// The model is XCOD's (Schöley, doi:10.5281/zenodo.13353995).
package causes

import (
	"graunt/engine/internal/calendar"
	"graunt/engine/internal/list"
	"graunt/engine/internal/method"
	"graunt/engine/internal/read/dataset"
)

// Method is the entry for the engine's registry.
var Method = method.Method{
	Name:    "causes",
	Title:   "Deaths by cause",
	Summary: "Shows which causes rose and which fell, with expected deaths by cause that add up to the total.",
	Answers: method.WhoAndOfWhat,
	Description: []string{
		"The total is fitted first, by Poisson regression on a straight trend and a yearly season. Each cause’s share of it is then fitted on the same terms, " +
			"as a centred log-ratio, so that the shares always sum to one. A new or rare cause is sparse: it keeps its mean share, and the others divide the rest.",
		"What the fit leaves unexplained in the baseline gives the size of each cause’s noise, and how the causes move together. " +
			"Many series are simulated with that noise. Intervals and p-values come from setting the observed deaths against them, " +
			"and causes, periods and strata are summed draw by draw.",
	},
	Source:  "Jonas Schöley, XCOD: expected and excess deaths by cause from coherent compositional regression, doi:10.5281/zenodo.13353995.",
	Options: options,
	Splits:  dimension,
	Lacks:   lacks,
	Suits:   suits,
	New:     func() method.Model { return &analysis{} },
	Example: example,
}

// causeLabels returns the causes that the files list, their total included.
func causeLabels(data *dataset.Collection, selection dataset.Selection) []dataset.Label {
	for _, d := range data.Dimensions(selection) {
		if d.Name == dimension {
			return d.Labels
		}
	}
	return nil
}

func lacks(data *dataset.Collection, selection dataset.Selection) string {
	if !data.Has(dataset.Deaths) || len(causeLabels(data, selection)) == 0 {
		return "The method for causes needs weekly or monthly deaths for two or more causes: a column “cause”, or a column for each cause. For one cause alone, use harmonic regression (“Harmonic regression”)."
	}
	if frequency, known := data.Frequency(selection); known && frequency == calendar.Yearly {
		return "The method for causes needs weekly or monthly deaths by cause, and these are yearly."
	}
	return ""
}

// suits leaves files with one cause, or a selection of one, to the methods for a single series.
func suits(data *dataset.Collection, selection dataset.Selection) bool {
	if _, isReported := data.LoneCause(selection); isReported {
		return false
	}
	labels := causeLabels(data, selection)
	return lacks(data, selection) == "" && len(labels) > 1 && len(list.Filter(labels, func(l dataset.Label) bool { return l.Chosen })) != 1 &&
		method.CanLearn(data, selection)
}
