package main

import (
	"os"
	"path/filepath"
	"strings"
	"testing"
)

const moduleRoot = "../../.."

func TestTheShimsTypesAreCurrent(t *testing.T) {
	want, err := generate(moduleRoot)
	if err != nil {
		t.Fatal(err)
	}
	got, err := os.ReadFile(filepath.Join(moduleRoot, output))
	if err != nil {
		t.Fatal(err)
	}
	if strings.ReplaceAll(string(got), "\r\n", "\n") != want {
		t.Errorf("%s is stale. Run: go generate ./wasm", output)
	}
}

func TestEveryReleasedTypeKeepsItsName(t *testing.T) {
	paths, _ := filepath.Glob(filepath.Join(moduleRoot, filepath.Dir(output), "*.ts"))
	var declared strings.Builder
	for _, path := range paths {
		text, err := os.ReadFile(path)
		if err != nil {
			t.Fatal(err)
		}
		declared.WriteString(strings.ReplaceAll(string(text), "export interface ", "export type "))
	}
	const released = `Answer Axis CallOptions Chart Choice Column ColumnReport Corrections DateOrder Dimension FailureKind
		FileReport Fix Format Frequency Graunt GrauntFailure InputFile Inspection Label LabelGroup Layer Mark Method Moment
		NamedRange Note NumberColumn Option OptionKind OptionValue OutputFile Panel Progress Range Refusal Request Result
		Scale Simulation Table TextColumn Timeline Tone WeekSystem WholeRequest`
	for name := range strings.FieldsSeq(released) {
		if !strings.Contains(declared.String(), "export type "+name+" ") {
			t.Errorf("the shim has lost the type %s", name)
		}
	}
}
