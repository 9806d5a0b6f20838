package dataset

import (
	"fmt"
	"slices"

	"graunt/engine/internal/fault"
	"graunt/engine/internal/panel"
	"graunt/engine/internal/read/cube"
	"graunt/engine/internal/read/frame"
	"graunt/engine/internal/result"
	"graunt/engine/internal/words"
)

const partsNamed = 6

// noteShortParts names the regions or groups whose counts start late or end early, and so cut their sum short.
// Where they leave no count at all, it refuses.
func noteShortParts(series *Series, query *cube.Query) error {
	reaches, counted := query.Reaches(), series.Counted()
	if len(reaches) == 0 {
		return nil
	}
	if counted.Len() == 0 {
		return refuseEmptySum(query, reaches)
	}
	name := reaches[0].Dimension.Name
	last := func(r cube.Reach) int { return indexOf(series.Timeline, r.Last) }
	if short, usual := shortOf(reaches, last); len(short) > 0 && usual >= counted.End {
		note := result.Warn("The sum over %s ends with %s, as the counts end early for %s. The others go on to %s or later.",
			name, series.Words(counted.End-1), listReaches(short, func(r cube.Reach) string { return series.Words(last(r)) }), series.Words(usual))
		series.Remarks = append(series.Remarks, panel.Remark{Note: note.WithFix(leaveOut(reaches, short)), Since: series.Position(counted.End - 1)})
	}
	first := func(r cube.Reach) int { return indexOf(series.Timeline, r.First) }
	if short, usual := shortOf(reaches, func(r cube.Reach) int { return -first(r) }); len(short) > 0 && -usual < counted.Start {
		note := result.Inform("The sum over %s starts with %s, as the counts start late for %s.",
			name, series.Words(counted.Start), listReaches(short, func(r cube.Reach) string { return series.Words(first(r)) }))
		series.Notes = append(series.Notes, note.WithFix(leaveOut(reaches, short)))
	}
	return nil
}

// shortOf returns the reaches that fall short, the worst first, and the least extent of the rest.
// Short is under the extent that three in four have, or else under any greater one.
func shortOf(reaches []cube.Reach, extent func(cube.Reach) int) (short []cube.Reach, usual int) {
	sorted := slices.Clone(reaches)
	slices.SortStableFunc(sorted, func(a, b cube.Reach) int { return extent(a) - extent(b) })
	usual = max(extent(sorted[len(sorted)/4]), extent(sorted[0])+1)
	at := slices.IndexFunc(sorted, func(r cube.Reach) bool { return extent(r) >= usual })
	if at < 0 {
		return nil, 0
	}
	return sorted[:at], extent(sorted[at])
}

func listReaches(reaches []cube.Reach, detail func(cube.Reach) string) string {
	var names []string
	for _, r := range reaches {
		names = append(names, fmt.Sprintf("%s (%s)", r.Label.Title(r.Dimension.Role), detail(r)))
	}
	return words.List(names, partsNamed)
}

func leaveOut(all, short []cube.Reach) fault.Fix {
	d, label := all[0].Dimension, "Leave out those "+words.Count(len(short))
	if len(short) == 1 {
		label = "Leave out " + short[0].Label.Title(d.Role)
	}
	left := map[*cube.Label]bool{}
	for _, r := range short {
		left[r.Label] = true
	}
	var kept []string
	for _, r := range all {
		if !left[r.Label] {
			kept, left[r.Label] = append(kept, r.Label.Value(d.Role)), true
		}
	}
	return fault.Fix{Label: label, Select: map[string][]string{d.Name: kept}}
}

func refuseEmptySum(query *cube.Query, reaches []cube.Reach) error {
	short, _ := shortOf(reaches, func(r cube.Reach) int { return r.Values })
	if len(short) == 0 {
		return nil
	}
	rare := short[0]
	named := listReaches(short, func(r cube.Reach) string { return words.Plural(r.Values, "count") })
	refusal := fault.InFile(words.List(query.Files(), 3), "no period has a count for every label of %s, so their sum is missing throughout. The fewest are for %s.", rare.Dimension.Name, named)
	refusal.File, refusal.Dimension = query.Files()[0], rare.Dimension.Name
	if fix, meant := rare.Respelling(); meant != nil {
		refusal.Message += fmt.Sprintf(" %s may be a misspelling of %s: correct it, or select the others.", frame.Quote(rare.Label.Text), frame.Quote(meant.Text))
		refusal = refusal.WithFix(fix)
	} else {
		refusal.Message += " Select the others."
	}
	return refusal.WithFix(leaveOut(reaches, short))
}
