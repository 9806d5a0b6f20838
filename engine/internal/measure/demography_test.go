package measure_test

import (
	"flag"
	"fmt"
	"maps"
	"math"
	"slices"
	"strconv"
	"strings"
	"testing"

	"gonum.org/v1/gonum/floats"

	"graunt/engine"
	"graunt/engine/internal/enginetest"
	"graunt/engine/internal/result"
	"graunt/engine/internal/simulate"
)

type options = map[string]any

// row is a line of a made-up table, which a test may change. One with no age is dropped.
type row struct {
	year           int
	sex, age       string
	deaths, people float64
}

var fives = strings.Fields("0-4 5-9 10-14 15-19 20-24 25-29 30-34 35-39 40-44 45-49 50-54 55-59 60-64 65-69 70-74 75-79 80-84 85-89 90+")

// table has 100,000 person-years in each cell from 2010 to 2020, and a death rate of 1 in 80 unless changed.
func table(method string, bands []string, change func(*row)) engine.Request {
	text := []byte("year,sex,age,deaths,exposure\n")
	for year := 2010; year <= 2020; year++ {
		for _, sex := range []string{"female", "male"} {
			for _, age := range bands {
				r := row{year, sex, age, 1250, 1e5}
				if change != nil {
					change(&r)
				}
				if r.age != "" {
					text = fmt.Appendf(text, "%d,%s,%s,%.6f,%.6f\n", r.year, r.sex, r.age, r.deaths, r.people)
				}
			}
		}
	}
	return engine.Request{Method: method, Files: []engine.File{enginetest.Text("table.csv", strings.ReplaceAll(string(text), "NaN", ""))}, Options: options{"from": 2019}}
}

func at(year int, age string, change func(*row)) func(*row) {
	return func(r *row) {
		if (r.year == year || year == 0) && r.age == age {
			change(r)
		}
	}
}

func lead(found enginetest.Outcome) string {
	for _, view := range found.Views {
		if view.Name == result.InMeasures {
			return view.Lead
		}
	}
	return ""
}

func TestAPopulationThatOnlyAgesKeepsItsRate(t *testing.T) {
	asked := table("observed", fives, func(r *row) {
		band := float64(slices.Index(fives, r.age))
		r.people *= math.Exp(0.01 * band * float64(r.year-2010))
		r.deaths = r.people * 1e-4 * math.Exp(0.4*min(band, 17)) // The US standard ends with 85+.
	})
	for _, standard := range []any{"esp2013", "who", "us2000", "own", 2010} {
		asked.Options = options{"standard": standard}
		found := enginetest.Run(t, asked)
		first := found.Value("standardised", "observed", "window", "2010")
		found.Near(first, 1e-4, "standardised", "observed", "window", "2020")
		if crude := found.Value("standardised", "crude", "window", "2020"); !(crude > 1.5*found.Value("standardised", "crude", "window", "2010")) {
			t.Errorf("the crude rate only reaches %g", crude)
		}
		if standard == "own" || standard == 2010 {
			found.Near(first, 1e-4, "standardised", "crude", "window", "2010")
		}
	}
	asked.Options = options{"standard": 1990}
	_ = enginetest.Refused(t, asked, "standard", "2010 to 2020")
}

