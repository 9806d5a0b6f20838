package report

import (
	"math"
	"slices"
	"strings"
	"testing"

	"graunt/engine/internal/calendar"
	"graunt/engine/internal/measure"
	"graunt/engine/internal/panel"
)

func threeMonths() (*measure.Comparison, measure.Window) {
	series := &panel.Series{
		Timeline:   calendar.Timeline{Frequency: calendar.Monthly, First: calendar.Date(2020, 1, 31), Len: 3},
		Deaths:     []float64{110, math.NaN(), 130},
		Population: []float64{1e5, 5e5, 3e5},
	}
	comparison := &measure.Comparison{Series: series, Period: series.All(), Shown: series.All(), Expected: []float64{100, 100, 100}}
	return comparison, measure.Window{Name: "all", Span: series.All()}
}

func TestAMissingCountLeavesBothSums(t *testing.T) {
	comparison, all := threeMonths()
	comparison.Totals = []measure.Total{comparison.Sum(all)}
	table := TotalsTable(comparison)
	for name, want := range map[string]float64{"periods": 2, "observed": 240, "expected": 200, "excess": 40, "p_score": 20, "per_100k": 20} {
		if got := table.Column(name).Numbers[0]; got != want {
			t.Errorf("%s is %g, want %g", name, got, want)
		}
	}
	if got := comparison.Cumulative(); !slices.Equal(got, []float64{10, 10, 40}) {
		t.Errorf("cumulative excess is %v", got)
	}
	if notes := LeftOutNotes(comparison.Series, []measure.Window{all}); len(notes) != 1 || !strings.Contains(notes[0].Text, "February 2020") {
		t.Errorf("notes are %v", notes)
	}
}

func TestAnswer(t *testing.T) {
	comparison, all := threeMonths()
	for _, c := range []struct {
		excess, sd float64
		want       string
	}{
		{40, 10, "there were 40 more deaths than expected (95% interval 20 to 60 more)."},
		{40, 30, "there were 40 more deaths than expected (95% interval 20 fewer to 100 more)."},
		{-40, 10, "there were 40 fewer deaths than expected (95% interval 60 fewer to 20 fewer)."},
		{-40, 30, "there were 40 fewer deaths than expected (95% interval 100 fewer to 20 more)."},
		{-0.3, 10, "there were about as many deaths as expected (95% interval 20 fewer to 20 more)."},
		{1, math.NaN(), "there was 1 more death than expected."},
	} {
		total := comparison.Sum(all)
		total.Excess = c.excess
		total.Lower, total.Upper = c.excess-2*c.sd, c.excess+2*c.sd
		if got := Answer(comparison, total).Sentence; got != "From January 2020 to March 2020 "+c.want {
			t.Errorf("got %q, want %q", got, c.want)
		}
	}
}

func TestHistogramIsADensity(t *testing.T) {
	if got := Histogram([]float64{0, 0.1, 1, 5}, 0, 1, 2).Y; !slices.Equal(got, []float64{1, 0.5}) {
		t.Errorf("heights are %v", got)
	}
}

func TestThereIsNoPScoreWhereNextToNothingIsExpected(t *testing.T) {
	if got := (measure.Total{Excess: 3, Expected: 1e-310}).PScore(); !math.IsNaN(got) {
		t.Errorf("the P-score is %g", got)
	}
}
