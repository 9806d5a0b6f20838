package cohort

import (
	"context"
	"fmt"
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"graunt/engine/internal/calendar"
	"graunt/engine/internal/measure"
	"graunt/engine/internal/panel"
	"graunt/engine/internal/report"
	"graunt/engine/internal/result"
	"graunt/engine/internal/words"
)

// explainSteps leads from an average's excess to the projection's, one reason at a time.
// It adds nothing where the files have too little history for an average.
func (h *history) explainSteps(ctx context.Context, r *report.Builder, heading string) {
	plain, err := h.average.New().Fit(ctx, h.train)
	all := r.Whole.Totals[0]
	if err != nil || all.Periods == 0 {
		return
	}
	averaged := measure.Sum(r.Whole.Series, panel.Sum(plain.Mean...), all.Window)
	if averaged.Periods != all.Periods {
		return
	}
	table := &result.Table{
		Title: "From an average to the projection", In: result.InModel,
		Caption: "Growth is the number of people, and ageing their mix of ages and sexes. What remains is mostly how far the rates and the correction are from the averaged years' own deaths.",
	}
	ends, changes := result.Excess.Empty(result.Rows, "Excess"), result.Model.Empty(result.Rows, "Excess after the step")
	var labels []string
	excess := averaged.Excess
	row := func(layer *result.Layer, name, label string, change float64) {
		table.PutText("step", "Step", name)
		table.PutCount("change", "Change in expected deaths", change)
		table.PutCount("excess", "Excess", excess)
		layer.AddPoint(excess, float64(len(labels)))
		labels = append(labels, label)
	}
	step := func(name, label string, change float64) {
		changes.Lower, excess = append(changes.Lower, excess), excess-change
		row(&changes, name, label, change)
	}
	row(&ends, "average", "Against an average", math.NaN())
	growth, aged := h.kitagawa(h.countedPeople(plain.Learnt), all.Periods)
	step("growth", "Growth", growth)
	step("ageing", "Ageing", aged)
	if h.improvement != 0 {
		step("improvement", "Changing rates", all.Expected-h.totalImproving(0, r.Whole).Expected)
	}
	step("remainder", "What remains", excess-all.Excess)
	excess = all.Excess
	row(&ends, "cohort", "Against the projection", math.NaN())

	caption := fmt.Sprintf("An average of %s takes the people as unchanged. Each step that adds expected deaths takes as many from the excess.", h.line.SpanWords(plain.Learnt))
	if first := h.people.censuses[0]; first.earliest() > plain.Learnt.Start {
		caption += fmt.Sprintf(" The files have no population before %s, so any earlier growth and ageing are in what remains.", first)
	}
	r.AddTable("steps", table)
	r.AddCharts(heading, result.Chart{
		ID: "steps", Caption: caption, X: result.Count.Axis("Excess deaths"), Y: result.CategoryAxis("Step", labels),
		Title:  fmt.Sprintf("Why an average finds an excess of %s, and the projection %s", words.Count(averaged.Excess), words.Count(all.Excess)),
		Layers: []result.Layer{ends, changes},
	})
}

// countedPeople returns the mean population over the weeks of a span that have a count, along straight lines between the files' censuses.
// Those after the starting population are not used, as the projection does not know them.
func (h *history) countedPeople(span calendar.Span) []float64 {
	censuses := h.people.censuses[:slices.Index(h.people.censuses, h.start)+1]
	weights, each := make([]float64, len(censuses)), 1/float64(h.train.KnownIn(span))
	for _, week := range span.Where(h.train.Known) {
		switch next := slices.IndexFunc(censuses, func(c census) bool { return c.week > week }); {
		case next < 0:
			weights[len(weights)-1] += each
		case next == 0:
			weights[0] += each
		default:
			share := float64(week-censuses[next-1].week) / float64(censuses[next].week-censuses[next-1].week)
			weights[next-1], weights[next] = weights[next-1]+each*(1-share), weights[next]+each*share
		}
	}
	people := make([]float64, len(h.classes))
	for i, weight := range weights {
		if weight > 0 {
			floats.AddScaled(people, weight, h.people.at(censuses[i]))
		}
	}
	return people
}

// kitagawa splits the change in deaths N r, from the people of before to those of the period's weeks, at constant rates.
// N is their number and r their crude rate (Kitagawa, 1955):
//
//	growth = (N1 - N0) (r0 + r1)/2,   ageing = (r1 - r0) (N0 + N1)/2
func (h *history) kitagawa(before []float64, weeks int) (growth, aged float64) {
	crude := func(people []float64) (size, rate float64) {
		for k, c := range h.classes {
			if c.counted {
				size, rate = size+people[k], rate+people[k]*weeklyRisk(c.rate/stepsPerYear)
			}
		}
		return size, rate / max(size, math.SmallestNonzeroFloat64)
	}
	n0, r0 := crude(before)
	lived, r1 := crude(h.lived)
	n1 := lived / float64(weeks)
	return h.strength * (n1 - n0) * (r0 + r1) / 2, h.strength * (r1 - r0) * (n0 + n1) / 2
}
