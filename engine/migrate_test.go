package engine_test

import (
	"archive/zip"
	"bytes"
	"encoding/json"
	"errors"
	"testing"

	"graunt/engine"
	"graunt/engine/internal/enginetest"
)

// inFormat1 writes a request as release 1.0 saved it.
func inFormat1(t *testing.T, request engine.Request) engine.Request {
	t.Helper()
	var members []map[string]string
	for _, file := range request.Files {
		members = append(members, map[string]string{"name": file.Name, "path": "data/" + file.Name})
	}
	manifest, err := json.Marshal(map[string]any{"format": 1, "graunt": "1.0.0", "method": request.Method, "options": request.Options, "files": members})
	var packed bytes.Buffer
	archive := zip.NewWriter(&packed)
	add := func(name string, content []byte) {
		member, failed := archive.Create(name)
		if failed == nil {
			_, failed = member.Write(content)
		}
		err = errors.Join(err, failed)
	}
	add("graunt-analysis.json", manifest)
	for _, file := range request.Files {
		add("data/"+file.Name, file.Bytes)
	}
	if err = errors.Join(err, archive.Close()); err != nil {
		t.Fatal(err)
	}
	return engine.Request{Files: []engine.File{{Name: "old.graunt", Bytes: packed.Bytes()}}}
}

// The figures are those of release 1.0.
func TestFormat1KeepsItsFiguresWhereDefaultsHaveChanged(t *testing.T) {
	files := enginetest.Published(t, "australia/AUSstmfout.csv", "australia/Population.txt", "australia/Mx_1x1.txt")
	old := inFormat1(t, engine.Request{Method: "ensemble", Files: files[:2], Options: map[string]any{"to": 2022}})
	opened := enginetest.Run(t, old)
	opened.Near(26427, 1, "totals", "excess")
	opened.Near(1054, 0, "totals", "excess_lower")
	opened.Near(3281, 0, "series", "upper", "date", "2023-01-01")
	asked := engine.Request{Method: "ensemble", Files: files[:2], Options: map[string]any{"to": 2022, "strata": "pooled", "intervals": 1.0}}
	enginetest.Run(t, asked).Near(1054, 0, "totals", "excess_lower")

	again, err := engine.Save(old)
	if err != nil {
		t.Fatal(err)
	}
	enginetest.Run(t, engine.Request{Files: []engine.File{{Name: "new.graunt", Bytes: again}}}).Near(26427, 1, "totals", "excess")

	enginetest.Run(t, inFormat1(t, engine.Request{Method: "ensemble", Files: files[:1]})).Near(42072, 1, "totals", "excess")
	enginetest.Run(t, inFormat1(t, engine.Request{Files: files, Options: map[string]any{"draws": 200}})).Near(-20088, 1, "totals", "excess")
	compared := inFormat1(t, engine.Request{Method: "compare", Files: files[:1], Options: map[string]any{"backtest_years": 0}})
	enginetest.Run(t, compared).Near(42072, 1, "totals", "excess", "method", "ensemble")
}

func TestEveryFormerDefaultIsAValueOfItsOption(t *testing.T) {
	checked := 0
	for _, m := range engine.Methods() {
		for _, option := range m.Options {
			if option.Formerly == nil {
				continue
			}
			checked++
			request := engine.Request{Method: m.Name, Files: []engine.File{enginetest.Text("a.csv", "year,deaths\n2019,5\n2020,6\n")}, Options: map[string]any{option.Name: option.Formerly}}
			_, err := engine.Run(t.Context(), request, nil)
			if refusal, refused := errors.AsType[*engine.Refusal](err); refused && refusal.Option == option.Name {
				t.Errorf("%s: %v", m.Name, err)
			}
		}
	}
	if checked == 0 {
		t.Error("no option has a former default")
	}
}
