package main

import (
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"graunt/engine/internal/testfiles"
)

// Every month has 1,000 deaths until 2014, and 1,250 after. The averages are 1,000 from 2015, 1,050 from 2016 and 1,100 from 2017.
func TestTheTableOfAKnownSeries(t *testing.T) {
	text, folder := "year,month,deaths\n", t.TempDir()
	for month := range 120 {
		text += fmt.Sprintf("%d,%d,%d\n", 2010+month/12, 1+month%12, 1000+250*(month/60))
	}
	if err := os.WriteFile(filepath.Join(folder, "deaths.csv"), []byte(text), 0o600); err != nil {
		t.Fatal(err)
	}
	var out strings.Builder
	s := set{name: "step", period: "month", files: []string{"deaths.csv"}, first: 2012, last: 2017, leastHistory: 5, methods: []string{"average"}}
	if err := evaluate(t.Context(), []set{s, s}, folder, &out); err != nil {
		t.Fatal(err)
	}
	// Each set has three years, and the two together have six.
	for _, years := range []int{3, 6} {
		if want := fmt.Sprint("| `average` | ", years, " | 16.00%, held 67% | 16.00%, held 67% | 16.00%, held 67% | 20.00%, held 0% | -16.0% |"); !strings.Contains(out.String(), want) {
			t.Errorf("%s lacks %s", &out, want)
		}
	}
}

// Bulgaria's weeks start in 2010, ten years into the file.
func TestHistoryIsCountedFromTheFirstKnownCount(t *testing.T) {
	s := set{files: eurostat, series: each("region", "BG"), first: 2005, last: 2016, leastHistory: 5}
	trials, err := s.trials(t.Context(), filepath.Dir(testfiles.Path(t, "europe")))
	if err != nil || len(trials) != 2 || trials[0].year != 2015 {
		t.Errorf("there are %d trials, and the error is %v", len(trials), err)
	}
}
