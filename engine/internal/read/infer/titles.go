package infer

import (
	"fmt"
	"slices"
	"strings"

	"graunt/engine/internal/read/frame"
	"graunt/engine/internal/read/lexicon"
	"graunt/engine/internal/result"
	"graunt/engine/internal/words"
)

// titleLabels reads the titles of tables that count the same periods. Where all but one name a cause, that one is their total.
func titleLabels(titles []string) []frame.Label {
	labels, general := make([]frame.Label, len(titles)), map[string]bool{}
	for i, title := range titles {
		labels[i] = plainLabel(title)
		if !lexicon.Split(title).Without(lexicon.AllCauses, lexicon.ByCause).Has(lexicon.CauseWords) {
			general[title] = true
		}
	}
	for i, title := range titles {
		saysDeaths := lexicon.Split(title).Has(lexicon.DeathWords) || lexicon.Split(title).Has(lexicon.AllCauses)
		if len(general) == 1 && general[title] && saysDeaths && countIf(titles, func(other string) bool { return other != title }) > 0 {
			labels[i].Total = true
		}
	}
	return labels
}

// addTitles tells tables apart by their titles.
func addTitles(frames []*frame.Frame) {
	titles := make([]string, len(frames))
	for i, f := range frames {
		titles[i] = fmt.Sprintf("Table %d", i+1)
		if own := ownTitles(f.Cells, f.Block); len(own) > 0 {
			titles[i] = strings.Join(own[len(own)-1], ", ")
		}
	}
	for i, label := range titleLabels(titles) {
		f := frames[i]
		f.Dimensions = append(f.Dimensions, &frame.Dimension{Name: "table", Role: lexicon.Other, Labels: []frame.Label{label}})
		for _, s := range f.Strands {
			s.Labels = append(slices.Clip(s.Labels), 0)
		}
	}
}

// noteOtherTable warns of a table of deaths that is left out because it has another shape than the main one.
func noteOtherTable(main, other *frame.Frame) {
	const mostNotes = 3
	if !other.Holds(lexicon.Deaths) || !main.Holds(lexicon.Deaths) || other.Records || other.Grain() > main.Grain() || len(main.Notes) >= mostNotes {
		return
	}
	note := result.Warn("%s has another table of deaths from line %d, with %s. It is left out: the table from line %d is used.",
		main.Place(), other.Line(0), words.Plural(other.Rows(), "row"), main.Line(0))
	main.Notes = append(main.Notes, note)
}