// At a constant rate of 1 in 80 every age has 80 years to come. Trebled at 40 to 44, it leaves those aged 40 with
// 32/7 + (29/35) 80 = 70.86 years, and 60.7% of births reach that age.
func TestDeathsAddedToAConstantRate(t *testing.T) {
	found := enginetest.Run(t, table("agetrend", fives, at(2020, "40-44", func(r *row) { r.deaths += 2500 })))
	found.Near(80, 1e-6, "life_expectancy", "expected", "window", "2020", "sex", "male", "age", 65)
	found.Near(80, 1e-6, "years_lost", "per_death", "window", "2020")
	found.Near(5000*80, 1e-3, "years_lost", "years", "window", "2020")
	found.Near(5000*80/38.0, 1e-3, "years_lost", "per_100k", "window", "2020")
	found.Near(0.07*2500, 1e-6, "standardised", "excess", "window", "2020")
	found.Near(-9.143*0.6073, 0.001, "life_expectancy", "change", "window", "2020", "sex", "total")
	found.Near(-9.143*0.6073, 0.001, "life_table", "part_of_change", "window", "2020", "sex", "total", "age", 40)
	if sum := floats.Sum(found.Tables["years_lost_by_age"].Where("window", "all").Column("years").Numbers); !(math.Abs(sum-5000*80) <= 1e-3) {
		t.Errorf("the ages' years sum to %g", sum)
	}
	if !strings.HasPrefix(lead(found), "Life expectancy in 2020 was 5.6 years below expectation") {
		t.Errorf("the view leads with %q", lead(found))
	}
}

func TestBadInputGetsANote(t *testing.T) {
	for _, c := range []struct {
		bands  []string
		change func(*row)
		ages   []string
		phrase string
		// rate says that 2020 still has its standardised rate.
		rate bool
	}{
		{[]string{"0-14", "15-64", "65-74", "75-84", "85+"}, nil, nil, "the band 15–64 is too wide", true},
		{append(fives[:14:14], "70+"), nil, nil, "the oldest band, 70+, is too wide", true},
		{fives[:17], nil, nil, "the results cover ages 0–84", true},
		{fives, nil, []string{"65+"}, "for ages 65+ only", true},
		{fives, nil, []string{"0-4", "65+"}, "5–64 is missing", false},
		{fives, nil, []string{"90+"}, "one band of age", false},
		{fives, at(0, "40-44", func(r *row) { r.age = "" }), nil, "leave gaps", false},
		{fives, at(2020, "90+", func(r *row) { r.deaths = 0 }), nil, "no deaths in the open band", true},
		{fives, at(2020, "40-44", func(r *row) { r.people = 0 }), nil, "population is zero for females aged 40–44", false},
		{fives, at(2020, "90+", func(r *row) { r.deaths, r.people = 0, 0 }), nil, "population is zero for people aged 90+", false},
		{fives, at(2020, "40-44", func(r *row) { r.people = 1000 }), nil, "more deaths than people for females aged 40–44", false},
		{fives, func(r *row) { r.deaths, r.people = 1.25, 100 }, nil, "at least 5,000 people", true},
	} {
		for _, method := range []string{"observed", "ensemble"} {
			t.Run(method+" "+c.phrase, func(t *testing.T) {
				asked := table(method, c.bands, c.change)
				if c.ages != nil {
					asked.Select = map[string][]string{"age": c.ages}
				}
				found := enginetest.Run(t, asked)
				found.Says(c.phrase)
				if life := found.Tables["life_expectancy"]; life != nil && life.Where("window", "2020").Rows() > 0 || lead(found) == "" {
					t.Errorf("2020 has a life expectancy, or the view has no lead: %q", lead(found))
				}
				rates := found.Tables["standardised"]
				if has := rates != nil && !math.IsNaN(rates.Where("window", "2020").Number("observed", 0)); has != c.rate {
					t.Errorf("whether 2020 has a rate is %v", has)
				} else if has && c.change == nil {
					found.Near(1250, 1e-6, "standardised", "observed", "window", "2020")
				}
			})
		}
	}
}

func TestAMissingCountWithholdsItsYear(t *testing.T) {
	for _, method := range []string{"observed", "ensemble", "agetrend"} {
		found := enginetest.Run(t, table(method, fives, at(2019, "40-44", func(r *row) { r.deaths = math.NaN() })))
		found.Says("2019: counts are missing for females aged 40")
		found.Near(80, 1e-6, "life_expectancy", "observed", "window", "2020")
		if rate := found.Value("standardised", "observed", "window", "2019"); !math.IsNaN(rate) {
			t.Errorf("%s gives 2019 a rate of %g", method, rate)
		}
	}
}

