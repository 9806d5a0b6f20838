package causes

import (
	"math"
	"slices"

	"graunt/engine/internal/panel"
	"graunt/engine/internal/report"
	"graunt/engine/internal/result"
	"graunt/engine/internal/words"
)

// rareMean is the mean count under which a logarithm says too little for a trend and a season.
const rareMean = 2

// looksSparse reports whether counts are zero through most of the baseline, or rare throughout.
func (p *plan) looksSparse(counts []float64) bool {
	counts = filter(counts, known)
	zeros := filter(counts, func(count float64) bool { return count == 0 })
	return 2*len(zeros) >= len(counts) || knownSum(counts) < (rareMean+p.rounding)*float64(len(counts))
}

// findSparse marks, in each stratum, the parts that take their mean share.
func (p *plan) findSparse() error {
	named, err := p.fittedAmong(sparseOption.Get(p.options), sparseOption.Refuse)
	if err != nil {
		return err
	}
	var sparse, everywhere, forced []string
	for _, c := range p.parts {
		seems := each(c.counts, func(counts []float64) bool { return p.looksSparse(pick(counts, p.baseline)) })
		c.sparse = seems
		if sparseOption.Given(p.options) {
			c.sparse = slices.Repeat([]bool{slices.Contains(named, c)}, len(seems))
		}
		if slices.Contains(c.sparse, true) {
			sparse = append(sparse, c.name)
			p.noteOutbreak(c)
		} else if slices.Contains(seems, true) {
			forced = append(forced, c.name)
		}
		if !slices.Contains(c.sparse, false) {
			everywhere = append(everywhere, c.name)
		}
	}
	// No list can say that a cause is sparse in some strata only.
	where := " in some strata"
	if len(sparse) == len(everywhere) {
		sparseOption.Settle(p.options, append([]string{}, sparse...))
		where = ""
	}
	p.noteSparse(sparse, forced, where)
	return nil
}

func (p *plan) noteSparse(sparse, forced []string, where string) {
	why := "being zero or rare through most of the baseline" + where
	if sparseOption.Given(p.options) {
		why = "as you asked"
	}
	if len(sparse) > 0 {
		p.note(result.Inform("%s %s treated as sparse, %s: a constant share of deaths with Poisson noise, and no trend or season of its own.",
			inWords(sparse), agree(sparse, "is", "are each"), why))
	}
	if len(forced) > 0 {
		p.note(result.Warn("%s %s zero or rare through most of the baseline, but not treated as sparse. A trend and a season fitted to so few deaths can be far off.",
			inWords(forced), agree(forced, "is", "are")))
	}
}

// noteOutbreak warns where a sparse cause's baseline is far from Poisson, as when it takes in part of an epidemic.
func (p *plan) noteOutbreak(c *cause) {
	counts := append(filter(pick(c.summed, p.baseline), known), 0)
	mean, peak := knownSum(counts)/float64(len(counts)), slices.Max(counts)
	if mean >= rareMean && peak > mean+10*math.Sqrt(mean) {
		p.note(result.Warn("%s reaches %s in a %s of the baseline, against a mean of %s. A constant share describes that badly: exclude any outbreak from the baseline.",
			quoted(shortName(c.name)), words.Plural(peak, "death"), p.line.Frequency, words.Number(mean)))
	}
}

// fittedAmong resolves names to parts. A cause that is not fitted in this selection is passed over with a note.
func (p *plan) fittedAmong(texts []string, refuse refuser) ([]*cause, error) {
	named, err := resolve(p.withOther(), texts, refuse)
	for _, c := range named {
		if c.use != asPart {
			p.note(result.Warn("%s is not among the fitted causes, so it cannot be merged or made sparse.", quoted(c.name)))
		}
	}
	return filter(named, func(c *cause) bool { return c.use == asPart }), err
}

// strayZeros marks the runs of zeros whose neighbouring counts are too large for a true zero to be credible.
func (p *plan) strayZeros(counts []float64) []bool {
	stray, at := make([]bool, len(counts)), knownPeriods(counts)
	for start := 0; start < len(at); start++ {
		end := start
		for end < len(at) && counts[at[end]] == 0 {
			end++
		}
		large := func(i int) bool { return i < 0 || i == len(at) || counts[at[i]] >= smallCount+2*p.rounding }
		if end-start < len(at) && large(start-1) && large(end) {
			for _, t := range at[start:end] {
				stray[t] = true
			}
		}
		start = end
	}
	return stray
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
		parts:  each(parts, func(part panel.Stratum) []float64 { return learnt(part.Deaths) }),
		sparse: each(p.parts, func(c *cause) bool { return c.sparse[s] }),
	}
	remainder := slices.Index(p.parts, p.remainder)
	for j, c := range p.parts {
		if c.sparse[s] {
			continue
		}
		for t, stray := range p.strayZeros(parts[j].Deaths) {
			if !stray {
				continue
			}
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
		strays := each(c.counts, p.strayZeros)
		stray := func(t int) bool {
			for s := range strays {
				if strays[s][t] && !c.sparse[s] {
					return true
				}
			}
			return false
		}
		if runs := p.line.All().Runs(stray); len(runs) > 0 {
			count, when := report.RunWords(p.line, runs)
			p.note(result.Warn("%s is zero in %s between far larger counts (%s). The fit leaves those out, but sums count them as zero deaths. If they are missing, blank them in the file.",
				quoted(shortName(c.name)), count, when))
		}
		for s, counts := range c.counts {
			if !c.sparse[s] && slices.ContainsFunc(p.baseline, func(t int) bool { return counts[t] == 0 && !stray(t) }) {
				small = append(small, c.name)
				break
			}
		}
	}
	if len(small) > 0 {
		p.note(result.Inform("%s %s some zeros in the baseline. They count as zero deaths, and half a death is added to each count before its logarithm is taken.",
			inWords(small), agree(small, "has", "have")))
	}
}
