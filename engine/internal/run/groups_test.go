package run_test

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"graunt/engine"
	"graunt/engine/internal/calendar"
	"graunt/engine/internal/enginetest"
)

// regions is simulated: steady weekly deaths by region and age, which rise in 2020 by 10% for each step of age.
// The west has counts only in 2020.
func regions(method string, selection map[string][]string, by string) engine.Request {
	var text strings.Builder
	text.WriteString("date,region,age,deaths\n")
	for day := calendar.Date(2015, 1, 4); day.Year() <= 2020; day += 7 {
		for r, region := range []string{"North", "South", "West"} {
			for a, age := range []string{"0-44", "45-84", "85+"} {
				deaths := 100 * (r + 1)
				if day.Year() == 2020 {
					deaths += deaths * a / 10
				} else if region == "West" {
					continue
				}
				fmt.Fprintf(&text, "%s,%s,%s,%d\n", day, region, age, deaths)
			}
		}
	}
	return engine.Request{Method: method, Files: []engine.File{enginetest.Text("deaths.csv", text.String())}, Select: selection, Options: map[string]any{"by": by}}
}

func TestEachGroupEqualsItsOwnRun(t *testing.T) {
	for _, method := range []string{"average", "harmonic", "observed"} {
		found := enginetest.Run(t, regions(method, map[string][]string{"region": {"North"}, "age": {"0-44", "85+"}}, "age"))
		groups := slices.Compact(slices.Clone(found.Column("groups", "group").Texts))
		if len(groups) != 2 {
			t.Fatalf("%s has the groups %v", method, groups)
		}
		alone := enginetest.Run(t, regions(method, map[string][]string{"region": {"North"}, "age": {"85+"}}, ""))
		column := map[bool]string{true: "observed", false: "excess"}[method == "observed"]
		found.Near(alone.Value("totals", column, "window", "all"), 0, "groups", column, "group", groups[1], "window", "all")
		if !slices.ContainsFunc(found.Charts, func(chart engine.Chart) bool { return chart.ID == "groups" && len(chart.Panels) == 2 }) {
			t.Errorf("%s has no small charts", method)
		}
	}
}

func TestRegionsNeedNoTotalAndOneThatFailsIsNamed(t *testing.T) {
	found := enginetest.Run(t, regions("average", nil, "region"))
	found.Near(10, 1e-9, "groups", "p_score", "group", "South", "window", "all")
	found.Says("Left out: West")
	if found.Tables["totals"] != nil {
		t.Error("regions with no total were summed")
	}
}

func TestGroupsThatCannotBeMadeAreRefused(t *testing.T) {
	north := map[string][]string{"region": {"North"}}
	enginetest.Refused(t, regions("average", north, "colour"), `"by"`, "colour", "age")
	enginetest.Refused(t, regions("average", north, "region"), `"by"`, "only one")
	enginetest.Refused(t, regions("average", nil, "age"), "North", "South")
}
