package cohort

import (
	"slices"

	"graunt/engine/internal/method"
	"graunt/engine/internal/report"
	"graunt/engine/internal/result"
)

// sample leaves each chain as a task.
func (b *baseline) sample(r *report.Builder) (*method.Work, error) {
	p, err := b.newPosterior(r.Whole)
	if err != nil {
		return nil, err
	}
	sampled, tuned, usual := []*posterior{p}, p.settings, usualPriors
	if tuned.Step = 0; tuned != p.settings {
		p.tuned = p.under(p.priors, tuned)
		sampled = append(sampled, p.tuned)
	}
	if usual.Normal = p.priors.Normal; usual != p.priors {
		p.usual = p.under(usual, p.sideSettings())
		sampled = append(sampled, p.usual)
	}
	var tasks []method.Task
	for _, each := range sampled {
		tasks = append(tasks, each.chainTasks()...)
	}
	compared := p.variants(b.options)
	return &method.Work{Tasks: append(tasks, p.variantTasks(compared)...), Long: p.isLong(), Finish: func(outputs []*method.Output) (*result.Result, error) {
		for _, each := range sampled {
			each.summarise(outputs[:each.settings.Chains])
			outputs = outputs[each.settings.Chains:]
		}
		p.explain(r, b)
		addVariants(r, compared, outputs)
		return r.Result, nil
	}}, nil
}

const modelHeading = "A Bayesian model of the weekly excess"

// explain adds what the chains found, and the means to check them.
func (p *posterior) explain(r *report.Builder, b *baseline) {
	const samplerHeading, fitHeading = "Can the sampler be trusted?", "Does the model fit?"
	p.judgeData()
	p.judgeOptions(b.options)
	p.judgeChains()
	r.AddNotes(p.notes...)
	p.addTables(r, b.foundParameters())
	if p.tuned != nil && len(p.free()) > 0 {
		r.AddTable("samplers", samplersTable(p, p.tuned))
	}
	charts := append(p.histogramCharts(), p.meanChart(), p.residualChart())
	fit := p.predictiveCharts()
	if !p.converged() {
		const doubt = "The chains have not converged, so do not rely on this. "
		for _, doubted := range [][]result.Chart{charts, fit[1:]} {
			for i := range doubted {
				doubted[i].Caption = doubt + doubted[i].Caption
			}
		}
		for _, name := range []string{"parameters", "unusual", "missing"} {
			if table := r.Tables[name]; table != nil {
				table.Caption = doubt + table.Caption
			}
		}
	}
	r.AddCharts(modelHeading, charts...)
	r.AddCharts(samplerHeading, slices.Concat(p.traceCharts(), p.autocorrelationCharts(), p.pairsCharts(), p.rankCharts())...)
	r.AddCharts(fitHeading, fit...)
	r.Place(result.InChecks, samplerHeading, fitHeading, "samplers")
}
