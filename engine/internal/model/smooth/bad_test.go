package smooth_test

import (
	"math"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"graunt/engine/internal/calendar"
	"graunt/engine/internal/panel"
	"graunt/engine/internal/result"
	"graunt/engine/internal/simulate"
	"graunt/internal/seeded"
)

func deathsIn(weeks ...int) *panel.Series {
	return weekly(260, func(i int) float64 {
		if slices.Contains(weeks, i) {
			return 1
		}
		return 0
	})
}

// changed returns steady counts with the weeks from start to end set to one value.
func changed(start, end int, count float64) *panel.Series {
	series := steady(260)
	for i := start; i < end; i++ {
		series.Deaths[i] = count
	}
	return series
}

func TestRefusalsNameCauseAndRemedy(t *testing.T) {
	for _, c := range []struct {
		series        *panel.Series
		given         options
		cause, remedy string
	}{
		{steady(80), nil, "needs at least 1 year", "Add earlier data"},
		{steady(260), options{"from": "2030-01-01"}, "nothing to compare or forecast", "choose an earlier start"},
		{steady(260), options{"trend_prior": 0.0}, "trend_prior", "above 0"},
		{steady(260), options{"noise_prior": -1.0}, "noise_prior", "above 0"},
		{steady(260), options{"noise_prior": 1e-200}, "too near zero", "Give 1e-12 or more"},
		{changed(0, 260, math.NaN()), nil, "no counts", "Choose another"},
		{deathsIn(), nil, "Every count that the baseline could learn from is zero", "wider selection"},
		{deathsIn(5, 90, 250), nil, "zero in all but 2 weeks", "wider selection"},
		{deathsIn(0, 1, 2, 3), nil, "too bunched", "wider selection"},
		{changed(0, 190, 0), nil, "counting beg", "eave out"},
		{changed(100, 101, 1e300), nil, "did not settle", "Leave out"},
	} {
		if _, refusal := try(t, c.series, c.given); refusal == nil || !strings.Contains(refusal.Error(), c.cause) || !strings.Contains(refusal.Error(), c.remedy) {
			t.Errorf("got %v, want a refusal with %q and %q", refusal, c.cause, c.remedy)
		}
	}
}

func TestWarnsOnlyWhereThereIsCause(t *testing.T) {
	for _, note := range run(t, steady(260), nil).Notes {
		if note.Level == result.Warning {
			t.Errorf("steady counts have the warning %q", note.Text)
		}
	}
	random := simulate.New(4)
	turning := weekly(260, func(i int) float64 { return random.Count(2000 * math.Exp(0.1*math.Sin(float64(i)/22))) })
	for _, c := range []struct {
		series *panel.Series
		given  options
		phrase string
	}{
		{deathsIn(10, 30, 33, 75, 120, 140, 170, 195), nil, "only 8 deaths"},
		{weekly(260, func(int) float64 { return random.Count(math.Exp(1.2 * random.NormFloat64())) }), nil, "come in bursts"},
		{weekly(260, func(i int) float64 { return 500 * float64(i%13/12) }), nil, "cut off at the edge of the grid"},
		{steady(130), nil, "only 1.5 years of history"},
		{changed(100, 101, 0), nil, "1 week far outside its range: 1 January 2007"},
		{steady(260), options{"windows": "early:2006-01-01..2006-03-01"}, "learns from counts in “early”"},
		{turning, nil, "carries on the trend's last slope"},
		{turning, options{"sensitivity": true, "trend_prior": 1e-6}, "depends on the priors"},
		{steady(1000), options{"from": "2008-01-01", "trend_prior": 1.0}, "the interval says little"},
	} {
		if found := run(t, c.series, c.given); noteWith(found, c.phrase) == nil || noteWith(found, c.phrase).Level != result.Warning {
			t.Errorf("no warning has %q: %v", c.phrase, found.Notes)
		}
	}
}

func TestCountsRoundedToFiveKeepTheirLevel(t *testing.T) {
	for _, every := range []int{2, 5, 26} {
		found := run(t, weekly(520, func(i int) float64 { return 5 * float64(1-min(1, (i+i/52)%every)) }), nil)
		want := 52 * 5 / float64(every)
		near(t, "the expected deaths", total(found, "all", "expected"), want, 0.2*want)
		if noteWith(found, "noise does not suit these counts") == nil {
			t.Errorf("with deaths in one week of %d, no note says that the noise is a poor fit", every)
		}
	}
}

func TestAnIntervalBeyondReasonIsNotQuoted(t *testing.T) {
	answer := run(t, steady(1000), options{"from": "2007-01-01", "trend_prior": 10.0}).Answer
	if strings.Contains(answer.Sentence, "interval") || !strings.Contains(answer.Detail, "too unsure") {
		t.Errorf("the answer is %+v", answer)
	}
}

func TestAnySeriesGivesASoundResultOrARefusal(t *testing.T) {
	frequencies := []calendar.Frequency{calendar.Weekly, calendar.Monthly, calendar.Yearly}
	seeded.Check(t, func(r *rapid.T) {
		power := func(name string, least, most float64) float64 {
			return math.Pow(10, rapid.Float64Range(least, most).Draw(r, name))
		}
		random := simulate.New(rapid.Uint64().Draw(r, "seed"))
		mean, noise, gaps := power("mean", -1.5, 7), power("noise", -3, 0.3), rapid.Float64Range(0, 0.4).Draw(r, "gaps")
		series := made(rapid.SampledFrom(frequencies).Draw(r, "frequency"), 160-rapid.IntRange(0, 155).Draw(r, "shortfall"), func(calendar.Timeline, int) float64 {
			if random.Float64() < gaps {
				return math.NaN()
			}
			return random.Count(mean * math.Exp(noise*random.NormFloat64()))
		})
		from := series.Moment(series.Len - 1 - rapid.IntRange(0, series.Len/2).Draw(r, "ahead")).String()
		found, _ := try(t, series, options{"from": from, "draws": 100.0, "noise_prior": power("noise prior", -6, 3), "trend_prior": power("trend prior", -6, 3)})
		if t.Failed() || found != nil && !(total(found, "all", "excess_lower") <= total(found, "all", "excess_upper") && total(found, "all", "sd") >= 0) {
			r.Fatal("the result is not sound")
		}
	})
}
