package run

import (
	"math"

	"graunt/engine/internal/measure"
	"graunt/engine/internal/result"
	"graunt/engine/internal/words"
)

// addSum says that the groups add up to the whole selection, where they do to within a death in every window.
// Otherwise it sets their sum beside it.
func addSum(found *result.Result, whole []measure.Total, groups []group) {
	table := &result.Table{Title: "The sum of the groups beside the whole", Caption: "Observed, expected and excess are summed over the groups that have a result."}
	addsUp := true
	for _, total := range whole {
		observed, expected := sumOver(groups, total.Name)
		if total.Periods > 0 && max(math.Abs(observed-total.Observed), math.Abs(expected-total.Expected)) >= 1 {
			addsUp = false
		}
		table.PutText("window", "Window", total.Name)
		table.PutCount("observed", "Observed", observed)
		table.PutCount("expected", "Expected", expected)
		table.PutCount("excess", "Excess", observed-expected)
		table.PutCount("whole_excess", "Excess of the whole", total.Excess)
		table.PutCount("difference", "Difference", observed-expected-total.Excess)
	}
	if addsUp {
		found.Tables["groups"].Caption += " The groups add up to the whole selection."
		return
	}
	found.AddTable("groups_sum", table)
	found.AddNotes(sumNote(whole[0], groups))
}

func sumOver(groups []group, window string) (observed, expected float64) {
	for _, g := range groups {
		if total := g.lead().totalOf(window); total.Periods > 0 {
			observed, expected = observed+total.Observed, expected+total.Expected
		}
	}
	return observed, expected
}

// sumNote warns where the gap is over a twentieth of the excess, and over half its standard deviation.
func sumNote(whole measure.Total, groups []group) result.Note {
	observed, expected := sumOver(groups, whole.Name)
	why := "Each group has a fit of its own, and so has the whole."
	if math.Abs(whole.Observed-observed) >= 1 {
		why = "The groups hold " + words.Plural(observed, "death") + " and the whole " + words.Count(whole.Observed) + ", and each has a baseline of its own."
	}
	note := result.Inform("The excess of the %s groups sums to %s, against %s for the whole selection. %s", words.Count(len(groups)), words.Count(observed-expected), words.Count(whole.Excess), why)
	if gap := math.Abs(observed - expected - whole.Excess); gap > max(1, math.Abs(whole.Excess)/20, whole.SD/2) {
		note.Level, note.Text = result.Warning, note.Text+" Do not quote the groups as parts of the whole."
	}
	return note
}
