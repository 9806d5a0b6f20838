// Command evaluate measures each method's error and coverage on ordinary years of published series,
// and prints the tables of docs/methods/accuracy.md.
//
//	go run ./engine/internal/evaluate [-data FOLDER] [-methods ensemble,linear] [-history YEARS] [SET...]
package main

import (
	"context"
	"flag"
	"fmt"
	"io"
	"os"
	"slices"
	"strings"

	"graunt/engine/internal/evaluate/scoring"
)

func main() {
	data := flag.String("data", "../shared/data", "the folder of published files")
	methods := flag.String("methods", "", "the methods to measure, with commas between (default: all that suit each set)")
	history := flag.Int("history", 0, "the most years of history that a method is given (default: all)")
	flag.Parse()
	chosen, err := chooseSets(flag.Args())
	for i := range chosen {
		if chosen[i].history = *history; *methods != "" {
			chosen[i].methods = strings.Split(*methods, ",")
		}
	}
	if err == nil {
		err = evaluate(context.Background(), chosen, *data, os.Stdout)
	}
	if err != nil {
		fmt.Fprintln(os.Stderr, "evaluate:", err)
		os.Exit(1)
	}
}

// chooseSets leaves out the held-back set unless it is named.
func chooseSets(names []string) ([]set, error) {
	if len(names) == 0 {
		return slices.DeleteFunc(slices.Clone(sets), func(s set) bool { return s.heldBack }), nil
	}
	var chosen []set
	for _, name := range names {
		at := slices.IndexFunc(sets, func(s set) bool { return s.name == name })
		if at < 0 {
			var known []string
			for _, s := range sets {
				known = append(known, s.name)
			}
			return nil, fmt.Errorf("there is no set %q: choose from %s", name, strings.Join(known, ", "))
		}
		chosen = append(chosen, sets[at])
	}
	return chosen, nil
}

// evaluate prints each set's table. Then it pools the sets of days, weeks and months, for the methods that all of them have.
func evaluate(ctx context.Context, chosen []set, folder string, out io.Writer) error {
	pool, cards, pooled := set{period: "week or month"}, map[string][]scorecard{}, 0
	for _, s := range chosen {
		own, err := s.judge(ctx, folder)
		if err != nil {
			return err
		}
		if _, err := fmt.Fprintf(out, "`%s`\n\n%s\n", s.name, s.table(own)); err != nil {
			return err
		}
		if s.period != "year" {
			pool.methods, pooled = s.methods, pooled+1
			for i, method := range s.methods {
				cards[method] = append(cards[method], own[i])
			}
		}
	}
	if pooled < 2 {
		return nil
	}
	pool.methods = slices.DeleteFunc(slices.Clone(pool.methods), func(method string) bool { return len(cards[method]) < pooled })
	var sums []scorecard
	for _, method := range pool.methods {
		sums = append(sums, together(cards[method]))
	}
	_, err := fmt.Fprintf(out, "The %d sets of days, weeks or months together\n\n%s", pooled, pool.table(sums))
	return err
}

func (s set) judge(ctx context.Context, folder string) ([]scorecard, error) {
	trials, err := s.trials(ctx, folder)
	if err != nil {
		return nil, fmt.Errorf("%s: %w", s.name, err)
	}
	cards := make([]scorecard, len(s.methods))
	for i, method := range s.methods {
		if cards[i], err = judge(ctx, method, trials); err != nil {
			return nil, fmt.Errorf("%s, %s: %w", s.name, method, err)
		}
		if s.period == "day" {
			// Some methods predict days and others weeks, so their single periods cannot be compared.
			cards[i].scores[single] = scoring.Score{}
		}
	}
	return cards, nil
}

// table gives each horizon's mean error and coverage, and the year's bias and interval score.
func (s set) table(cards []scorecard) string {
	titles := [horizons]string{"One " + s.period, "13 weeks", "A year", "Three years"}
	if s.period == "month" {
		titles[wave] = "Three months"
	}
	shown := slices.DeleteFunc([]int{single, wave, oneYear, threeYears}, func(h int) bool {
		return s.period == "day" && h == single || s.period == "year" && h < oneYear
	})
	var text, refusals strings.Builder
	text.WriteString("| Method | Years |")
	for _, h := range shown {
		fmt.Fprintf(&text, " %s |", titles[h])
	}
	fmt.Fprintf(&text, " A year's bias | A year's score |\n%s|\n", strings.Repeat("|---", len(shown)+4))
	for i, card := range cards {
		year := card.scores[oneYear]
		fmt.Fprintf(&text, "| `%s` | %.0f |", s.methods[i], year.N)
		for _, h := range shown {
			text.WriteString(cell(card.scores[h], "%.2f%%, held %.0f%%", card.scores[h].Size, card.scores[h].Held))
		}
		fmt.Fprintln(&text, cell(year, "%+.1f%%", year.Bias)+cell(year, "%.1f%%", year.Interval))
		if len(card.refusals) > 0 {
			fmt.Fprintf(&refusals, "\n`%s` refused %d. The first: %s\n", s.methods[i], len(card.refusals), card.refusals[0])
		}
	}
	return text.String() + refusals.String()
}
