package dataset

import (
	"cmp"
	"maps"
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"graunt/engine/internal/panel"
	"graunt/engine/internal/read/cell"
	"graunt/engine/internal/read/cube"
	"graunt/engine/internal/read/frame"
	"graunt/engine/internal/read/lexicon"
)

const sexDimension, ageDimension = string(lexicon.Sex), string(lexicon.Age)

// Panel returns the selected deaths in the finest ages and sexes that they share with the population, or with no population
// in their own finest. Where the files have rates and no population, the rates give it.
func (c *Collection) Panel(selection Selection) (*panel.Panel, error) {
	return c.panel(selection, false)
}

// PanelBySex is Panel, but it keeps the sexes apart also where the population does not.
func (c *Collection) PanelBySex(selection Selection) (*panel.Panel, error) {
	return c.panel(selection, true)
}

func (c *Collection) panel(selection Selection, alwaysBySex bool) (*panel.Panel, error) {
	whole, err := c.Series(selection)
	if err != nil {
		return nil, err
	}
	c.mutex.Lock()
	defer c.mutex.Unlock()
	s, err := c.splitter(selection)
	if err != nil {
		return nil, err
	}
	s.whole = whole
	if people := s.people(whole.Frequency); people != nil && !alwaysBySex && people.Dimension(sexDimension) == nil && people.Dimension(ageDimension) != nil {
		s.sexes = nil
	}
	split := s.finest()
	s.addImpliedPopulation(split)
	return split, nil
}

// Cells returns the sexes and the bands of age that make up a selection, in the bands of Panel.
// Each is nil where the selection leaves that dimension whole.
func (c *Collection) Cells(selection Selection) (sexes []string, ages []AgeBand, err error) {
	c.mutex.Lock()
	defer c.mutex.Unlock()
	s, err := c.splitter(selection)
	if err != nil {
		return nil, nil, err
	}
	if len(s.selection[sexDimension]) > 0 {
		sexes = append([]string{}, s.sexes...)
	}
	if len(s.selection[ageDimension]) > 0 {
		ages = []AgeBand{}
		for _, band := range s.bands {
			ages = append(ages, AgeBand(band))
		}
	}
	return sexes, ages, nil
}

// HasAgesOfPeople reports whether the files tell the size of each age, by a population or by rates.
func (c *Collection) HasAgesOfPeople() bool {
	return slices.ContainsFunc([]Measure{Population, Exposure, Rate}, func(measure Measure) bool {
		return c.holds(measure, func(f *frame.Frame) bool { return f.Dimension(ageDimension) != nil })
	})
}

// splitter divides a selection by sex and age.
type splitter struct {
	*view
	// selection goes by the names of the dimensions, and names no total of the sexes or the ages.
	selection Selection
	// sexes and bands make up the selection. Each is nil where it cannot be divided so.
	sexes []string
	bands []cell.Band
	whole *Series
}

func (c *Collection) splitter(selection Selection) (*splitter, error) {
	v, err := c.view(selection)
	if err != nil {
		return nil, err
	}
	s := &splitter{view: v}
	if s.selection, err = v.named(selection); err != nil {
		return nil, err
	}
	for _, role := range []lexicon.Role{lexicon.Sex, lexicon.Age} {
		if isWhole(role, s.selection[string(role)]) {
			delete(s.selection, string(role))
		}
	}
	deaths := v.cube(lexicon.Deaths, false)
	if deaths == nil {
		return s, nil
	}
	query, err := deaths.Select(s.selection)
	if err != nil {
		return nil, err
	}
	if d := deaths.Dimension(sexDimension); d != nil {
		if parts := query.Parts(d); !slices.ContainsFunc(parts, func(l *cube.Label) bool { return l.Sex == "" }) {
			for _, part := range parts {
				s.sexes = append(s.sexes, part.Sex)
			}
		}
	}
	if d := deaths.Dimension(ageDimension); d != nil {
		s.bands = tiling(s.sharedBands(deaths), query.Parts(d), len(s.selection[ageDimension]) > 0)
	}
	return s, nil
}

// sharedBands returns the deaths' finest bands, joined where the population does not tell them apart.
func (s *splitter) sharedBands(deaths *cube.Cube) []cell.Band {
	open := maps.Clone(s.selection)
	delete(open, ageDimension)
	delete(open, sexDimension)
	own, covers := finestBands(deaths, open)
	people := s.people("")
	if people == nil {
		return own
	}
	theirs, _ := finestBands(people, following(people, open, covers, false))
	var shared []cell.Band
	for _, band := range own {
		inside := slices.ContainsFunc(theirs, func(other cell.Band) bool { return other.From < band.From && band.From < other.End() })
		beyond := len(theirs) > 0 && band.From > max(cube.OldestTop, theirs[len(theirs)-1].From)
		if last := len(shared) - 1; last >= 0 && (inside || beyond) {
			shared[last] = cell.Between(shared[last].From, band.End())
		} else {
			shared = append(shared, band)
		}
	}
	// Records have no row for an age at which nobody died, and a table's last age stands for all who are older.
	for i, band := range shared {
		at := slices.IndexFunc(theirs, func(other cell.Band) bool { return other.From <= band.From && band.End() <= other.End() })
		if at >= 0 && (deaths.Sparse || i == len(shared)-1 && band.End() > cube.OldestTop) {
			shared[i] = theirs[at]
		}
	}
	return shared
}

// sharedParts returns the shared bands as labels, or the deaths' own where those are no bands.
func (s *splitter) sharedParts(deaths *cube.Cube, own []*cube.Label) []*cube.Label {
	bands := s.sharedBands(deaths)
	if len(bands) < 2 || len(bands) > len(own) || slices.ContainsFunc(own, func(l *cube.Label) bool { return !l.IsAge }) {
		return own
	}
	shared := make([]*cube.Label, len(bands))
	for i, band := range bands {
		shared[i] = &cube.Label{Label: frame.Label{Text: band.String(), Band: band, IsAge: true}}
	}
	return shared
}

