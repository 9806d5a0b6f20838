package dataset_test

import (
	"context"
	"fmt"
	"strconv"
	"strings"
	"testing"

	"graunt/engine/internal/read/container"
	"graunt/engine/internal/read/dataset"
)

func open(name string, data []byte, corrections dataset.Corrections) (*dataset.File, error) {
	book, err := container.Read(context.Background(), name, data, nil)
	if err != nil {
		return nil, err
	}
	file := dataset.Interpret(name, book, corrections)
	if refusal := file.Report(nil).Error; refusal != nil {
		return nil, refusal
	}
	return file, nil
}

// join reads texts that are parted by a line "=== NAME" as separate files.
func join(text string, corrections dataset.Corrections) (*dataset.Collection, error) {
	var files []*dataset.File
	for i, part := range strings.Split(text, "=== ") {
		name := "table.csv"
		if i > 0 {
			name, part, _ = strings.Cut(part, "\n")
		} else if part == "" {
			continue
		}
		file, err := open(name, []byte(part), corrections)
		if err != nil {
			return nil, err
		}
		files = append(files, file)
	}
	return dataset.Join(files...), nil
}

// selecting reads "sex=female; age=0-64|85+".
func selecting(text string) dataset.Selection {
	selection := dataset.Selection{}
	for pair := range strings.SplitSeq(text, "; ") {
		if name, labels, found := strings.Cut(pair, "="); found {
			selection[name] = strings.Split(labels, "|")
		}
	}
	return selection
}

func numbers(values []float64) string {
	texts := make([]string, len(values))
	for i, value := range values {
		texts[i] = strings.Replace(strconv.FormatFloat(value, 'g', 9, 64), "NaN", "_", 1)
	}
	return strings.Join(texts, " ")
}

// show writes a series as "week 2020-01-05: 10 _ 12", with its population after " of ".
func show(s *dataset.Series) string {
	text := fmt.Sprintf("%s %s: %s", s.Frequency, s.Moment(0), numbers(s.Deaths))
	if s.Population != nil {
		text += " of " + numbers(s.Population)
	}
	return text
}

// showTable writes a table as "0-64 65+ / 2019: 1 2 / 2020: 3 4", with "mid " before a mid-year one.
func showTable(t *dataset.AgeTable) string {
	var bands []string
	for _, band := range t.Ages {
		switch {
		case band.Open:
			bands = append(bands, fmt.Sprintf("%d+", band.From))
		case band.From == band.To:
			bands = append(bands, strconv.Itoa(band.From))
		default:
			bands = append(bands, fmt.Sprintf("%d-%d", band.From, band.To))
		}
	}
	text := strings.Join(bands, " ")
	if t.MidYear {
		text = "mid " + text
	}
	for i, years := range t.Years {
		if text += " / "; years.From != years.To {
			text += fmt.Sprintf("%d-", years.From)
		}
		text += fmt.Sprintf("%d: %s", years.To, numbers(t.Values[i]))
	}
	return text
}

// sample is a file and what it must give. Each line of asks is "SELECTION -> ANSWER". The answer is what show
// writes, or "MEASURE " and what showTable writes, or "! " and words of a refusal, or "? " and words of a note.
type sample struct {
	name, text, asks string
}

func (s sample) answer(corrections dataset.Corrections, selection, want string) string {
	data, err := join(s.text, corrections)
	if err != nil {
		return "! " + err.Error()
	}
	if measure, _, byAge := strings.Cut(want, " by age "); byAge {
		found, err := data.ByAge(dataset.Measure(strings.TrimPrefix(measure, "! ")), selecting(selection))
		if err != nil {
			return "! " + err.Error()
		}
		return measure + " by age " + showTable(found)
	}
	series, err := data.Series(selecting(selection))
	switch {
	case err != nil:
		return "! " + err.Error()
	case want[0] == '?':
		return fmt.Sprint("? ", series.Notes, series.Remarks, series.Unplaced)
	}
	return show(series)
}

func (s sample) check(t *testing.T, corrections dataset.Corrections) {
	t.Helper()
	for ask := range strings.SplitSeq(s.asks, "\n") {
		selection, want, _ := strings.Cut(strings.TrimSpace(ask), "-> ")
		got := s.answer(corrections, strings.TrimSpace(selection), want)
		words := want[2:]
		if _, after, byAge := strings.Cut(want, " by age "); byAge {
			words = after
		}
		if got != want && (!strings.ContainsAny(want[:1], "!?") || got[0] != want[0] || !strings.Contains(got, words)) {
			t.Errorf("%s [%s]\n got %s\nwant %s", s.name, selection, got, want)
		}
	}
}

func checkAll(t *testing.T, samples []sample) {
	t.Helper()
	for _, s := range samples {
		s.check(t, dataset.Corrections{})
	}
}
