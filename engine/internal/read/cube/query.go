package cube

import (
	"slices"
	"strings"

	"graunt/engine/internal/calendar"
	"graunt/engine/internal/fault"
	"graunt/engine/internal/read/cell"
	"graunt/engine/internal/read/frame"
	"graunt/engine/internal/read/lexicon"
	"graunt/engine/internal/result"
	"graunt/engine/internal/words"
)

// Query is a selection applied to a cube.
type Query struct {
	*Cube
	Notes []result.Note

	choices []choice
	// chosen are the strands that the choices do not rule out.
	chosen []*strand
	// void says that there are none, and that this is no fault.
	void bool
	// trusting says that every label is taken for a part, to show what that reading would give.
	trusting bool
	// edition is the day of the one that is summed, or 0 for the latest counts.
	edition calendar.Day
	// reaches has the extent of each label that the last sum added to others.
	reaches []Reach
}

// Select applies labels, which are given by the names of dimensions. Those that the cube lacks are passed over.
func (c *Cube) Select(selection map[string][]string) (*Query, error) {
	q := &Query{Cube: c, choices: make([]choice, len(c.Dimensions))}
	for at, d := range c.Dimensions {
		var err error
		if q.choices[at], err = q.choose(d, selection[d.Name]); err != nil {
			return nil, err
		}
	}
	if q.filter(); len(q.chosen) == 0 {
		// A cause that a group never has, as women have no prostate cancer, is missing throughout.
		if at := slices.IndexFunc(c.Dimensions, func(d *Dimension) bool { return d.Role == lexicon.Cause }); at >= 0 {
			open := &Query{Cube: c, choices: slices.Clone(q.choices)}
			open.choices[at] = choice{}
			if open.filter(); len(open.chosen) > 0 {
				q.void = true
				return q, nil
			}
		}
		at := slices.IndexFunc(q.choices, choice.narrows)
		return nil, q.refuse(c.Dimensions[at], "no row has all of the selected labels together. Select fewer, or others.")
	}
	return q, nil
}

// Void reports whether the selection names a cause that has no row under its other labels.
func (q *Query) Void() bool { return q.void }

// filter leaves ages to the tiling, which must see the bands that do not fit.
func (q *Query) filter() {
	q.chosen = q.strands
	for at, c := range q.choices {
		if len(c.labels) == 0 || len(c.bands) > 0 {
			continue
		}
		wanted := make([]bool, len(q.Dimensions[at].Labels))
		for _, id := range c.labels {
			wanted[id] = true
		}
		var kept []*strand
		for _, s := range q.chosen {
			if wanted[s.labels[at]] {
				kept = append(kept, s)
			}
		}
		q.chosen = kept
	}
}

func (q *Query) note(warning bool, format string, args ...any) {
	note := result.Inform(format, args...)
	if warning {
		note = result.Warn(format, args...)
	}
	q.attach(note)
}

func (q *Query) attach(note result.Note) {
	if !slices.ContainsFunc(q.Notes, func(other result.Note) bool { return other.Text == note.Text }) {
		q.Notes = append(q.Notes, note)
	}
}

// present returns the labels of a dimension that the chosen strands have.
func (q *Query) present(at int) []int {
	return ids(split(q.chosen, at))
}

func (q *Query) place(d *Dimension) int { return slices.Index(q.Dimensions, d) }

// Chosen reports whether the selection names a label.
func (q *Query) Chosen(d *Dimension, id int) bool {
	c, l := q.choices[q.place(d)], d.Labels[id]
	return c.total && l.Total || slices.Contains(c.labels, id) || l.IsAge && slices.Contains(c.bands, l.Band)
}

// Parts returns the labels that do not overlap and make up the selection along a dimension.
func (q *Query) Parts(d *Dimension) []*Label {
	at := q.place(d)
	c, present := q.choices[at], q.present(at)
	var parts []*Label
	add := func(bands []cell.Band) {
		for _, band := range bands {
			parts = append(parts, &Label{Label: frame.Label{Text: band.String(), Band: band, IsAge: true}})
		}
	}
	switch {
	case c.narrows():
		add(c.bands)
		present = c.labels
	case c.total:
		return nil
	case d.Role == lexicon.Age && d.banded(present):
		bands, _ := q.Bands()
		add(bands)
		return parts
	default:
		present = slices.DeleteFunc(d.parts(present), func(id int) bool { return d.Labels[id].Unknown && d.Role != lexicon.Cause })
	}
	for _, id := range present {
		parts = append(parts, d.Labels[id])
	}
	if d.Role == lexicon.Sex {
		slices.SortStableFunc(parts, func(a, b *Label) int { return strings.Compare(a.Sex, b.Sex) })
	}
	return parts
}

