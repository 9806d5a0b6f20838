// Package causes estimates expected and excess deaths by cause, so that the causes add up to the total.
// The model is XCOD's (Schöley, doi:10.5281/zenodo.13353995).
package causes

import (
	"context"
	"slices"

	"graunt/engine/internal/calendar"
	"graunt/engine/internal/method"
	"graunt/engine/internal/read/dataset"
	"graunt/engine/internal/result"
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
	Lacks:   lacks,
	Suits:   suits,
	Run:     run,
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
	labels := causeLabels(data, selection)
	return lacks(data, selection) == "" && len(labels) > 1 && len(filter(labels, func(l dataset.Label) bool { return l.Chosen })) != 1
}

func run(ctx context.Context, job method.Job) (*result.Result, error) {
	job.Progress("Choosing the causes", 0)
	from, err := read(job)
	if err != nil {
		return nil, err
	}
	p, err := newPlan(from, job.Options)
	if err != nil {
		return nil, err
	}
	a, err := analyse(ctx, p, job.Progress)
	if err != nil {
		return nil, err
	}
	return a.result(), nil
}

func (a *analysis) result() *result.Result {
	found := result.New()
	found.Answer = a.answer()
	found.AddNotes(slices.Concat(a.notes, a.pendingNotes(), a.resultNotes())...)
	residuals := a.summariseResiduals()
	found.AddTable("ranking", a.rankingTable())
	found.AddTable("causes", a.causesTable())
	found.AddTable("totals", a.totalsTable())
	found.AddTable("series", a.seriesTable())
	found.AddTable("cumulative", a.cumulativeTable())
	found.AddTable("correlations", residuals.table())
	found.AddCharts("", append(a.views(a.rankedChart), a.totalChart())...)
	found.AddCharts("Each cause over time", slices.Concat([]result.Chart{a.observedChart()}, a.views(a.byPeriodChart), a.views(a.cumulativeChart))...)
	if len(residuals.names) > 1 {
		found.AddCharts("How the causes move together", residuals.chart())
	}
	return found
}
