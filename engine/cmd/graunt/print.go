package main

import (
	"encoding/json"
	"fmt"
	"maps"
	"math"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"graunt/engine"
	"graunt/engine/internal/result"
	"graunt/engine/internal/words"
)

// printResult writes the answer, the notes, and the tables that are short enough to read.
func printResult(out *strings.Builder, found *engine.Result, saved bool) {
	const longest = 60
	for _, line := range []string{found.Answer.Subject, found.Answer.Sentence, found.Answer.Detail} {
		if line != "" {
			fmt.Fprintln(out, printable(line))
		}
	}
	for _, view := range found.Views {
		// A view with no table only says what it lacks.
		if view.Lead != "" && slices.ContainsFunc(found.TableOrder, func(name string) bool { return found.Tables[name].In == view.Name }) {
			fmt.Fprintln(out, printable(view.Lead))
		}
	}
	if len(found.Notes) > 0 {
		out.WriteByte('\n')
	}
	for _, note := range found.Notes {
		label := "Note"
		if note.Level == result.Warning {
			label = "Warning"
		}
		fmt.Fprintf(out, "%s: %s\n", label, printable(note.Text))
		if flags := remedyFlags(note); flags != "" {
			fmt.Fprintf(out, "  %s: %s\n", printable(note.Fix.Label), printable(flags))
		}
	}
	var others []string
	for _, name := range found.TableOrder {
		if table := found.Tables[name]; table.Folded || table.Rows() > longest {
			others = append(others, name)
		} else if table.Rows() > 0 {
			fmt.Fprintf(out, "\n%s\n", table.Title)
			printTable(out, table)
		}
	}
	if len(others) > 0 && !saved {
		fmt.Fprintf(out, "\nAdd --out DIR or --json for every table, with %s.\n", words.All(others))
	}
}

// remedyFlags spells a warning's remedy as flags, where it only sets options.
func remedyFlags(note result.Note) string {
	if note.Level != result.Warning || note.Fix == nil || note.Fix.Method != "" || len(note.Fix.Select)+len(note.Fix.Read) > 0 {
		return ""
	}
	var flags []string
	for _, name := range slices.Sorted(maps.Keys(note.Fix.Options)) {
		value, _ := json.Marshal(note.Fix.Options[name]) // The whole result is JSON.
		flags = append(flags, fmt.Sprintf("--set '%s=%s'", name, strings.ReplaceAll(string(value), "'", `'\''`)))
	}
	return strings.Join(flags, " ")
}

func printTable(out *strings.Builder, table *engine.Table) {
	rows := make([][]string, table.Rows()+1)
	var numeric []bool
	for _, column := range table.Columns {
		if !column.IsText() && !slices.ContainsFunc(column.Numbers, func(x float64) bool { return !math.IsNaN(x) }) {
			continue
		}
		numeric, rows[0] = append(numeric, !column.IsText()), append(rows[0], column.Name)
		for i, text := range column.Texts {
			rows[i+1] = append(rows[i+1], text)
		}
		for i, value := range column.Numbers {
			rows[i+1] = append(rows[i+1], formatNumber(value, column.Format))
		}
	}
	printColumns(out, rows, numeric)
}

func formatNumber(value float64, format result.Format) string {
	const smallCount = 10
	switch {
	case math.IsNaN(value) || math.IsInf(value, 0):
		return "-"
	case format == result.Plain:
		return fmt.Sprintf("%.0f", value)
	case format == result.Percent:
		return words.Percent(value)
	case format == result.TwoDecimals:
		return words.Fixed(value, 2)
	case format == result.ThreeDecimals:
		return words.Fixed(value, 3)
	case format == result.OneDecimal, format == result.Count && math.Abs(value) < smallCount && value != math.Round(value):
		return words.Fixed(value, 1)
	case format == result.Count:
		return words.Count(value)
	default:
		return words.Number(value)
	}
}

// printColumns lines rows up, indented. Columns marked in right are set flush right.
func printColumns(out *strings.Builder, rows [][]string, right []bool) {
	widths := map[int]int{}
	for _, row := range rows {
		for i, cell := range row {
			widths[i] = max(widths[i], utf8.RuneCountInString(cell))
		}
	}
	for _, row := range rows {
		var line strings.Builder
		for i, cell := range row {
			width := -widths[i]
			if i < len(right) && right[i] {
				width = widths[i]
			}
			fmt.Fprintf(&line, "  %*s", width, printable(cell))
		}
		fmt.Fprintln(out, strings.TrimRight(line.String(), " "))
	}
}

// printable keeps text from a file from steering the terminal.
func printable(text string) string {
	return strings.Map(func(r rune) rune {
		if unicode.IsControl(r) {
			return ' '
		}
		return r
	}, text)
}
