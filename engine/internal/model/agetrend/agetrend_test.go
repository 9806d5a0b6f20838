package agetrend_test

import (
	"fmt"
	"maps"
	"math"
	"strconv"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"graunt/engine"
	"graunt/engine/internal/enginetest"
	"graunt/engine/internal/fault"
	"graunt/engine/internal/model/agetrend"
	"graunt/internal/seeded"
)

// row is a line of a made-up table, which a test may change. One with no year is dropped.
type row struct {
	year, age      int
	sex            string
	deaths, people float64
}

// onTrend is the deaths among 100,000, which fall by exactly 2% a year.
func onTrend(year, age int) float64 {
	return 1000 * math.Pow(1.1, float64(age-60)) * math.Pow(0.98, float64(year-2000))
}

// table has both sexes at ages 60 to 64 from 2000 to 2012, on trend unless changed.
func table(change func(*row)) engine.File {
	text := []byte("year,sex,age,deaths,population\n")
	for i := range 13 * 2 * 5 {
		r := row{year: 2000 + i/10, sex: []string{"female", "male"}[i/5%2], age: 60 + i%5, people: 1e5}
		if r.deaths = onTrend(r.year, r.age); change != nil {
			change(&r)
		}
		if r.year != 0 {
			text = fmt.Appendf(text, "%d,%s,%d,%.9f,%.0f\n", r.year, r.sex, r.age, r.deaths, r.people)
		}
	}
	return enginetest.Text("table.csv", strings.ReplaceAll(string(text), "NaN", ""))
}

func at(year int, sex string, age int, change func(*row)) func(*row) {
	return func(r *row) {
		if r.year == year && r.sex == sex && r.age == age {
			change(r)
		}
	}
}

func fixed(asked engine.Request, fix fault.Fix) engine.Request {
	given := options{}
	maps.Copy(given, asked.Options)
	maps.Copy(given, fix.Options)
	asked.Options = given
	return asked
}

func TestFindsDeathsAddedToAnExactTrend(t *testing.T) {
	found := enginetest.Run(t, engine.Request{Files: []engine.File{table(at(2012, "male", 62, func(r *row) { r.deaths += 500 }))}})
	if found.Method != "agetrend" || !strings.Contains(found.Answer.Sentence, "In 2012 there were 500 more deaths") || found.Has("overlap") {
		t.Errorf("%s says %q, with %v", found.Method, found.Answer.Sentence, found.Notes)
	}
	found.Near(0, 1e-4, "totals", "excess", "sex", "female")
	found.Near(500, 1e-4, "totals", "excess", "sex", "male")
	found.Near(0, 1e-4, "by_age", "cumulative_excess", "sex", "male", "age", 61)
	found.Near(500, 1e-4, "by_age", "cumulative_excess", "sex", "male", "age", 64)
	found.Near(math.Log10(0.98), 1e-9, "coefficients", "estimate", "age", 63, "term", "trend")
	cells := chart(t, found, "heatmap").Layers[0]
	if got, want := cells.Z[3*len(cells.X)-1], 100*250/onTrend(2012, 62); !(math.Abs(got-want) <= 1e-6) {
		t.Errorf("the heat map has %v, want %v", got, want)
	}
}

func TestAnEraIsProjectedOnlyIfItContinues(t *testing.T) {
	halved := table(func(r *row) {
		if r.year >= 2007 {
			r.deaths /= 2
		}
	})
	for continues, score := range map[bool]float64{true: 0, false: -50} {
		enginetest.Run(t, request(options{"eras": []any{era("cure", 2007, 2011, continues)}}, halved)).Near(score, 1e-6, "totals", "p_score")
	}
}

func TestWarnsWhereJudgedYearsAreFitted(t *testing.T) {
	for phrase, given := range map[string]options{
		"with 2010 to 2011 inside the fit": {"from": 2010, "fit": span(2000, 2011)},
		"with 2012 inside the fit":         {"exclude": []any{span(2003, 2003)}},
		"with 2008 inside the fit":         {"windows": []any{span(2008, 2008)}},
	} {
		asked := request(given, table(nil))
		found := enginetest.Run(t, asked)
		found.Says(phrase)
		if enginetest.Run(t, fixed(asked, *found.Notes[0].Fix)).Has("overlap") {
			t.Errorf("%q does not end the overlap", found.Notes[0].Fix.Label)
		}
	}
	if enginetest.Run(t, request(options{"fit": options{"from": 2003}}, table(nil))).Has("overlap") {
		t.Error("a fit with no end runs into the period")
	}
}

