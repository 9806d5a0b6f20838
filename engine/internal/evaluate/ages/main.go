// Command ages measures the ensemble's error and coverage up to five years ahead on published deaths and population by age,
// with the ages apart and pooled. It prints the table of docs/methods/accuracy.md.
//
//	go run ./engine/internal/evaluate/ages [-data FOLDER]
package main

import (
	"context"
	"flag"
	"fmt"
	"log"
	"os"
	"path/filepath"
	"strconv"

	"graunt/engine"
	"graunt/engine/internal/evaluate/scoring"
)

// set is predicted from each year of first to last, by the 5, 8 or 12 years before in turn. It is ordinary up to end.
type set struct {
	files            []string
	selection        map[string][]string
	first, last, end int
}

var sets = []set{
	{[]string{"australia/Deaths_1x1.txt", "australia/Exposures_1x1.txt"}, nil, 1962, 2015, 2019},
	{[]string{"uk/ons-deaths-population-by-age-1961-2014.xlsx"}, map[string][]string{"sheet": {"EW"}}, 1973, 2010, 2014},
	{[]string{"puerto-rico/daily-by-age-sex.csv.gz"}, nil, 1997, 2012, 2016},
}

const horizon = 5

var histories = []int{5, 8, 12}

func cells(s scoring.Score) string {
	return fmt.Sprintf("%.2f%% | %+.2f%% | %.0f%% | %.1f%%", s.Size/s.N, s.Bias/s.N, s.Held/s.N, s.Interval/s.N)
}

func (s set) score(folder, strata string, first, later *scoring.Score) error {
	var session engine.Session
	request := engine.Request{Method: "ensemble", Select: s.selection}
	for _, name := range s.files {
		content, err := os.ReadFile(filepath.Join(folder, name))
		if err != nil {
			return err
		}
		request.Files = append(request.Files, engine.File{Name: filepath.Base(name), Bytes: content})
	}
	for start := s.first; start <= s.last; start += 2 {
		request.Options = map[string]any{
			"strata": strata, "from": start, "to": min(s.end, start+horizon-1), "exclude": []any{map[string]any{"to": start - histories[start%len(histories)] - 1}},
		}
		found, err := session.Run(context.Background(), request, nil)
		if err != nil {
			return err
		}
		first.AddTotal(found.Tables["totals"].Where("window", strconv.Itoa(start)), 0)
		for year := start + 2; year <= min(s.end, start+horizon-1); year++ {
			later.AddTotal(found.Tables["totals"].Where("window", strconv.Itoa(year)), 0)
		}
	}
	return nil
}

func main() {
	folder := flag.String("data", "../shared/data", "the folder of published files")
	flag.Parse()
	fmt.Println("| Ages | Years ahead | Error | Bias | Held | Score |\n|---|---|--:|--:|--:|--:|")
	for _, strata := range []string{"auto", "pooled"} {
		var first, later scoring.Score
		for _, s := range sets {
			if err := s.score(*folder, strata, &first, &later); err != nil {
				log.Fatal(err)
			}
		}
		fmt.Printf("| `%s` | 1 | %s |\n| `%s` | 3 to 5 | %s |\n", strata, cells(first), strata, cells(later))
	}
}
