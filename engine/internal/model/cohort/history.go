package cohort

import (
	"slices"

	"gonum.org/v1/gonum/floats"

	"graunt/engine/internal/fault"
	"graunt/engine/internal/measure"
	"graunt/engine/internal/result"
	"graunt/engine/internal/words"
)

// maxFrames bounds the moments at which the pyramid is drawn.
const maxFrames = 160

// history is the projection followed through the period of interest.
type history struct {
	*baseline
	// end is the projection after the last week, with the flows of the period alone.
	end *projection
	// frames has the people of each sex and age: first as the period opens, and last after it. frameNames says when.
	frames     [][][]float64
	frameNames []string
	// deaths and lived are summed over the weeks that enter the totals: those expected, and the people alive as each opens.
	deaths, lived [][]float64
	// strength is the sum of the correction times the season over those weeks.
	strength float64
}

func (b *baseline) follow(c *measure.Comparison) *history {
	p := b.begin(b.start, b.run.Start, b.assumptions)
	p.advance(b.period.Start)
	p.flows = flows{}
	h := &history{baseline: b, end: p, deaths: b.zeros(), lived: b.zeros()}
	h.addFrame("Start of " + b.weekWords(p.week))
	stride := 1 + b.period.Len()/maxFrames
	for week := b.period.Start; week < b.period.End; week++ {
		counts := indicator(c.Counts(week))
		h.strength += counts * b.correction * b.season(week)
		for sex, people := range p.sexes {
			floats.AddScaled(h.lived[sex], counts, people.alive)
		}
		p.step()
		for sex, people := range p.sexes {
			floats.AddScaled(h.deaths[sex], counts, people.dying)
		}
		if (b.period.End-p.week)%stride == 0 {
			h.addFrame("End of " + b.weekWords(week))
		}
	}
	return h
}

func (m model) weekWords(week int) string {
	if m.line.Undated {
		return m.line.Words(week)
	}
	return "the week dated " + m.line.Words(week)
}

// zeros returns a value for each sex and class.
func (m model) zeros() [][]float64 {
	all := make([][]float64, len(m.rates))
	for sex, rates := range m.rates {
		all[sex] = make([]float64, len(rates))
	}
	return all
}

func (h *history) addFrame(name string) {
	frame := make([][]float64, len(h.end.sexes))
	for sex, people := range h.end.sexes {
		frame[sex] = slices.Clone(people.alive)
	}
	h.frames, h.frameNames = append(h.frames, frame), append(h.frameNames, name)
}

// appendCounted appends one sex's values at the ages that are counted, times a factor.
func (h *history) appendCounted(to []float64, sex int, values [][]float64, factor float64) []float64 {
	for class, counted := range h.end.counted[sex] {
		if counted {
			to = append(to, factor*values[sex][class])
		}
	}
	return to
}

// ages lists one sex's ages that are counted.
func (h *history) ages(sex int) (ages []float64) {
	for class, counted := range h.end.counted[sex] {
		if counted {
			ages = append(ages, float64(h.people.youngest(sex)+class))
		}
	}
	return ages
}

// whatIfNotes say where the baseline is not the usual projection.
func (h *history) whatIfNotes() (notes []result.Note) {
	if h.frozen {
		note := result.Warn("This is a what-if: the population is frozen as it starts, so the baseline makes no allowance for ageing or growth.")
		if births.Given(h.options) || migration.Given(h.options) {
			note.Text += " Births and migration have no effect on it."
		}
		notes = append(notes, note.WithFix(fault.Fix{Label: "Let it age", Options: map[string]any{"ageing": nil}}))
	}
	if h.extraBirths != 0 {
		notes = append(notes, result.Inform("Births are %s of the youngest age's starting size.", words.Percent(100*(1+h.extraBirths))))
	}
	if h.migration != 0 {
		notes = append(notes, result.Inform("Net migration of %s a year is spread over the starting population by the standard age schedule of Rogers and Castro.", words.Count(h.migration)))
	}
	if emptied := h.end.emptied; emptied != nil {
		notes = append(notes, result.Warn("Emigration empties age %d in %s. No more can leave than are there, so the period's net migration is only %s. Ask for less.",
			emptied.age, h.weekWords(emptied.week), words.Count(h.end.flows.arrivals)))
	}
	return notes
}
