package dataset

import (
	"fmt"
	"math"
	"slices"

	"graunt/engine/internal/calendar"
	"graunt/engine/internal/fault"
	"graunt/engine/internal/list"
	"graunt/engine/internal/read/cell"
	"graunt/engine/internal/read/cube"
	"graunt/engine/internal/read/frame"
	"graunt/engine/internal/read/lexicon"
	"graunt/engine/internal/words"
)

// ByAge returns a measure by year and age. Where the selection names ages, it has just those bands.
func (c *Collection) ByAge(measure Measure, selection Selection) (*AgeTable, error) {
	c.mutex.Lock()
	defer c.mutex.Unlock()
	const mostKept = 16
	key := fmt.Sprintf("%s %q", measure, selection)
	table := c.ageTables[key]
	if table == nil {
		var err error
		if table, err = c.sumByAge(measure, selection); err != nil {
			return nil, err
		}
		if c.ageTables == nil || len(c.ageTables) == mostKept {
			c.ageTables = map[string]*AgeTable{}
		}
		c.ageTables[key] = table
	}
	own := *table
	own.Ages, own.Years, own.Values = slices.Clone(own.Ages), slices.Clone(own.Years), list.Map(own.Values, slices.Clone)
	own.Files, own.Notes = slices.Clone(own.Files), slices.Clone(own.Notes)
	return &own, nil
}

func (c *Collection) sumByAge(measure Measure, selection Selection) (*AgeTable, error) {
	v, err := c.view(selection)
	if err != nil {
		return nil, err
	}
	query, err := v.byAge(lexicon.Role(measure), selection)
	if err != nil {
		return nil, err
	}
	bands, err := query.Bands()
	if err != nil {
		return nil, err
	}
	table, sums := &AgeTable{Files: query.Files(), Subject: query.Subject()}, make([]cube.Vector, len(bands))
	for i, band := range bands {
		if sums[i], err = query.InBand(band); err != nil {
			return nil, err
		}
		table.Ages = append(table.Ages, AgeBand(band))
	}
	for _, period := range table.findYears(query.Cube, sums) {
		row := make([]float64, len(bands))
		for i, v := range sums {
			row[i] = v.At(period)
		}
		table.Values = append(table.Values, row)
	}
	if len(table.Years) == 0 {
		return nil, query.Frames[0].Refuse(0, "the selection has no %s by year and age. Select others.", measure)
	}
	table.Notes = slices.Concat(query.Notes, assumptions(query.Cube))
	return table, nil
}

func (v *view) byAge(measure lexicon.Role, selection Selection) (*cube.Query, error) {
	c := v.cube(measure, true)
	if c == nil {
		return nil, fault.Needs("There is no table of %s by year and age. Add one.", measure)
	}
	named, err := v.named(selection)
	if err != nil {
		return nil, err
	}
	if deaths := v.cube(lexicon.Deaths, false); deaths != nil && deaths != c {
		// The ages are this table's own affair.
		regions := Selection{string(lexicon.Region): named[string(lexicon.Region)]}
		if query, err := deaths.Select(regions); err == nil {
			named = following(c, named, query.Covers(), false)
		}
	}
	// One life table may serve both sexes.
	if measure != lexicon.Rate && measure != lexicon.Probability {
		if err := unsplit(c, named, lexicon.Sex); err != nil {
			return nil, err
		}
	}
	return c.Select(named)
}

// findYears sets the table's years, and returns the cube's period for each. Of several populations in one
// year it takes that nearest to the table's day: 1 January if the latest is of that day, and otherwise 1 July.
func (t *AgeTable) findYears(c *cube.Cube, sums []cube.Vector) []int {
	var periods []int
	for i, p := range c.Periods {
		if p.Grain <= frame.Timeless && slices.ContainsFunc(sums, func(v cube.Vector) bool { return v.Has(i) }) {
			periods = append(periods, i)
		}
	}
	slices.SortFunc(periods, func(a, b int) int {
		return int(c.Periods[a].Day-c.Periods[b].Day)*1000 + c.Periods[b].Years - c.Periods[a].Years
	})
	if len(periods) > 1 {
		periods = slices.DeleteFunc(periods, func(i int) bool { return c.Periods[i].Grain == frame.Timeless })
	}
	if len(periods) == 0 {
		return nil
	}
	last := c.Periods[periods[len(periods)-1]]
	t.MidYear = c.Measure == lexicon.Population && (last.Grain != frame.Year || last.Day.YearDay() > 1)
	var chosen []int
	for _, i := range periods {
		p, years := c.Periods[i], Years{}
		if p.Grain != frame.Timeless {
			years = Years{p.Day.Year() - p.Years, p.Day.Year()}
		}
		target := calendar.Date(years.To, 1, 1)
		if t.MidYear {
			target = calendar.Date(years.To, 7, 1)
		}
		distance := func(i int) float64 { return math.Abs(float64(c.Periods[i].Day - target)) }
		if n := len(chosen) - 1; n < 0 || t.Years[n] != years {
			chosen, t.Years = append(chosen, i), append(t.Years, years)
		} else if distance(i) < distance(chosen[n]) {
			chosen[n] = i
		}
	}
	return chosen
}

// CommonBands merges two tables to the finest age bands that both can tile.
// Ages that only one of them has are left out.
func CommonBands(a, b *AgeTable) (*AgeTable, *AgeTable, error) {
	if slices.Equal(a.Ages, b.Ages) {
		return a, b, nil
	}
	theirs := b.edges(a)
	shared := slices.DeleteFunc(a.edges(b), func(edge int) bool { return !slices.Contains(theirs, edge) })
	covers := func(t, other *AgeTable) bool {
		edges := t.edges(other)
		return len(shared) > 1 && edges[0] == shared[0] && edges[len(edges)-1] == shared[len(shared)-1]
	}
	if !covers(a, b) && !covers(b, a) {
		return nil, nil, fault.New("The age bands of %s (%s) and of %s (%s) cannot be merged to common ones. Use tables whose bands share their ends.",
			words.List(a.Files, 3), a.bandList(), words.List(b.Files, 3), b.bandList())
	}
	return a.merged(shared), b.merged(shared), nil
}

// edges lists where the bands start and end. A last single age of 90 or more is open if the other table's is.
func (t *AgeTable) edges(other *AgeTable) []int {
	var edges []int
	for _, band := range t.Ages {
		edges = append(edges, band.From, cell.Band(band).End())
	}
	if top := t.Ages[len(t.Ages)-1]; top.From >= cube.OldestTop && other.Ages[len(other.Ages)-1].Open {
		edges[len(edges)-1] = cell.Oldest + 1
	}
	return slices.Compact(edges)
}

func (t *AgeTable) bandList() string {
	var bands []string
	for _, band := range t.Ages {
		bands = append(bands, cell.Band(band).String())
	}
	return words.List(bands, 25)
}

func (t *AgeTable) merged(edges []int) *AgeTable {
	merged := *t
	merged.Ages, merged.Values = nil, make([][]float64, len(t.Values))
	for i := 1; i < len(edges); i++ {
		merged.Ages = append(merged.Ages, AgeBand(cell.Between(edges[i-1], edges[i])))
	}
	for year, row := range t.Values {
		merged.Values[year] = make([]float64, len(merged.Ages))
		for i, band := range t.Ages {
			if next, _ := slices.BinarySearch(edges, band.From+1); next > 0 && next < len(edges) {
				merged.Values[year][next-1] += row[i]
			}
		}
	}
	return &merged
}