func monthly(header string, people float64) engine.File {
	text := []byte("year,month,age," + header + "\n")
	for month := range 6*12 + 5 {
		days := float64([]int{31, 28, 31, 30, 31, 30, 31, 31, 30, 31, 30, 31}[month%12])
		for _, age := range fives {
			text = fmt.Appendf(text, "%d,%d,%s,%.3f,%.3f\n", 2015+month/12, 1+month%12, age, 1250*days/365.25, max(people, 1e5*days/365.25))
		}
	}
	return enginetest.Text("months.csv", string(text))
}

func TestAPartOfAYearHasRatesButNoLifeExpectancy(t *testing.T) {
	for _, file := range []engine.File{monthly("deaths,population", 1e5), monthly("deaths,exposure", 1e5), monthly("deaths,exposure", 0)} {
		found := enginetest.Run(t, engine.Request{Method: "ensemble", Files: []engine.File{file}, Options: options{"from": 2019}})
		found.Says("Life expectancy is not given for the whole period and 2021: it needs the counts of a whole year")
		found.Near(1250, 0.1, "standardised", "observed", "window", "2021")
		found.Near(80, 0.01, "life_expectancy", "observed", "window", "2019")
		if years := found.Value("years_lost", "years", "window", "2021"); math.IsNaN(years) {
			t.Error("the part of a year has no years lost")
		}
	}
}

func TestOneCauseHasNoLifeExpectancy(t *testing.T) {
	header, rows, _ := strings.Cut(string(table("", fives, nil).Files[0].Bytes), "\n")
	deaths := []byte("cause,year,sex,age,deaths\n")
	for line := range strings.Lines(rows) {
		line = line[:strings.LastIndex(line, ",")] + "\n"
		deaths = append(deaths, "cancer,"+line+"other,"+line...)
	}
	people := strings.Replace(header, "deaths", "remark", 1) + "\n" + rows
	found := enginetest.Run(t, engine.Request{
		Method: "observed", Select: map[string][]string{"cause": {"cancer"}},
		Files: []engine.File{{Name: "deaths.csv", Bytes: deaths}, enginetest.Text("people.csv", people)},
	})
	found.Says("needs the deaths from all causes")
	found.Near(1250, 1e-6, "standardised", "observed")
}

func TestAGroupHasTheMeasuresOfItsOwnRun(t *testing.T) {
	asked := table("ensemble", fives, at(2020, "40-44", func(r *row) { r.deaths += map[string]float64{"male": 2500}[r.sex] }))
	asked.Options["by"] = "sex"
	groups := enginetest.Run(t, asked)
	delete(asked.Options, "by")
	asked.Select = map[string][]string{"sex": {"male"}}
	alone := enginetest.Run(t, asked)
	for column, own := range map[string][2]string{
		"standardised": {"standardised", "observed"}, "standardised_excess_lower": {"standardised", "excess_lower"},
		"life_expectancy_change_upper": {"life_expectancy", "change_upper"}, "years_lost_per_100k": {"years_lost", "per_100k"},
	} {
		groups.Near(alone.Value(own[0], own[1], "window", "2020"), 0, "groups", column, "sex", "male", "window", "2020")
	}
}

func TestTheCohortProjectionIsMeasuredByAge(t *testing.T) {
	files := enginetest.Published(t, "australia/AUSstmfout.csv", "australia/Population.txt", "australia/Mx_1x1.txt")
	found := enginetest.Run(t, engine.Request{Method: "cohort", Files: files, Options: options{"draws": 100, "from": 2020, "to": 2020}})
	// One year's ages are near the standard's, so the two P-scores are close.
	found.Near(found.Value("totals", "p_score"), 1, "standardised", "p_score")
	if width := found.Value("standardised", "excess_upper") - found.Value("standardised", "excess_lower"); !(width > 0) {
		t.Errorf("the interval is %g wide", width)
	}
}

