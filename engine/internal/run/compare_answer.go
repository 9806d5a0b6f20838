package run

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strings"

	"graunt/engine/internal/list"
	"graunt/engine/internal/method"
	"graunt/engine/internal/report"
	"graunt/engine/internal/result"
	"graunt/engine/internal/stat/vector"
	"graunt/engine/internal/words"
)

// answer says how much the choice of method matters.
func (c *comparison) answer(findings []*summary) result.Answer {
	answer := result.Answer{Subject: c.series.Subject}
	when := words.Capital(report.During(c.series.Timeline, c.period))
	findings = list.Filter(findings, func(f *summary) bool { return vector.Known(f.total().Excess) })
	if len(findings) == 0 {
		answer.Sentence = when + " no method has an estimate yet."
		return answer
	}
	byExcess := func(a, b *summary) int { return cmp.Compare(a.total().Excess, b.total().Excess) }
	low, high := slices.MinFunc(findings, byExcess), slices.MaxFunc(findings, byExcess)
	least, most := low.total().Excess, high.total().Excess
	if len(findings) == 1 {
		answer.Figure = words.Plural(most, "excess death")
		answer.Sentence = fmt.Sprintf("%s one method, %s, finds %s.", when, high.Method, answer.Figure)
		answer.Detail = figureToUse(high)
		return answer
	}
	answer.Figure = fmt.Sprintf("from %s to %s excess deaths", words.Count(least), words.Count(most))
	answer.Sentence = fmt.Sprintf("%s the %d methods find %s, so the choice of method alone moves the answer by %s.",
		when, len(findings), answer.Figure, words.Count(math.Round(most)-math.Round(least)))
	answer.Detail = fmt.Sprintf("%s The lowest is %s and the highest is %s. %s", figureToUse(recommended(findings)), low.Method, high.Method, agreement(findings, least, most))
	return answer
}

// recommended is the ensemble, or else the first method that ran. A backtest has too few years to choose a better one.
func recommended(findings []*summary) *summary {
	return findings[max(0, slices.IndexFunc(findings, func(f *summary) bool { return f.Method == method.UseEnsemble.Method }))]
}

func figureToUse(f *summary) string {
	_, clause := report.Finding(f.total())
	return strings.Join(append([]string{fmt.Sprintf("The figure to use is that of the method %s: %s", f.Method, clause)}, f.Caveats...), " ")
}

// agreement counts the methods whose interval leaves out another's estimate. Those run from least to most.
func agreement(findings []*summary, least, most float64) string {
	narrow := len(list.Filter(findings, func(f *summary) bool { return least < f.total().Lower || most > f.total().Upper }))
	if narrow == 0 {
		return "Every method's 95% interval takes in all the estimates."
	}
	if narrow == len(findings) {
		return "Every method's 95% interval leaves out another's estimate."
	}
	return fmt.Sprintf("For %d of the %d, the 95%% interval leaves out another method's estimate.", narrow, len(findings))
}

// verdict names the method with the best interval score, among those that predicted the most years.
func (c *comparison) verdict(records []record) string {
	best := slices.MinFunc(records, func(a, b record) int {
		return cmp.Or(cmp.Compare(len(b.trials), len(a.trials)), cmp.Compare(a.mean(trial.score), b.mean(trial.score)))
	})
	return fmt.Sprintf("In a backtest on %s, %s scored best: it was out by %s on average, and its interval held in %d of %d.",
		words.Plural(len(best.trials), "past year"), best.Method, words.Percent(best.meanError()), best.held(), len(best.trials))
}
