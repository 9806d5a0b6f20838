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
	"graunt/engine/internal/result"
	"graunt/engine/internal/words"
)

// step is one reason why the projection expects other deaths than an average does.
type step struct {
	name, label string
	// change is what it adds to the expected deaths, and excess is what is left after it.
	change, excess float64
}

// steps lead from the average's excess, which is the first, to the projection's, which is the last.
type steps struct {
	rows    []step
	caption string
}

// stepsFromAverage returns nil where the files have too little history for an average.
func (h *history) stepsFromAverage(ctx context.Context, c *measure.Comparison) *steps {
	plain, err := h.average.New().Fit(ctx, h.train)
	all := c.Totals[0]
	if err != nil || all.Periods == 0 {
		return nil
	}
	averaged := measure.Sum(c.Series, panel.Sum(plain.Mean...), all.Window)
	if averaged.Periods != all.Periods {
		return nil
	}
	s := &steps{
		rows: []step{{"average", "Against an average", math.NaN(), averaged.Excess}},
		caption: fmt.Sprintf("An average of %s takes the people as unchanged. Each step that adds expected deaths takes as many from the excess.",
			h.line.SpanWords(plain.Learnt)),
	}
	if first := h.people.censuses[0]; first.earliest() > plain.Learnt.Start {
		s.caption += fmt.Sprintf(" The files have no population before %s, so any earlier growth and ageing are in what remains.", first)
	}
	add := func(name, label string, change float64) {
		s.rows = append(s.rows, step{name, label, change, s.rows[len(s.rows)-1].excess - change})
	}
	growth, aged := h.kitagawa(h.countedPeople(plain.Learnt), all.Periods)
	add("growth", "Growth", growth)
	add("ageing", "Ageing", aged)
	if h.improvement != 0 {
		add("improvement", "Changing rates", all.Expected-h.totalUnder(h.improving(0), c).Expected)
	}
	add("remainder", "What remains", s.rows[len(s.rows)-1].excess-all.Excess)
	s.rows = append(s.rows, step{"cohort", "Against the projection", math.NaN(), all.Excess})
	return s
}

// countedPeople returns the mean population over the weeks of a span that have a count, along straight lines between the files' censuses.
// Those after the starting population are not used, as the projection does not know them.
func (h *history) countedPeople(span calendar.Span) [][]float64 {
	censuses := h.people.censuses[:slices.Index(h.people.censuses, h.start)+1]
	weights, each := make([]float64, len(censuses)), 1/float64(h.train.KnownIn(span))
	for week := span.Start; week < span.End; week++ {
		switch next := slices.IndexFunc(censuses, func(c census) bool { return c.week > week }); {
		case !h.train.Known(week):
		case next < 0:
			weights[len(weights)-1] += each
		case next == 0:
			weights[0] += each
		default:
			share := float64(week-censuses[next-1].week) / float64(censuses[next].week-censuses[next-1].week)
			weights[next-1], weights[next] = weights[next-1]+each*(1-share), weights[next]+each*share
		}
	}
	people := h.zeros()
	for i, weight := range weights {
		for sex := 0; sex < len(people) && weight > 0; sex++ {
			floats.AddScaled(people[sex], weight, h.people.singleYears(censuses[i], sex, h.rates[sex]))
		}
	}
	return people
}

// kitagawa splits the change in deaths N r, from the people of before to those of the period's weeks, at constant rates.
// N is their number and r their crude rate (Kitagawa, 1955):
//
//	growth = (N1 - N0) (r0 + r1)/2,   ageing = (r1 - r0) (N0 + N1)/2
func (h *history) kitagawa(before [][]float64, weeks int) (growth, aged float64) {
	crude := func(people [][]float64) (size, rate float64) {
		for sex, rates := range h.rates {
			for class, counted := range h.end.counted[sex] {
				if counted {
					size, rate = size+people[sex][class], rate+people[sex][class]*weeklyRisk(rates[class]/stepsPerYear)
				}
			}
		}
		return size, rate / max(size, math.SmallestNonzeroFloat64)
	}
	n0, r0 := crude(before)
	lived, r1 := crude(h.lived)
	n1 := lived / float64(weeks)
	return h.strength * (n1 - n0) * (r0 + r1) / 2, h.strength * (r1 - r0) * (n0 + n1) / 2
}

func (s *steps) table() *result.Table {
	return &result.Table{
		Title:   "From an average to the projection",
		Caption: "Growth is the number of people, and ageing their mix of ages and sexes. What remains is mostly how far the rates and the correction are from the averaged years' own deaths.",
		Columns: []result.Column{
			result.TextColumnOf("step", "Step", s.rows, func(r step) string { return r.name }),
			result.ColumnOf("change", "Change in expected deaths", result.Count, s.rows, func(r step) float64 { return r.change }),
			result.ColumnOf("excess", "Excess", result.Count, s.rows, func(r step) float64 { return r.excess }),
		},
	}
}

func (s *steps) chart() result.Chart {
	ends := result.Layer{Mark: result.Rows, Label: "Excess", Tone: result.Excess}
	changes := result.Layer{Mark: result.Rows, Label: "Excess after the step", Tone: result.Model}
	rows := result.Axis{Label: "Step", Scale: result.Categories}
	for i, r := range s.rows {
		layer := &ends
		if !math.IsNaN(r.change) {
			layer, changes.Lower = &changes, append(changes.Lower, r.excess+r.change)
		}
		layer.X, layer.Y, rows.Categories = append(layer.X, r.excess), append(layer.Y, float64(i)), append(rows.Categories, r.label)
	}
	return result.Chart{
		ID: "steps", Caption: s.caption,
		Title: fmt.Sprintf("Why an average finds an excess of %s, and the projection %s", words.Count(ends.X[0]), words.Count(ends.X[1])),
		X:     result.Axis{Label: "Excess deaths", Format: result.Count, Zero: true}, Y: rows,
		Layers: []result.Layer{ends, changes},
	}
}