func TestWarnsOfATrendThatMissesInRuns(t *testing.T) {
	wavy := table(func(r *row) { r.deaths *= 1 + 0.1*math.Cos(float64(r.year-2000)*2*math.Pi/11+0.3) })
	enginetest.Run(t, request(options{"history": "all"}, wavy)).Says("for years on end")
}

func TestWarnsOfAProjectionLongerThanItsFit(t *testing.T) {
	enginetest.Run(t, request(options{"from": 2006}, table(nil))).Says("fitted to 6 years are projected for 7")
	if enginetest.Run(t, request(options{"from": 2007}, table(nil))).Has("are projected for") {
		t.Error("a projection shorter than its fit gets the warning")
	}
}

func TestGroupsSideBySide(t *testing.T) {
	raised := table(at(2012, "male", 62, func(r *row) { r.deaths += 500 }))
	for by, want := range map[string][]float64{"sex": {0, 500}, "age": {0, 0, 500, 0, 0}} {
		found := enginetest.Run(t, request(options{"by": by}, raised))
		// Each group has a row for the whole period, and one for its only year.
		got := found.Column("groups", "excess").Numbers
		if len(got) != 2*len(want) || len(chart(t, found, "groups").Panels) != len(want) {
			t.Fatalf("by %s, the excess is %v", by, got)
		}
		for i := range got {
			if !(math.Abs(got[i]-want[i/2]) <= 1e-4) {
				t.Errorf("by %s, the excess is %v, want %v", by, got, want)
			}
		}
	}
}

func TestRefusals(t *testing.T) {
	eras := func(each ...any) options { return options{"eras": each} }
	for _, c := range []struct {
		given   options
		change  func(*row)
		phrases []string
	}{
		{eras(era("war", 1980, 1985, false)), nil, []string{`"war"`, "none of them", "2000 to 2011"}},
		{eras(era("flu", 2004, 2004, false)), nil, []string{`"flu"`, "only one"}},
		{eras(era("reign", 2001, 2020, true)), nil, []string{`"reign"`, "outside it"}},
		{eras(era("one", 2003, 2007, false), era("twin", 2003, 2008, false)), nil, []string{`"twin"`, "listed before it"}},
		{options{"fit": span(2010, 2011)}, nil, []string{"too few years", "at least 3", "2010 to 2011"}},
		{options{"fit": span(1950, 1960)}, nil, []string{"too few years", "none", "2000 to 2012"}},
		{options{"fit": span(2009, 2011), "quadratic": true}, nil, []string{"too few years", "at least 4"}},
		{options{"ages": span(0, 20)}, nil, []string{`"ages"`, "ages 60 to 64"}},
		{nil, at(2006, "male", 62, func(r *row) { r.people = 0 }), []string{"table.csv", "zero for males at age 62 in 2006"}},
		{nil, at(2012, "female", 64, func(r *row) { r.people = math.NaN() }), []string{"missing for females at age 64 in 2012"}},
		{options{"fit": span(2009, 2011)}, at(2010, "male", 60, func(r *row) { r.deaths = math.NaN() }), []string{"males at age 60", "missing in 2010"}},
	} {
		asked := request(c.given, table(c.change))
		refusal := enginetest.Refused(t, asked, c.phrases...)
		if len(refusal.Fixes) == 0 {
			t.Errorf("%q offers no fix", refusal.Message)
		}
		for _, fix := range refusal.Fixes {
			enginetest.Run(t, fixed(asked, fix))
		}
	}
}

// banded has one measure for everyone from 2000 to the last year, with a value for each band.
func banded(measure string, last int, value float64, bands ...string) engine.File {
	var text strings.Builder
	text.WriteString("year,age," + measure + "\n")
	for year := 2000; year <= last; year++ {
		for _, band := range bands {
			fmt.Fprintf(&text, "%d,%s,%.0f\n", year, band, value)
		}
	}
	return enginetest.Text(measure+".csv", text.String())
}

