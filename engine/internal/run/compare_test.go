package run_test

import (
	"fmt"
	"math"
	"slices"
	"strings"
	"testing"

	"graunt/engine"
	"graunt/engine/internal/calendar"
	"graunt/engine/internal/enginetest"
	"graunt/engine/internal/simulate"
)

type settings = map[string]any

var seriesMethods = []string{"ensemble", "harmonic", "smooth", "average", "linear"}

// counts is a simulated series up to the end of 2020, whose deaths grow by 2% a year. scale multiplies one year's.
func counts(firstYear int, step calendar.Day, scale map[int]float64) []engine.File {
	random := simulate.New(1)
	var text strings.Builder
	text.WriteString("date,deaths\n")
	for day := calendar.Date(firstYear, 1, 4); day.Year() <= 2020; day += step {
		years := float64(day) / calendar.DaysPerYear
		deaths := random.Poisson(150 * float64(step) * math.Pow(1.02, years-50) * simulate.Season(years, 0.1))
		if factor, scaled := scale[day.Year()]; scaled {
			deaths = math.Round(deaths * factor)
		}
		fmt.Fprintf(&text, "%s,%g\n", day, deaths)
	}
	return []engine.File{enginetest.Text("deaths.csv", text.String())}
}

func run(t *testing.T, method string, files []engine.File, options settings) enginetest.Outcome {
	t.Helper()
	return enginetest.Run(t, engine.Request{Method: method, Files: files, Options: options})
}

func TestEachMethodEqualsItsOwnRun(t *testing.T) {
	for _, step := range []calendar.Day{1, 7} {
		files := counts(2014, step, map[int]float64{2020: 1.1})
		windows := []settings{{"name": "spring", "from": "2020-03-01", "to": "2020-05-31"}}
		found := run(t, "compare", files, settings{"windows": windows, "backtest_years": 1})
		for _, method := range seriesMethods {
			alone := run(t, method, files, settings{"windows": windows})
			for _, column := range []string{"excess", "excess_lower"} {
				found.Near(alone.Value("totals", column, "window", "spring"), 0, "totals", column, "method", method, "window", "spring")
			}
			past := run(t, method, files, settings{"from": 2019, "to": 2019})
			found.Near(past.Value("totals", "observed"), 0, "backtest_years", "observed", "method", method)
			// A smooth fit centres its trend on all periods, so its draws move a little when later ones are cut off.
			found.Near(past.Value("totals", "expected"), 0.002*past.Value("totals", "expected"), "backtest_years", "expected", "method", method)
		}
		if step == 1 {
			found.Says("for average, linear, who, euromomo and farrington. A method may work in whole weeks")
		}
		if reasons := found.Tables["methods"].Where("method", "cohort").Column("reason").Texts; len(reasons) != 1 || !strings.Contains(reasons[0], "life table") {
			t.Errorf("the reason for cohort is %q", reasons)
		}
	}
}

// With growth g, the mean of five earlier years is short by 1 - mean((1+g)^-k), which is 5.7% here.
func TestTheBacktestFindsTheBiasOfAnAverage(t *testing.T) {
	found := run(t, "compare", counts(2010, 7, nil), settings{"backtest_years": 4})
	found.Near(-5.7, 0.5, "backtest", "bias", "method", "average")
	found.Near(5.7, 0.5, "backtest", "error", "method", "average")
	found.Near(0, 0.7, "backtest", "bias", "method", "linear")
	found.Near(4, 0, "backtest", "years", "method", "linear")
}

func TestNoMethodSeesTheYearThatItPredicts(t *testing.T) {
	options := settings{"backtest_years": 1}
	plain, shocked := run(t, "compare", counts(2013, 7, nil), options), run(t, "compare", counts(2013, 7, map[int]float64{2019: 1.5}), options)
	for _, method := range seriesMethods {
		for _, column := range []string{"expected", "lower", "upper"} {
			shocked.Near(plain.Value("backtest_years", column, "method", method), 0, "backtest_years", column, "method", method)
		}
		shocked.Near(0, 0, "backtest", "coverage", "method", method)
	}
	shocked.Says("Deaths in 2019 were far above")

	at := slices.IndexFunc(shocked.Notes, func(note engine.Note) bool { return strings.Contains(note.Text, "far above every") })
	options["exclude"] = shocked.Notes[at].Fix.Options["exclude"]
	run(t, "compare", counts(2013, 7, map[int]float64{2019: 1.5}), options).Says("passes over years that are excluded from the baseline or mostly missing: 2019")
}

func TestShortHistorySaysHowMuchIsNeeded(t *testing.T) {
	found := run(t, "compare", counts(2017, 7, nil), nil)
	found.Says("It needs 4 years before the period")
	if found.Tables["backtest"] != nil || found.Tables["totals"].Rows() == 0 {
		t.Errorf("the tables are %v", found.TableOrder)
	}
	enginetest.Refused(t, engine.Request{Method: "compare", Files: counts(2020, 7, nil)}, "No method could run")
}

// months is 3,000 deaths a month, and a tenth more from March 2020 to the end of 2022.
func months(firstYear int) []engine.File {
	random, text := simulate.New(2), "year,month,deaths\n"
	for month := 12 * firstYear; month < 12*2024; month++ {
		mean := 3000.0
		if 12*2020+2 <= month && month < 12*2023 {
			mean *= 1.1
		}
		text += fmt.Sprintf("%d,%d,%g\n", month/12, 1+month%12, random.Poisson(mean))
	}
	return []engine.File{enginetest.Text("deaths.csv", text)}
}

func TestTheBacktestPassesOverThePandemic(t *testing.T) {
	found := run(t, "compare", months(2014), settings{"from": 2023})
	found.Says("passes over 2020, 2021 and 2022, during the COVID-19 pandemic")
	found.Near(3, 0, "backtest", "years", "method", "average")
	found.Near(0, 1, "backtest", "bias", "method", "average")
	found.Says("average, linear and who: The baseline learns from March 2020 to December 2022")
	run(t, "compare", months(2017), settings{"from": 2023}).Says("It needs an ordinary year to predict, with 3 years of counts before it")
}

func TestAMethodThatCannotRunIsListedAndStopsNoOther(t *testing.T) {
	found := run(t, "compare", months(2018), settings{"from": "2019-07", "to": 2019})
	row := found.Tables["methods"].Where("method", "linear")
	if status, reason := row.Column("status").Texts[0], row.Column("reason").Texts[0]; status != "could not run" || !strings.Contains(reason, "needs at least 2 years") {
		t.Errorf("linear %s: %s", status, reason)
	}
	found.Near(18_000, 600, "totals", "expected", "method", "ensemble", "window", "all")
	found.Says("the data have 1.5 years")
}

func TestEstimatesAppearAsTheyFinish(t *testing.T) {
	work, err := new(engine.Session).Divide(t.Context(), engine.Request{Method: "compare", Files: counts(2014, 7, nil)}, nil)
	if err != nil {
		t.Fatal(err)
	}
	outputs := make([][]byte, work.Tasks)
	for task := range 3 {
		soFar, err := work.Finish(outputs)
		if err != nil || len(enginetest.Faults(soFar)) > 0 || soFar.Tables["totals"].Where("window", "all").Rows() != task {
			t.Fatalf("after %d tasks: %+v, %v", task, soFar, err)
		}
		if outputs[task], err = work.Do(t.Context(), task); err != nil {
			t.Fatal(err)
		}
	}
}
