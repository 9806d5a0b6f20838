package engine_test

import (
	"encoding/json"
	"os"
	"reflect"
	"slices"
	"testing"

	"graunt/engine"
	"graunt/engine/internal/enginetest"
)

func tablesOf(t *testing.T, found *engine.Result) string {
	t.Helper()
	text, err := json.Marshal(found.Tables)
	if err != nil {
		t.Fatal(err)
	}
	return string(text)
}

func savedFile(t *testing.T, request engine.Request) engine.File {
	t.Helper()
	content, err := engine.Save(request)
	if err != nil {
		t.Fatal(err)
	}
	return engine.File{Name: "work.graunt", Bytes: content}
}

func TestEverySavedExampleRepeats(t *testing.T) {
	for _, method := range engine.Methods() {
		example, err := engine.Example(method.Name)
		if err != nil {
			continue
		}
		t.Run(method.Name, func(t *testing.T) {
			t.Parallel()
			first := enginetest.Run(t, example.Request)
			second := enginetest.Run(t, engine.Request{Files: []engine.File{savedFile(t, example.Request)}})
			if second.Method != method.Name || tablesOf(t, first.Result) != tablesOf(t, second.Result) {
				t.Errorf("the saved analysis gives another result, by %s", second.Method)
			}
		})
	}
}

// The fixture is never written again: it stands for what users saved in format 1.
// Its simulated file has 10, 20 and 30 deaths of women, and others of men, on three days that read either way round.
func TestAFileOfFormat1Opens(t *testing.T) {
	content, err := os.ReadFile("testdata/format-1.graunt")
	if err != nil {
		t.Fatal(err)
	}
	found := enginetest.Run(t, engine.Request{Files: []engine.File{{Name: "format-1.graunt", Bytes: content}}})
	found.Near(60, 0, "totals", "observed", "window", "all")
	found.Near(50, 0, "totals", "observed", "window", "Zwei Tage, später")
	found.Near(30, 0, "series", "observed", "date", "2020-02-03")
}

func TestARequestOverrulesWhatWasSaved(t *testing.T) {
	request := cohortExample(t)
	request.Options = map[string]any{"draws": 40, "chains": 3, "from": 200}
	files := []engine.File{savedFile(t, request)}
	fewer := enginetest.Run(t, engine.Request{Files: files, Options: map[string]any{"draws": 20}})
	if got := fewer.Tables["draws"].Rows(); got != 60 {
		t.Errorf("there are %d draws", got)
	}
	enginetest.Run(t, engine.Request{Method: "observed", Files: files}).Near(113, 0, "totals", "periods", "window", "all")
	enginetest.Refused(t, engine.Request{Files: append(files, files...)}, "work.graunt", "one at a time")
	enginetest.Refused(t, engine.Request{Files: []engine.File{enginetest.Text("notes.graunt", "hello")}}, "notes.graunt", "damaged")
}

func TestTasksGiveTheSameResultWhereverTheyRun(t *testing.T) {
	for _, name := range []string{"cohort", "compare"} {
		example, err := engine.Example(name)
		if err != nil {
			t.Fatal(err)
		}
		var works [2]*engine.Work
		for i := range works {
			if works[i], err = new(engine.Session).Divide(t.Context(), example.Request, nil); err != nil {
				t.Fatal(err)
			}
		}
		outputs := make([][]byte, works[0].Tasks)
		for task := range slices.Backward(outputs) {
			if outputs[task], err = works[task%2].Do(t.Context(), task); err != nil {
				t.Fatal(err)
			}
		}
		shared, err := works[0].Finish(outputs)
		if err != nil {
			t.Fatal(err)
		}
		if len(outputs) < 2 || tablesOf(t, shared) != tablesOf(t, enginetest.Run(t, example.Request).Result) {
			t.Errorf("%s gives another result from %d shared tasks", name, len(outputs))
		}
	}
}

func TestThePresentationIsSavedWithTheAnalysis(t *testing.T) {
	var presentation engine.Presentation
	text := `{"wording":{"k":"<b>"},"highlighted":["North"],"pins":[{"name":"A","version":"1.0.0","subject":"North",` +
		`"method_title":"Ensemble","source":"d.csv","windows":[{"name":"all","dates":"2020","excess":12.5}]}]}`
	if err := json.Unmarshal([]byte(text), &presentation); err != nil {
		t.Fatal(err)
	}
	saved, err := engine.Save(engine.Request{Files: []engine.File{allCauses()}, Presentation: &presentation})
	if err != nil {
		t.Fatal(err)
	}
	opened, err := engine.Open(engine.Request{Files: []engine.File{{Name: "a.graunt", Bytes: saved}}})
	if err != nil || !reflect.DeepEqual(opened.Presentation, &presentation) || len(presentation.Pins) != 1 {
		t.Errorf("it opened with %+v: %v", opened.Presentation, err)
	}
}
