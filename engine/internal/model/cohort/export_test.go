package cohort_test

import (
	"bytes"
	"encoding/csv"
	"math"
	"os"
	"os/exec"
	"path/filepath"
	"strconv"
	"testing"

	"graunt/engine"
	"graunt/engine/internal/enginetest"
)

// runInR exports a request and runs its script from another folder. It returns a reader of the tables that the script wrote.
func runInR(t *testing.T, request engine.Request) func(name string) [][]string {
	t.Helper()
	if err := exec.CommandContext(t.Context(), "Rscript", "-e", "library(rjags)").Run(); err != nil {
		if os.Getenv("GRAUNT_REQUIRE_R") != "" {
			t.Fatalf("GRAUNT_REQUIRE_R is set, but R with rjags does not run: %v", err)
		}
		t.Skip("skipped: this test needs R, JAGS and rjags")
	}
	files, err := engine.Export(t.Context(), request, nil)
	if err != nil {
		t.Fatal(err)
	}
	folder := filepath.Join(t.TempDir(), "my work")
	if err := os.Mkdir(folder, 0o700); err != nil {
		t.Fatal(err)
	}
	for _, file := range files {
		if err := os.WriteFile(filepath.Join(folder, file.Name), file.Bytes, 0o600); err != nil {
			t.Fatal(err)
		}
	}
	if output, err := exec.CommandContext(t.Context(), "Rscript", filepath.Join(folder, "analysis.R")).CombinedOutput(); err != nil {
		t.Fatalf("%v: %s", err, output)
	}
	return func(name string) [][]string {
		text, err := os.ReadFile(filepath.Join(folder, name))
		if err != nil {
			t.Fatal(err)
		}
		rows, err := csv.NewReader(bytes.NewReader(text)).ReadAll()
		if err != nil {
			t.Fatal(err)
		}
		return rows[1:]
	}
}

func number(t *testing.T, text string) float64 {
	t.Helper()
	value, err := strconv.ParseFloat(text, 64)
	if err != nil {
		t.Fatal(err)
	}
	return value
}

func sameInR(t *testing.T, request engine.Request) (totals [][]string) {
	t.Helper()
	read := runInR(t, request)
	found := enginetest.Run(t, request)
	totals, want := read("totals.csv"), found.Column("totals", "excess").Numbers
	if len(totals) != len(want) {
		t.Fatalf("R has the totals %v, and Graunt %v", totals, want)
	}
	for i, row := range totals {
		if got := number(t, row[3]); !(math.Abs(got-want[i]) <= 1e-6) {
			t.Errorf("R finds an excess of %v in %q, and Graunt %v", got, row[0], want[i])
		}
	}
	for _, row := range read("parameters.csv") {
		name, mean, sd, effective := row[0], number(t, row[1]), number(t, row[2]), number(t, row[6])
		monteCarloError := sd * math.Sqrt(1/effective+1/found.Value("parameters", "ess", "name", name))
		found.Near(mean, 5*monteCarloError, "parameters", "mean", "name", name)
	}
	return totals
}

func TestTheExportedScriptGivesTheSameAnswer(t *testing.T) {
	t.Parallel()
	const hostile = `=1+1"); stop("ran") # <b>`
	request := simulated(t, settings{
		"improvement": 1.5, "missing": []int{120, 121}, "rho_max": 0.8, "alpha_sd": 30, "chains": 2,
		"windows": []settings{{"name": hostile, "from": 110, "to": 130}},
	})
	totals := sameInR(t, request)
	if got := totals[len(totals)-1][0]; got != "'"+hostile {
		t.Errorf("the window's name came through R as %q", got)
	}
}

func TestTheExportFollowsTheWhatIfsAndTheModel(t *testing.T) {
	t.Parallel()
	for _, options := range []settings{
		{"births": 60, "migration": -3e5, "set_aside": "115..118", "errors": "normal", "alpha_sd": 0, "alpha_mean": 20},
		{"ageing": false, "rho_max": 0, "k_min": 4, "k_max": 4, "tau_fixed": 0.001, "sampler": "metropolis"},
		{"rho_max": 0, "k_max": 2, "alpha_sd": 0, "tau_fixed": 0.001, "missing": []int{120}},
	} {
		options["chains"], options["draws"] = 2, 1000
		sameInR(t, simulated(t, options))
	}
}

func TestTheExportOfPublishedTablesGivesTheSameAnswer(t *testing.T) {
	t.Parallel()
	request := australia(t, settings{"population": 2019, "from": "2020-03-01", "to": "2021-02-28", "improvement": "auto", "chains": 2})
	request.Select = map[string][]string{"age": {"85+"}}
	sameInR(t, request)
}
