package main

import (
	"context"
	"fmt"
	"os"
	"path"
	"path/filepath"

	"graunt/engine"
)

// trial asks for the three years from the start of one, or as many as are ordinary.
type trial struct {
	// request lacks only its method.
	request engine.Request
	year    int
	// full says that all three years are there.
	full bool
}

var quarters = [4][2]string{{"01-01", "03-31"}, {"04-01", "06-30"}, {"07-01", "09-30"}, {"10-01", "12-31"}}

const firstYear = "first year"

func (s set) trials(ctx context.Context, folder string) ([]trial, error) {
	source := engine.Request{Method: "observed"}
	for _, name := range s.files {
		bytes, err := os.ReadFile(filepath.Join(folder, name))
		if err != nil {
			return nil, err
		}
		source.Files = append(source.Files, engine.File{Name: path.Base(name), Bytes: bytes})
	}
	var trials []trial
	var session engine.Session
	for i := range max(1, len(s.series)) {
		if s.series != nil {
			source.Select = s.series[i]
		}
		found, err := session.Run(ctx, source, nil)
		if err != nil {
			return nil, err
		}
		series := countsOf(found.Tables["series"].Overall())
		if s.inMonths {
			series = inMonths(series)
		}
		opening := max(s.since, yearOf(series[0].date))
		for year := max(s.first, opening+s.leastHistory); year <= s.last; year++ {
			trials = append(trials, s.trial(source, series, opening, year))
		}
	}
	return trials, nil
}

func (s set) trial(request engine.Request, series []count, opening, year int) trial {
	type window = map[string]string
	last := min(s.last, year+2)
	day := func(year int, monthAndDay string) string { return fmt.Sprint(year, "-", monthAndDay) }
	windows := []window{{"name": firstYear, "from": day(year, "01-01"), "to": day(year, "12-31")}}
	for _, ends := range quarters {
		if s.period != "year" {
			windows = append(windows, window{"name": ends[0], "from": day(year, ends[0]), "to": day(year, ends[1])})
		}
	}
	request.Options = map[string]any{"from": day(year, "01-01"), "to": day(last, "12-31"), "windows": windows}
	if s.history > 0 {
		opening = max(opening, year-s.history)
	}
	if s.whole && s.history > 0 && s.period == "year" {
		// A plain file would lose the ages.
		request.Options["exclude"] = []window{{"to": day(opening-1, "12-31")}, {"from": day(year, "01-01")}}
	} else if !s.whole || s.history > 0 {
		request.Files, request.Select = []engine.File{plainFile(series, opening, last)}, nil
	}
	return trial{request, year, last == year+2}
}
