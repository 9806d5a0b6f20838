package main

import (
	"context"
	"encoding/json"
	"fmt"
	"strings"

	"graunt/engine"
	"graunt/engine/internal/words"
)

// inspect says what was understood of each file. It fails, after saying all that it can, where one cannot be read.
func inspect(ctx context.Context, a arguments, out *strings.Builder) error {
	request, err := buildRequest(a)
	if err != nil {
		return err
	}
	inspection, err := engine.Inspect(ctx, request, nil)
	if err != nil {
		return err
	}
	if a.json {
		err = json.NewEncoder(out).Encode(inspection)
	} else {
		printInspection(out, inspection)
	}
	for _, file := range inspection.Files {
		if file.Error != nil {
			return file.Error
		}
	}
	return err
}

const listedLabels = 20

func printInspection(out *strings.Builder, inspection *engine.Inspection) {
	for _, file := range inspection.Files {
		printFile(out, file)
	}
	var rows [][]string
	for _, dimension := range inspection.Dimensions {
		values := make([]string, len(dimension.Labels))
		for i, label := range dimension.Labels {
			values[i] = fmt.Sprintf("%q", label.Value)
		}
		name := dimension.Name
		if dimension.Required {
			name += " (needs a choice)"
		}
		rows = append(rows, []string{name, words.List(values, listedLabels)})
	}
	if len(rows) > 0 {
		out.WriteString("Choose with --select NAME=LABEL\n")
		printColumns(out, rows, nil)
		out.WriteByte('\n')
	}
	rows = nil
	for _, method := range engine.Methods() {
		state := "Can run."
		if lacks, lacking := inspection.Lacks[method.Name]; lacking {
			state = lacks
		} else if method.Name == inspection.Suggested {
			state = "Can run, and suits these files best."
		}
		rows = append(rows, []string{method.Name, state})
	}
	out.WriteString("Methods\n")
	printColumns(out, rows, nil)
}

func printFile(out *strings.Builder, file engine.FileReport) {
	var facts [][]string
	add := func(name, value string) {
		if value != "" && value != "0" {
			facts = append(facts, []string{name, value})
		}
	}
	if file.Error != nil {
		add("Cannot be read", file.Error.Message)
	}
	add("Format", file.Format)
	add("Holds", file.Holds)
	add("Span", file.Span)
	add("Period", string(file.Frequency))
	add("Rows", words.Count(file.Rows))
	if len(file.Sheets) > 1 {
		add("Sheet", file.Sheet)
		add("Sheets", words.List(file.Sheets, listedLabels))
	}
	add("Header line", fmt.Sprint(file.HeaderLine))
	add("Date order", file.DateOrder)
	add("Weeks", strings.ToUpper(string(file.Weeks)))
	for _, phrase := range file.SetAside {
		add("Set aside", phrase)
	}
	fmt.Fprintln(out, printable(file.Name))
	printColumns(out, facts, nil)
	if len(file.Columns) > 0 {
		out.WriteByte('\n')
		printPreview(out, file)
	}
	if file.Account != nil && file.Account.Numbers > 0 {
		out.WriteByte('\n')
		printAccount(out, file)
	}
	out.WriteByte('\n')
}

// printAccount says what became of each number, and how the parts compare with the file's totals.
func printAccount(out *strings.Builder, file engine.FileReport) {
	const listedColumns = 4
	account := file.Account
	rows := [][]string{{"Numbers", words.Count(account.Numbers)}, {"Values", words.Count(account.Used)}}
	if account.Estimated {
		rows[0][1] += ", by a sample of the rows"
	}
	for _, unused := range account.Unused {
		text := words.Count(unused.Count)
		if len(unused.Columns) > 0 {
			text += " in " + words.List(unused.Columns, listedColumns)
		}
		rows = append(rows, []string{"Not values", text + ": " + unused.Reason})
	}
	for _, check := range account.Checks {
		rows = append(rows, []string{map[bool]string{true: "Agrees", false: "Differs"}[check.Agrees], check.Text})
	}
	printColumns(out, rows, nil)
}

// printPreview gives each column a line, as a wide table would not fit a terminal.
func printPreview(out *strings.Builder, file engine.FileReport) {
	const maxColumns, samples = 40, 3
	rows := [][]string{{"Column", "Role", "First values", "Why"}}
	for i, column := range file.Columns[:min(maxColumns, len(file.Columns))] {
		var values []string
		for _, row := range file.Preview[:min(samples, len(file.Preview))] {
			if i < len(row) {
				values = append(values, row[i])
			}
		}
		rows = append(rows, []string{column.Key, column.Role, strings.Join(values, " | "), column.Reason})
	}
	printColumns(out, rows, nil)
	if more := len(file.Columns) - maxColumns; more > 0 {
		fmt.Fprintf(out, "  and %s\n", words.Plural(more, "more column"))
	}
}
