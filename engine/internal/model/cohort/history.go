package cohort

import (
	"slices"

	"gonum.org/v1/gonum/floats"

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
	// frames has the people of each class: first as the period opens, and last after it. frameNames says when.
	frames     [][]float64
	frameNames []string
	// deaths and lived are summed over the weeks that enter the totals: those expected, and the people alive as each opens.
	deaths, lived []float64
	// strength is the sum of the correction times the season over those weeks.
	strength float64
}

func (b *baseline) follow(c *measure.Comparison) *history {
	p := b.begin(b.start, b.run.Start, b.assumptions)
	p.advance(b.period.Start)
	p.flows = flows{}
	h := &history{baseline: b, end: p, deaths: make([]float64, len(b.classes)), lived: make([]float64, len(b.classes))}
	h.addFrame("Start of " + b.weekWords(p.week))
	stride := 1 + b.period.Len()/maxFrames
	for week := b.period.Start; week < b.period.End; week++ {
		counts := indicator(c.Counts(week))
		h.strength += counts * b.correction * b.season(week)
		floats.AddScaled(h.lived, counts, p.alive)
		p.step()
		floats.AddScaled(h.deaths, counts, p.dying)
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

func (h *history) addFrame(name string) {
	h.frames, h.frameNames = append(h.frames, slices.Clone(h.end.alive)), append(h.frameNames, name)
}

// whatIfNotes say where the baseline is not the usual projection.
func (h *history) whatIfNotes() (notes result.Notes) {
	if h.frozen {
		notes.Warn("This is a what-if: the population is frozen as it starts, so the baseline makes no allowance for ageing or growth.")
		if births.Given(h.options) || migration.Given(h.options) {
			notes[0].Text += " Births and migration have no effect on it."
		}
		notes.Offer(ageing.Fix("Let it age", nil))
	}
	if h.extraBirths != 0 {
		notes.Inform("Births are %s of the youngest age's starting size.", words.Percent(100*(1+h.extraBirths)))
	}
	if h.migration != 0 {
		notes.Inform("Net migration of %s a year is spread over the starting population by the standard age schedule of Rogers and Castro.", words.Count(h.migration))
	}
	if emptied := h.end.emptied; emptied != nil {
		notes.Warn("Emigration empties age %d in %s. No more can leave than are there, so the period's net migration is only %s. Ask for less.",
			emptied.age, h.weekWords(h.end.emptiedIn), words.Count(h.end.flows.arrivals))
	}
	return notes
}
