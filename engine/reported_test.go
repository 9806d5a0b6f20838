package engine_test

import (
	"fmt"
	"math"
	"slices"
	"strings"
	"testing"
	"time"

	"graunt/engine"
	"graunt/engine/internal/enginetest"
)

// weekly writes a line for each week that ends from the first date on and before 2022.
func weekly(name, header, first string, cells func(day time.Time) []string) engine.File {
	lines := []string{header}
	for day, _ := time.Parse(time.DateOnly, first); day.Year() < 2022; day = day.AddDate(0, 0, 7) {
		for _, row := range cells(day) {
			lines = append(lines, day.Format(time.DateOnly)+","+row)
		}
	}
	return enginetest.Text(name, strings.Join(lines, "\n"))
}

// wave is 1 in the 13 weeks that end from April to June 2020.
func wave(day time.Time) int {
	if day.Year() == 2020 && day.Month() >= time.April && day.Month() <= time.June {
		return 1
	}
	return 0
}

func allCauses() engine.File {
	return weekly("deaths.csv", "date,region,deaths", "2015-01-04", func(day time.Time) []string {
		return []string{fmt.Sprint("North,", 1000+200*wave(day)), fmt.Sprint("South,", 500+30*wave(day))}
	})
}

func covidByRegion(name string) engine.File {
	return weekly(name, "date,region,deaths", "2020-03-01", func(day time.Time) []string {
		return []string{fmt.Sprint("North,", 160*wave(day)), fmt.Sprint("South,", 10*wave(day))}
	})
}

var north = map[string][]string{"region": {"North"}}

func TestAColumnOfCovidDeathsIsDrawnAndChangesNothing(t *testing.T) {
	alone := enginetest.Run(t, engine.Request{Files: []engine.File{allCauses()}, Select: north})
	for header, read := range map[string]map[string]engine.Corrections{
		"covid_deaths": nil,
		"influenza":    {"both.csv": {Roles: map[string]string{"influenza": "reported"}}},
	} {
		both := weekly("both.csv", "date,deaths,"+header, "2015-01-04", func(day time.Time) []string {
			return []string{fmt.Sprint(1000+200*wave(day), ",", 160*wave(day))}
		})
		found := enginetest.Run(t, engine.Request{Files: []engine.File{both}, Read: read})
		if found.Method != alone.Method || found.Answer.Sentence != alone.Answer.Sentence {
			t.Errorf("with %s, %s says %q, but %s said %q", header, found.Method, found.Answer.Sentence, alone.Method, alone.Answer.Sentence)
		}
		found.Near(13*160, 0, "reported", "reported", "window", "2020")
		found.Near(alone.Value("totals", "excess", "window", "2020")/(13*160), 1e-9, "reported", "ratio", "window", "2020")
		if ratio := found.Value("reported", "ratio", "window", "2021"); !math.IsNaN(ratio) {
			t.Errorf("a year with no reported deaths has the ratio %g", ratio)
		}
	}
}

func TestAFileOfReportedDeathsMayCoverPartOfThePeriod(t *testing.T) {
	for name, read := range map[string]map[string]engine.Corrections{
		"covid.csv": nil,
		"other.csv": {"other.csv": {Roles: map[string]string{"deaths": "reported"}}},
	} {
		found := enginetest.Run(t, engine.Request{Method: "average", Files: []engine.File{covidByRegion(name), allCauses()}, Select: north, Read: read})
		found.Near(1.25, 1e-9, "reported", "ratio", "window", "all")
		found.Near(found.Value("totals", "periods", "window", "all")-8, 0, "reported", "periods", "window", "all")
		found.Says("has no count for 8 weeks")
		if found.Has("same places") || !math.IsNaN(found.Value("reported", "ratio_lower", "window", "all")) {
			t.Errorf("the places match, and a part has no interval: %v", found.Notes)
		}
	}
}

