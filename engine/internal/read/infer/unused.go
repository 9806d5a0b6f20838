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
