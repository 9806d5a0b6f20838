package causes_test

import (
	"errors"
	"fmt"
	"math"
	"slices"
	"testing"

	"pgregory.net/rapid"

	"graunt/engine"
	"graunt/engine/internal/enginetest"
	"graunt/internal/seeded"
)

// anyTable makes causes of any size, some with runs of cells that are suppressed, absent, zero or huge.
func anyTable(t *rapid.T) table {
	b, names := table{}, []string{"heart", "cancer", "stroke", "Other", "unknown cause"}[:rapid.IntRange(1, 5).Draw(t, "causes")]
	for _, name := range names {
		b.with(name, rapid.SampledFrom([]float64{0, 0.2, 3, 40, 900}).Draw(t, "mean"))
	}
	if more := rapid.SampledFrom([]float64{-1, 0, 1, 200}).Draw(t, "remainder"); more >= 0 {
		b.withSum("All causes", more, names...)
		names = append(names, "All causes")
	}
	for range rapid.IntRange(0, 3).Draw(t, "blots") {
		start, length := rapid.SampledFrom([]int{0, 5, 40, 70, 72, 83}).Draw(t, "start"), rapid.SampledFrom([]int{1, 6, 30, months}).Draw(t, "length")
		b.set(rapid.SampledFrom(names).Draw(t, "cause"), rapid.SampledFrom([]string{"Suppressed", "-", "0", "100000"}).Draw(t, "text"), every(1, min(months, start+length))[start:]...)
	}
	return b
}

func TestAnyTableGivesASoundResultOrARefusal(t *testing.T) {
	seeded.Check(t, func(t *rapid.T) {
		options := map[string]any{"draws": 20, "harmonics": rapid.IntRange(0, 5).Draw(t, "harmonics")}
		for _, change := range rapid.SliceOfN(rapid.SampledFrom([][2]any{
			{"residuals", "autocorrelated"}, {"baseline_error", true}, {"sparse", []string{}}, {"sparse", "heart"}, {"causes", "heart"}, {"groups", "g:heart+other"},
			{"from", "2016-03-01"}, {"to", "2018-06-30"}, {"exclude", "2015-01-01..2016-12-31"}, {"windows", "w:2014-01-01..2014-06-30"},
		}), 0, 3).Draw(t, "options") {
			options[fmt.Sprint(change[0])] = change[1]
		}
		found, err := engine.Run(t.Context(), request(options, anyTable(t).file()), nil)
		if _, refused := errors.AsType[*engine.Refusal](err); refused {
			return
		} else if err != nil {
			t.Fatal(err)
		}
		if faults := enginetest.Faults(found); len(faults) > 0 {
			t.Fatal(faults)
		}
		ranking := found.Tables["ranking"]
		if total := ranking.Rows() - 1; math.IsNaN(ranking.Number("excess_lower", total)) {
			t.Fatalf("the total has no interval: %v", found.Answer)
		}
		if expected := found.Tables["series"].Column("expected").Numbers; !(slices.Min(expected) >= 0) {
			t.Fatal("an expectation is missing or negative")
		}
	})
}
