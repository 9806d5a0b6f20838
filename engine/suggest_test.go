package engine_test

import (
	"fmt"
	"strings"
	"testing"

	"graunt/engine"
	"graunt/engine/internal/calendar"
	"graunt/engine/internal/enginetest"
)

func TestASeriesTooShortForABaselineIsShownAsItIs(t *testing.T) {
	for weeks, want := range map[int]string{3: "observed", 60: "observed", 110: "ensemble"} {
		var text strings.Builder
		text.WriteString("date,region,deaths\n")
		for week := range weeks {
			day := calendar.Date(2021, 1, 10) + calendar.Day(7*week)
			fmt.Fprintf(&text, "%s,North,100\n%[1]s,South,20\n", day)
		}
		request := engine.Request{Files: []engine.File{enginetest.Text("deaths.csv", text.String())}}
		if inspection, err := engine.Inspect(t.Context(), request, nil); err != nil || inspection.Suggested != want {
			t.Fatalf("%d weeks with no region chosen give %+v, %v; want %s", weeks, inspection, err, want)
		}
		request.Select = map[string][]string{"region": {"South"}}
		if found := enginetest.Run(t, request); found.Method != want || found.Has("too short") != (want == "observed") {
			t.Errorf("%d weeks run %s, with the notes %v", weeks, found.Method, found.Notes)
		}
	}
}

func TestOneShortRegionDoesNotDenyTheOthersABaseline(t *testing.T) {
	first := calendar.Date(2021, 1, 10)
	text := fmt.Appendf(nil, "date,region,deaths\n%s,Atoll,1\n", first)
	for week := range calendar.Day(110) {
		text = fmt.Appendf(text, "%s,North,100\n", first+7*week)
	}
	inspection, err := engine.Inspect(t.Context(), engine.Request{Files: []engine.File{{Name: "deaths.csv", Bytes: text}}}, nil)
	if err != nil || inspection.Suggested != "ensemble" {
		t.Errorf("got %+v, %v", inspection, err)
	}
}
