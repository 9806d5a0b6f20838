// Command typegen writes the shim's TypeScript types from the engine's Go types, with their comments.
// Run it with "go generate ./wasm".
package main

import (
	"log"
	"os"
	"path/filepath"
	"reflect"

	"graunt/engine"
)

// output is relative to the module's root.
const output = "site/src/shim/types/generated.ts"

const header = `// Code generated from the engine's Go types by "go generate ./wasm". DO NOT EDIT.
import type { DateOrder, OptionValue, OutputFile } from "./values";
`

// roots are what the shim's calls give. Every type that they reach is written too.
var roots = []reflect.Type{
	reflect.TypeFor[engine.Result](),
	reflect.TypeFor[engine.Inspection](),
	reflect.TypeFor[engine.Method](),
	reflect.TypeFor[engine.Simulation](),
	reflect.TypeFor[engine.Progress](),
}

// renamed has the types whose name in Go leans on their package's, or is taken.
var renamed = map[string]string{
	"engine.Request": "WholeRequest",
	"fault.Error":    "Refusal",
	"option.Spec":    "Option",
	"option.Kind":    "OptionKind",
	"dataset.Report": "FileReport",
}

// decoded has the types that the shim turns into something other than their JSON.
var decoded = map[reflect.Type]string{
	reflect.TypeFor[engine.Numbers](): "Float64Array",
	reflect.TypeFor[engine.File]():    "OutputFile",
}

// narrowed has the released fields that are looser in Go than in the shim. A new field takes a "ts" tag instead.
var narrowed = map[string]string{
	"Corrections.date_order": "DateOrder",
	"Corrections.decimal":    `"point" | "comma"`,
	"FileReport.date_order":  "DateOrder",
	"Fix.options":            "Record<string, OptionValue | null>",
	"Fix.read":               "Record<string, Corrections>",
	"Option.default":         "OptionValue | null",
	"Option.unit":            `"year" | "age" | "cause"`,
	"Timeline.frequency":     "Frequency",
}

func main() {
	// go generate runs in wasm/.
	text, err := generate("..")
	if err == nil {
		err = os.WriteFile(filepath.Join("..", output), []byte(text), 0o644)
	}
	if err != nil {
		log.Fatal(err)
	}
}
