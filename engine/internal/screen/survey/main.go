// Command survey screens every series in some files, lists what it finds, and says how often it finds anything.
//
//	go run ./engine/internal/screen/survey FILE...
//
// A file gives a series for each sheet and region, and within each for the whole and for each sex, age and cause.
package main

import (
	"context"
	"fmt"
	"log"
	"maps"
	"os"
	"path/filepath"
	"slices"

	"graunt/engine/internal/method"
	"graunt/engine/internal/option"
	"graunt/engine/internal/panel"
	"graunt/engine/internal/read/container"
	"graunt/engine/internal/read/dataset"
	"graunt/engine/internal/screen"
)

type tally struct {
	series, counts, flagged, within int
	byKind                          map[screen.Kind]int
}

func main() {
	t := tally{byKind: map[screen.Kind]int{}}
	for _, path := range os.Args[1:] {
		content, err := os.ReadFile(path) //nolint:gosec // The user names the file.
		if err != nil {
			log.Fatal(err)
		}
		name := filepath.Base(path)
		book, err := container.Read(context.Background(), name, content, func(float64) {})
		if err != nil {
			continue
		}
		data := dataset.Join(dataset.Interpret(name, book, dataset.Corrections{}))
		for _, selection := range selections(data, dataset.Selection{}) {
			if series, err := data.Series(selection); err == nil {
				t.screen(fmt.Sprint(name, " ", selection), series)
			}
		}
	}
	fmt.Printf("%d series with %d counts were screened. %d have a finding, and %d have one other than a late end: %v\n", t.series, t.counts, t.flagged, t.within, t.byKind)
}

// selections crosses the sheets, the regions and whatever else needs a choice, and then varies each other dimension alone.
func selections(data *dataset.Collection, base dataset.Selection) []dataset.Selection {
	var singly, crossed []dataset.Selection
	for _, d := range data.Dimensions(base) {
		if base[d.Name] != nil {
			continue
		}
		crosses := d.Required || d.Name == "region"
		for _, label := range d.Labels {
			narrower := maps.Clone(base)
			if narrower[d.Name] = []string{label.Value}; crosses {
				crossed = append(crossed, selections(data, narrower)...)
			} else if !label.Total {
				singly = append(singly, narrower)
			}
		}
		if crosses {
			return crossed
		}
	}
	return append(singly, base)
}

// screen takes the usual period of interest, and passes over a series that is too short for a baseline.
func (t *tally) screen(name string, series *panel.Series) {
	if series.Counted().Len() == 0 || !method.HasHistory(series) {
		return
	}
	options, _ := option.Parse(nil, nil) // No options have no faults.
	times := screen.Times{Period: method.DefaultPeriod(series, options), Pandemic: method.Pandemic(series.Timeline)}
	found := screen.Panel(panel.Pooled(series), times)
	t.series, t.counts = t.series+1, t.counts+series.KnownIn(series.All())
	if len(found) > 0 {
		t.flagged++
	}
	if slices.ContainsFunc(found, func(f screen.Finding) bool { return f.Kind != screen.Late }) {
		t.within++
	}
	for i, f := range found {
		if !slices.ContainsFunc(found[:i], func(other screen.Finding) bool { return other.Kind == f.Kind }) {
			t.byKind[f.Kind]++
		}
		fmt.Printf("%s\t%s\t%s\t%.0f against %.0f\n", name, f.Kind, series.SpanWords(f.Span), f.Observed, f.Usual)
	}
}
