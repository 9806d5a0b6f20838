package engine_test

import (
	"encoding/json"
	"errors"
	"fmt"
	"math"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"graunt/engine"
	"graunt/engine/internal/calendar"
	"graunt/engine/internal/enginetest"
	"graunt/engine/internal/simulate"
	"graunt/internal/seeded"
)

func TestTheAlertsAreTheLatestRowsOfTheSeries(t *testing.T) {
	counts := ordinaryWeeks(simulate.New(2), 500, 0.01)
	counts[362], counts[363] = 5000, math.NaN()
	request := engine.Request{Method: "average", Files: enginetest.Counts(weeksFrom2012, counts), Options: map[string]any{"from": 2017}}
	found := enginetest.Run(t, request)
	spike, gap := weeksFrom2012.Date(362), weeksFrom2012.Date(363)
	found.Near(1, 0, "alerts", "alert", "date", spike)
	found.Near(found.Value("series", "z", "date", spike), 0, "alerts", "z", "date", spike)
	found.Near(found.Value("series", "upper", "date", spike), 0, "alerts", "threshold", "date", spike)
	table := found.Tables["alerts"]
	if !math.IsNaN(found.Value("alerts", "alert", "date", gap)) || table.Rows() != 13 || !strings.Contains(table.Caption, "among 12 counts, where chance alone would give about 0.3") {
		t.Errorf("the table is %+v", table)
	}
	text, err := json.Marshal(found.OffersIn("alerts")[0].Fix.Options)
	if err = errors.Join(err, json.Unmarshal(text, &request.Options)); err != nil {
		t.Fatal(err)
	}
	latest := enginetest.Run(t, request)
	if latest.Near(51, 0, "totals", "periods"); len(latest.OffersIn("alerts")) > 0 {
		t.Error("the latest year is offered again")
	}
}

func TestTheOfficesMethodsRefuseWhatTheyCannotFit(t *testing.T) {
	yearly := calendar.Timeline{Frequency: calendar.Yearly, First: calendar.Date(1990, 12, 31)}
	monthly := calendar.Timeline{Frequency: calendar.Monthly, First: calendar.Date(2010, 1, 31)}
	steady := func(n int) []float64 { return slices.Repeat([]float64{50}, n) }
	for _, method := range []string{"who", "euromomo", "farrington"} {
		refused := func(line calendar.Timeline, counts []float64, phrase string) {
			enginetest.Refused(t, engine.Request{Method: method, Files: enginetest.Counts(line, counts)}, phrase)
		}
		refused(yearly, steady(30), "needs daily")
		refused(weeksFrom2012, steady(110), "needs at least")
		refused(weeksFrom2012, make([]float64, 365), "is zero")
		if method == "euromomo" {
			refused(monthly, steady(96), "needs daily or weekly")
		}
		daily := calendar.Timeline{Frequency: calendar.Daily, First: calendar.Date(2012, 1, 2)}
		found := enginetest.Run(t, engine.Request{Method: method, Files: enginetest.Counts(daily, steady(7*365))})
		found.Says("summed to weeks")
		found.Near(0, 0.01, "totals", "excess")
	}
	enginetest.Refused(t, engine.Request{Method: "ons", Files: enginetest.Counts(weeksFrom2012, steady(365))}, "by age")
}

func TestTheOfficesMethodsGiveASoundResultOrARefusal(t *testing.T) {
	seeded.Check(t, func(rt *rapid.T) {
		line := rapid.SampledFrom([]calendar.Timeline{
			{Frequency: calendar.Weekly, First: calendar.Date(2012, 1, 8), Len: 280}, {Frequency: calendar.Monthly, First: calendar.Date(2012, 1, 31), Len: 90},
		}).Draw(rt, "timeline")
		random, level := simulate.New(rapid.Uint64().Draw(rt, "seed")), rapid.SampledFrom([]float64{0.005, 0.1, 3, 1e5}).Draw(rt, "level")
		start, length := rapid.IntRange(0, line.Len).Draw(rt, "start"), rapid.IntRange(0, line.Len).Draw(rt, "length")
		mishap := rapid.SampledFrom([]string{"", "0", "900000"}).Draw(rt, "mishap")
		text := []byte("date,age,deaths,population\n")
		for i := range line.Len {
			count := fmt.Sprint(random.Poisson(level))
			if i >= start && i < start+length {
				count = mishap
			}
			text = fmt.Appendf(text, "%s,0-69,%s,1e7\n%[1]s,70+,%[3]v,1e7\n", line.Date(i), count, random.Poisson(level))
		}
		method := rapid.SampledFrom([]string{"ons", "who", "euromomo", "farrington"}).Draw(rt, "method")
		request := engine.Request{Method: method, Files: []engine.File{{Name: "deaths.csv", Bytes: text}}, Options: map[string]any{"from": line.Date(line.Len - 4).String()}}
		found, err := engine.Run(t.Context(), request, nil)
		if _, refused := errors.AsType[*engine.Refusal](err); refused {
			return
		}
		if err != nil {
			rt.Fatal(err)
		}
		for _, fault := range enginetest.Faults(found) {
			rt.Error(fault)
		}
		if totals := found.Tables["totals"]; totals.Number("periods", 0) > 0 && !(totals.Number("expected", 0)+totals.Number("sd", 0) < 1e9) {
			rt.Errorf("it expects %v with the SD %v", totals.Number("expected", 0), totals.Number("sd", 0))
		}
	})
}

func TestEachGroupsAlertsAreThoseOfItsOwnRun(t *testing.T) {
	// Past 120 regions only the totals and the latest periods are measured.
	for _, regions := range []int{3, 125} {
		random, text := simulate.New(3), []byte("region,date,deaths\n")
		for region := range regions {
			// The first region starts a year late, and the second ends with an outbreak.
			for month := 12 * max(0, 1-region); month < 72; month++ {
				count := random.Poisson(200)
				if region == 1 && month == 71 {
					count = 400
				}
				text = fmt.Appendf(text, "R%03d,%s,%v\n", region, calendar.MonthEnd(2013, month+1), count)
			}
		}
		request := engine.Request{Method: "who", Files: []engine.File{{Name: "deaths.csv", Bytes: text}}, Options: map[string]any{"by": "region"}}
		found := enginetest.Run(t, request)
		found.Near(1, 0, "alerts", "alert", "region", "R001", "date", "2018-12-31")
		request.Options, request.Select = nil, map[string][]string{"region": {"R000"}}
		found.Near(enginetest.Run(t, request).Value("series", "z", "date", "2018-03-31"), 1e-9, "alerts", "z", "region", "R000", "date", "2018-03-31")
		heatMap := found.Charts[slices.IndexFunc(found.Charts, func(c engine.Chart) bool { return c.ID == "alerts_map" })]
		if found.Tables["alerts"].Rows() != 12*regions || !slices.Contains(heatMap.Y.Categories, "R001") {
			t.Errorf("%d regions have %d rows, and the heat map has %v", regions, found.Tables["alerts"].Rows(), heatMap.Y.Categories)
		}
	}
}
