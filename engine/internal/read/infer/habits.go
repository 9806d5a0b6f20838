package infer

import (
	"cmp"
	"math"
	"slices"

	"graunt/engine/internal/read/frame"
	"graunt/engine/internal/read/lexicon"
	"graunt/engine/internal/result"
	"graunt/engine/internal/words"
)

// The functions here judge a table by its numbers, where its words do not say enough.

// guessMeasure settles what a table counts when no word says. Few of the dead are aged 5 to 39, and many of the living.
func (tb *table) guessMeasure(f *frame.Frame) {
	if !f.Guessed {
		return
	}
	guess := lexicon.Deaths
	if at := slices.IndexFunc(f.Dimensions, func(d *frame.Dimension) bool { return d.Role == lexicon.Age }); at >= 0 && (f.Yearly() || f.Grain() == frame.Month) {
		var young, all float64
		for _, s := range f.Strands[:min(len(f.Strands), 400)] {
			if s.Labels[at] == frame.None || s.Measure != lexicon.Deaths || !f.Dimensions[at].Labels[s.Labels[at]].IsAge {
				continue
			}
			band, sum := f.Dimensions[at].Labels[s.Labels[at]].Band, s.Sum()
			all += sum
			young += sum * float64(max(0, min(band.End(), 40)-max(band.From, 5))) / float64(band.End()-band.From)
		}
		if young > all/4 {
			guess = lexicon.Population
		}
	} else if f.Yearly() && tb.says(lexicon.Persons) {
		guess = lexicon.Population
	}
	unnamed := map[*frame.Column]bool{}
	for _, c := range tb.values() {
		unnamed[c.Column] = c.says().measure == ""
	}
	for _, s := range f.Strands {
		if s.Measure == lexicon.Deaths && unnamed[s.Columns[0]] {
			s.Measure = guess
		}
	}
	f.SetStrands(f.Strands)
	switch {
	case guess == lexicon.Deaths && tb.says(lexicon.Events) && !tb.says(lexicon.DeathWords):
		tb.note(result.Warn("%s speaks of births or marriages and not of deaths, but its numbers were read as deaths. Check that it is the file that you meant.", tb.File))
	case guess != lexicon.Population || !tb.says(lexicon.Persons):
		tb.note(result.Inform("%s does not say what it counts in any word that is known, and was read as %s. If that is wrong, correct the column's role.", tb.File, guess))
	}
}

// doubtPopulation takes for deaths the numbers that only a title or a file's name calls a population, if they leap up and down as none does.
func (tb *table) doubtPopulation(f *frame.Frame) {
	const leap, fewest, enough = 0.04, 3, 120
	if tb.context.measure != lexicon.Population || f.Yearly() || !slices.Equal(f.Measures(), []lexicon.Role{lexicon.Population}) ||
		slices.ContainsFunc(tb.columns, func(c *column) bool { return c.says().measure == lexicon.Population }) || f.Strands[0].Scale != 1 || tb.context.has(lexicon.Per) {
		return
	}
	largest := slices.MaxFunc(f.Strands[:min(len(f.Strands), enough)], func(a, b *frame.Strand) int { return cmp.Compare(a.Sum(), b.Sum()) })
	points, rises, falls := course(largest, f.Grain(), enough), 0, 0
	for i := 1; i < len(points); i++ {
		rises, falls = rises+rank(points[i].value > (1+leap)*points[i-1].value), falls+rank(points[i].value < (1-leap)*points[i-1].value)
	}
	if min(rises, falls) < max(fewest, len(points)/8) {
		return
	}
	for _, s := range f.Strands {
		s.Measure = lexicon.Deaths
	}
	f.SetStrands(f.Strands)
	f.Guessed = true
	tb.note(result.Warn("The name or title of %s speaks of a population, but its numbers rise and fall as none does. They were read as deaths: check that they are.", tb.Place()))
}

