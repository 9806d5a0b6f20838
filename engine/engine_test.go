package engine_test

import (
	"context"
	"encoding/json"
	"errors"
	"math"
	"reflect"
	"strconv"
	"strings"
	"testing"

	"graunt/engine"
	"graunt/engine/internal/enginetest"
)

func cohortExample(t *testing.T) engine.Request {
	t.Helper()
	example, err := engine.Example("cohort")
	if err != nil {
		t.Fatal(err)
	}
	return example.Request
}

func TestEveryOptionIsDescribed(t *testing.T) {
	for _, method := range engine.Methods() {
		if method.Title == "" || method.Summary == "" || len(method.Description) == 0 {
			t.Errorf("%s lacks its title, summary or description", method.Name)
		}
		seen := map[string]bool{}
		for _, option := range method.Options {
			if seen[option.Name] || option.Label == "" || option.Help == "" {
				t.Errorf("%s: %s is declared twice, or lacks its label or help", method.Name, option.Name)
			}
			seen[option.Name] = true
		}
	}
}

// The options that a result reports, given back, must repeat it.
func TestEveryExampleRunsAndRepeats(t *testing.T) {
	for _, method := range engine.Methods() {
		if !method.HasExample {
			continue
		}
		t.Run(method.Name, func(t *testing.T) {
			example, err := engine.Example(method.Name)
			if err != nil || !strings.Contains(example.Truth, "simulated") {
				t.Fatalf("got %+v, %v", example, err)
			}
			first := enginetest.Run(t, example.Request)
			example.Request.Options = first.Options
			second := enginetest.Run(t, example.Request)
			want, _ := json.Marshal(first.Tables)
			if got, err := json.Marshal(second.Tables); err != nil || string(got) != string(want) {
				t.Errorf("the options %v give other tables (%v)", first.Options, err)
			}
		})
	}
}

func TestTheCohortExampleFindsWhatWasPutIn(t *testing.T) {
	example, err := engine.Example("cohort")
	if err != nil {
		t.Fatal(err)
	}
	_, stated, _ := strings.Cut(example.Truth, "with ")
	truth, err := strconv.ParseFloat(strings.ReplaceAll(strings.Fields(stated)[0], ",", ""), 64)
	if err != nil {
		t.Fatal(err)
	}
	found := enginetest.Run(t, example.Request)
	found.Near(truth, 2*found.Value("totals", "sd", "window", "all"), "totals", "excess", "window", "all")
}

func TestASessionReadsAFileOnce(t *testing.T) {
	var session engine.Session
	request := cohortExample(t)
	reads := func() map[string]bool {
		read := map[string]bool{}
		_, err := session.Run(t.Context(), request, func(progress engine.Progress) {
			if name, reading := strings.CutPrefix(progress.Stage, "Reading "); reading {
				read[name] = true
			}
		})
		if err != nil {
			t.Fatal(err)
		}
		return read
	}
	if got := reads(); len(got) != 2 {
		t.Errorf("the first run read %v", got)
	}
	request.Options = map[string]any{"draws": 100}
	if got := reads(); len(got) != 0 {
		t.Errorf("a change of setting read %v", got)
	}
	request.Files[1].Bytes = append(request.Files[1].Bytes, "4000 313 1\n"...)
	if got := reads(); !reflect.DeepEqual(got, map[string]bool{request.Files[1].Name: true}) {
		t.Errorf("a change to one file read %v", got)
	}
}

func TestCancelStopsARun(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	defer cancel()
	request, furthest := cohortExample(t), 0.0
	request.Options = map[string]any{"draws": 200_000}
	_, err := engine.Run(ctx, request, func(progress engine.Progress) {
		if progress.Stage == "Sampling" {
			furthest = progress.Done
			cancel()
		}
	})
	if !errors.Is(err, context.Canceled) || !(furthest <= 0.1) {
		t.Errorf("got %v after %.0f%% of the run", err, 100*furthest)
	}
}

func TestBadRequestsAreRefused(t *testing.T) {
	files := cohortExample(t).Files
	enginetest.Refused(t, engine.Request{Method: "cohort"}, "no files")
	enginetest.Refused(t, engine.Request{Method: "cohrot", Files: files}, "cohrot", "cohort")
	enginetest.Refused(t, engine.Request{Files: files, Options: map[string]any{"draws": math.NaN()}}, `"draws"`)
	enginetest.Refused(t, engine.Request{Files: files, Read: map[string]engine.Corrections{"other.csv": {}}}, "other.csv")
	enginetest.Refused(t, engine.Request{Files: append(files, enginetest.Text("blank.csv", ""))}, "blank.csv", "empty")
}

func TestInspectReportsABadFileInItsPlace(t *testing.T) {
	request := cohortExample(t)
	request.Files = append(request.Files, enginetest.Text("photo.png", "\x89PNG\r\n\x1a\n\x00\x00"))
	inspection, err := engine.Inspect(t.Context(), request, nil)
	if err != nil {
		t.Fatal(err)
	}
	if files := inspection.Files; len(files) != 3 || files[0].Error != nil || files[2].Error == nil {
		t.Errorf("the files are %+v", files)
	}
	want := &engine.Timeline{Frequency: "week", From: "1", To: "312"}
	if inspection.Suggested != "cohort" || !reflect.DeepEqual(inspection.Timeline, want) {
		t.Errorf("it suggests %s, on %+v", inspection.Suggested, inspection.Timeline)
	}
}
