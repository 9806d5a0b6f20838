package engine_test

import (
	"encoding/json"
	"fmt"
	"maps"
	"slices"
	"strings"
	"testing"

	"graunt/engine"
	"graunt/engine/internal/calendar"
	"graunt/engine/internal/enginetest"
	"graunt/engine/internal/simulate"
)

// weeksOf2012To2021 has its usual period of interest from week 418.
var weeksOf2012To2021 = calendar.Timeline{Frequency: calendar.Weekly, Len: 522, First: calendar.Date(2012, 1, 1)}

// weeklyFile has simulated deaths, each multiplied by its factor.
func weeklyFile(name string, yearly float64, factor func(i int) float64) engine.File {
	counts := simulate.New(3).Ordinary(weeksOf2012To2021, yearly, 0)
	for i := range counts {
		counts[i] = float64(int(counts[i] * factor(i)))
	}
	return engine.File{Name: name, Bytes: simulate.DatedCSV(weeksOf2012To2021, counts)}
}

func between(start, end int, factor float64) func(int) float64 {
	return func(i int) float64 {
		if i >= start && i < end {
			return factor
		}
		return 1
	}
}

// table has a line for each i that row gives one for.
func table(header string, n int, row func(i int) string) []engine.File {
	lines := []string{header}
	for i := range n {
		if line := row(i); line != "" {
			lines = append(lines, line)
		}
	}
	return []engine.File{enginetest.Text("deaths.csv", strings.Join(lines, "\n"))}
}

// mended applies the remedy of the note that has the phrase.
func mended(t *testing.T, request engine.Request, phrase string) enginetest.Outcome {
	t.Helper()
	found := enginetest.Run(t, request)
	at := slices.IndexFunc(found.Notes, func(n engine.Note) bool { return strings.Contains(n.Text, phrase) && n.Fix != nil })
	if at < 0 {
		t.Fatalf("no note with a remedy has %q: %v", phrase, found.Notes)
	}
	request.Options, request.Select = maps.Clone(request.Options), maps.Clone(request.Select)
	if fix, err := json.Marshal(found.Notes[at].Fix); err != nil || json.Unmarshal(fix, &request) != nil {
		t.Fatalf("the remedy %s is no part of a request: %v", fix, err)
	}
	after := enginetest.Run(t, request)
	if after.Has(phrase) {
		t.Errorf("the remedy leaves the note with %q", phrase)
	}
	return after
}

func answers(t *testing.T, found enginetest.Outcome, phrases ...string) {
	t.Helper()
	for _, phrase := range phrases {
		if said := fmt.Sprint(found.Answer); !strings.Contains(said, phrase) {
			t.Errorf("%q is not in %s", phrase, said)
		}
	}
}

func TestAStrayRecordIsSetAside(t *testing.T) {
	request := engine.Request{Method: "observed", Files: table("date_of_death,sex", 1000, func(i int) string {
		if i == 500 {
			return "2029-05-03,M"
		}
		return (calendar.Date(2019, 1, 1) + calendar.Day(i*i%730)).String() + "," + []string{"F", "M"}[i%2]
	})}
	found := enginetest.Run(t, request)
	found.Says("line 502")
	found.Near(999, 0, "totals", "observed", "window", "all")
	mended(t, request, "1 death dated 2029-05-03").Near(1000, 0, "totals", "observed", "window", "all")
}

func TestSuspectCountsAreMarkedAndCanBeSetAside(t *testing.T) {
	for method, chart := range map[string]string{"harmonic": "observed", "compare": "baselines", "observed": ""} {
		request := engine.Request{Method: method, Files: []engine.File{weeklyFile("deaths.csv", 50_000, between(430, 431, 0.1))}}
		if method == "compare" {
			request.Options = map[string]any{"backtest_years": 0}
		}
		found := enginetest.Run(t, request)
		answers(t, found, "Some counts look wrong")
		if !slices.ContainsFunc(found.Charts, func(c engine.Chart) bool {
			return (chart == "" || c.ID == chart) && len(c.Layers) > 0 && c.Layers[0].Label == "In doubt"
		}) {
			t.Errorf("%s marks nothing", method)
		}
		mended(t, request, "complete: 29 March 2020").Says("As asked")
	}
}

func TestTheGroupWithTheWorstCountsIsWarnedOfFirst(t *testing.T) {
	names, counts := []string{"East", "North", "West"}, simulate.New(3).Ordinary(weeksOf2012To2021, 50_000, 0)
	faults := []func(int) float64{between(430, 431, 0.1), between(0, 0, 1), between(460, 466, 0.1)}
	files := table("date,region,deaths", 3*len(counts), func(i int) string {
		week, region := i/3, i%3
		size := []float64{1, 50, 1}[region]
		return fmt.Sprintf("%s,%s,%.0f", weeksOf2012To2021.First+calendar.Day(7*week), names[region], size*counts[week]*faults[region](week))
	})
	found := enginetest.Run(t, engine.Request{Method: "linear", Files: files, Options: map[string]any{"by": "region"}})
	place := func(region string) int {
		return slices.IndexFunc(found.Notes, func(n engine.Note) bool { return strings.HasPrefix(n.Text, "For "+region+":") })
	}
	if place("West") < 0 || place("West") >= place("East") {
		t.Errorf("six weeks' fault does not come before one week's: %v", found.Notes)
	}
}

func TestLateCountsMatterOnlyToAPeriodThatHasThem(t *testing.T) {
	request := engine.Request{Files: []engine.File{weeklyFile("deaths.csv", 50_000, between(521, 522, 0.3))}}
	mended(t, request, "registered late").Near(103, 0, "totals", "periods", "window", "all")
	if request.Options = map[string]any{"to": "2021-06-30"}; enginetest.Run(t, request).Has("registered late") {
		t.Error("the warning is given for a period that ends before those counts")
	}
}

