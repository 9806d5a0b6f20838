package dataset

import (
	"slices"

	"graunt/engine/internal/fault"
	"graunt/engine/internal/read/cube"
	"graunt/engine/internal/read/frame"
	"graunt/engine/internal/read/lexicon"
	"graunt/engine/internal/result"
)

// Series returns the selected deaths, with their population where the files have it.
func (c *Collection) Series(selection Selection) (*Series, error) {
	c.mutex.Lock()
	defer c.mutex.Unlock()
	v, err := c.view(selection)
	if err != nil {
		return nil, err
	}
	series, query, err := v.deaths(selection)
	if err != nil {
		return nil, err
	}
	query.NoteUnknowns()
	series.Notes = slices.Concat(series.Notes, query.Notes, assumptions(query.Cube))
	if err := v.addSeason(series, query); err != nil {
		return nil, err
	}
	if err := v.addPopulation(series, selection, query); err != nil {
		return nil, err
	}
	return series, nil
}

func (v *view) deaths(selection Selection) (*Series, *cube.Query, error) {
	deaths := v.cube(lexicon.Deaths, false)
	if deaths == nil {
		return nil, nil, fault.Needs("There is no table of deaths. Add one by day, week, month or year.")
	}
	named, err := v.named(selection)
	if err != nil {
		return nil, nil, err
	}
	if err := unsplit(deaths, v.ofDeaths(named), lexicon.Sex, lexicon.Age, lexicon.Cause); err != nil {
		return nil, nil, err
	}
	query, err := deaths.Select(named)
	if err != nil {
		return nil, nil, err
	}
	sums, err := query.Sum()
	if err != nil {
		return nil, nil, err
	}
	series, err := lay(deaths, sums)
	if err != nil {
		return nil, nil, err
	}
	series.Subject = query.Subject()
	if err := noteShortParts(series, query); err != nil {
		return nil, nil, err
	}
	return series, query, v.checkFilesAgree(series, query, named)
}

// addSeason takes the seasonal factor that stands beside weekly deaths. Such a table must have every week.
func (v *view) addSeason(series *Series, deaths *cube.Query) error {
	if series.Undated {
		series.OpeningYear = v.earliestPopulation()
	}
	season := v.cube(lexicon.Season, false)
	if season == nil || !slices.Contains(deaths.Frames, season.Frames[0]) {
		return nil
	}
	query, err := season.Select(nil)
	if err != nil {
		return err
	}
	factors, err := query.Sum()
	if err != nil {
		return err
	}
	series.Season = result.Missing(series.Len)
	present := make([]bool, series.Len)
	for i, p := range season.Periods {
		if at := indexOf(series.Timeline, p); factors.Has(i) && p.Grain.IsTime() && series.All().Has(at) {
			series.Season[at], present[at] = factors.At(i), true
		}
	}
	f := season.Frames[0]
	for i, factor := range series.Season {
		if factor > 0 {
			continue
		}
		line := season.Line(func(p frame.Period) bool { return p.Grain.IsTime() && indexOf(series.Timeline, p) >= i })
		if !present[i] {
			return f.Refuse(line, "%s is missing before this line. Add it: the weeks must run without a gap.", series.Words(i))
		}
		return f.Refuse(line, "%s has no seasonal factor above zero. Give one for every week, or remove the column.", series.Words(i))
	}
	return nil
}

func (v *view) earliestPopulation() (year int) {
	if people := v.cube(lexicon.Population, false); people != nil {
		for _, p := range people.Periods {
			if p.Grain == frame.Year && (year == 0 || p.Day.Year() < year) {
				year = p.Day.Year()
			}
		}
	}
	return year
}