func (d *Dimension) parts(ids []int) []int {
	return slices.DeleteFunc(slices.Clone(ids), func(id int) bool { return d.Labels[id].Total || d.Labels[id].Overlaps })
}

func (d *Dimension) banded(ids []int) bool {
	return slices.ContainsFunc(ids, func(id int) bool { return d.Labels[id].IsAge })
}

// Subject says whose numbers are selected.
func (q *Query) Subject() string {
	var phrases []string
	for at, d := range q.Dimensions {
		var titles []string
		labels := q.choices[at].labels
		if total := slices.IndexFunc(d.Labels, func(l *Label) bool { return l.Total }); labels == nil && d.Role == lexicon.Region && total >= 0 &&
			d.Labels[total].Key != frame.TotalLabel().Key && !q.choices[at].all {
			labels = []int{total}
		}
		// A table of one region, or of one sex, age or cause, leaves nothing to choose but still says whose it is.
		sole := len(d.Labels) == 1 && d.Role != lexicon.Other && d.Labels[0].Key != frame.TotalLabel().Key && (d.Role == lexicon.Region || !d.Labels[0].Total)
		if sole && len(q.choices[at].bands) == 0 {
			labels = []int{0}
		}
		for _, id := range labels {
			title := d.Labels[id].Title(d.Role)
			if d.Role == lexicon.Sex && len(phrases) > 0 {
				title = strings.ToLower(title)
			}
			titles = append(titles, title)
		}
		for _, band := range q.choices[at].bands {
			titles = append(titles, band.Words())
		}
		if len(titles) > 0 && (len(d.Labels) > 1 || sole) {
			phrases = append(phrases, words.List(titles, 3))
		}
	}
	return strings.Join(phrases, ", ")
}

// Covers returns what the selection leaves open but the tables themselves narrow: their one region or sex, or
// their span of ages. Each entry has the texts by which another table may know it, or for ages the one band.
func (q *Query) Covers() map[string][]string {
	covers := map[string][]string{}
	for at, d := range q.Dimensions {
		c, present := q.choices[at], q.present(at)
		total := slices.IndexFunc(present, func(id int) bool { return d.Labels[id].Total })
		switch {
		case d.Role == lexicon.Age && !c.narrows() && total < 0 && d.banded(present) && !q.Sparse:
			const oldEnough = 99
			extent := d.extent(present)
			if extent.To >= oldEnough {
				extent = cell.Between(extent.From, cell.Oldest+1)
			}
			covers[d.Name] = []string{extent.String()}
		case d.Role == lexicon.Region && (len(present) == 1 || total >= 0 && !c.all), d.Role == lexicon.Sex && len(present) == 1:
			l := d.Labels[present[max(0, total)]]
			covers[d.Name] = append([]string{l.Value(d.Role), l.Title(d.Role)}, l.Aliases...)
		}
	}
	return covers
}

// Sum adds up the selection, for each of the cube's periods.
func (q *Query) Sum() (Vector, error) {
	if q.void && !q.Sparse {
		return slices.Repeat(Vector{partial}, len(q.Periods)), nil
	}
	for _, s := range q.chosen {
		if s.Frame.Err != nil {
			return nil, s.Frame.Err
		}
	}
	root, err := q.plan(q.chosen, 0)
	if err != nil {
		return nil, err
	}
	return q.evaluate(root)
}

// finest adds up a vector's shortest periods.
func (c *Cube) finest(v Vector) (sum float64) {
	grain := c.Grain(v)
	for i, value := range v {
		if value > 0 && c.Periods[i].Grain == grain {
			sum += value
		}
	}
	return sum
}

// Grain returns the finest kind of period in which a vector has a row.
func (c *Cube) Grain(v Vector) frame.Grain {
	grain := frame.Unknown
	for i := range v {
		if v.Has(i) {
			grain = min(grain, c.Periods[i].Grain)
		}
	}
	return grain
}

func (q *Query) needsChoice(d *Dimension, among []int) *fault.Error {
	refusal := q.refuse(d, "choose a label for %s, from %s. “*” sums them all.", d.Name, d.list(among))
	refusal.Incomplete = true
	return refusal
}
