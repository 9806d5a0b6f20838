package main

import (
	"bytes"
	"encoding/json"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"slices"

	"graunt/engine"
	"graunt/engine/internal/words"
)

// The files here are named by their paths.

const resultFile = "result.json"

// saveOutputs writes what --out and --save ask for, removes an earlier run's other tables, and says what it did.
func (a arguments) saveOutputs(request engine.Request, found *engine.Result) (said string, err error) {
	var files, stale []engine.File
	if a.outDir != "" {
		if files, err = resultFiles(found); err != nil {
			return "", err
		}
		files, stale = inFolder(a.outDir, files), a.staleTables(found)
	}
	if a.saveAs != "" {
		content, err := engine.Save(request)
		if err != nil {
			return "", err
		}
		files = append(files, engine.File{Name: a.saveAs, Bytes: content})
	}
	for _, file := range files {
		if err := a.refuseInput(file.Name); err != nil {
			return "", err
		}
	}
	for _, file := range stale {
		if err := os.Remove(file.Name); err != nil {
			return "", fmt.Errorf("%w. It is a table of an earlier run: remove it, or choose another folder", err)
		}
	}
	return listed("Wrote", files) + listed("Removed an earlier run's", stale), a.write(files)
}

// resultFiles are each table as CSV, and the whole result as JSON.
func resultFiles(found *engine.Result) ([]engine.File, error) {
	whole, err := json.Marshal(found)
	files := []engine.File{{Name: resultFile, Bytes: whole}}
	for _, name := range found.TableOrder {
		var text bytes.Buffer
		if err == nil {
			err = found.Tables[name].WriteCSV(&text)
		}
		files = append(files, engine.File{Name: name + ".csv", Bytes: text.Bytes()})
	}
	return files, err
}

// staleTables returns the tables that the folder's result.json lists and the new result lacks, but for any that was read.
func (a arguments) staleTables(found *engine.Result) []engine.File {
	var earlier struct {
		Tables []string `json:"table_order"`
	}
	if text, err := os.ReadFile(filepath.Join(a.outDir, resultFile)); err != nil || json.Unmarshal(text, &earlier) != nil {
		return nil
	}
	var stale []engine.File
	for _, name := range earlier.Tables {
		if path := filepath.Join(a.outDir, name+".csv"); found.Tables[name] == nil && filepath.Base(name) == name && exists(path) && a.refuseInput(path) == nil {
			stale = append(stale, engine.File{Name: path})
		}
	}
	return stale
}

func inFolder(dir string, files []engine.File) []engine.File {
	placed := slices.Clone(files)
	for i := range placed {
		placed[i].Name = filepath.Join(dir, placed[i].Name)
	}
	return placed
}

// refuseInput refuses a path that leads, by any name or link, to a file that was read.
func (c *console) refuseInput(path string) error {
	info, err := os.Stat(path)
	if err == nil && slices.ContainsFunc(c.read, func(input fs.FileInfo) bool { return os.SameFile(info, input) }) {
		return fmt.Errorf("%s is an input of this run, and would be written over. Nothing was written: choose another folder or name", path)
	}
	return nil
}

// refuseReplacing refuses files that are there already with another content.
func refuseReplacing(files []engine.File) error {
	for _, file := range files {
		if content, err := os.ReadFile(file.Name); exists(file.Name) && (err != nil || !bytes.Equal(content, file.Bytes)) {
			return fmt.Errorf("%s is there already. Nothing was written: choose another folder, or add --force to replace it", file.Name)
		}
	}
	return nil
}

// write writes none of the files where any is an input.
func (c *console) write(files []engine.File) error {
	const folderMode, fileMode = 0o755, 0o644
	for _, file := range files {
		if err := c.refuseInput(file.Name); err != nil {
			return err
		}
	}
	for _, file := range files {
		err := os.MkdirAll(filepath.Dir(file.Name), folderMode)
		if err == nil {
			err = os.WriteFile(file.Name, file.Bytes, fileMode)
		}
		if err != nil {
			return fmt.Errorf("%w. Choose a folder that you can write to", err)
		}
	}
	return nil
}

// listed returns a line that names the files, or nothing for none.
func listed(verb string, files []engine.File) string {
	if len(files) == 0 {
		return ""
	}
	paths := make([]string, len(files))
	for i, file := range files {
		paths[i] = printable(file.Name)
	}
	return verb + " " + words.All(paths) + ".\n"
}