func TestARecentStepGivesBothAnswers(t *testing.T) {
	request := engine.Request{Files: []engine.File{weeklyFile("deaths.csv", 50_000, between(340, 522, 1.3))}}
	_, both, _ := strings.Cut(enginetest.Run(t, request).Answer.Detail, "Against the old level")
	var asShock, asChange float64
	var direction string
	_, err := fmt.Sscanf(strings.ReplaceAll(both, ",", ""), " there were %f more deaths than expected and against the new level %f %s", &asShock, &asChange, &direction)
	// Two years at 30% over 50,000, or nothing.
	if err != nil || !(asShock > 24_000 && asShock < 36_000 && asChange < 5000) {
		t.Errorf("the answers are %q: %v", both, err)
	}
}

func TestTheAnswerNamesItsYearsAndWindows(t *testing.T) {
	found := enginetest.Run(t, engine.Request{
		Files: []engine.File{weeklyFile("deaths.csv", 50_000, between(480, 500, 1.6))}, Options: map[string]any{"windows": "spring:2021-03..2021-05"},
	})
	answers(t, found, "stand out in 2021 (", "In “spring”, 7 March 2021 to 30 May 2021, there were")
	found = enginetest.Run(t, engine.Request{Files: []engine.File{weeklyFile("deaths.csv", 50_000, between(418, 522, 0.85))}})
	answers(t, found, "fewer deaths than expected", " fewer to ", " fewer).")
}

func regions(name func(i int) string) []engine.File {
	return table("date,region,deaths", 3*400, func(i int) string {
		if name(i) == "" {
			return ""
		}
		return fmt.Sprintf("%s,%s,%d", weeksOf2012To2021.Date(i/3), name(i), 500+100*(i%3)+i*i%17)
	})
}

func TestRegionsThatCutASumShortAreNamed(t *testing.T) {
	names, all := []string{"North", "South", "Island"}, map[string][]string{"region": {"*"}}
	short := regions(func(i int) string {
		if i%3 == 2 && i/3 >= 380 {
			return ""
		}
		return names[i%3]
	})
	mended(t, engine.Request{Method: "observed", Files: short, Select: all}, "end early for Island").Near(400, 0, "totals", "periods", "window", "all")

	found := enginetest.Run(t, engine.Request{Method: "linear", Files: short, Options: map[string]any{"by": "region"}})
	found.Says("Island (32 weeks)")
	answers(t, found, "the 2 groups", "leaves out 1 group")

	misspelt := regions(func(i int) string {
		if i == 30 {
			return "Nroth"
		}
		return names[i%3]
	})
	enginetest.Refused(t, engine.Request{Method: "observed", Files: misspelt, Select: all}, "“Nroth” may be a misspelling of “North”")
	answers(t, enginetest.Run(t, engine.Request{Files: regions(func(i int) string { return []string{"Ontario", "", ""}[i%3] })}), "Ontario")
}

func TestDeathsOfUnknownWeekAreThoseOfThePeriod(t *testing.T) {
	files := table("year,week,deaths", 3*53, func(i int) string {
		if i%53 == 52 {
			return fmt.Sprintf("%d,99,%d", 2017+i/53, 11+i/53)
		}
		return fmt.Sprintf("%d,%d,%d", 2017+i/53, 1+i%53, 100+i%7)
	})
	enginetest.Run(t, engine.Request{Method: "observed", Files: files, Options: map[string]any{"from": 2019}}).Says("unknown: 13 deaths of 2019")
}

func TestFilesOfOtherPeopleAreNotPassedOver(t *testing.T) {
	months := table("year,month,deaths", 60, func(i int) string { return fmt.Sprintf("%d,%d,%d", 2014+i/12, 1+i%12, 900+i%5) })
	weeks := weeklyFile("weeks.csv", 50_000, between(0, 0, 1))
	enginetest.Refused(t, engine.Request{Files: append(months, weeks)}, "deaths.csv", "weeks.csv", "not of the same people")
	enginetest.Run(t, engine.Request{Files: append(months, weeklyFile("weeks.csv", 10_800, between(0, 0, 1)))})

	people := enginetest.Text("people.csv", "year,sex,population\n2020,female,400000\n2020,male,30000000\n2021,female,400000\n2021,male,30000000")
	request := engine.Request{Method: "observed", Files: []engine.File{weeks, people}}
	enginetest.Run(t, request).Says("30,400,000 people. That is only 1.")
	request.Select = map[string][]string{"sex": {"female"}}
	enginetest.Run(t, request).Says("for Females: 400,000 people")
}

func TestPlainBaselinesTakeNineMonthsAYear(t *testing.T) {
	files := table("year,month,deaths", 6*9, func(i int) string { return fmt.Sprintf("%d,%d,%d", 2015+i/9, 1+i%9, 1000+100*(i/45)) })
	for _, method := range []string{"average", "linear"} {
		enginetest.Run(t, engine.Request{Method: method, Files: files}).Near(900, 1e-6, "totals", "excess", "window", "all")
	}
}

func TestASeriesTooShortForABaselineShowsItsCounts(t *testing.T) {
	files := table("date,cause,deaths", 2*50, func(i int) string {
		return fmt.Sprintf("%s,%s,%d", weeksOf2012To2021.Date(i/2), []string{"Cancer", "Heart disease"}[i%2], 100+i%9)
	})
	if found := enginetest.Run(t, engine.Request{Files: files}); found.Method != "observed" {
		t.Errorf("the method is %s", found.Method)
	}
}
