package dataset

import (
	"cmp"
	"math"
	"slices"
	"strings"

	"graunt/engine/internal/calendar"
	"graunt/engine/internal/fault"
	"graunt/engine/internal/read/cube"
	"graunt/engine/internal/read/frame"
	"graunt/engine/internal/read/lexicon"
	"graunt/engine/internal/result"
	"graunt/engine/internal/words"
)

// checkFilesAgree refuses files that give other deaths for the same dates, where no label says that one is a part of the rest.
// The sum would follow one and pass over the other.
func (v *view) checkFilesAgree(joined *Series, query *cube.Query, named Selection) error {
	const slack, spreads = 0.1, 5
	for _, own := range v.overlapping(query.Cube) {
		part, err := own.Select(named)
		if err != nil || isPart(part, query, named) {
			continue
		}
		sums, err := part.Sum()
		if err != nil {
			continue
		}
		series, err := lay(own, sums)
		if err != nil || series.Undated != joined.Undated {
			continue
		}
		first, last := sharedDays(series, joined)
		its, theirs, days := dailyDeaths(series, first, last), dailyDeaths(joined, first, last), float64(last-first+1)
		if gap := math.Abs(its - theirs); gap > slack*max(its, theirs) && gap*days > spreads*math.Sqrt((its+theirs)*days) && days > calendar.DaysPerYear/4 {
			file := own.Files()[0]
			others := slices.DeleteFunc(query.Files(), func(name string) bool { return name == file })
			return fault.InFile(file, "it has %s deaths a day from %s to %s, against %s in %s. The files are not of the same people, and no label tells them apart. "+
				"Remove one, or give each a column that names its region.", words.Number(its), first.Words(), last.Words(), words.Number(theirs), words.List(others, 3))
		}
	}
	return nil
}

// overlapping returns a cube for each of several files whose dates overlap another's.
func (v *view) overlapping(deaths *cube.Cube) []*cube.Cube {
	files := deaths.Files()
	if len(files) < 2 || v.byFile != nil {
		return v.byFile
	}
	frames, dates := make([][]*frame.Frame, len(files)), make([]calendar.Span, len(files))
	for _, f := range deaths.Frames {
		if at, days := slices.Index(files, f.File), f.Days(); len(days) > 0 {
			own := calendar.Span{Start: int(days[0]), End: int(days[len(days)-1])}
			if frames[at] = append(frames[at], f); len(frames[at]) > 1 {
				own = calendar.Span{Start: min(own.Start, dates[at].Start), End: max(own.End, dates[at].End)}
			}
			dates[at] = own
		}
	}
	v.byFile = []*cube.Cube{}
	for at, own := range dates {
		if slices.ContainsFunc(slices.Concat(dates[:at], dates[at+1:]), func(other calendar.Span) bool { return own.Within(other).Len() > 0 }) {
			v.byFile = append(v.byFile, cube.New(lexicon.Deaths, frames[at]))
		}
	}
	return v.byFile
}

// isPart reports whether labels say that one file's deaths are not those of the whole selection.
func isPart(part, whole *cube.Query, named Selection) bool {
	return slices.ContainsFunc(whole.Dimensions, func(d *cube.Dimension) bool {
		own := part.Dimension(d.Name)
		switch {
		case own == nil:
			return len(named[d.Name]) > 0 && len(d.Labels) > 1
		case slices.ContainsFunc(own.Labels, func(l *cube.Label) bool { return l.Total }):
			return d.Role == lexicon.Region && len(own.Labels) < len(d.Labels)
		case d.Role == lexicon.Sex:
			return len(own.Labels) == 1
		case d.Role == lexicon.Age:
			covered := part.Covers()[d.Name]
			return len(covered) == 0 || !cube.IsWhole(d.Role, covered[0])
		default:
			return len(own.Labels) < len(d.Labels)
		}
	})
}

func sharedDays(a, b *Series) (first, last calendar.Day) {
	inA, inB := a.Counted(), b.Counted()
	return max(a.Date(inA.Start), b.Date(inB.Start)), min(a.Date(inA.End-1), b.Date(inB.End-1))
}

