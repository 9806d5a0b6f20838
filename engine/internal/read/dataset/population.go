package dataset

import (
	"errors"
	"maps"
	"slices"

	"graunt/engine/internal/calendar"
	"graunt/engine/internal/fault"
	"graunt/engine/internal/read/cell"
	"graunt/engine/internal/read/cube"
	"graunt/engine/internal/read/frame"
	"graunt/engine/internal/read/lexicon"
	"graunt/engine/internal/result"
	"graunt/engine/internal/words"
)

// addPopulation gives a series the population of the people whose deaths it counts. One that cannot be
// matched to them is left out with a warning, unless the ages are at fault or a choice would mend it.
func (v *view) addPopulation(series *Series, selection Selection, deaths *cube.Query) error {
	people := v.people(series.Frequency)
	if people == nil || series.Undated && !slices.ContainsFunc(people.Periods, func(p frame.Period) bool { return p.Grain == frame.Undated }) {
		return nil
	}
	named, _ := v.named(selection)
	named = following(people, named, deaths.Covers(), true)
	sums, err := sumOf(people, named)
	refusal, refused := errors.AsType[*fault.Error](err)
	if refused && !refusal.Incomplete && refusal.Dimension != "" && (refusal.Dimension != string(lexicon.Age) || people.Dimension(refusal.Dimension) == nil) {
		series.Notes = append(series.Notes, result.Warn("The population is not used. %s", refusal.Message))
		return nil
	}
	if err != nil {
		return err
	}
	points := censuses(series.Timeline, people, sums)
	if len(points) == 0 {
		return nil
	}
	series.Population, series.LastCensus = joinCensuses(series.Timeline, points), calendar.Day(points[len(points)-1].day)
	if fewerThanDeaths(series) {
		series.Population = nil
		series.Notes = append(series.Notes, result.Warn("The population in %s is not used, as it is smaller than a year's deaths. If it is in thousands, put “thousands” in its header.", words.List(people.Files(), 3)))
		return nil
	}
	region := string(lexicon.Region)
	if d := deaths.Dimension(region); d != nil && len(d.Labels) > 1 && people.Dimension(region) == nil {
		series.Notes = append(series.Notes, result.Warn("The population in %s names no region, and is taken for that of the selection.", words.List(people.Files(), 3)))
	}
	if !slices.Contains(deaths.Frames, people.Frames[0]) {
		series.Notes = append(series.Notes, whosePopulation(series, deaths, people, named)...)
		series.Notes = append(series.Notes, assumptions(people)...)
	}
	return nil
}

// people returns the cube of the population, or nil. Yearly deaths prefer person-years.
func (v *view) people(frequency calendar.Frequency) *cube.Cube {
	people := v.cube(lexicon.Population, false)
	if exposure := v.cube(lexicon.Exposure, false); people == nil || exposure != nil && frequency == calendar.Yearly {
		return exposure
	}
	return people
}

// fewerThanDeaths reports whether all would die twice over in a year, which not even the oldest do.
func fewerThanDeaths(s *Series) bool {
	const fewest = 100
	var deaths, personYears float64
	for i, people := range s.Population {
		if s.Known(i) {
			deaths, personYears = deaths+s.Deaths[i], personYears+people/s.Frequency.PerYear()
		}
	}
	return deaths >= fewest && deaths > 2*personYears
}

func sumOf(people *cube.Cube, selection Selection) (cube.Vector, error) {
	if err := unsplit(people, selection, lexicon.Sex, lexicon.Age); err != nil {
		return nil, err
	}
	query, err := people.Select(selection)
	if err != nil {
		return nil, err
	}
	for name, covered := range query.Covers() {
		age, isAge := cell.ParseAge(covered[0])
		narrow := name == string(lexicon.Sex) && covered[0] != cell.Both || name == string(lexicon.Age) && isAge && (age.From > 0 || age.End() <= cube.OldestTop)
		if narrow && (len(selection[name]) == 0 || isWhole(lexicon.Role(name), selection[name])) {
			refusal := fault.InFile(words.List(people.Files(), 3), "its population is for %s %s only, and the deaths are not. Select the same %s, or add the rest.", name, covered[0], name)
			refusal.File, refusal.Dimension = people.Files()[0], name
			return nil, refusal
		}
	}
	return query.Sum()
}

// following narrows a selection for another measure to what the deaths cover, in that measure's own labels.
func following(c *cube.Cube, selection Selection, covers map[string][]string, ages bool) Selection {
	selection = maps.Clone(selection)
	for name, texts := range covers {
		d := c.Dimension(name)
		if d == nil || d.Role == lexicon.Age && !ages {
			continue
		}
		if at := slices.IndexFunc(texts, func(text string) bool { return len(d.Find(text)) == 1 }); at >= 0 {
			selection[name] = texts[at : at+1]
		} else if len(selection[name]) == 0 && (d.Role != lexicon.Region || len(d.Labels) > 1 && !cube.IsWhole(d.Role, texts[0])) {
			selection[name] = texts[:1]
		}
	}
	return selection
}

type census struct {
	day    float64
	people float64
}

// censuses returns the finest populations that suit a timeline, in order.
func censuses(line calendar.Timeline, c *cube.Cube, sums cube.Vector) []census {
	points, beside := make([]census, 0, len(c.Periods)), slices.Contains(c.Frames[0].Measures(), lexicon.Deaths)
	finest := frame.Timeless
	for i, p := range c.Periods {
		if sums[i] >= 0 && p.Grain <= frame.Timeless && (p.Grain == frame.Undated) == line.Undated {
			finest = min(finest, p.Grain)
		}
	}
	for i, p := range c.Periods {
		if sums[i] >= 0 && (p.Grain == finest || p.Grain < frame.Year && finest < frame.Year) && (p.Grain == frame.Undated) == line.Undated {
			points = append(points, census{float64(standsOn(line, p, beside)), sums[i]})
		}
	}
	if byDay := func(a, b census) int { return int(a.day - b.day) }; !slices.IsSortedFunc(points, byDay) {
		slices.SortStableFunc(points, byDay)
	}
	return slices.CompactFunc(points, func(a, b census) bool { return a.day == b.day })
}

// joinCensuses joins populations by straight lines, and continues them along the end ones. It returns nil for none.
func joinCensuses(line calendar.Timeline, points []census) []float64 {
	if len(points) == 0 {
		return nil
	}
	population, next := make([]float64, line.Len), 1
	for i := range population {
		day := float64(line.Position(i))
		if line.Frequency == calendar.Yearly {
			day = float64(calendar.Date(line.Year(i), 7, 1))
		}
		for next < len(points)-1 && points[next].day <= day {
			next++
		}
		if population[i] = points[0].people; len(points) > 1 {
			a, b := points[next-1], points[next]
			if population[i] = max(0, a.people+(b.people-a.people)*(day-a.day)/(b.day-a.day)); day == b.day {
				population[i] = b.people
			}
		}
	}
	return population
}

// standsOn returns the day of a population. One that stands beside a month's deaths takes that month's date.
func standsOn(line calendar.Timeline, p frame.Period, beside bool) calendar.Day {
	switch {
	case p.Grain == frame.Dated && beside && line.Frequency == calendar.Monthly:
		year, month, _ := p.Day.Civil()
		return calendar.MonthEnd(year, month)
	case p.Grain == frame.Month && !beside:
		year, month, _ := p.Day.Civil()
		return calendar.Date(year, month, 1)
	}
	return p.Day
}
