package main

import (
	"encoding/json"
	"errors"
	"flag"
	"io"
	"slices"
	"strings"

	"graunt/engine"
)

// arguments is a parsed command line, after the command's name.
type arguments struct {
	*console
	words       []string
	requestFile string
	outDir      string
	saveAs      string
	json        bool
	force       bool
	selection   map[string][]string
	options     map[string]any
}

// parseArguments takes flags before, between and after the words.
func parseArguments(args []string) (arguments, error) {
	a := arguments{selection: map[string][]string{}, options: map[string]any{}}
	flags := flag.NewFlagSet("graunt", flag.ContinueOnError)
	flags.SetOutput(io.Discard)
	flags.StringVar(&a.requestFile, "request", "", "")
	flags.StringVar(&a.outDir, "out", "", "")
	flags.StringVar(&a.saveAs, "save", "", "")
	flags.BoolVar(&a.json, "json", false, "")
	flags.BoolVar(&a.force, "force", false, "")
	flags.Func("select", "", pair(func(name, label string) { a.selection[name] = append(a.selection[name], label) }))
	flags.Func("set", "", pair(func(name, text string) { a.options[name] = jsonOrText(text) }))
	for {
		if err := flags.Parse(args); err != nil || flags.NArg() == 0 {
			return a, err
		}
		a.words, args = append(a.words, flags.Arg(0)), flags.Args()[1:]
	}
}

func pair(take func(name, value string)) func(string) error {
	return func(text string) error {
		name, value, found := strings.Cut(text, "=")
		if !found || name == "" {
			return errors.New("write it as NAME=VALUE")
		}
		take(name, value)
		return nil
	}
}

func jsonOrText(text string) any {
	var value any
	if json.Unmarshal([]byte(text), &value) != nil {
		return text
	}
	return value
}

// methodName returns the first word alone where it names a method, and otherwise nothing.
func (a arguments) methodName() []string {
	if len(a.words) > 0 && slices.ContainsFunc(engine.Methods(), func(m engine.Method) bool { return m.Name == a.words[0] }) {
		return a.words[:1]
	}
	return nil
}