func TestBands(t *testing.T) {
	deaths := banded("deaths", 2010, 100, "0-39", "40-64", "65-84", "85+")
	found := enginetest.Run(t, request(nil, deaths, banded("population", 2010, 1e4, "0-64", "65-74", "75-84", "85+")))
	found.Near(400, 1e-6, "totals", "expected", "sex", "total")
	found.Near(2e4, 0, "by_age", "population", "age", 65)
	found.Near(200, 0, "by_age", "observed", "band", "0–64")

	_ = enginetest.Refused(t, request(nil, banded("deaths", 2010, 100, "0-39", "40-64"), banded("population", 2010, 1e4, "0-49", "50-69")), "40", "50")
	_ = enginetest.Refused(t, request(nil, deaths), "population")
	people := banded("population", 2009, 1e4, "0-39", "40-64", "65-84", "85+")
	_ = enginetest.Refused(t, request(options{"ages": span(50, 84)}, deaths, people), "cuts through the band 40–64")
	_ = enginetest.Refused(t, request(options{"from": 2010}, deaths, people), "population.csv", "missing for ages 0 to 39 in 2010")
	enginetest.Run(t, request(nil, deaths, people)).Says("The population is missing after 2009")
}

func TestOneSex(t *testing.T) {
	asked := request(nil, table(at(2012, "male", 62, func(r *row) { r.deaths += 500 })))
	asked.Select = map[string][]string{"sex": {"female"}}
	enginetest.Run(t, asked).Near(0, 1e-4, "totals", "excess", "sex", "total")
	asked.Select = map[string][]string{"sex": {"total"}, "age": {"62-64"}}
	enginetest.Run(t, asked).Near(500, 1e-4, "totals", "excess", "sex", "total")
}

func TestAMissingCountIsLeftOutOfBothSides(t *testing.T) {
	found := enginetest.Run(t, request(options{"from": 2010}, table(func(r *row) {
		switch {
		case r.year == 2011 || r.year == 2003:
			r.year = 0
		case r.year == 2012 && r.age == 61:
			r.deaths = math.NaN()
		}
	})))
	found.Near(0, 1e-4, "totals", "excess")
	found.Near(2, 0, "totals", "periods")
	found.Says("In 2012, counts are missing for females at age 61, and males at age 61")
	found.Says("1 year with no count: 2011")
	found.Says("passes over years with no counts: 2003")
}

func TestDeathsTooFewForATrendKeepAFlatRate(t *testing.T) {
	found := enginetest.Run(t, request(nil, table(func(r *row) {
		if r.age <= 61 {
			r.deaths = 0
		}
		at(2011, "male", 61, func(r *row) { r.deaths = 3 })(r)
	})))
	found.Says("For females at ages 60 to 61, and males at ages 60 to 61, the deaths are too few")
	found.Near(0, 0, "by_age", "expected", "sex", "female", "age", 60)
	found.Near(3.0/7, 1e-9, "by_age", "expected", "sex", "male", "age", 61)
}

func TestAnySparseTableAddsUp(t *testing.T) {
	seeded.Check(t, func(drawn *rapid.T) {
		count := rapid.SampledFrom([]float64{0, 0, 0, 0.01, 1, 2, 50, 1e5})
		given := options{"from": rapid.IntRange(2008, 2012).Draw(drawn, "from"), "quadratic": rapid.Bool().Draw(drawn, "bent"), "draws": 200}
		if rapid.Bool().Draw(drawn, "era") {
			given["eras"] = []any{era("era", 2005, 2007, rapid.Bool().Draw(drawn, "continues"))}
		}
		found := enginetest.Run(t, request(given, table(func(r *row) { r.deaths = count.Draw(drawn, "deaths") })))
		sum := 0.0
		for _, expected := range found.Column("by_age", "expected").Numbers {
			sum += expected
		}
		found.Near(sum, 1e-9*sum, "totals", "expected")
		if !(found.Value("totals", "excess_lower") <= found.Value("totals", "excess_upper")) {
			drawn.Fatalf("the interval is unsound: %s", found.Answer.Sentence)
		}
	})
}

func TestTheExampleRecoversItsTruth(t *testing.T) {
	example := agetrend.Method.Example()
	found := enginetest.Run(t, request(example.Options, example.Files[0]))
	_, stated, _ := strings.Cut(example.Truth, "adds ")
	truth, err := strconv.ParseFloat(strings.ReplaceAll(strings.Fields(stated)[0], ",", ""), 64)
	lower, upper := found.Value("totals", "excess_lower"), found.Value("totals", "excess_upper")
	if err != nil || !(0 < lower && lower < truth && truth < upper) || !strings.Contains(found.Answer.Detail, "at ages 80 to 89") {
		t.Errorf("%s\n%s %s", example.Truth, found.Answer.Sentence, found.Answer.Detail)
	}
}
