package dataset

import (
	"maps"
	"math"
	"slices"

	"graunt/engine/internal/calendar"
	"graunt/engine/internal/fault"
	"graunt/engine/internal/read/cube"
	"graunt/engine/internal/read/lexicon"
	"graunt/engine/internal/result"
)

// Cause is the deaths from one cause.
type Cause struct {
	Label
	// Aliases are its code and its names in other files.
	Aliases []string
	// Overlaps marks one whose name says that other causes count its deaths too.
	Overlaps bool
	Deaths   []float64
	// Lacking is the periods of the tables that do not list it, or all where the selection has no row for it. Deaths is missing there.
	Lacking []calendar.Span
}

// Causes returns every cause's deaths, whichever of them the selection names, on the timeline of one series.
// That series has the largest of their counts in each period, which is the total where there is one.
func (c *Collection) Causes(selection Selection) (*Series, []Cause, error) {
	c.mutex.Lock()
	defer c.mutex.Unlock()
	v, err := c.view(selection)
	if err != nil {
		return nil, nil, err
	}
	deaths := v.cube(lexicon.Deaths, false)
	if deaths == nil || deaths.Dimension(string(lexicon.Cause)) == nil {
		return nil, nil, fault.Needs("There is no table of deaths by cause.")
	}
	named, err := v.named(selection)
	if err == nil {
		err = unsplit(deaths, named, lexicon.Sex, lexicon.Age)
	}
	if err != nil {
		return nil, nil, err
	}
	b := &breakdown{Cube: deaths, causes: deaths.Dimension(string(lexicon.Cause))}
	if err := b.sum(named); err != nil {
		return nil, nil, err
	}
	series, err := lay(deaths, b.largest)
	if err != nil {
		return nil, nil, err
	}
	b.open.NoteUnknowns()
	series.Subject = b.open.Subject()
	series.Notes = slices.Concat(series.Notes, b.open.Notes, assumptions(deaths))
	if err := v.addPopulation(series, selection, b.open); err != nil {
		return nil, nil, err
	}
	causes, err := b.lay()
	return series, causes, err
}

// breakdown sums a selection once for each cause.
type breakdown struct {
	*cube.Cube
	causes *cube.Dimension
	// asked is the selection, and open the same with no cause named. The second gathers the notes.
	asked, open *cube.Query
	// sums has a vector for each label, or nil where the selection has no row for it.
	sums    []cube.Vector
	largest cube.Vector
}

func (b *breakdown) sum(named Selection) (err error) {
	if b.asked, err = b.Select(named); err != nil {
		return err
	}
	one := maps.Clone(named)
	delete(one, b.causes.Name)
	if b.open, err = b.Select(one); err != nil {
		return err
	}
	b.sums = make([]cube.Vector, len(b.causes.Labels))
	for id, label := range b.causes.Labels {
		one[b.causes.Name] = []string{label.Text}
		query, noRows := b.Select(one)
		if noRows != nil || query.Void() {
			continue
		}
		if b.sums[id], err = query.Sum(); err != nil {
			return err
		}
		b.open.Notes = append(b.open.Notes, slices.DeleteFunc(query.Notes, func(note result.Note) bool { return slices.Contains(b.open.Notes, note) })...)
		if b.largest == nil {
			b.largest = slices.Clone(b.sums[id])
		}
		for i, value := range b.sums[id] {
			if b.sums[id].Has(i) && (!(b.largest[i] >= 0) || value > b.largest[i]) {
				b.largest[i] = value
			}
		}
	}
	return nil
}

func (b *breakdown) lay() ([]Cause, error) {
	split := b.Covered(slices.DeleteFunc(slices.Clone(b.causes.Labels), func(l *cube.Label) bool { return l.Total })...)
	var causes []Cause
	for _, id := range b.causes.Order() {
		label, sums := b.causes.Labels[id], b.sums[id]
		listed := b.Covered(label)
		counts, err := b.onTimeline(func(int) bool { return sums != nil }, sums.At)
		if err != nil {
			return nil, err
		}
		lacking, err := b.onTimeline(func(i int) bool { return split[i] && (sums == nil || !listed[i]) }, func(int) float64 { return 0 })
		if err != nil {
			return nil, err
		}
		cause := Cause{Label: labelOf(b.causes, label), Aliases: label.Aliases, Overlaps: label.Overlaps, Deaths: counts.Deaths}
		cause.Chosen = b.asked.Chosen(b.causes, id)
		cause.Lacking = counts.All().Runs(func(i int) bool { return lacking.Known(i) && !counts.Known(i) })
		causes = append(causes, cause)
	}
	return causes, nil
}

// onTimeline gives a row to every period in which some cause has one, so that all share a timeline.
func (b *breakdown) onTimeline(has func(i int) bool, value func(i int) float64) (*Series, error) {
	v := slices.Clone(b.largest)
	for i := range v {
		switch {
		case !v.Has(i):
		case has(i):
			v[i] = value(i)
		default:
			v[i] = math.NaN()
		}
	}
	return lay(b.Cube, v)
}
