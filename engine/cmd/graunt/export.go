package main

import (
	"context"
	"errors"
	"fmt"
	"path/filepath"
	"strings"

	"graunt/engine"
)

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
