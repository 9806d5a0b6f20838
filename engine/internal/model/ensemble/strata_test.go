package ensemble_test

import (
	"fmt"
	"maps"
	"math"
	"slices"
	"strconv"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"graunt/engine"
	"graunt/engine/internal/enginetest"
)

const withPopulation, withoutPopulation = 6, 5

func ask(file engine.File, selection map[string][]string, options map[string]any) engine.Request {
	all := map[string]any{"from": 2015}
	maps.Copy(all, options)
	return engine.Request{Method: "ensemble", Files: []engine.File{file}, Select: selection, Options: all}
}

func sumOfGroups(found enginetest.Outcome, column, window string) (sum float64) {
	for _, value := range found.Tables["groups"].Where("window", window).Column(column).Numbers {
		sum += value
	}
	return sum
}

func TestGroupsSumToTheWholeAndEqualTheirOwnRuns(t *testing.T) {
	for seed := range 16 {
		c := rapid.Custom(func(r *rapid.T) country {
			return country{
				seed: uint64(seed), regions: rapid.IntRange(1, 3).Draw(r, "regions"), improvement: 0.01,
				people: rapid.SampledFrom([]float64{0.002, 0.05, 1}).Draw(r, "people"), columns: rapid.IntRange(withoutPopulation, withPopulation).Draw(r, "columns"),
			}
		}).Example(seed)
		by := [][]string{{"age"}, {"sex"}, {"sex", "age"}, {"age", "region"}, {"region"}}[seed%5]
		if c.regions == 1 && slices.Contains(by, "region") {
			c.regions = 2
		}
		selection := map[string][]string{"region": {"*"}}
		if seed%3 == 0 {
			selection["age"] = []string{"45-64", "65+"}
		}
		file := c.file()
		found := enginetest.Run(t, ask(file, selection, map[string]any{"by": by}))
		alone := enginetest.Run(t, ask(file, selection, nil))
		for _, window := range []string{"all", "2016"} {
			for _, column := range []string{"observed", "expected"} {
				found.Near(sumOfGroups(found, column, window), 1e-6, "totals", column, "window", window)
			}
			found.Near(alone.Value("totals", "excess_upper", "window", window), 1e-6, "totals", "excess_upper", "window", window)
		}
		if found.Tables["groups_sum"] != nil {
			t.Errorf("seed %d: groups that add up are set beside the whole", seed)
		}
		row := (7 * seed) % found.Tables["groups"].Rows()
		for _, dimension := range by {
			selection[dimension] = found.Column("groups", dimension).Texts[row : row+1]
		}
		own := enginetest.Run(t, ask(file, selection, nil))
		for _, column := range []string{"observed", "expected", "excess_lower", "excess_upper"} {
			own.Near(found.Column("groups", column).Numbers[row], 1e-6, "totals", column, "window", found.Column("groups", "window").Texts[row])
		}
	}
}

func TestIntervalsHoldForAStratumAndForSums(t *testing.T) {
	const countries = 70
	selections := map[string]map[string][]string{
		"one stratum":  {"region": {"Shire A"}, "age": {"85+"}, "sex": {"female"}},
		"the young":    {"region": {"Shire A"}, "age": {"0-44"}},
		"one region":   {"region": {"Shire A"}},
		"both regions": {"region": {"*"}},
	}
	months, years := map[string]float64{}, map[string]float64{}
	for seed := range countries {
		var session engine.Session
		file := country{seed: uint64(100 + seed), regions: 2, people: 1, bends: true, improvement: 0.004 + 0.004*float64(seed%5), columns: withPopulation}.file()
		for name, selection := range selections {
			found, err := session.Run(t.Context(), ask(file, selection, nil), nil)
			if err != nil {
				t.Fatal(err)
			}
			series, totals := found.Tables["series"], found.Tables["totals"]
			for row := series.Rows() - 36; row < series.Rows(); row++ {
				if count := series.Number("observed", row); series.Number("lower", row) <= count && count <= series.Number("upper", row) {
					months[name] += 100.0 / 36 / countries
				}
			}
			for row := 1; row <= 3; row++ {
				if totals.Number("excess_lower", row) <= 0 && 0 <= totals.Number("excess_upper", row) {
					years[name] += 100.0 / 3 / countries
				}
			}
		}
	}
	for name := range selections {
		t.Logf("%s: %.1f%% of months, %.1f%% of years", name, months[name], years[name])
		if !(93 <= months[name] && months[name] <= 97.5 && 91 <= years[name] && years[name] <= 99.1) {
			t.Errorf("%s: the interval held in %.1f%% of months and %.1f%% of years", name, months[name], years[name])
		}
	}
}

func TestAgeingThatNoTrendForetellsIsExpected(t *testing.T) {
	var auto, pooled float64
	const countries = 8
	for seed := range countries {
		file := country{seed: uint64(seed), regions: 1, people: 1, improvement: 0.01, from2015: 0.08, columns: withPopulation}.file()
		found := enginetest.Run(t, ask(file, nil, nil))
		found.Says("Ageing since December 2014 adds")
		auto += found.Value("totals", "p_score", "window", "2017") / countries
		pooled += enginetest.Run(t, ask(file, nil, map[string]any{"strata": "pooled"})).Value("totals", "p_score", "window", "2017") / countries
	}
	if !(math.Abs(auto) < 1.5 && pooled > 5) {
		t.Errorf("with no true excess, the P-score is %.1f%% by age and %.1f%% pooled", auto, pooled)
	}
}

