package cohort

import (
	"cmp"
	"context"
	"fmt"
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/stat"

	"graunt/engine/internal/list"
	"graunt/engine/internal/method"
	"graunt/engine/internal/option"
	"graunt/engine/internal/report"
	"graunt/engine/internal/result"
	"graunt/engine/internal/stat/robustar"
	"graunt/engine/internal/words"
)

// variant is a form of the Bayesian model.
type variant struct {
	name   string
	priors robustar.Priors
	chosen bool
}

// variants returns t and normal errors, each with and without the autoregression, and the chosen model if it is none of those.
// It is nil where they are not to be compared.
func (p *posterior) variants(options *option.Values) []variant {
	chosen, free, fixed := p.priors, p.priors, p.priors.Fixed()
	wanted := variants.Get(options) || !variants.Given(options) && slices.Contains(fixed[:], true)
	if variants.Settle(options, wanted); !wanted {
		return nil
	}
	if fixed[rhoIndex] {
		free.RhoMin, free.RhoMax = usualPriors.RhoMin, usualPriors.RhoMax
	}
	if fixed[kIndex] && free.KMin == free.KMax {
		free.KMin, free.KMax = usualPriors.KMin, usualPriors.KMax
	}
	free.AlphaSD, free.FixedTau = cmp.Or(free.AlphaSD, usualPriors.AlphaSD), 0
	var all []variant
	for _, law := range []string{"t", normalErrors} {
		free.Normal = law == normalErrors
		independent := free
		independent.RhoMin, independent.RhoMax = 0, 0
		all = append(all, variant{law + " shocks", free, free == chosen}, variant{law + " shocks, no autoregression", independent, independent == chosen})
	}
	if !slices.ContainsFunc(all, func(v variant) bool { return v.chosen }) {
		all = append(all, variant{errorLaw.Get(options) + " shocks, with your fixed values", chosen, true})
	}
	return all
}

// variantTasks score each variant's weeks.
func (p *posterior) variantTasks(all []variant) []method.Task {
	return list.Map(all, func(v variant) method.Task {
		return method.Task{Stage: "Comparing variants", Do: func(ctx context.Context, progress func(float64)) (*method.Output, error) {
			kept, err := robustar.SampleChain(ctx, p.fitted, v.priors, p.sideSettings(), 0, progress)
			if err != nil {
				return nil, err
			}
			return &method.Output{Numbers: [][]float64{robustar.Join(p.fitted, []robustar.Draws{kept}).OneStepScores()}}, nil
		}}
	})
}

// sumWithError returns the sum of the weeks' scores, and its standard error sqrt(n var) (Vehtari, Gelman and Gabry, 2017).
func sumWithError(scores []float64) (sum, standardError float64) {
	return floats.Sum(scores), math.Sqrt(float64(len(scores)) * stat.Variance(scores, nil))
}

// addVariants reports each variant's score, and its difference from the best, week by week.
func addVariants(r *report.Builder, all []variant, outputs []*method.Output) {
	if len(all) == 0 {
		return
	}
	weeks := len(outputs[0].Numbers[0])
	if weeks < leastWeeks {
		r.AddNotes(result.Inform("The variants of the model are not compared, as too few known weeks follow a known week."))
		return
	}
	table := &result.Table{
		Title: "Variants of the model", In: result.InModel,
		Caption: fmt.Sprintf("The score is the log density of %s, each predicted from the week before, less a penalty for the fit (WAIC). Higher is better.", words.Plural(weeks, "week")),
	}
	scores := list.Map(outputs, func(output *method.Output) []float64 { return output.Numbers[0] })
	best, whiskers := scores[floats.MaxIdx(list.Map(scores, floats.Sum))], result.Excess.Empty(result.Intervals, "Difference")
	var names []string
	for i, v := range all {
		if names = append(names, v.name); v.chosen {
			names[i] += " (in use)"
		}
		score, scoreError := sumWithError(scores[i])
		gap, gapError := sumWithError(floats.SubTo(make([]float64, weeks), scores[i], best))
		table.PutText("variant", "Variant", names[i])
		table.Put("elpd", "Score", result.OneDecimal, score)
		table.Put("se", "Standard error", result.OneDecimal, scoreError)
		table.Put("difference", "Behind the best", result.OneDecimal, gap)
		table.Put("difference_se", "Its standard error", result.OneDecimal, gapError)
		whiskers.AddInterval(i, gap, gap-2*gapError, gap+2*gapError)
	}
	r.AddTable("variants", table)
	r.AddCharts(modelHeading, result.Chart{
		ID: "variants", Title: "Which variant predicts the next week best?",
		Caption: "The best stands at zero. A variant whose whisker of two standard errors reaches zero is not clearly worse.",
		X:       result.Axis{Label: "Score, less that of the best"}, Y: result.CategoryAxis("Variant", names),
		Layers: []result.Layer{report.NoExcessRule(), whiskers},
	})
}
