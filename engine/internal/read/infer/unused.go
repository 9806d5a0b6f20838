package infer

import (
	"slices"

	"graunt/engine/internal/read/frame"
	"graunt/engine/internal/read/lexicon"
	"graunt/engine/internal/result"
	"graunt/engine/internal/words"
)

// noteUnused tells of the columns that could be counts, and were left out only because their headers are not understood.
// It is a warning unless another column is plainly headed as all the deaths.
func (tb *table) noteUnused(values []*column) {
	const mostNamed = 3
	deaths := filter(values, func(c *column) bool { return c.Role == lexicon.Deaths })
	unused := filter(tb.with(lexicon.Ignored), func(c *column) bool {
		sample := tb.sample(c)
		serial := len(sample) > 10 && slices.IsSorted(sample) && len(slices.Compact(slices.Clone(sample))) == len(sample)
		return c.Reason == notUnderstood && len(sample) > 0 && slices.Min(sample) >= 0 && slices.Min(sample) < slices.Max(sample) && !serial && !tb.fractional(c)
	})
	if len(unused) == 0 || len(deaths) == 0 {
		return
	}
	var named, all []string
	for i, c := range unused {
		text := frame.Quote(c.Key)
		if i < mostNamed {
			text += " (" + words.Count(tb.sum(c)) + " in all)"
		}
		named, all = append(named, text), append(all, c.Key)
	}
	say := result.Warn
	if slices.ContainsFunc(deaths, tb.headsAllDeaths) {
		say = result.Inform
	}
	note := say("%s has counts under a header that is not understood, and they are left out: %s. The deaths are those of %s.",
		tb.Place(), words.List(named, mostNamed), words.List(quotedKeys(deaths), mostNamed))
	switch first := unused[0]; {
	case len(unused) == 1 && deaths[0].across.tagged(lexicon.Sex) && !deaths[0].timed() && len(first.heads) == 1:
		note = note.WithFix(tb.Renaming("Add "+frame.Quote(first.Key)+", as of unknown sex", first.origin(first.heads[0]), "unknown sex"))
	case note.Level == result.Warning && !deaths[0].timed():
		for _, c := range deaths {
			all = append(all, c.Key)
		}
		note = note.WithFix(tb.Assignment("Read them as deaths too", lexicon.Deaths, all...))
	}
	tb.note(note)
}

// headsAllDeaths reports whether a header says deaths and no more, or stands among a register's other events.
func (tb *table) headsAllDeaths(c *column) bool {
	t := c.across
	amongEvents := slices.ContainsFunc(tb.columns, func(other *column) bool { return other.phrase.Has(lexicon.Events) })
	return c.given() || c.timed() || t.measure == lexicon.Deaths && (t.labelKey(false) == "" || amongEvents)
}

func (tb *table) sum(c *column) (sum float64) {
	for row := range tb.rows() {
		if n := tb.number(row, c); n > 0 {
			sum += n
		}
	}
	return sum
}

// noteUndated warns where many rows, among others that are dated, have no period or no year: a sign that the times were misread.
func (tb *table) noteUndated(f *frame.Frame) {
	lacks := func(p frame.Period) bool { return p.Grain == frame.Unknown || p.Grain == frame.Undated }
	dated := func(p frame.Period) bool { return p.Grain.IsTime() && !lacks(p) }
	if len(f.Strands) == 0 || !slices.ContainsFunc(f.Periods, lacks) || f.Grain() == frame.Undated || !slices.ContainsFunc(f.Periods, dated) {
		return
	}
	rows, first := 0, 0
	for row := tb.rows() - 1; row >= 0; row-- {
		if time := f.Clock.At(row); !slices.ContainsFunc(f.PeriodAt, func(at []int32) bool { return !lacks(f.Periods[at[time]]) }) {
			rows, first = rows+1, row
		}
	}
	if rows > 2 && 4*rows > tb.rows() {
		tb.note(result.Warn("%s has %s without a period or a year, the first on line %d. They are left out. Check the roles of the columns that give the time.",
			tb.Place(), words.Plural(rows, "row"), f.Line(first)))
	}
}
