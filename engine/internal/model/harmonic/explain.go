package harmonic

import (
	"cmp"
	"context"
	"fmt"
	"slices"

	"graunt/engine/internal/list"
	"graunt/engine/internal/measure"
	"graunt/engine/internal/report"
	"graunt/engine/internal/result"
	"graunt/engine/internal/words"
)

// analysis is the model set beside the observed deaths.
type analysis struct {
	*model
	whole    *measure.Comparison
	overlaid []episode
	// detected has a total for each run of the main curve.
	detected []total
}

// explain fits the effect curves, which are about the counts that the baseline did not see.
func (m *model) explain(ctx context.Context, b *report.Builder) (err error) {
	m.counts.observed = m.withPopulation(b.Whole.Deaths)
	a := analysis{model: m, whole: b.Whole}
	if err = m.fitEpisode(&m.main, discontinuity.Get(m.Options), "The effect curve"); err != nil {
		return err
	}
	if a.overlaid, err = m.overlaidEpisodes(ctx); err != nil {
		return err
	}
	for _, run := range m.main.runs() {
		a.detected = append(a.detected, a.total(m.main, measure.Window{Span: run}))
	}
	headline := b.Whole.Totals[b.Headline]
	if headline.Periods > 0 {
		b.Answer.Detail += " " + a.runsWords(headline.Start)
	}
	m.warnOfLearntEvents(append([]episode{m.main}, a.overlaid...))
	m.qualifyInterval(headline.Span)
	b.AddNotes(m.notes...)
	a.addTables(b)
	b.LeadCharts(a.effectChart(m.main))
	b.ReplaceChart("observed", a.observedCharts)
	b.Charts = slices.DeleteFunc(b.Charts, func(chart result.Chart) bool { return chart.ID == "cumulative" })
	b.AddCharts("", a.cumulativeCharts()...)
	b.AddCharts("Events compared", a.eventCharts()...)
	b.AddCharts("Inside the baseline", a.componentCharts()...)
	b.Place(result.InOverview, "Events compared", "detected", "events")
	return nil
}

// runsWords says how far and how long deaths rose, from a period on.
func (a analysis) runsWords(start int) string {
	runs := list.Filter(a.detected, func(run total) bool { return run.End > start && run.Periods > 0 })
	if len(runs) == 0 {
		return "At no one time is the effect curve clearly above the baseline."
	}
	largest := slices.MaxFunc(runs, func(a, b total) int { return cmp.Compare(a.Excess, b.Excess) })
	lead := "Deaths were clearly raised"
	if len(runs) > 1 {
		lead = fmt.Sprintf("The largest of %d detected runs was", len(runs))
	}
	return fmt.Sprintf("%s %s, with %s and a peak %s above the baseline.", lead,
		report.During(a.Timeline, largest.Span), words.Plural(largest.Excess, "excess death"), words.Percent(100*largest.peak))
}
