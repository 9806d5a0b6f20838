package main

import (
	"context"
	"io"
	"os"
	"strings"
	"testing"

	"graunt/engine"
)

func put(t *testing.T, path, content string) {
	t.Helper()
	if err := os.WriteFile(path, []byte(content), 0o600); err != nil {
		t.Fatal(err)
	}
}

func holds(t *testing.T, path, want string) {
	t.Helper()
	if got, err := os.ReadFile(path); err != nil || string(got) != want {
		t.Errorf("%s holds %.60q, %v", path, got, err)
	}
}

func TestAnInputIsNeverWrittenOver(t *testing.T) {
	t.Chdir(t.TempDir())
	put(t, "series.csv", piped)
	if err := os.Link("series.csv", "other-name"); err != nil {
		t.Fatal(err)
	}
	for _, flags := range []string{"--out .", "--out . --force", "--save ./series.csv", "--save other-name", "--out fresh --save series.csv"} {
		call(t, "run observed series.csv "+flags, 1, "is an input of this run")
	}
	holds(t, "series.csv", piped)
	if exists("totals.csv") || exists("fresh") {
		t.Error("a refused run wrote files")
	}
}

func TestAnExampleReplacesNothingUnasked(t *testing.T) {
	withExample(t)
	call(t, "example cohort --out data", 0, "Wrote data/simulated")
	put(t, "data/request.json", "mine")
	call(t, "example linear --out data", 1, "data/request.json", "--force")
	holds(t, "data/request.json", "mine")
	call(t, "example linear --out data --force", 0)
}

func TestOnlyStaleTablesAreRemoved(t *testing.T) {
	t.Chdir(t.TempDir())
	call(t, "example linear --out data", 0)
	call(t, "run --request data/request.json --out out", 0, "Wrote out/result.json", "out/parameters.csv")
	put(t, "out/mine.csv", "mine")
	call(t, "run observed --request data/request.json --out out", 0, "Removed an earlier run's out/parameters.csv")
	holds(t, "out/mine.csv", "mine")
	if exists("out/parameters.csv") {
		t.Error("the earlier table is still there")
	}
}

func TestStandardInput(t *testing.T) {
	call(t, "run observed -", 0, "12 deaths")
	call(t, "inspect -", 0, "standard input")
}

func TestAnInterruptGivesStatus130(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	if status := execute(ctx, []string{"run", "-"}, strings.NewReader(piped), io.Discard, io.Discard); status != 130 {
		t.Errorf("exit status %d", status)
	}
}

func TestProgressIsForTerminalsOnly(t *testing.T) {
	for terminal, want := range map[bool]string{false: "", true: eraseLine + "Fitting 50%" + eraseLine} {
		var stderr strings.Builder
		c := newConsole(nil, &stderr)
		c.terminal = terminal
		c.progress(engine.Progress{Stage: "Fitting", Done: 0.5})
		if c.clearProgress(); stderr.String() != want {
			t.Errorf("with terminal %v, the output is %q", terminal, stderr.String())
		}
	}
}