func TestReportedDeathsOfOtherPeopleAreNotDrawnInSilence(t *testing.T) {
	run := func(header, row string, selection map[string][]string, deaths engine.File) enginetest.Outcome {
		reported := weekly("covid.csv", header, "2020-01-05", func(time.Time) []string { return strings.Fields(row) })
		return enginetest.Run(t, engine.Request{Method: "average", Files: []engine.File{deaths, reported}, Select: selection})
	}
	run("date,deaths", "5", north, allCauses()).Says("does not list the same places")
	run("date,region,deaths", "East,5 West,5", north, allCauses()).Says("does not list the same places")
	bySex := weekly("deaths.csv", "date,sex,deaths", "2015-01-04", func(time.Time) []string { return []string{"female,500", "male,500"} })
	for phrase, found := range map[string]enginetest.Outcome{
		"is not given by sex":       run("date,deaths", "5", map[string][]string{"sex": {"female"}}, bySex),
		"more deaths than there":    run("date,deaths", "5000", nil, bySex),
		"reported deaths are not d": run("date,region,deaths", "South,5 East,5", north, allCauses()),
	} {
		if found.Says(phrase); found.Tables["reported"] != nil {
			t.Errorf("it was drawn although %q", phrase)
		}
	}
}

func TestDailyReportsAreSummedToWholeWeeks(t *testing.T) {
	lines := []string{"date,deaths"}
	for day := time.Date(2020, 4, 1, 0, 0, 0, 0, time.UTC); day.Month() < time.July; day = day.AddDate(0, 0, 1) {
		lines = append(lines, day.Format(time.DateOnly)+",20")
	}
	files := []engine.File{allCauses(), enginetest.Text("covid.csv", strings.Join(lines, "\n"))}
	found := enginetest.Run(t, engine.Request{Method: "average", Files: files, Select: north})
	// The weeks that end from 12 April to 28 June.
	found.Near(12*140, 1e-9, "reported", "reported", "window", "2020")
	found.Near(12*200, 1e-9, "reported", "excess", "window", "2020")
}

func TestAWindowHasItsDatesAndIsMarkedWithItsFigure(t *testing.T) {
	windows := []map[string]any{{"name": "spring", "from": "2020-04-01", "to": "2020-06-30"}}
	found := enginetest.Run(t, engine.Request{Method: "average", Files: []engine.File{allCauses()}, Select: north, Options: map[string]any{"windows": windows}})
	last := len(found.Windows) - 1
	got := []string{found.Column("totals", "from").Texts[last], found.Column("totals", "to").Texts[last], found.Windows[last].Dates}
	if want := []string{"2020-04-05", "2020-06-28", "Weeks dated 5 April 2020 to 28 June 2020"}; !slices.Equal(got, want) {
		t.Errorf("the dates are %q, want %q", got, want)
	}
	for _, chart := range found.Charts[:2] {
		if mark := chart.Layers[0]; !slices.Equal(mark.Texts, []string{"spring\n2,600 excess deaths"}) || mark.Upper[0]-mark.Lower[0] != 13*7 {
			t.Errorf("%s is marked %+v", chart.ID, mark)
		}
	}
}

func TestCompareSetsEveryMethodBesideTheReportedDeaths(t *testing.T) {
	request := engine.Request{Files: []engine.File{allCauses(), covidByRegion("covid-deaths.csv")}, Select: north}
	alone := enginetest.Run(t, request)
	request.Method, request.Options = "compare", map[string]any{"backtest_years": 0}
	found := enginetest.Run(t, request)
	found.Near(alone.Value("reported", "ratio"), 1e-9, "reported", "ratio")
	found.Near(200.0/160, 1e-6, "totals", "reported_ratio", "method", "average")
	if !slices.ContainsFunc(found.Charts, func(c engine.Chart) bool { return c.ID == "reported" }) {
		t.Error("the reported deaths are not drawn")
	}
}
