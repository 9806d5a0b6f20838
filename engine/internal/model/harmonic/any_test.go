package harmonic_test

import (
	"encoding/json"
	"errors"
	"maps"
	"math"
	"testing"

	"pgregory.net/rapid"

	"graunt/engine/internal/calendar"
	"graunt/engine/internal/enginetest"
	"graunt/engine/internal/fault"
	"graunt/engine/internal/model/harmonic"
	"graunt/engine/internal/modeltest"
	"graunt/engine/internal/option"
	"graunt/engine/internal/panel"
	"graunt/engine/internal/result"
	"graunt/engine/internal/simulate"
	"graunt/internal/seeded"
)

// anySeries runs from nearly all zeros to a large country, with gaps, a shock and holes in its population.
func anySeries(t *rapid.T) *panel.Series {
	line := rapid.SampledFrom([]calendar.Timeline{
		{Frequency: calendar.Daily, First: calendar.Date(2017, 11, 5), Len: 1200},
		{Frequency: calendar.Weekly, First: calendar.Date(2013, 1, 6), Len: 450},
		{Frequency: calendar.Weekly, Undated: true, FirstWeek: 1, Len: 300},
		{Frequency: calendar.Monthly, First: calendar.Date(2011, 1, 31), Len: 130},
	}).Draw(t, "timeline")
	line.Len -= rapid.IntRange(0, line.Len-1).Draw(t, "cut")
	random := simulate.New(rapid.Uint64().Draw(t, "seed"))
	level := rapid.SampledFrom([]float64{40, 2, 0.2, 0.01, 60_000}).Draw(t, "level")
	series, counted := &panel.Series{Timeline: line}, rapid.Bool().Draw(t, "population")
	for i, spell := range random.Wobble(line.Len, 0.7, 0.1) {
		series.Deaths = append(series.Deaths, random.Poisson(level*math.Exp(spell)))
		if counted {
			series.Population = append(series.Population, 1e6+float64(i))
		}
	}
	for range rapid.IntRange(0, 3).Draw(t, "mishaps") {
		span, mishap := anySpan(t, line), rapid.IntRange(0, 3).Draw(t, "mishap")
		for i := span.Start; i < span.End; i++ {
			if mishap < 3 {
				series.Deaths[i] = []float64{math.NaN(), 0, 50*series.Deaths[i] + 20}[mishap]
			} else if counted {
				series.Population[i] = 0
			}
		}
	}
	return series
}

func anySpan(t *rapid.T, line calendar.Timeline) calendar.Span {
	start := rapid.IntRange(0, line.Len-1).Draw(t, "start")
	if rapid.Bool().Draw(t, "from the end") {
		start = line.Len - 1 - start
	}
	return calendar.Span{Start: start, End: start + rapid.IntRange(1, line.Len-start).Draw(t, "length")}
}

func anyOptions(t *rapid.T, line calendar.Timeline) map[string]any {
	given := map[string]any{}
	maybe := func(name string, values ...any) {
		if rapid.IntRange(0, 2).Draw(t, "give "+name) == 1 {
			given[name] = rapid.SampledFrom(values).Draw(t, name)
		}
	}
	span := func() calendar.Range { return line.Range(anySpan(t, line)) }
	period := anySpan(t, line)
	maybe("from", line.Moment(period.Start))
	maybe("to", line.Moment(period.End-1))
	maybe("event", line.Moment((period.Start+period.End)/2), line.Moment(period.Start), line.Moment(period.End-1), span().From)
	maybe("discontinuity", false)
	maybe("errors", "correlated", "poisson")
	maybe("knots_per_year", 0, 2.5, 40, 366)
	maybe("control", span())
	maybe("max_ar_order", 0, 60)
	maybe("exclude", []any{}, []any{span()}, []any{span(), span()})
	maybe("windows", []any{span()})
	maybe("events", []any{span()}, []any{map[string]any{"from": span().From, "discontinuity": true}})
	maybe("days_before", 0, 30)
	maybe("trend", false)
	maybe("trend_knots_per_year", 0, 1, 12)
	maybe("extrapolate", false)
	maybe("harmonics", 0, 5, 20)
	maybe("weekday", true)
	return given
}

func runOn(t *rapid.T, series *panel.Series, given map[string]any) (*result.Result, *fault.Error) {
	var raw map[string]any
	text, err := json.Marshal(given)
	if err = errors.Join(err, json.Unmarshal(text, &raw)); err != nil {
		t.Fatal(err)
	}
	t.Logf("options: %s", text)
	values, err := option.Parse(harmonic.Method.Options, raw)
	if err != nil {
		t.Fatal(err)
	}
	found, err := modeltest.Run(t.Context(), harmonic.Method, series, values, func(string, float64) {})
	refusal, refused := errors.AsType[*fault.Error](err)
	if err != nil && !refused {
		t.Fatal("this is no refusal: ", err)
	}
	return found, refusal
}

func TestAnySeriesAndSettingsGiveASoundResultOrARefusal(t *testing.T) {
	seeded.Check(t, func(t *rapid.T) {
		series := anySeries(t)
		given := anyOptions(t, series.Timeline)
		found, refusal := runOn(t, series, given)
		if refusal != nil {
			for _, fix := range refusal.Fixes {
				mended := maps.Clone(given)
				maps.Copy(mended, fix.Options)
				if _, again := runOn(t, series, mended); again != nil && again.Message == refusal.Message {
					t.Errorf("%q does not mend %q", fix.Label, refusal.Message)
				}
			}
			return
		}
		for _, fault := range enginetest.Faults(found) {
			t.Error(fault)
		}
		totals := found.Tables["totals"]
		for _, name := range []string{"observed", "expected", "sd", "fitted", "fitted_se"} {
			if value := totals.Number(name, 0); !(math.Abs(value) < 1e15) {
				t.Errorf("the period's %s is %g", name, value)
			}
		}
	})
}
