package cohort_test

import (
	"encoding/csv"
	"fmt"
	"os"
	"reflect"
	"slices"
	"strconv"
	"strings"
	"testing"

	"graunt/engine"
	"graunt/engine/internal/enginetest"
)

type settings = map[string]any

func fixture(t *testing.T, name string) engine.File {
	t.Helper()
	content, err := os.ReadFile("testdata/" + name)
	if err != nil {
		t.Fatal(err)
	}
	return engine.File{Name: name, Bytes: content}
}

// simulated is ages 40 to 95 and weeks 1 to 170, with populations for 2008 and for 2010, which opens at week 105.
func simulated(t *testing.T, options settings) engine.Request {
	t.Helper()
	return engine.Request{Method: "cohort", Files: []engine.File{fixture(t, "deaths.dat"), fixture(t, "life-table.dat")}, Options: options}
}

func TestTheProjectionEqualsRs(t *testing.T) {
	rows, err := csv.NewReader(strings.NewReader(string(fixture(t, "expected.csv").Bytes))).ReadAll()
	if err != nil {
		t.Fatal(err)
	}
	for name, options := range map[string]settings{
		"earlier":   {"population": 2008, "from": 105},
		"usual":     nil,
		"improving": {"correction": 1.02, "improvement": 2.5},
	} {
		found := enginetest.Run(t, simulated(t, options))
		for _, row := range rows[1:] {
			want, _ := strconv.ParseFloat(row[slices.Index(rows[0], name)], 64)
			found.Near(want, 1e-9, "series", "expected", "week", row[0])
		}
		found.Near(52, 0, "totals", "periods", "window", "2010")
		found.Near(104, 0, "check", "periods")
	}
}

func TestTheUK(t *testing.T) {
	found := enginetest.Run(t, engine.Request{Files: enginetest.Published(t, "uk/death1722uk.dat", "uk/lt1720uk.dat")})
	found.Near(91367.863, 0.01, "totals", "excess", "window", "all")
	found.Near(1820954.96, 0.01, "check", "expected")
	found.Says("1,821,047")
	found.Says("207, 208, 209, 261 and 262")
	if title := found.Charts[0].Title; !strings.Contains(title, "58,612") || !strings.Contains(title, "91,368") {
		t.Errorf("the first chart's title is %q", title)
	}
	if got := len(found.Column("draws", "x[262]").Numbers); got != 10_000 {
		t.Errorf("there are %d draws", got)
	}
	if found.Has("converged") || found.Has("too few") {
		t.Errorf("the default run warns of its chains: %v", found.Notes)
	}
}

func TestHolidayWeeksAreFilledInOnlyForTheCoursesRun(t *testing.T) {
	example, err := engine.Example("cohort")
	if err != nil {
		t.Fatal(err)
	}
	for _, c := range []struct {
		options settings
		want    string
	}{
		{settings{}, "[207 208 209 261 262]"},
		{settings{"to": 208}, "[207 208]"},
		{settings{"missing": []int{}}, "[]"},
		{settings{"population": 2017}, "[]"},
	} {
		example.Request.Options, c.options["draws"] = c.options, 50
		if got := fmt.Sprint(enginetest.Run(t, example.Request).Options["missing"]); got != c.want {
			t.Errorf("%v: missing is %s, want %s", c.options, got, c.want)
		}
	}
	if got := fmt.Sprint(enginetest.Run(t, simulated(t, nil)).Options["missing"]); got != "[]" {
		t.Errorf("other files have missing weeks %s", got)
	}
}

func TestMissingWeeksStayInTheTotals(t *testing.T) {
	whole := enginetest.Run(t, simulated(t, nil))
	gapped := enginetest.Run(t, simulated(t, settings{"missing": []int{105, 120, 121, 170}}))
	gapped.Near(whole.Value("totals", "excess", "window", "all"), 0, "totals", "excess", "window", "all")
	for _, name := range []string{"x[105]", "x[120]", "x[121]", "x[170]"} {
		gapped.Near(1, 0.01, "missing", "rhat", "name", name)
	}
}