func TestAwkwardStrata(t *testing.T) {
	const date, age, deaths, population = 0, 3, 4, 5
	set := func(column int, value string, where func(cells []string) bool) func([]string) []string {
		return func(cells []string) []string {
			if where(cells) {
				cells[column] = value
			}
			return cells
		}
	}
	young := func(cells []string) bool { return cells[age] == "0-44" }
	for name, c := range map[string]struct {
		row    func([]string) []string
		says   string
		addsUp bool
	}{
		"a stratum with no deaths":       {set(deaths, "0", young), "holds only 0 deaths", true},
		"a population that lacks years":  {set(population, "", func(cells []string) bool { return cells[date] > "2015" }), "carried on for 3.0 years", true},
		"a population that lacks an age": {set(population, "", young), "no population for females aged 0-44", true},
		"a missing period":               {set(deaths, "", func(cells []string) bool { return young(cells) && cells[date] == "2016-05-31" }), "May 2016", false},
		"a stratum that ends early":      {set(deaths, "", func(cells []string) bool { return young(cells) && cells[date] > "2009" }), "Left out: 0 to 44", false},
		"deaths of unknown age":          {set(age, "unknown", young), "The groups hold", false},
	} {
		t.Run(name, func(t *testing.T) {
			found := enginetest.Run(t, ask(country{seed: 5, regions: 1, people: 1, improvement: 0.01, row: c.row, columns: withPopulation}.file(), nil, map[string]any{"by": "age"}))
			found.Says(c.says)
			found.Near(0, 5, "groups", "p_score", "age", "85+", "window", "all")
			if c.addsUp {
				found.Near(sumOfGroups(found, "expected", "all"), 1e-6, "totals", "expected", "window", "all")
			}
		})
	}
}

func TestBandsThatChangeAreJoined(t *testing.T) {
	whole := country{seed: 3, regions: 1, people: 1, improvement: 0.01, columns: withPopulation}.file()
	// Until 2011 the two oldest bands are one.
	var lines []string
	joined := map[string][2]float64{}
	for line := range strings.Lines(string(whole.Bytes)) {
		cells := strings.Split(strings.TrimSpace(line), ",")
		if key := strings.Join(cells[:3], ","); cells[0] < "2012" && (cells[3] == "65-84" || cells[3] == "85+") {
			deaths, _ := strconv.ParseFloat(cells[4], 64)
			people, _ := strconv.ParseFloat(cells[5], 64)
			if joined[key] = [2]float64{joined[key][0] + deaths, joined[key][1] + people}; cells[3] == "65-84" {
				continue
			}
			line = fmt.Sprintf("%s,65+,%.0f,%.0f\n", key, joined[key][0], joined[key][1])
		}
		lines = append(lines, line)
	}
	found := enginetest.Run(t, ask(enginetest.Text("simulated.csv", strings.Join(lines, "")), nil, map[string]any{"by": "age"}))
	if got := slices.Compact(found.Column("groups", "age").Texts); !slices.Equal(got, []string{"0-44", "45-64", "65+"}) {
		t.Errorf("the bands are %v", got)
	}
	found.Near(sumOfGroups(found, "expected", "all"), 1e-6, "totals", "expected", "window", "all")
	found.Near(enginetest.Run(t, ask(whole, nil, nil)).Value("totals", "observed", "window", "all"), 0, "totals", "observed", "window", "all")
	found.Near(0, 4, "totals", "p_score", "window", "all")
}

func TestAPopulationWithNoSexesStillAllowsForAgeing(t *testing.T) {
	deaths := country{seed: 3, regions: 1, people: 1, improvement: 0.01, columns: withoutPopulation}.file()
	people := []byte("year,age,population\n")
	for year := 2008; year < 2018; year++ {
		for _, band := range bands {
			people = fmt.Appendf(people, "%d,%s,%.0f\n", year, band.label, 2*band.people*math.Exp(band.growth*(float64(year)-2007.5)))
		}
	}
	request := ask(deaths, nil, map[string]any{"by": "sex"})
	request.Files = append(request.Files, engine.File{Name: "population.csv", Bytes: people})
	found := enginetest.Run(t, request)
	found.Says("allows for ageing, in 4 bands")
	found.Near(sumOfGroups(found, "expected", "all"), 1e-6, "totals", "expected", "window", "all")
}

func TestOnlyRatesAPersonYearGiveExposures(t *testing.T) {
	for scale, implied := range map[float64]bool{1: true, 1.0 / 52: false, 1000: false, 1e5 / 52: false} {
		text := []byte("year,week,deaths,mx\n")
		for i := range 5 * 52 {
			text = fmt.Appendf(text, "%d,%d,%d,%.8f\n", 2010+i/52, 1+i%52, 200+i%7, scale*float64(200+i%7)*52/1e6)
		}
		found := enginetest.Run(t, engine.Request{Method: "ensemble", Files: []engine.File{{Name: "simulated.csv", Bytes: text}}})
		if people := found.Value("series", "population"); implied != (math.Abs(people-1e6) <= 1) || !implied && !math.IsNaN(people) {
			t.Errorf("rates times %g give a population of %g", scale, people)
		}
	}
}

func TestRecordsTakeThePopulationsOpenBand(t *testing.T) {
	files := enginetest.Published(t, "usa/cook-records.csv", "usa/cook-population.csv")
	found := enginetest.Run(t, engine.Request{Method: "ensemble", Files: files, Options: map[string]any{"by": "age"}})
	found.Says("allows for ageing, in 18 bands")
	if deaths := found.Value("groups", "observed", "age", "85+", "window", "all"); !(deaths > 0) || found.Has("Left out") {
		t.Errorf("the oldest have %g deaths, with the notes %v", deaths, found.Notes)
	}
}
