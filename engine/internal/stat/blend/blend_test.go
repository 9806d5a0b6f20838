package blend

import (
	"math"
	"slices"
	"testing"

	"pgregory.net/rapid"

	"graunt/engine/internal/simulate"
	"graunt/internal/seeded"
)

const weekly, daily = 52.1775, 365.2425

// world makes Poisson counts about a known mean, which has a season, a steady growth and lasting wobbles.
type world struct {
	perYear, past, yearly, growth, wobble float64
}

// draw returns a series with three years to forecast, and the counts of all its periods.
func (w world) draw(seed uint64) (Series, []float64) {
	random, past := simulate.New(seed), int(w.past*w.perYear)
	s, n := Series{PerYear: w.perYear}, past+3*int(w.perYear)
	counts := random.Wobble(n, math.Exp(-12/w.perYear), w.wobble)
	for i := range counts {
		time := (float64(i) + 0.5) / w.perYear
		mean := w.yearly / w.perYear * math.Exp(w.growth*(time-w.past)+counts[i])
		if w.perYear > 1 {
			mean *= simulate.Season(time, 0.1)
		}
		s.Times, s.Exposure, counts[i] = append(s.Times, time), append(s.Exposure, 1), random.Poisson(mean)
	}
	s.Counts = slices.Clone(counts[:past])
	return s, counts
}

func bounds(f *Forecast, start, periods int) (expected, lower, upper float64) {
	tally := f.NewTally()
	for i := start; i < start+periods; i++ {
		tally.Add(i)
	}
	_, lower, upper = tally.Bounds()
	return tally.sum, lower, upper
}

func nextYear(s Series) (expected, lower, upper float64) {
	return bounds(Fit(s), len(s.Counts), int(s.PerYear))
}

func total(counts []float64) (sum float64) {
	for _, count := range counts {
		sum += count
	}
	return sum
}

func scale(counts []float64, factor float64) {
	for i := range counts {
		counts[i] = math.Round(counts[i] * factor)
	}
}

func TestIntervalsHoldAndForecastsAreUnbiased(t *testing.T) {
	const runs = 60
	for name, w := range map[string]world{
		"weekly":            {weekly, 8, 60_000, 0.01, 0.04},
		"three years":       {weekly, 3, 60_000, -0.01, 0.04},
		"fifty years":       {12, 50, 500_000, 0.005, 0.04},
		"a death a week":    {weekly, 6, 50, 0, 0},
		"a death a quarter": {12, 10, 4, 0, 0},
		"daily":             {daily, 4, 20_000, 0.01, 0.04},
		"yearly":            {1, 20, 100_000, 0.01, 0.02},
		"steep rise":        {12, 5, 40_000, 0.12, 0.03},
		"steep fall":        {weekly, 4, 20_000, -0.08, 0.03},
		"restless":          {weekly, 8, 30_000, 0, 0.15},
	} {
		year := int(w.perYear)
		lengths, held := []int{1, max(1, year/4), year, 3 * year}, make([]int, 4)
		expected, observed := 0.0, 0.0
		for seed := range uint64(runs) {
			s, counts := w.draw(seed)
			f, start := Fit(s), len(s.Counts)
			for k, length := range lengths {
				mean, lower, upper := bounds(f, start, length)
				truth := total(counts[start:][:length])
				if lower <= truth && truth <= upper {
					held[k]++
				}
				if k == 2 {
					expected, observed = expected+mean, observed+truth
				}
			}
		}
		// Fewer than 51 in 60 happens once in a thousand where the coverage is 95%.
		if slices.Min(held) < 51 {
			t.Errorf("%s: intervals for %v periods held %v times in %d", name, lengths, held, runs)
		}
		if bias := expected/observed - 1; !(math.Abs(bias) <= 0.01+3/math.Sqrt(observed)) {
			t.Errorf("%s: the bias is %.3f", name, bias)
		}
	}
}

func TestTheIntervalWidensWithLessHistoryAndWithTheHorizon(t *testing.T) {
	s, _ := world{weekly, 10, 100_000, 0, 0.03}.draw(1)
	width := func(f *Forecast, ahead int) float64 {
		expected, lower, upper := bounds(f, len(s.Counts)+52*ahead, 52)
		return (upper - lower) / expected
	}
	long := Fit(s)
	s.Counts = Blanked(s.Counts, Span{0, 8 * 52})
	first, third, short := width(long, 0), width(long, 2), width(Fit(s), 0)
	if !(first <= 0.1) || !(third >= 1.2*first) || !(short >= 1.2*first) {
		t.Errorf("the widths are %.3f for the first year, %.3f for the third and %.3f from two years of history", first, third, short)
	}
}