func finestBands(c *cube.Cube, selection Selection) ([]cell.Band, map[string][]string) {
	query, err := c.Select(selection)
	if d := c.Dimension(ageDimension); err != nil || d == nil || !slices.ContainsFunc(d.Labels, func(l *cube.Label) bool { return l.IsAge }) {
		return nil, nil
	}
	bands, _ := query.Bands() // Bands that leave a gap are not split.
	return bands, query.Covers()
}

// tiling returns the bands that make up the named ages, or nil where they do not.
func tiling(bands []cell.Band, named []*cube.Label, narrowed bool) []cell.Band {
	if !narrowed {
		return bands
	}
	var within []cell.Band
	for _, label := range named {
		before := len(within)
		for _, band := range bands {
			if !label.IsAge || band.End() <= label.Band.From || band.From >= label.Band.End() {
				continue
			}
			if band.From < label.Band.From || band.End() > label.Band.End() {
				return nil
			}
			within = append(within, band)
		}
		if len(within) == before {
			return nil
		}
	}
	return within
}

// finest splits by both sex and age, or else by whichever the tables allow.
func (s *splitter) finest() *panel.Panel {
	var sexes, ages []panel.Labels
	for _, sex := range s.sexes {
		sexes = append(sexes, panel.Labels{Sex: sex})
	}
	var cells []panel.Labels
	for _, band := range s.bands {
		ages = append(ages, panel.Labels{Age: band.String(), Band: AgeBand(band)})
	}
	for _, sex := range s.sexes {
		for _, age := range ages {
			age.Sex = sex
			cells = append(cells, age)
		}
	}
	for k, labels := range [][]panel.Labels{cells, ages, sexes} {
		strata, ok := s.strata(labels)
		if !ok {
			continue
		}
		if k == 0 {
			strata = s.withMarginRemainders(strata, slices.Concat(sexes, ages))
		}
		rest := panel.Labels{Sex: panel.Unknown, Age: panel.Unknown}
		return &panel.Panel{Series: *s.whole, Strata: append(strata, remainder(rest, s.whole.Deaths, strata)...)}
	}
	return panel.Pooled(s.whole)
}

// strata reads each stratum as the selection that names it would be read.
func (s *splitter) strata(labels []panel.Labels) (strata []panel.Stratum, ok bool) {
	if len(labels) == 1 {
		return []panel.Stratum{{Labels: labels[0], Deaths: s.whole.Deaths, Population: s.whole.Population}}, true
	}
	for _, l := range labels {
		series, query, ok := s.series(l)
		if !ok {
			return nil, false
		}
		_ = s.addPopulation(series, s.narrowed(l), query) // A stratum may go without.
		stratum := panel.Stratum{Labels: l, Deaths: series.Deaths, Population: series.Population}
		if l.Sex != "" && l.Age != "" && series.Population == nil {
			_ = s.addPopulation(series, s.narrowed(panel.Labels{Age: l.Age}), query)
			stratum.BothSexes = series.Population
		}
		strata = append(strata, stratum)
	}
	return strata, len(strata) > 0
}

func (s *splitter) narrowed(l panel.Labels) Selection {
	one := maps.Clone(s.selection)
	if l.Sex != "" {
		one[sexDimension] = []string{l.Sex}
	}
	if l.Age != "" {
		one[ageDimension] = []string{l.Age}
	}
	return one
}

// series returns the deaths of some labels on the whole's timeline, and whether there are any counts.
func (s *splitter) series(l panel.Labels) (*Series, *cube.Query, bool) {
	series, query, err := s.deaths(s.narrowed(l))
	if err != nil || series.Frequency != s.whole.Frequency || series.Undated != s.whole.Undated || series.Counted().Len() == 0 {
		return nil, nil, false
	}
	series.Timeline, series.Deaths = s.whole.Timeline, s.whole.Align(series.Timeline, series.Deaths)
	return series, query, true
}

// withMarginRemainders adds each sex's deaths of unknown age, and each age's of unknown sex.
func (s *splitter) withMarginRemainders(strata []panel.Stratum, margins []panel.Labels) []panel.Stratum {
	if remainder(panel.Labels{}, s.whole.Deaths, strata) == nil {
		return strata
	}
	cells := strata
	for _, margin := range margins {
		if series, _, ok := s.series(margin); ok {
			parts := slices.DeleteFunc(slices.Clone(cells), func(c panel.Stratum) bool { return c.Sex != margin.Sex && c.Age != margin.Age })
			margin.Sex, margin.Age = cmp.Or(margin.Sex, panel.Unknown), cmp.Or(margin.Age, panel.Unknown)
			strata = append(strata, remainder(margin, series.Deaths, parts)...)
		}
	}
	return strata
}

// remainder returns what a total holds beyond its parts, as one stratum, or nil where that is no more than rounding.
func remainder(labels panel.Labels, total []float64, parts []panel.Stratum) []panel.Stratum {
	rest := slices.Clone(total)
	for _, part := range parts {
		floats.Sub(rest, part.Deaths)
	}
	var over, under, deaths float64
	for i, count := range rest {
		if !math.IsNaN(count) {
			over, under, deaths, rest[i] = over+max(0, count), under-min(0, count), deaths+total[i], max(0, count)
		}
	}
	const negligible, timesRounding = 1e-5, 2
	if over < max(1, negligible*deaths, timesRounding*under) {
		return nil
	}
	return []panel.Stratum{{Labels: labels, Deaths: rest}}
}