func TestTheViewSaysWhatToAdd(t *testing.T) {
	found := enginetest.Run(t, engine.Request{Method: "observed", Files: []engine.File{enginetest.Text("deaths.csv", "year,deaths\n2018,5\n2019,7\n2020,6\n")}})
	if !strings.Contains(lead(found), "population by age") || found.Has("life") {
		t.Errorf("the view says %q, and the notes %v", lead(found), found.Notes)
	}
}

func TestTheExampleRecoversItsTruth(t *testing.T) {
	example, err := engine.Example("observed")
	if err != nil {
		t.Fatal(err)
	}
	_, stated, _ := strings.Cut(example.Truth, "takes ")
	loss, err := strconv.ParseFloat(strings.Fields(stated)[0], 64)
	for _, method := range []string{"ensemble", "agetrend"} {
		example.Request.Method = method
		found := enginetest.Run(t, example.Request)
		change := func(end string) float64 { return found.Value("life_expectancy", "change"+end, "sex", "total") }
		if err != nil || !(change("_lower") < -loss && -loss < change("_upper") && change("_upper") < 0) {
			t.Errorf("%s\n%s: %s", example.Truth, method, lead(found))
		}
	}
}

var countries = flag.Int("countries", 100, "simulated countries in each world of the coverage test")

// held counts the measures whose interval includes zero.
type held map[string]float64

func (h held) String() (text string) {
	for _, name := range slices.Sorted(maps.Keys(h)) {
		text += fmt.Sprintf("%s %.1f; ", name, h[name])
	}
	return text
}

func (h held) add(found enginetest.Outcome, window string, weight float64) {
	for name, key := range map[string][]any{
		"deaths": {"totals", "excess_"}, "rate": {"standardised", "excess_"}, "years lost": {"years_lost", ""},
		"birth": {"life_expectancy", "change_", "sex", "total", "age", 0}, "men at 65": {"life_expectancy", "change_", "sex", "male", "age", 65},
	} {
		end := func(side string) float64 {
			return found.Value(fmt.Sprint(key[0]), fmt.Sprint(key[1], side), append([]any{"window", window}, key[2:]...)...)
		}
		if h[name] += 0; end("lower") <= 0 && end("upper") >= 0 {
			h[name] += weight
		}
	}
}

func TestIntervalsOfChangeHold(t *testing.T) {
	for _, method := range []string{"ensemble", "agetrend"} {
		for _, people := range []float64{1e5, 3e7} {
			country := simulate.Country{People: people, FirstYear: 2003, Years: 16, Ageing: 0.2, Fall: 0.015, Winters: 0.025}
			random, n, h := simulate.New(5), float64(*countries), held{}
			for range *countries {
				h.add(enginetest.Run(t, engine.Request{Method: method, Files: []engine.File{{Name: "country.csv", Bytes: country.CSV(random)}}}), "2018", 100/n)
			}
			t.Logf("%s, %g people: %s", method, people, h)
			for what, share := range h {
				if slack := 3 * math.Sqrt(95*5/min(n, 400)); !(math.Abs(share-95) <= slack) {
					t.Errorf("under %s, among %g people, the interval of %s holds in %.1f%% of countries", method, people, what, share)
				}
			}
		}
	}
}

var backtest = flag.Bool("backtest", false, "score the intervals on Australia's past years")

func TestIntervalsOnAustralia(t *testing.T) {
	if !*backtest {
		t.Skip("it runs with -backtest")
	}
	files := enginetest.Published(t, "australia/Deaths_1x1.txt", "australia/Exposures_1x1.txt")
	for _, method := range []string{"ensemble", "agetrend"} {
		first, third := held{}, held{}
		for year := 1968; year <= 2017; year++ {
			found := enginetest.Run(t, engine.Request{Method: method, Files: files, Options: options{"from": year, "to": year + 2}})
			first.add(found, strconv.Itoa(year), 1)
			third.add(found, strconv.Itoa(year+2), 1)
		}
		t.Logf("%s, of 50 periods: first year %v, third year %v", method, first, third)
	}
}