func TestAPastShockIsSetAside(t *testing.T) {
	for name, shock := range map[string]struct {
		Span
		factor float64
	}{
		"a disaster":          {Span{250, 254}, 2.5},
		"a year":              {Span{260, 312}, 1.15},
		"the last half year":  {Span{391, 417}, 1.25},
		"the first year":      {Span{0, 52}, 1.3},
		"lost registrations":  {Span{330, 340}, 0.3},
		"zeros for no report": {Span{404, 417}, 0},
	} {
		for seed := range uint64(5) {
			s, _ := world{weekly, 8, 100_000, 0.005, 0.025}.draw(seed)
			without := s
			without.Counts = Blanked(s.Counts, shock.Span)
			want, _, _ := nextYear(without)
			scale(s.Counts[shock.Start:shock.End], shock.factor)
			if got, _, _ := nextYear(s); !(math.Abs(got/want-1) <= 0.01) {
				t.Errorf("%s, seed %d: %.0f are expected, and %.0f where it is missing. The shocks are %v", name, seed, got, want, Fit(s).Shocks)
			}
		}
	}
}

func TestABurstIsFoundAndOrdinaryHistoryIsKept(t *testing.T) {
	const runs = 20
	found, falseAlarms := 0, 0
	for seed := range uint64(runs) {
		s, _ := world{weekly, 10, 30_000, 0, 0.04}.draw(seed)
		falseAlarms += len(Fit(s).Shocks)
		scale(s.Counts[296:300], 1.35)
		if slices.ContainsFunc(Fit(s).Shocks, func(shock Span) bool { return shock.Start <= 298 && 298 < shock.End }) {
			found++
		}
	}
	if found < runs-1 || falseAlarms > 2 {
		t.Errorf("in %d runs %d bursts were found, with %d false alarms", runs, found, falseAlarms)
	}
}

func TestALastingChangeOfLevelIsFollowed(t *testing.T) {
	for _, factor := range []float64{0.6, 1.25} {
		s, _ := world{12, 12, 100_000, 0, 0.02}.draw(2)
		scale(s.Counts[96:], factor)
		got, _, _ := nextYear(s)
		if steps := Fit(s).Steps; !(math.Abs(got/factor/100_000-1) <= 0.02) || !slices.Equal(steps, []int{96}) {
			t.Errorf("after a step of %g, %.0f are expected and the steps are %v", factor, got, steps)
		}
	}
}

func TestTheSuspectStretchIsSetAsideOnlyWhereItIsRaised(t *testing.T) {
	s, _ := world{weekly, 9, 100_000, 0, 0.02}.draw(3)
	s.Suspect = Span{320, len(s.Counts)}
	if Fit(s).SuspectAside {
		t.Error("an ordinary stretch was set aside")
	}
	scale(s.Counts[320:], 1.08)
	if got, _, _ := nextYear(s); !Fit(s).SuspectAside || !(math.Abs(got/100_000-1) <= 0.03) {
		t.Errorf("%.0f are expected after a raised stretch", got)
	}
}

func TestGapsAreNotTakenForZerosOrClosedUp(t *testing.T) {
	s, _ := world{weekly, 8, 100_000, 0.02, 0.02}.draw(4)
	want, _, _ := nextYear(s)
	s.Counts = Blanked(s.Counts, Span{48, 64}, Span{100, 230}, Span{360, 375}, Span{410, 417})
	if got, _, _ := nextYear(s); !(math.Abs(got/want-1) <= 0.01) {
		t.Errorf("%.0f are expected, and %.0f with no gaps", got, want)
	}
}

func TestAnyCountsGiveOrderedFiniteBounds(t *testing.T) {
	seeded.Check(t, func(t *rapid.T) {
		s, _ := world{
			perYear: rapid.SampledFrom([]float64{1, 12, weekly}).Draw(t, "perYear"), past: float64(rapid.IntRange(2, 9).Draw(t, "past")),
			yearly: math.Pow(10, float64(rapid.IntRange(-2, 8).Draw(t, "size"))), growth: rapid.Float64Range(-0.5, 0.5).Draw(t, "growth"),
		}.draw(rapid.Uint64().Draw(t, "seed"))
		for range rapid.IntRange(0, 3).Draw(t, "mishaps") {
			start := rapid.IntRange(1, len(s.Counts)-1).Draw(t, "start")
			scale(s.Counts[start:rapid.IntRange(start, len(s.Counts)).Draw(t, "end")], rapid.SampledFrom([]float64{0, 0.1, 50, math.NaN()}).Draw(t, "factor"))
		}
		f := Fit(s)
		for _, length := range []int{1, 3 * int(s.PerYear)} {
			if expected, lower, upper := bounds(f, len(s.Counts), length); !(0 <= lower && lower <= expected && expected <= upper && upper < math.MaxFloat64) {
				t.Fatalf("%g is expected, from %g to %g", expected, lower, upper)
			}
		}
	})
}
