package harmonic

import (
	"math"
	"runtime"
	"testing"

	"graunt/engine/internal/calendar"
	"graunt/engine/internal/forecast"
	"graunt/engine/internal/simulate"
)

// Each error model meets the noise that it assumes: seven years of baseline, then a year with a hurricane in it.
func TestBandCoversTheTrueEffect(t *testing.T) {
	const replicates, clump = 150, 2
	strike := int(calendar.Date(2020, 5, 1) - calendar.Date(2013, 1, 1))
	truth := func(i int) float64 {
		if i < strike {
			return 0
		}
		return 0.6 * math.Exp(-float64(i-strike)/45)
	}
	for _, errors := range []string{poisson, quasiPoisson, correlated} {
		random := simulate.New(11)
		covered, days := 0.0, 0.0
		for range replicates {
			spells := random.Wobble(8*366, 0.6, 0.06)
			a := analysed(t, daily(2013, 2020, func(i int) float64 {
				mean := 80 * math.Exp(-2e-5*float64(i)) * simulate.Season(float64(i)/calendar.DaysPerYear, 0.1) * (1 + truth(i))
				switch errors {
				case quasiPoisson:
					return clump * random.Poisson(mean/clump)
				case correlated:
					return random.Poisson(mean * (1 + spells[i]))
				default:
					return random.Poisson(mean)
				}
			}), settings{"errors": errors, "event": "2020-05-01"})
			for row, effect := range a.main.effect {
				if days++; math.Abs(effect-truth(a.Period.Start+row)) <= forecast.Z95*a.main.se[row] {
					covered++
				}
			}
		}
		t.Logf("%s: %.1f%%", errors, 100*covered/days)
		near(t, errors+" coverage", covered/days, 0.95, 0.02)
	}
}

func longCurve(years int, errors string) (counts, shape, noise) {
	random := simulate.New(3)
	spells := random.Wobble(years*daysInYear, 0.7, 0.1)
	var c counts
	for i, spell := range spells {
		count := random.Poisson(50 * (1 + spell))
		if i%100 == 50 {
			count = math.NaN()
		}
		c.observed, c.expected, c.variance = append(c.observed, count), append(c.expected, 50), append(c.variance, 1e-4)
	}
	n := noise{dispersion: 1}
	if errors == correlated {
		n = learnCorrelated(c.in(calendar.Span{End: 2 * daysInYear}), 1, 14)
	}
	return c, shape{rows: len(spells), innerKnots: 12 * years, event: daysInYear, jump: true}, n
}

// Memory stands in for time, which a test cannot measure steadily. Any matrix of knots by knots or by periods would show.
func TestTenTimesThePeriodTakesTenTimesTheMemory(t *testing.T) {
	for _, errors := range []string{quasiPoisson, correlated} {
		allocated := func(years int) float64 {
			c, s, n := longCurve(years, errors)
			var before, after runtime.MemStats
			runtime.ReadMemStats(&before)
			fit, err := fitCurve(c, s, n)
			if err != nil || fit.unsmoothed || !fit.converged {
				t.Fatalf("%s errors over %d years did not fit: %v", errors, years, err)
			}
			fit.running(fit.all())
			runtime.ReadMemStats(&after)
			return float64(after.TotalAlloc - before.TotalAlloc)
		}
		if ratio := allocated(200) / allocated(20); !(ratio <= 12) {
			t.Errorf("%s errors take %.1f times the memory", errors, ratio)
		}
	}
}

func BenchmarkCurve(b *testing.B) {
	for _, errors := range []string{quasiPoisson, correlated} {
		for _, years := range []int{10, 100} {
			c, s, n := longCurve(years, errors)
			b.Run(errors+"/"+calendar.Number(years).String(), func(b *testing.B) {
				for b.Loop() {
					fit, _ := fitCurve(c, s, n)
					fit.running(fit.all())
				}
			})
		}
	}
}

// BenchmarkHurricane is the size of the analysis of Hurricane Maria, from the series to the result.
func BenchmarkHurricane(b *testing.B) {
	random := simulate.New(5)
	spells := random.Wobble(38*366, 0.9, 0.05)
	series := daily(1985, 2022, func(i int) float64 { return random.Poisson(40 * (1 + spells[i])) })
	for i := range series.Len {
		series.Population = append(series.Population, 2e5+float64(i))
	}
	for b.Loop() {
		analysed(b, series, settings{
			"from": "2016-09-20", "to": "2018-09-20", "event": "2017-09-20", "exclude": "2017-09-20..2018-03-20, 2020..2022",
			"weekday": true, "errors": correlated, "control": "2002..2013",
		})
	}
}