func TestASeedRepeatsItsDraws(t *testing.T) {
	draws := func(seed int) engine.Numbers {
		return enginetest.Run(t, simulated(t, settings{"seed": seed, "draws": 100})).Column("draws", "rho").Numbers
	}
	if first := draws(7); !reflect.DeepEqual(first, draws(7)) || reflect.DeepEqual(first, draws(8)) {
		t.Error("the draws do not follow the seed")
	}
}

func TestPriorsReachTheSampler(t *testing.T) {
	found := enginetest.Run(t, simulated(t, settings{
		"missing": "105-170", "draws": 2000,
		"rho_min": -0.5, "rho_max": 0.1, "k_min": 10, "k_max": 20, "alpha_mean": 30, "alpha_sd": 2, "tau_rate": 4,
	}))
	found.Says("Every week is missing")
	found.Near(-0.2, 0.02, "parameters", "mean", "name", "rho")
	found.Near(15, 0.3, "parameters", "mean", "name", "k")
	found.Near(30, 0.2, "parameters", "mean", "name", "alpha")
	found.Near(2, 0.2, "parameters", "sd", "name", "alpha")
	found.Near(0.25, 0.03, "parameters", "mean", "name", "tau")
}

func TestShortChainsGetAWarning(t *testing.T) {
	enginetest.Run(t, simulated(t, settings{"draws": 20, "warmup": 0})).Says("too few effective draws")
}

func weeklyFile(count func(week int) string) engine.File {
	var text strings.Builder
	text.WriteString("week,deaths,d\n")
	for week := 105; week <= 160; week++ {
		fmt.Fprintf(&text, "%d,%s,1\n", week, count(week))
	}
	return enginetest.Text("weekly.csv", text.String())
}

func TestAConstantSeriesGetsANote(t *testing.T) {
	request := simulated(t, nil)
	request.Files[0] = weeklyFile(func(int) string { return "0" })
	enginetest.Run(t, request).Says("deaths are constant")
	request.Files[1] = enginetest.Text("immortal.csv", "age,fpop08,mpop08,fpop10,mpop10,mf,mm\n0,5,5,5,5,0,0\n1,5,5,5,5,0,0\n")
	enginetest.Run(t, request).Says("excess is constant")
}

func TestAWeekWithNoCountLeavesTheTotals(t *testing.T) {
	request := simulated(t, nil)
	request.Files[0] = weeklyFile(func(week int) string { return strings.Replace(strconv.Itoa(week), "130", "NA", 1) })
	found := enginetest.Run(t, request)
	found.Near(55, 0, "totals", "periods", "window", "all")
	found.Says("week 130")
	found.Says("unchecked")
	found.Column("draws", "x[130]")
}

func TestRefusals(t *testing.T) {
	for _, c := range []struct {
		options settings
		phrases []string
	}{
		{settings{"missing": []int{51}}, []string{`"missing"`, "51", "weeks 105 to 170"}},
		{settings{"missing": "2020-01-05"}, []string{`"missing"`, "week number"}},
		{settings{"from": 168}, []string{"too few weeks", "at least 5"}},
		{settings{"from": 171}, []string{`"from"`, "weeks 1 to 170"}},
		{settings{"population": 2009}, []string{"life-table.dat", "2010 and 2008"}},
		{settings{"population": 2010, "from": 100}, []string{`"from"`, "Start from 105"}},
		{settings{"population": 2008, "correction": "auto"}, []string{`"correction"`, "before the period"}},
		{settings{"draws": 1e9}, []string{`"draws"`, "1000000"}},
		{settings{"chains": 0}, []string{`"chains"`, "1 to 16"}},
		{settings{"draws": 1e6, "chains": 16}, []string{`"draws"`, "at most 625,000"}},
		{settings{"rho_min": 0.95}, []string{`"rho_min"`, "“Greatest rho”"}},
		{settings{"windows": "early:1..20"}, []string{`"windows"`, "early"}},
	} {
		enginetest.Refused(t, simulated(t, c.options), c.phrases...)
	}
}

func TestOneFileAsksForTheOther(t *testing.T) {
	for name, needed := range map[string]string{"deaths.dat": "life table", "life-table.dat": "weekly deaths"} {
		if refusal := enginetest.Refused(t, engine.Request{Files: []engine.File{fixture(t, name)}}, needed); !refusal.Incomplete {
			t.Errorf("%s alone is taken as an error", name)
		}
	}
}
