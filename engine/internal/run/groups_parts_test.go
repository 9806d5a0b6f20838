package run_test

import (
	"fmt"
	"strings"
	"testing"

	"graunt/engine"
	"graunt/engine/internal/calendar"
	"graunt/engine/internal/enginetest"
)

func TestEachCauseOfEachGroupIsShown(t *testing.T) {
	var text strings.Builder
	text.WriteString("date,sex,cause,deaths\n")
	for day := calendar.Date(2016, 1, 3); day.Year() <= 2020; day += 7 {
		rise := 10 * max(0, day.Year()-2019)
		fmt.Fprintf(&text, "%[1]s,female,heart,100\n%[1]s,female,cancer,80\n%[1]s,male,heart,%d\n%[1]s,male,cancer,90\n", day, 200+rise)
	}
	asked := engine.Request{Method: "causes", Files: []engine.File{enginetest.Text("deaths.csv", text.String())}, Options: map[string]any{"by": "sex", "draws": 20}}
	found := enginetest.Run(t, asked)
	groups := found.Column("groups", "group").Texts
	found.Near(0, 1e-6, "group_causes", "p_score", "group", groups[0], "cause", "heart")
	found.Near(5, 1e-6, "group_causes", "p_score", "group", groups[len(groups)-1], "cause", "heart")

	asked.Options["by"] = "cause"
	_ = enginetest.Refused(t, asked, `"by"`, "already")
}
