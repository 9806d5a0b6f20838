package main

import (
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"path/filepath"
	"strings"

	"graunt/engine"
)

func run(ctx context.Context, a arguments, out *strings.Builder) error {
	request, err := buildRequest(a)
	if err != nil {
		return err
	}
	if err := a.refuseInput(a.saveAs); err != nil {
		return err
	}
	found, err := engine.Run(ctx, request, a.progress)
	if err != nil {
		return err
	}
	request.Method = found.Method
	written, err := a.saveOutputs(request, found)
	if err != nil {
		return err
	}
	if a.json {
		a.clearProgress()
		_, _ = io.WriteString(a.stderr, written) // The result itself does not depend on it.
		return json.NewEncoder(out).Encode(found)
	}
	if printResult(out, found, a.outDir != ""); written != "" {
		out.WriteString("\n" + written)
	}
	return nil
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
	files, err := engine.Export(ctx, request, a.progress)
	if err != nil {
		return err
	}
	if err := a.write(inFolder(a.outDir, files)); err != nil {
		return err
	}
	fmt.Fprintf(out, "Wrote %s, with its model and data.\n", filepath.Join(a.outDir, files[0].Name))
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
	files := inFolder(a.outDir, append(request.Files, engine.File{Name: "request.json", Bytes: append(text, '\n')}))
	if err := refuseReplacing(files); err != nil && !a.force {
		return err
	}
	if err := a.write(files); err != nil {
		return err
	}
	fmt.Fprintf(out, "%s. %s\n%sRun it with: graunt run --request %s\n", simulation.Title, simulation.Truth, listed("Wrote", files), filepath.Join(a.outDir, "request.json"))
	return nil
}
