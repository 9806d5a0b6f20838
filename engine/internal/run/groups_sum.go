package run

import (
	"math"
	"slices"

	"graunt/engine/internal/measure"
	"graunt/engine/internal/result"
	"graunt/engine/internal/words"
)

// groupsSum sets the sum of the groups beside the whole selection, window by window.
type groupsSum struct {
	rows   []sumRow
	groups int
}

type sumRow struct {
	whole              measure.Total
	observed, expected float64
}

func (r sumRow) excess() float64 { return r.observed - r.expected }

// sumOfGroups returns nil where there is no whole, or nothing is expected of it.
func sumOfGroups(whole *outcome, groups []group) *groupsSum {
	if whole == nil || whole.figures == nil || whole.figures.Expected == nil {
		return nil
	}
	sum := &groupsSum{groups: len(groups)}
	for _, total := range whole.figures.Totals {
		row := sumRow{whole: total}
		for _, g := range groups {
			totals := g.lead().Whole.Totals
			if at := slices.IndexFunc(totals, func(t measure.Total) bool { return t.Name == total.Name }); at >= 0 && totals[at].Periods > 0 {
				row.observed, row.expected = row.observed+totals[at].Observed, row.expected+totals[at].Expected
			}
		}
		sum.rows = append(sum.rows, row)
	}
	return sum
}

// addsUp reports whether the two agree to within a death in every window.
func (s *groupsSum) addsUp() bool {
	return !slices.ContainsFunc(s.rows, func(r sumRow) bool {
		return r.whole.Periods > 0 && max(math.Abs(r.observed-r.whole.Observed), math.Abs(r.expected-r.whole.Expected)) >= 1
	})
}

// note warns where the gap is over a twentieth of the excess, and over half its standard deviation.
func (s *groupsSum) note() result.Note {
	all := s.rows[0]
	why := "Each group has a fit of its own, and so has the whole."
	if deaths := all.whole.Observed - all.observed; math.Abs(deaths) >= 1 {
		why = "The groups hold " + words.Plural(all.observed, "death") + " and the whole " + words.Count(all.whole.Observed) + ", and each has a baseline of its own."
	}
	note := result.Inform("The excess of the %s groups sums to %s, against %s for the whole selection. %s", words.Count(s.groups), words.Count(all.excess()), words.Count(all.whole.Excess), why)
	if gap := math.Abs(all.excess() - all.whole.Excess); gap > max(1, math.Abs(all.whole.Excess)/20, all.whole.SD/2) {
		note.Level, note.Text = result.Warning, note.Text+" Do not quote the groups as parts of the whole."
	}
	return note
}

func (s *groupsSum) table() *result.Table {
	count := func(name, label string, value func(sumRow) float64) result.Column {
		return result.ColumnOf(name, label, result.Count, s.rows, value)
	}
	return &result.Table{
		Title: "The sum of the groups beside the whole", Caption: "Observed, expected and excess are summed over the groups that have a result.",
		Columns: []result.Column{
			result.TextColumnOf("window", "Window", s.rows, func(r sumRow) string { return r.whole.Name }),
			count("observed", "Observed", func(r sumRow) float64 { return r.observed }),
			count("expected", "Expected", func(r sumRow) float64 { return r.expected }),
			count("excess", "Excess", sumRow.excess),
			count("whole_excess", "Excess of the whole", func(r sumRow) float64 { return r.whole.Excess }),
			count("difference", "Difference", func(r sumRow) float64 { return r.excess() - r.whole.Excess }),
		},
	}
}
