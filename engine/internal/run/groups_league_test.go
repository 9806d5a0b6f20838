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
)

// fourRegions is simulated: 100 deaths a month, which North doubles in April 2020 and South in November.
// Short stops after March 2020, and New has no past.
func fourRegions(method string) engine.Request {
	deaths, covid := "year,month,region,deaths,population\n", "year,month,region,deaths\n"
	for day := calendar.Date(2015, 1, 31); day.Year() <= 2020; day = calendar.MonthEnd((day + 1).Year(), monthOf(day+1)) {
		year, month := day.Year(), monthOf(day)
		for _, region := range []string{"New", "North", "Short", "South"} {
			extra := 0
			if year == 2020 && month == map[string]int{"North": 4, "South": 11}[region] {
				extra = 100
			}
			if region == "New" && year < 2020 || region == "Short" && year == 2020 && month > 3 {
				continue
			}
			deaths += fmt.Sprintf("%d,%d,%s,%d,50000\n", year, month, region, 100+extra)
			if year == 2020 {
				covid += fmt.Sprintf("%d,%d,%s,%d\n", year, month, region, extra/map[bool]int{true: 2, false: 4}[region == "North"])
			}
		}
	}
	files := []engine.File{enginetest.Text("deaths.csv", deaths), enginetest.Text("covid.csv", covid)}
	return engine.Request{Method: method, Files: files, Options: map[string]any{"by": "region"}}
}

func monthOf(day calendar.Day) int {
	_, month, _ := day.Civil()
	return month
}

func TestALeagueFindsEachGroupsRowsAndSaysWhichStandApart(t *testing.T) {
	for _, method := range []string{"average", "compare"} {
		found := enginetest.Run(t, fourRegions(method))
		cautions := map[string]string{}
		for _, entrant := range found.League.Groups {
			rows := found.Column("groups", "group").Texts[entrant.FirstRow:][:entrant.Rows]
			if slices.ContainsFunc(rows, func(title string) bool { return title != entrant.Title }) || entrant.Select["region"][0] != entrant.Title {
				t.Errorf("%s: %+v has the rows of %v", method, entrant, rows)
			}
			if cautions[entrant.Title] = entrant.Caution; entrant.Rows > 0 {
				cautions[entrant.Title] = found.Column("groups", "caution").Texts[entrant.FirstRow]
			}
		}
		if !strings.HasPrefix(cautions["New"], "No result.") || !strings.Contains(cautions["Short"], "only 3 months") || cautions["North"] != "" {
			t.Errorf("%s: the cautions are %q", method, cautions)
		}
		if found.Answer.Subject != "4 places" || found.Windows[0].Dates != "January 2020 to December 2020" {
			t.Errorf("%s is about %q in %q", method, found.Answer.Subject, found.Windows[0].Dates)
		}
	}
}

func TestEveryRankingHasItsIntervalAndTheMapShowsWhen(t *testing.T) {
	found := enginetest.Run(t, fourRegions("average"))
	north := func(column string) float64 { return found.Value("groups", column, "group", "North", "window", "all") }
	want := map[string]float64{"p_score": 100.0 / 12, "excess": 100, "per_100k": 200, "reported_ratio": 2}
	for _, ranking := range found.League.Rankings {
		if value, known := want[ranking.Column]; known {
			found.Near(value, 1e-9, "groups", ranking.Column, "group", "North", "window", "all")
			found.Near(value*north("excess_upper")/100, 1e-9, "groups", ranking.Upper, "group", "North", "window", "all")
			delete(want, ranking.Column)
		}
	}
	if len(want) > 0 {
		t.Errorf("these cannot be ranked by: %v", want)
	}
	found.Near(4, 1e-9, "groups", "reported_ratio", "group", "South", "window", "2020")

	chart := found.Charts[slices.IndexFunc(found.Charts, func(c engine.Chart) bool { return c.ID == found.League.HeatMap })]
	for i, got := range chart.Layers[0].Z {
		region, month := chart.Y.Categories[i/12], i%12+1
		cell := map[string]float64{"North4": 100, "South11": 100}[fmt.Sprint(region, month)]
		if missing := region == "New" || region == "Short" && month > 3; missing != math.IsNaN(got) || !missing && !(math.Abs(got-cell) <= 1e-9) {
			t.Errorf("%s has %g in month %d", region, got, month)
		}
	}
}
