package cohort

import (
	"math"
	"testing"

	"graunt/engine/internal/calendar"
	"graunt/engine/internal/panel"
	"graunt/engine/internal/read/dataset"
)

func TestStrataTakeTheirOwnSexesAndAges(t *testing.T) {
	table := &dataset.AgeTable{Years: []dataset.Years{{From: 2020}}, Ages: []dataset.AgeBand{{}, {From: 1, To: 1}, {From: 2, To: 2}}, Values: [][]float64{{100, 200, 400}}}
	everyone := &people{sexes: []*sex{{name: "female", table: table, rates: []float64{0.52, 0.52, 0.52}}, {name: "male", table: table, rates: []float64{1.04, 1.04, 1.04}}}}
	b := &baseline{assumptions: assumptions{correction: 1, frozen: true}, plan: &plan{start: census{year: 2020}, run: calendar.Span{End: 1}, model: model{
		line: calendar.Timeline{Len: 2}, people: everyone, season: func(int) float64 { return 1 },
	}}}
	for _, s := range everyone.sexes {
		b.addClasses(s)
	}
	b.mean = b.expected(b.start, b.run, b.assumptions)
	strata := []panel.Stratum{
		{Labels: panel.Labels{Sex: "female", Age: "0-1", Band: panel.AgeBand{To: 1}}},
		{Labels: panel.Labels{Sex: "female", Age: "2+", Band: panel.AgeBand{From: 2, To: 2, Open: true}}},
		{Labels: panel.Labels{Sex: "male"}},
		{Labels: panel.Labels{Sex: panel.Unknown}},
	}
	if !everyone.canSplit(strata) || everyone.canSplit(strata[1:]) {
		t.Error("strata must be taken where they hold every age once, and only there")
	}
	women, men := -math.Expm1(-0.01), -math.Expm1(-0.02)
	for k, row := range b.byStratum(strata) {
		if want := []float64{300 * women, 400 * women, 700 * men, 0}[k]; !(math.Abs(row[0]-want) <= 1e-9) || !math.IsNaN(row[1]) {
			t.Errorf("stratum %d expects %v, want %g and then nothing", k, row, want)
		}
	}
}
