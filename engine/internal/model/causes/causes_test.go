package causes_test

import (
	"encoding/json"
	"fmt"
	"math"
	"os"
	"slices"
	"strings"
	"testing"

	"graunt/engine"
	"graunt/engine/internal/calendar"
	"graunt/engine/internal/enginetest"
	"graunt/engine/internal/simulate"
)

func request(options map[string]any, files ...engine.File) engine.Request {
	return engine.Request{Method: "causes", Files: files, Options: options}
}

func overall(found enginetest.Outcome, cause, column string) float64 {
	return found.Value("totals", column, "window", "all", "cause", cause)
}

func useOf(found enginetest.Outcome, cause string) string {
	if at := slices.Index(found.Column("causes", "cause").Texts, cause); at >= 0 {
		return found.Column("causes", "use").Texts[at]
	}
	return "not listed"
}

func checkUses(t *testing.T, found enginetest.Outcome, uses map[string]string) {
	t.Helper()
	for cause, want := range uses {
		if got := useOf(found, cause); got != want {
			t.Errorf("%s is %q, want %q", cause, got, want)
		}
	}
}

func TestTheFitAgreesWithR(t *testing.T) {
	var want struct {
		Expected   map[string][]float64
		Covariance [][]float64
		SD         map[string]float64
	}
	reference, _ := os.ReadFile("testdata/reference.json")
	deaths, _ := os.ReadFile("testdata/deaths.csv")
	if err := json.Unmarshal(reference, &want); err != nil {
		t.Fatal(err)
	}
	file := engine.File{Name: "deaths.csv", Bytes: deaths}
	found := enginetest.Run(t, request(map[string]any{"draws": 20000}, file))
	names := []string{"a", "b", "c", "d"}
	for i, cause := range names {
		for month, expected := range want.Expected[cause] {
			found.Near(expected, 1e-7*expected, "series", "expected", "cause", cause, "date", calendar.MonthEnd(2014, month+1))
		}
		for j, with := range names {
			found.Near(want.Covariance[i][j], 1e-9, "correlations", "covariance", "cause", cause, "with", with)
		}
	}
	// One month of one cause is lognormal, less half a death for the rounding.
	upper := want.Expected["d"][80]*math.Exp(1.96*math.Sqrt(want.Covariance[3][3])) - 0.5
	found.Near(upper, 0.005*upper, "series", "upper", "cause", "d", "date", "2020-09-30")

	merged := enginetest.Run(t, request(map[string]any{"draws": 20000, "groups": "cd:c+d"}, file))
	for cause, outcome := range map[string]enginetest.Outcome{"a": found, "d": found, "total": found, "cd": merged} {
		outcome.Near(want.SD[cause], 0.02*want.SD[cause], "totals", "sd", "window", "all", "cause", cause)
	}
}

func TestMeasuresAgreeWithEachOther(t *testing.T) {
	windows := []map[string]string{{"name": "one", "from": "2020-03-01", "to": "2020-03-31"}, {"name": "half", "from": "2020-01-01", "to": "2020-06-30"}}
	found := enginetest.Run(t, request(map[string]any{"windows": windows}, newTable().file()))
	for _, metric := range []string{"excess", "p_score", "ratio"} {
		for _, column := range []string{metric, metric + "_lower", metric + "_median", metric + "_upper", "p_value"} {
			found.Near(found.Value("series", column, "date", "2020-03-31", "cause", "heart"), 1e-9, "totals", column, "window", "one", "cause", "heart")
			found.Near(found.Value("cumulative", column, "date", "2020-06-30", "cause", "heart"), 1e-9, "totals", column, "window", "half", "cause", "heart")
		}
	}
	observed, greatest := overall(found, "heart", "observed"), overall(found, "heart", "observed")-overall(found, "heart", "excess_lower")
	found.Near(observed/greatest, 1e-12, "totals", "ratio_lower", "window", "all", "cause", "heart")
	found.Near(100*(observed/greatest-1), 1e-9, "totals", "p_score_lower", "window", "all", "cause", "heart")
}

func TestTheExampleFindsWhatWasPutIn(t *testing.T) {
	example, err := engine.Example("causes")
	if err != nil {
		t.Fatal(err)
	}
	example.Request.Method = ""
	found := enginetest.Run(t, example.Request)
	for cause, before := range map[string]string{"New infection": "causes ", "Heart disease": "gains ", "Dementia": "dementia ", "Influenza and pneumonia": "lose "} {
		var truth float64
		_, stated, _ := strings.Cut(strings.ReplaceAll(example.Truth, ",", ""), before)
		if _, err := fmt.Sscan(stated, &truth); err != nil {
			t.Fatal(err)
		}
		if before == "lose " {
			truth = -truth
		}
		found.Near(truth, 2*overall(found, cause, "sd"), "totals", "excess", "window", "all", "cause", cause)
	}
	if !math.IsNaN(overall(found, "New infection", "p_score")) {
		t.Error("the new cause has a P-score")
	}
	found.Says("left empty for “New infection”")
}

