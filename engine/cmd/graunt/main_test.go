package main

import (
	"os"
	"path/filepath"
	"strings"
	"testing"
)

// piped is the standard input of every call.
const piped = "year,deaths\n2018,5\n2019,7\n"

// call runs a command line in the test's folder and checks its status and what it says.
func call(t *testing.T, line string, status int, phrases ...string) {
	t.Helper()
	var stdout, stderr strings.Builder
	got := execute(t.Context(), strings.Fields(line), strings.NewReader(piped), &stdout, &stderr)
	said := stdout.String()
	if status != 0 {
		said = stderr.String()
	}
	if got != status {
		t.Fatalf("%s: exit status %d, want %d: %s", line, got, status, stderr.String())
	}
	for _, phrase := range phrases {
		if !strings.Contains(said, phrase) {
			t.Errorf("%s: %q is not in %.2000q", line, phrase, said)
		}
	}
}

const exampleFiles = " data/simulated-life-table.dat data/simulated-weekly-deaths.dat "

func withExample(t *testing.T) {
	t.Helper()
	t.Chdir(t.TempDir())
	call(t, "example cohort --out data", 0, "simulated")
}

func TestRun(t *testing.T) {
	withExample(t)
	call(t, "run --request data/request.json --set draws=50", 0, "more deaths than expected", "Totals", "rho")
	call(t, "run --json"+exampleFiles+"--set windows=wave:165..185", 0, `"method":"cohort"`, `"wave"`)
	call(t, "run cohort"+exampleFiles+"--set draws=30 --set chains=2 --set missing=200-201 --out out", 0)
	draws, err := os.ReadFile(filepath.Join("out", "draws.csv"))
	if text := string(draws); err != nil || !strings.HasPrefix(text, "chain,rho,k,alpha,tau,x[200],x[201]\n") || strings.Count(text, "\n") != 61 {
		t.Errorf("draws.csv is %.100q, %v", draws, err)
	}
}

func TestInspect(t *testing.T) {
	withExample(t)
	call(t, "inspect"+exampleFiles, 0, "weeks 1 to 312", "fpop17", "suits these files best")
	call(t, "inspect data/simulated-life-table.dat --json", 0, "still needs")
	call(t, "inspect data/request.json", 1, "request.json")
}

func TestHelp(t *testing.T) {
	call(t, "--help", 0, "graunt inspect", "cohort")
	call(t, "changes", 0, "New in Graunt")
	call(t, "run --help", 0, "--select")
	call(t, "help cohort", 0, "draws: a whole number from 10 to 1000000 (default: 2500)")
	call(t, "run cohort --help", 0, "rho_max")
}

func TestBadCommandLines(t *testing.T) {
	withExample(t)
	for name, text := range map[string]string{"broken.json": "{\n\"method\": cohort}", "typo.json": `{"option": {}}`, "kind.json": `{"files": "a"}`} {
		if err := os.WriteFile(name, []byte(text), 0o600); err != nil {
			t.Fatal(err)
		}
	}
	for line, phrase := range map[string]string{
		"":                                       "--help",
		"walk":                                   `"walk"`,
		"help walk":                              `"walk"`,
		"run":                                    "no files",
		"run --fast":                             "fast",
		"run cohort absent.dat":                  "absent.dat",
		"run cohort data":                        "data cannot be read",
		"run cohrot" + exampleFiles:              `no method "cohrot"`,
		"run --set draws" + exampleFiles:         "NAME=VALUE",
		"run --set drawz=1" + exampleFiles:       "drawz",
		"run --out typo.json/out" + exampleFiles: "typo.json: not a directory. Choose a folder",
		"run --request broken.json":              "broken.json, line 2",
		"run --request typo.json":                `"option"`,
		"run --request kind.json":                `"files"`,
	} {
		call(t, line, 1, phrase)
	}
}

func TestSaveAndExport(t *testing.T) {
	withExample(t)
	call(t, "run"+exampleFiles+"--set windows=wave:165..185 --set draws=50 --save kept/work.graunt", 0)
	call(t, "run kept/work.graunt", 0, "wave")
	call(t, "run --request kept/work.graunt --json", 0, `"draws":50`)
	call(t, "inspect kept/work.graunt", 0, "simulated-life-table.dat")
	call(t, "export kept/work.graunt --out script", 0, "analysis.R")
	if script, err := os.ReadFile(filepath.Join("script", "analysis.R")); err != nil || !strings.Contains(string(script), "draws <- 50 ") {
		t.Errorf("the script is %.600q, %v", script, err)
	}
	call(t, "export observed kept/work.graunt --out script", 1, "no export")
}