// leaveOutFractions drops the causes or other groups whose numbers are nearly all fractions, where the rest are whole:
// percentages or rates, under a name that is not understood. They must never be summed with counts.
func (tb *table) leaveOutFractions(f *frame.Frame) {
	const fewest, mostNamed = 4, 4
	type tally struct{ values, fractions int }
	for at, d := range f.Dimensions {
		if d.Role != lexicon.Cause && d.Role != lexicon.Other || len(d.Labels) < 2 || d.Coarse {
			continue
		}
		tallies := make([]tally, len(d.Labels))
		for _, s := range f.Strands {
			if s.Measure != lexicon.Deaths || s.Labels[at] == frame.None || tallies[s.Labels[at]].values > 200 {
				continue
			}
			t := &tallies[s.Labels[at]]
			for _, row := range s.Rows[:min(len(s.Rows), 50)] {
				for _, c := range s.Columns {
					if _, value := s.Cell(row, c); value > 0 {
						t.values, t.fractions = t.values+1, t.fractions+rank(value != math.Floor(value))
					}
				}
			}
		}
		isWhole := func(t tally) bool { return t.values >= fewest && t.fractions == 0 }
		isFraction := func(id int32) bool {
			t, l := tallies[id], d.Labels[id]
			phrase := lexicon.Split(l.Text)
			return t.values >= fewest && 3*t.fractions >= 2*t.values && l.Plain() && !l.Origin.Given && !phrase.Has(lexicon.Weighted) && (d.Role == lexicon.Cause || d.Name != "column" && len(d.Labels) <= mostNamed)
		}
		var named []string
		for id, l := range d.Labels {
			if slices.ContainsFunc(tallies, isWhole) && isFraction(int32(id)) {
				named = append(named, frame.Quote(l.Text))
			}
		}
		if len(named) == 0 {
			continue
		}
		first := d.Labels[slices.IndexFunc(d.Labels, func(l frame.Label) bool { return frame.Quote(l.Text) == named[0] })]
		note := result.Warn("In %s, %s has fractions where the other labels have whole counts. It is taken for rates or shares, and left out.", tb.Place(), words.List(named, mostNamed))
		if first.Origin.Column != "" {
			note = note.WithFix(tb.Renaming("Read "+named[0]+" as counts", first.Origin, first.Origin.Text))
		}
		tb.note(note)
		f.SetStrands(slices.DeleteFunc(f.Strands, func(s *frame.Strand) bool {
			return s.Measure == lexicon.Deaths && s.Labels[at] != frame.None && isFraction(s.Labels[at])
		}))
	}
}

// findZeros notices a table that was tallied from records, and so has no row where there was no death.
func (tb *table) findZeros(f *frame.Frame, deaths *survey) {
	const fewestRows = 100
	if tb.Settings.AbsentRows != "" {
		f.Sparse = tb.Settings.AbsentRows == frame.AbsentZero
		return
	}
	if deaths == nil || len(f.Strands) < 2 || f.Rows() < fewestRows || len(f.Measures()) > 1 {
		return
	}
	fix := tb.Correction("Take absent rows as missing", "absent_rows", frame.AbsentMissing)
	switch {
	case deaths.least == 1 && len(tb.values()) == 1 && 100*f.Rows() < 99*len(f.Strands)*len(f.Days()) && hasOnesButNoZeros(f):
		f.Sparse = true
		tb.note(result.Inform("%s has many counts of one and hardly any of zero, so a row that it leaves out counts as no deaths.", tb.File).WithFix(fix))
	case (deaths.least == 1 || deaths.zero) && lacksOnlySmallCounts(f):
		f.Sparse = true
		tb.note(result.Warn("%s leaves out rows here and there, and only where deaths are few, so those count as no deaths.", tb.File).WithFix(fix))
	}
}

// lacksOnlySmallCounts reports whether many strands skip periods, and all of those have counts small enough to be nought at times.
func lacksOnlySmallCounts(f *frame.Frame) bool {
	const small, fewestSkipping = 10, 5
	finest, timed := f.Grain(), 0
	for _, period := range f.PeriodAt[0] {
		timed += rank(f.Periods[period].Grain == finest || len(f.PeriodAt) > 1)
	}
	skipping, seen := 0, make([]*frame.Strand, f.Clock.Count())
	for _, s := range f.Strands {
		if len(s.Rows) >= timed && len(s.Rows) <= len(seen) {
			continue
		}
		first, last := int32(len(seen)), int32(0)
		for _, row := range s.Rows {
			time := f.Clock.At(int(row))
			if seen[time] == s {
				return false
			}
			seen[time], first, last = s, min(first, time), max(last, time)
		}
		if s.Sum() > float64(small*len(s.Rows)*len(s.Columns)) {
			return false
		}
		skipping += rank(int(last-first) >= len(s.Rows))
	}
	return skipping >= fewestSkipping
}

func hasOnesButNoZeros(f *frame.Frame) bool {
	ones, zeros, missing := 0, 0, 0
	for _, s := range f.Strands {
		_ = s.Each(func(_ int32, value float64, _ frame.Place) {
			ones, zeros, missing = ones+rank(value == 1), zeros+rank(value == 0), missing+rank(math.IsNaN(value))
		})
		if missing > 0 || zeros > f.Rows()/100 {
			return false
		}
	}
	// Where ones are common, so would zeros be.
	return 50*ones > f.Rows() && 100*zeros < ones
}
