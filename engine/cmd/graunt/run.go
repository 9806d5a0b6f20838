package main

import (
	"context"
	"encoding/json"
	"io"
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