func dailyDeaths(s *Series, first, last calendar.Day) float64 {
	span := calendar.Span{Start: s.IndexFrom(first), End: s.IndexFrom(last + 1)}
	return s.DeathsIn(span) / float64(s.KnownIn(span)) * s.Frequency.PerYear() / calendar.DaysPerYear
}

// ofPeopleOnly reports whether a sex or an age can be chosen for the population although the deaths have none.
// The choice then says whose deaths the file holds. Beside death rates by age, the population is a life table's.
func (v *view) ofPeopleOnly(name string) bool {
	deaths, people := v.cube(lexicon.Deaths, false), cmp.Or(v.cube(lexicon.Population, false), v.cube(lexicon.Exposure, false))
	return (name == string(lexicon.Sex) || name == string(lexicon.Age)) && deaths != nil && people != nil &&
		deaths.Dimension(name) == nil && people.Dimension(name) != nil && !slices.Contains(deaths.Frames, people.Frames[0]) &&
		v.cube(lexicon.Rate, true) == nil && v.cube(lexicon.Probability, true) == nil && v.cube(lexicon.Deaths, true) == nil
}

// ofDeaths returns the part of a selection that the deaths must answer to.
func (v *view) ofDeaths(named Selection) Selection {
	own := Selection{}
	for name, labels := range named {
		if !v.ofPeopleOnly(name) {
			own[name] = labels
		}
	}
	return own
}

// whosePopulation says whose population is used, where the deaths' own labels do not settle that.
func whosePopulation(series *Series, deaths *cube.Query, people *cube.Cube, named Selection) []result.Note {
	query, err := people.Select(named)
	if err != nil {
		return nil
	}
	var open, chosen []string
	for _, d := range people.Dimensions {
		switch own := deaths.Dimension(d.Name); {
		case d.Role == lexicon.Region && own != nil && len(own.Labels) == 1 && len(d.Labels) == 1:
			if covered := deaths.Covers()[d.Name]; !slices.ContainsFunc(covered, func(text string) bool { return len(d.Find(text)) > 0 }) {
				return []result.Note{result.Warn("The deaths are for %s, but the population in %s is for %s. Unless those are one place, every rate is wrong: use the matching population.",
					own.Labels[0].Title(d.Role), words.List(people.Files(), 3), d.Labels[0].Title(d.Role))}
			}
		case own != nil || d.Role == lexicon.Other || len(d.Labels) == 1 && d.Role != lexicon.Region:
		case len(named[d.Name]) > 0 && !isWhole(d.Role, named[d.Name]) && d.Role != lexicon.Region:
			chosen = append(chosen, d.Name)
		default:
			open = append(open, d.Name)
		}
	}
	if len(open)+len(chosen) == 0 || series.Counted().Len() == 0 {
		return nil
	}
	counted := series.Counted()
	size := series.Population[counted.End-1]
	whose := cmp.Or(query.Subject(), "everyone in it")
	note := result.Inform("The deaths do not name their %s. They are set against the population in %s for %s: %s people.",
		strings.Join(slices.Concat(open, chosen), " or "), words.List(people.Files(), 3), whose, words.Count(size))
	if len(chosen) > 0 {
		note.Level, note.Text = result.Warning, note.Text+" The choice of "+words.List(chosen, 2)+" narrows only the population: every death in the file is counted."
		return []result.Note{note}
	}
	// Few whole populations have under 3 deaths in 1,000 a year.
	const leastCrudeRate = 0.003
	if yearly := series.DeathsIn(counted) / float64(series.KnownIn(counted)) * series.Frequency.PerYear(); yearly < leastCrudeRate*size && deaths.Dimension(string(lexicon.Cause)) == nil && deaths.Dimension(string(lexicon.Age)) == nil {
		note.Level, note.Text = result.Warning, note.Text+" That is only "+words.Number(1000*yearly/size)+" deaths a year in 1,000."
	}
	note.Text += " If the deaths are of fewer people, select those."
	return []result.Note{note}
}