func TestTheCDCFilesAsPublished(t *testing.T) {
	asked := request(map[string]any{"from": "2020-03-01", "to": "2022-01-01", "draws": 500}, enginetest.Published(t, "usa/cdc-causes-2014-2019.csv", "usa/cdc-causes-2020-2022.csv")...)
	asked.Select = map[string][]string{"region": {"United States"}}
	found := enginetest.Run(t, asked)
	checkUses(t, found, map[string]string{
		"All Cause": "total", "Natural Cause": "left out", "other": "part", "Influenza and pneumonia (J09-J18)": "part",
		"COVID-19 (U071, Multiple Cause of Death)": "left out", "COVID-19 (U071, Underlying Cause of Death)": "sparse part",
	})
	found.Says("(J10-J18)")
	found.Says("has no “COVID-19”, which counts as zero")
	// XCOD's own results.
	found.Near(1816614, 0, "totals", "observed", "window", "all", "cause", "other")
	found.Near(1648325, 6600, "totals", "expected", "window", "all", "cause", "other")
	found.Near(3636, 550, "totals", "sd", "window", "all", "cause", "other")

	asked.Select = map[string][]string{"region": {"Wyoming"}}
	found = enginetest.Run(t, asked)
	checkUses(t, found, map[string]string{"Septicemia (A40-A41)": "in other", "Malignant neoplasms (C00-C97)": "part"})
	found.Says("They are not taken as zero")
}

// table is seven years of simulated months, as text by cause. A cell that is "-" has no row.
type table map[string][]string

const months = 84

func newTable() table { return table{}.with("heart", 900).with("cancer", 700).with("stroke", 200) }

func (b table) with(cause string, mean float64) table {
	random := simulate.New(uint64(len(cause)) + uint64(mean))
	for month := range months {
		days := float64(calendar.MonthEnd(2014, month+1) - calendar.MonthEnd(2014, month))
		b[cause] = append(b[cause], fmt.Sprint(random.Poisson(mean*days/30*simulate.Season(float64(month)/12, 0.1))))
	}
	return b
}

func (b table) count(cause string, month int) (count float64) {
	_, _ = fmt.Sscan(b[cause][month], &count)
	return count
}

// withSum adds a cause that is the sum of others, plus some more each month.
func (b table) withSum(name string, more float64, causes ...string) table {
	for month := range months {
		sum := more
		for _, cause := range causes {
			sum += b.count(cause, month)
		}
		b[name] = append(b[name], fmt.Sprint(sum))
	}
	return b
}

func (b table) rounded(to float64) table {
	for cause, cells := range b {
		for month := range cells {
			cells[month] = fmt.Sprint(to * math.Round(b.count(cause, month)/to))
		}
	}
	return b
}

func (b table) set(cause, text string, at ...int) table {
	for _, month := range at {
		b[cause][month] = text
	}
	return b
}

func (b table) rows(prefix string) (text string) {
	for cause, cells := range b {
		for month, cell := range cells {
			if cell != "-" {
				text += fmt.Sprintf("%s%s,%q,%s\n", prefix, calendar.MonthEnd(2014, month+1), cause, cell)
			}
		}
	}
	return text
}

func (b table) file() engine.File {
	return enginetest.Text("deaths.csv", "date,cause,deaths\n"+b.rows(""))
}

func every(step, end int) (at []int) {
	for month := 0; month < end; month += step {
		at = append(at, month)
	}
	return at
}

func TestStrataAreFittedApartAndAdded(t *testing.T) {
	women, men := newTable(), table{}.with("heart", 1200).with("cancer", 650).with("stroke", 150).with("prostate", 90)
	asked := request(map[string]any{"draws": 10000}, enginetest.Text("deaths.csv", "sex,date,cause,deaths\n"+women.rows("female,")+men.rows("male,")))
	var expected, variance float64
	for _, sex := range []string{"female", "male"} {
		asked.Select = map[string][]string{"sex": {sex}}
		found := enginetest.Run(t, asked)
		expected, variance = expected+overall(found, "heart", "expected"), variance+math.Pow(overall(found, "heart", "sd"), 2)
	}
	asked.Select, asked.Options["strata"] = nil, "sex"
	found := enginetest.Run(t, asked)
	found.Near(expected, 1e-4, "totals", "expected", "window", "all", "cause", "heart")
	found.Near(math.Sqrt(variance), 0.03*math.Sqrt(variance), "totals", "sd", "window", "all", "cause", "heart")
	found.Says("fitted apart")
	checkUses(t, found, map[string]string{"prostate": "sparse part"})

	asked.Options["strata"] = "age"
	_ = enginetest.Refused(t, asked, `"age"`, "sex")
}
