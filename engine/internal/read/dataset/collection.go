package dataset

import (
	"slices"
	"strings"
	"sync"

	"graunt/engine/internal/calendar"
	"graunt/engine/internal/fault"
	"graunt/engine/internal/read/cube"
	"graunt/engine/internal/read/frame"
	"graunt/engine/internal/read/lexicon"
)

// Collection is the files of one request, joined.
type Collection struct {
	// joined is every file, and files those that the methods see.
	joined, files []*File
	// reported has the reported deaths, if there are any.
	reported      *Collection
	reportedNames []string
	// matchCounts spares each of thousands of groups from matching every place again.
	matchCounts map[[2]*cube.Dimension]int
	// ageTables has the last few that were asked for, as each move of a slider asks again.
	ageTables map[string]*AgeTable
	// views has the tables for each choice of sheets so far. The mutex guards them and all that they work out on demand.
	views map[string]*view
	mutex sync.Mutex
}

// Join joins files that continue each other or add another measure.
func Join(files ...*File) *Collection {
	if len(files) == 0 {
		return &Collection{views: map[string]*view{}}
	}
	first := files[0]
	first.mutex.Lock()
	defer first.mutex.Unlock()
	if first.joined == nil || !slices.Equal(first.joined.joined, files) {
		for _, other := range files[1:] {
			other.joined = nil
		}
		first.joined = newCollection(files)
	}
	return first.joined
}

// Has reports whether any file holds the measure.
func (c *Collection) Has(measure Measure) bool {
	return c.holds(measure, func(*frame.Frame) bool { return true })
}

// HasByAge reports whether any file holds the measure by year and age. For Deaths the table must be yearly.
func (c *Collection) HasByAge(measure Measure) bool {
	return c.holds(measure, func(f *frame.Frame) bool { return isByAge(f, lexicon.Role(measure)) })
}

func isByAge(f *frame.Frame, measure lexicon.Role) bool {
	ages := f.Dimension(string(lexicon.Age))
	return ages != nil && slices.ContainsFunc(ages.Labels, func(l frame.Label) bool { return l.IsAge }) &&
		(f.Yearly() || measure == lexicon.Population && f.Grain() != frame.Undated)
}

func (c *Collection) holds(measure Measure, test func(*frame.Frame) bool) bool {
	for _, file := range c.files {
		for _, g := range file.groups {
			for _, s := range g.all() {
				if slices.ContainsFunc(s.frames, func(f *frame.Frame) bool { return slices.Contains(f.Measures(), lexicon.Role(measure)) && test(f) }) {
					return true
				}
			}
		}
	}
	return false
}

// Frequency returns that of the deaths that Series would give, and whether there are any.
// While a choice is still needed it is that of the finest table.
func (c *Collection) Frequency(selection Selection) (calendar.Frequency, bool) {
	c.mutex.Lock()
	defer c.mutex.Unlock()
	if v, err := c.view(selection); err == nil {
		if series, _, err := v.deaths(selection); err == nil {
			return series.Frequency, true
		}
	}
	for _, frequency := range []calendar.Frequency{calendar.Weekly, calendar.Daily, calendar.Monthly, calendar.Yearly} {
		if c.holds(Deaths, func(f *frame.Frame) bool { return frequencyOf(f) == frequency }) {
			return frequency, true
		}
	}
	return "", false
}

// view is the tables of the chosen sheets.
type view struct {
	frames []*frame.Frame
	cubes  map[cubeKey]*cube.Cube
	// byFile has the deaths of each file whose dates overlap another's. It is nil until it is needed.
	byFile []*cube.Cube
}

type cubeKey struct {
	measure lexicon.Role
	byAge   bool
}

func (c *Collection) view(selection Selection) (*view, error) {
	names := selection.sheets()
	key := strings.Join(names, "\x00")
	if v := c.views[key]; v != nil {
		return v, nil
	}
	v := &view{cubes: map[cubeKey]*cube.Cube{}}
	var (
		matched, known []string
		waiting        *fault.Error
	)
	for _, file := range c.files {
		if file.err != nil {
			return nil, file.err
		}
		sheets, own := file.choose(names)
		matched, known = append(matched, own...), append(known, file.groupNames()...)
		if len(sheets) == 0 && waiting == nil {
			waiting = file.needsSheet()
		}
		for _, s := range sheets {
			if !s.usable() {
				return nil, s.err
			}
			if !slices.Contains(v.frames, s.frames[0]) {
				v.frames = append(v.frames, s.frames...)
			}
		}
	}
	for _, name := range names {
		if !slices.Contains(matched, name) {
			refusal := fault.New("There is no sheet %s with a table. Choose from %s.", frame.Quote(name), quotedList(known))
			refusal.Dimension = sheetDimension
			return nil, refusal
		}
	}
	if waiting != nil {
		return nil, waiting
	}
	c.views[key] = v
	return v, nil
}

// cube pools a measure, or returns nil. A series of deaths takes only the tables by day, week or month, if there are any.
func (v *view) cube(measure lexicon.Role, byAge bool) *cube.Cube {
	key := cubeKey{measure, byAge}
	if made, has := v.cubes[key]; has {
		return made
	}
	frames := slices.DeleteFunc(slices.Clone(v.frames), func(f *frame.Frame) bool {
		return !slices.Contains(f.Measures(), measure) || byAge && !isByAge(f, measure)
	})
	if measure == lexicon.Deaths && slices.ContainsFunc(frames, func(f *frame.Frame) bool { return !f.Yearly() }) {
		frames = slices.DeleteFunc(frames, (*frame.Frame).Yearly)
	}
	if other := v.cubes[cubeKey{measure, !byAge}]; other != nil && slices.Equal(other.Frames, frames) {
		v.cubes[key] = other
	} else {
		v.cubes[key] = cube.New(measure, frames)
	}
	return v.cubes[key]
}

// all returns the cube of each measure that there is, deaths first.
func (v *view) all() []*cube.Cube {
	var cubes []*cube.Cube
	for _, key := range []cubeKey{
		{lexicon.Deaths, false}, {lexicon.Population, false}, {lexicon.Exposure, false}, {lexicon.Deaths, true}, {lexicon.Rate, true}, {lexicon.Probability, true},
	} {
		if made := v.cube(key.measure, key.byAge); made != nil && !slices.Contains(cubes, made) {
			cubes = append(cubes, made)
		}
	}
	return cubes
}
