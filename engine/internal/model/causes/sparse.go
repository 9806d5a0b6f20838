package causes

import (
	"math"
	"slices"

	"graunt/engine/internal/calendar"
	"graunt/engine/internal/list"
	"graunt/engine/internal/panel"
	"graunt/engine/internal/result"
	"graunt/engine/internal/stat/vector"
	"graunt/engine/internal/words"
)

// rareMean is the mean count under which a logarithm says too little for a trend and a season.
const rareMean = 2

// looksSparse reports whether counts are zero through most of the baseline, or rare throughout.
func (p *plan) looksSparse(counts []float64) bool {
	counts = list.Filter(counts, vector.Known)
	zeros := list.Filter(counts, func(count float64) bool { return count == 0 })
	return 2*len(zeros) >= len(counts) || vector.KnownSum(counts) < (rareMean+p.rounding)*float64(len(counts))
}

// findSparse marks, in each stratum, the parts that take their mean share.
func (p *plan) findSparse() error {
	named, err := p.fittedAmong(sparseOption.Get(p.options), sparseOption.Refuse)
	if err != nil {
		return err
	}
	var sparse, forced []string
	inSomeOnly := false
	for _, c := range p.parts {
		seems := list.Map(c.counts, func(counts []float64) bool { return p.looksSparse(list.Pick(counts, p.baseline)) })
		c.sparse = seems
		if sparseOption.Given(p.options) {
			c.sparse = slices.Repeat([]bool{slices.Contains(named, c)}, len(seems))
		}
		if slices.Contains(c.sparse, true) {
			sparse, inSomeOnly = append(sparse, c.name), inSomeOnly || slices.Contains(c.sparse, false)
			p.noteOutbreak(c)
		} else if slices.Contains(seems, true) {
			forced = append(forced, c.name)
		}
	}
	why := "being zero or rare through most of the baseline"
	if sparseOption.Given(p.options) {
		why = "as you asked"
	}
	if inSomeOnly {
		why += " in some strata" // No list can say so, and the option stays unsettled.
	} else {
		sparseOption.Settle(p.options, append([]string{}, sparse...))
	}
	if len(sparse) > 0 {
		p.notes.Inform("%s %s treated as sparse, %s: a constant share of deaths with Poisson noise, and no trend or season of its own.",
			inWords(sparse...), words.Agree(len(sparse), "is", "are each"), why)
	}
	if len(forced) > 0 {
		p.notes.Warn("%s %s zero or rare through most of the baseline, but not treated as sparse. A trend and a season fitted to so few deaths can be far off.",
			inWords(forced...), words.Agree(len(forced), "is", "are"))
	}
	return nil
}

// noteOutbreak warns where a sparse cause's baseline is far from Poisson, as when it takes in part of an epidemic.
func (p *plan) noteOutbreak(c *cause) {
	counts := append(list.Filter(list.Pick(c.summed, p.baseline), vector.Known), 0)
	mean, peak := vector.KnownSum(counts)/float64(len(counts)), slices.Max(counts)
	if mean >= rareMean && peak > mean+10*math.Sqrt(mean) {
		p.notes.Warn("%s reaches %s in a %s of the baseline, against a mean of %s. A constant share describes that badly: exclude any outbreak from the baseline.",
			inWords(c.name), words.Plural(peak, "death"), p.line.Frequency, words.Number(mean))
	}
}

// fittedAmong resolves names to parts. A cause that is not fitted in this selection is passed over with a note.
func (p *plan) fittedAmong(texts []string, refuse refuser) ([]*cause, error) {
	named, err := resolve(p.withOther(), texts, refuse)
	for _, c := range named {
		if c.use != asPart {
			p.notes.Warn("%s is not among the fitted causes, so it cannot be merged or made sparse.", words.Quoted(c.name))
		}
	}
	return list.Filter(named, func(c *cause) bool { return c.use == asPart }), err
}

// strayZeros lists the periods in runs of zeros whose neighbouring counts are too large for a true zero to be credible.
func (p *plan) strayZeros(counts []float64) (strays []int) {
	at := vector.KnownAt(counts)
	large := func(i int) bool { return i < 0 || i == len(at) || counts[at[i]] >= smallCount+2*p.rounding }
	for _, run := range (calendar.Span{End: len(at)}).Runs(func(i int) bool { return counts[at[i]] == 0 }) {
		if run.Len() < len(at) && large(run.Start-1) && large(run.End) {
			strays = append(strays, at[run.Start:run.End]...)
		}
	}
	return strays
}

// training returns what stratum s is fitted to: the baseline, less stray zeros, whose logarithm would wreck a fit.
// Those deaths are either missing from the total or hidden in the remainder, so both lose that period too.
func (p *plan) training(s int, parts []panel.Stratum) training {
	learnt := func(all []float64) []float64 {
		counts := result.Missing(p.line.Len)
		for _, t := range p.baseline {
			counts[t] = all[t]
		}
		return counts
	}
	data := training{
		total:  learnt(p.total.counts[s]),
		parts:  list.Map(parts, func(part panel.Stratum) []float64 { return learnt(part.Deaths) }),
		sparse: list.Map(p.parts, func(c *cause) bool { return c.sparse[s] }),
	}
	remainder := slices.Index(p.parts, p.remainder)
	for j, c := range p.parts {
		if c.sparse[s] {
			continue
		}
		for _, t := range p.strayZeros(parts[j].Deaths) {
			data.parts[j][t], data.total[t] = math.NaN(), math.NaN()
			if remainder >= 0 {
				data.parts[remainder][t] = math.NaN()
			}
		}
	}
	return data
}

// noteZeros says what became of zeros in the causes that are not sparse.
func (p *plan) noteZeros() {
	var small []string
	for _, c := range p.parts {
		var strays, zeros []int
		for s, counts := range c.counts {
			if !c.sparse[s] {
				strays = append(strays, p.strayZeros(counts)...)
				zeros = append(zeros, list.Filter(p.baseline, func(t int) bool { return counts[t] == 0 })...)
			}
		}
		if count, when := p.runWords(strays); strays != nil {
			p.notes.Warn("%s is zero in %s between far larger counts (%s). The fit leaves those out, but sums count them as zero deaths. If they are missing, blank them in the file.",
				inWords(c.name), count, when)
		}
		if slices.ContainsFunc(zeros, func(t int) bool { return !slices.Contains(strays, t) }) {
			small = append(small, c.name)
		}
	}
	if len(small) > 0 {
		p.notes.Inform("%s %s some zeros in the baseline. They count as zero deaths, and half a death is added to each count before its logarithm is taken.",
			inWords(small...), words.Agree(len(small), "has", "have"))
	}
}
