package main

import (
	"bytes"
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"strings"

	"graunt/engine"
)

func run(ctx context.Context, a arguments, out *strings.Builder) error {
	request, err := buildRequest(a)
	if err != nil {
		return err
	}
	found, err := engine.Run(ctx, request, nil)
	if err != nil {
		return err
	}
	if a.outDir != "" {
		if err := saveResult(a.outDir, found); err != nil {
			return err
		}
	}
	if a.saveAs != "" {
		request.Method = found.Method
		if err := saveAnalysis(a.saveAs, request); err != nil {
			return err
		}
	}
	if a.json {
		return json.NewEncoder(out).Encode(found)
	}
	printResult(out, found)
	return nil
}

// saveResult writes each table as CSV, and the whole result as JSON.
func saveResult(dir string, found *engine.Result) error {
	whole, err := json.Marshal(found)
	if err != nil {
		return err
	}
	files := []engine.File{{Name: "result.json", Bytes: whole}}
	for _, name := range found.TableOrder {
		var text bytes.Buffer
		if err := found.Tables[name].WriteCSV(&text); err != nil {
			return err
		}
		files = append(files, engine.File{Name: name + ".csv", Bytes: text.Bytes()})
	}
	return saveFiles(dir, files)
}

func saveAnalysis(path string, request engine.Request) error {
	content, err := engine.Save(request)
	if err != nil {
		return err
	}
	return saveFiles(filepath.Dir(path), []engine.File{{Name: filepath.Base(path), Bytes: content}})
}

// export saves a script that repeats the request in other software, with its data.
func export(ctx context.Context, a arguments, out *strings.Builder) error {
	if a.outDir == "" {
		return errors.New("name a folder for the script and its data: graunt export cohort FILE... --out DIR")
	}
	request, err := buildRequest(a)
	if err != nil {
		return err
	}
	files, err := engine.Export(ctx, request, nil)
	if err != nil {
		return err
	}
	if err := saveFiles(a.outDir, files); err != nil {
		return err
	}
	fmt.Fprintf(out, "Wrote %s, with its model and data.\n", filepath.Join(a.outDir, files[0].Name))
	return nil
}

func saveFiles(dir string, files []engine.File) error {
	const folderMode, fileMode = 0o755, 0o644
	err := os.MkdirAll(dir, folderMode)
	for _, file := range files {
		if err == nil {
			err = os.WriteFile(filepath.Join(dir, file.Name), file.Bytes, fileMode)
		}
	}
	if err != nil {
		return fmt.Errorf("%w. Choose a folder that you can write to", err)
	}
	return nil
}

// example saves a method's simulated files, with the request that analyses them.
func example(_ context.Context, a arguments, out *strings.Builder) error {
	if len(a.words) != 1 || a.outDir == "" {
		return errors.New("name one method and a folder: graunt example cohort --out DIR")
	}
	simulation, err := engine.Example(a.words[0])
	if err != nil {
		return err
	}
	request := simulation.Request
	saved := requestFile{Method: request.Method, Select: map[string]labels{}, Options: request.Options}
	for name, chosen := range request.Select {
		saved.Select[name] = chosen
	}
	for _, file := range request.Files {
		saved.Files = append(saved.Files, file.Name)
	}
	text, err := json.MarshalIndent(saved, "", "  ")
	if err != nil {
		return err
	}
	if err := saveFiles(a.outDir, append(request.Files, engine.File{Name: "request.json", Bytes: append(text, '\n')})); err != nil {
		return err
	}
	fmt.Fprintf(out, "%s. %s\nRun it with: graunt run --request %s\n", simulation.Title, simulation.Truth, filepath.Join(a.outDir, "request.json"))
	return nil
}
