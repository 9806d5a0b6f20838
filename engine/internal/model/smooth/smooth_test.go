package smooth_test

import (
	"context"
	"errors"
	"math"
	"slices"
	"testing"

	"graunt/engine/internal/calendar"
	"graunt/engine/internal/model/smooth"
	"graunt/engine/internal/modeltest"
	"graunt/engine/internal/option"
	"graunt/engine/internal/panel"
	"graunt/engine/internal/simulate"
)

func TestRecoversSeasonAndExcessAtEachFrequency(t *testing.T) {
	for _, frequency := range []calendar.Frequency{calendar.Daily, calendar.Weekly, calendar.Monthly} {
		t.Run(string(frequency), func(t *testing.T) {
			random, added := simulate.New(1), 0.0
			series := made(frequency, int(7*frequency.PerYear()), func(line calendar.Timeline, i int) float64 {
				angle := 2 * math.Pi * float64(line.Date(i)) / 365.25
				mean := 100 * float64(line.Days(i)) * math.Exp(0.03*math.Sin(angle)+0.12*math.Cos(angle)-0.02*math.Sin(2*angle)+0.05*math.Cos(2*angle)+0.002*angle)
				count := random.Count(mean * math.Exp(0.02*random.NormFloat64()))
				switch {
				case i%11 == 5 || line.Year(i) == 2007:
					return math.NaN()
				case line.Year(i) >= 2011:
					added += math.Round(mean / 5)
					return count + math.Round(mean/5)
				}
				return count
			})
			found := run(t, series, options{"from": "2011-01-01", "draws": 1000.0})
			for name, want := range map[string]float64{"sin12": 0.03, "cos12": 0.12, "sin6": -0.02, "cos6": 0.05, "sd_noise": 0.02} {
				near(t, name, parameter(found, name, "mean"), want, 3*parameter(found, name, "sd"))
			}
			near(t, "the excess", total(found, "all", "excess"), added, 3*total(found, "all", "sd"))
			near(t, "the excess's SD", total(found, "all", "sd"), 0, added/8)
			if noteWith(found, "The totals leave out") == nil {
				t.Error("no note names the gaps")
			}
			rows, held, counted := found.Tables["series"], 0.0, 0.0
			for i := range series.YearStart(2011) {
				if count := series.Deaths[i]; count >= 0 {
					if counted++; count >= rows.Number("lower", i) && count <= rows.Number("upper", i) {
						held++
					}
				}
			}
			near(t, "the share of counts in their range", held/counted, 0.96, 3*math.Sqrt(0.05/counted))
		})
	}
}

// With a stiff trend and no noise this is Poisson regression on a line, whose forecast of constant counts has a closed form.
func TestYearsAgreeWithRegression(t *testing.T) {
	series := made(calendar.Yearly, 12, func(calendar.Timeline, int) float64 { return 10_000 })
	found := run(t, series, options{"from": "2015", "noise_prior": 1e-9, "trend_prior": 1e-9, "draws": 40_000.0})
	// Ten years are fitted, and the two forecast have their middle six years past theirs.
	sd := math.Sqrt(20_000 + 4*10_000*(1.0/10+36/82.5))
	near(t, "the expected deaths", total(found, "all", "expected"), 20_000, 1)
	near(t, "the SD", total(found, "all", "sd"), sd, 0.015*sd)
	near(t, "the upper bound", total(found, "all", "excess_upper"), 1.96*sd, 0.05*sd)
	near(t, "a year's upper bound", total(found, "2015", "per_period_upper"), 1.96*math.Sqrt(10_000*(1+1.0/10+30.25/82.5)), 5)
	near(t, "the number of parameters", float64(found.Tables["parameters"].Rows()), 3, 0)
}

