package main

import (
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"path/filepath"
	"strings"

	"graunt/engine"
)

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
