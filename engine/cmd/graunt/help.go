package main

import (
	"encoding/json"
	"fmt"
	"strings"

	"graunt/engine"
	"graunt/engine/internal/option"
)

const usage = `Graunt estimates excess deaths from data files.

Usage
  graunt run [METHOD] FILE...       run a method, or the one that suits the files
  graunt run --request FILE         run a JSON request, whose paths are relative to FILE
  graunt run FILE.graunt            repeat a saved analysis
  graunt inspect FILE...            say what the files hold and what can be run on them
  graunt export FILE... --out DIR   write a cohort analysis as a script for R and JAGS
  graunt example METHOD --out DIR   save a method's simulated example
  graunt help METHOD                list a method's options
  graunt version                    print the version
  graunt changes                    say what is new in it

Flags
  --select NAME=LABEL   choose a region, sex, age, cause or sheet; repeat it to sum several labels
  --set NAME=VALUE      set an option, as plain text or as JSON
  --out DIR             save each table as CSV, and the whole result as result.json
  --save FILE.graunt    save the data and the settings as one file
  --json                print JSON
  --force               let example replace files

A FILE of - is standard input. A file that was read is never written over.
Bad input gives exit status 1 and a message on standard error. Ctrl-C gives 130.

Methods
`

// valueForms shows how --set takes each kind of option that is not a number or a choice.
var valueForms = map[option.Kind]string{
	option.KindSwitch:    "true or false",
	option.KindMoment:    "a date such as 2020-03-01, a year or a week number",
	option.KindMoments:   "dates or week numbers, such as 207-209,261",
	option.KindRange:     "FROM..TO",
	option.KindRanges:    "FROM..TO,FROM..TO",
	option.KindDimension: "a dimension of the files, such as age, sex or region",
	option.KindWindows:   "NAME:FROM..TO,NAME:FROM..TO",
	option.KindLabels:    "LABEL;LABEL",
	option.KindGroups:    "NAME:LABEL+LABEL;NAME:LABEL+LABEL",
}

func help(topic []string, out *strings.Builder) error {
	var rows [][]string
	for _, method := range engine.Methods() {
		if len(topic) > 0 && topic[0] == method.Name {
			printMethod(out, method)
			return nil
		}
		rows = append(rows, []string{method.Name, method.Summary})
	}
	out.WriteString(usage)
	printColumns(out, rows, nil)
	if len(topic) > 0 && !strings.Contains(usage, "graunt "+topic[0]+" ") {
		return fmt.Errorf("there is no method %q", topic[0])
	}
	return nil
}

func printMethod(out *strings.Builder, method engine.Method) {
	fmt.Fprintf(out, "%s: %s\n%s\n\nOptions, each given as --set NAME=VALUE\n", method.Name, method.Title, method.Summary)
	for _, spec := range method.Options {
		fallback := spec.Otherwise
		if text, err := json.Marshal(spec.Default); err == nil && fallback == "" {
			fallback = strings.Replace(string(text), "[]", "none", 1)
		}
		fmt.Fprintf(out, "  %s: %s (default: %s)\n      %s\n", spec.Name, valueForm(spec), fallback, spec.Help)
	}
}

func valueForm(spec engine.Option) string {
	switch {
	case spec.Kind == option.KindInteger:
		return "a whole number " + spec.Bounds()
	case spec.Kind == option.KindNumber:
		return "a number " + spec.Bounds()
	case spec.Kind == option.KindChoice:
		values := make([]string, len(spec.Choices))
		for i, choice := range spec.Choices {
			values[i] = choice.Value
		}
		return strings.Join(values, " | ")
	case spec.Flag != nil:
		return fmt.Sprintf(`[{"name": NAME, "from": FROM, "to": TO, %q: true}]`, spec.Flag.Value)
	default:
		return valueForms[spec.Kind]
	}
}