func TestPopulationIsAnOffset(t *testing.T) {
	random := simulate.New(2)
	people := func(i int) float64 { return 1e6 * (1 + float64(i/208)) }
	series := weekly(260, func(i int) float64 { return random.Count(people(i) / 2000) })
	for i := range series.Len {
		series.Population = append(series.Population, people(i))
	}
	series.Deaths[50], series.Population[50] = math.NaN(), math.NaN()
	found := run(t, series, nil)
	near(t, "the intercept", parameter(found, "intercept", "mean"), -math.Log(2000), 0.01)
	near(t, "the deaths expected after the population doubles", total(found, "all", "expected"), 52_000, 1500)

	series.Population[60] = math.NaN()
	found = run(t, series, nil)
	near(t, "the deaths expected without it", total(found, "all", "expected"), 26_000, 750)
	if noteWith(found, "no population") == nil {
		t.Error("no note says that the population was not used")
	}
}

func steady(n int) *panel.Series {
	random := simulate.New(3)
	return weekly(n, func(int) float64 { return random.Count(400 * math.Exp(0.04*random.NormFloat64())) })
}

func TestMissingEndsAndUndatedWeeks(t *testing.T) {
	series, nan := steady(260), math.NaN()
	want := total(run(t, series, nil), "all", "excess_upper")
	padded := &panel.Series{Timeline: series.Slice(calendar.Span{Start: -2, End: 261}), Deaths: slices.Concat([]float64{nan, nan}, series.Deaths, []float64{nan})}
	near(t, "the bound with missing ends", total(run(t, padded, nil), "all", "excess_upper"), want, 0)
	series.Timeline = calendar.Timeline{Frequency: calendar.Weekly, Len: 260, Undated: true, FirstWeek: 1}
	near(t, "the bound for undated weeks", total(run(t, series, nil), "all", "excess_upper"), want, 0.1*want)
}

func TestLaterCountsAreLearntOnlyOnRequest(t *testing.T) {
	series, year := steady(364), options{"from": "2008-01-01", "to": "2008-12-31"}
	forecast := run(t, series, year)
	year["exclude"] = "2008-01-01..2008-12-31"
	if between := run(t, series, year); !(total(between, "all", "sd") <= 0.8*total(forecast, "all", "sd")) {
		t.Errorf("counts on both sides give an SD of %g, against %g for a forecast", total(between, "all", "sd"), total(forecast, "all", "sd"))
	}
	for i := series.YearStart(2008); i < series.Len; i++ {
		series.Deaths[i] *= 2
	}
	delete(year, "exclude")
	near(t, "the forecast after later counts double", total(run(t, series, year), "all", "expected"), total(forecast, "all", "expected"), 0)
}

func TestOtherPriorsAreRefitsThatLeaveTheAnswerAlone(t *testing.T) {
	series := steady(260)
	plain, all := run(t, series, nil), run(t, series, options{"sensitivity": true, "third_trend_prior": 0.5})
	third, rows := run(t, series, options{"noise_prior": math.Log(1.01), "trend_prior": 0.5}), all.Tables["sensitivity"].Where("window", "all")
	near(t, "the answer's bound", total(all, "all", "excess_lower"), total(plain, "all", "excess_lower"), 0)
	near(t, "the second noise prior", rows.Number("noise_prior", 1), math.Log(5), 0)
	near(t, "the third drift", rows.Number("sd_trend", 2), parameter(third, "sd_trend", "q500"), 0)
	near(t, "the third bound", rows.Number("excess_upper", 2), total(third, "all", "excess_upper"), 0)
}

func TestProgressRisesAndCancelStopsEveryStage(t *testing.T) {
	for _, at := range []string{"Finding the posterior", "Drawing from the posterior", "Refitting under other priors"} {
		ctx, cancel := context.WithCancel(t.Context())
		values, _ := option.Parse(smooth.Method.Options, options{"sensitivity": true})
		last := 0.0
		progress := func(stage string, done float64) {
			if !(done >= last) || !(done <= 1) || ctx.Err() != nil {
				t.Errorf("%s went from %g to %g, with the context at %v", stage, last, done, ctx.Err())
			}
			if last = done; stage == at {
				cancel()
			}
		}
		if _, err := modeltest.Run(ctx, smooth.Method, steady(260), values, progress); !errors.Is(err, context.Canceled) {
			t.Errorf("a cancel during %q gave %v", at, err)
		}
		cancel()
	}
}
