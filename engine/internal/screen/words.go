package screen

import (
	"fmt"

	"graunt/engine/internal/calendar"
	"graunt/engine/internal/words"
)

// Words describes findings of one kind, with the dates and the size of each.
func Words(line calendar.Timeline, found []Finding) string {
	const listed = 8
	items := make([]string, len(found))
	for i, f := range found {
		items[i] = line.SpanWords(f.Span)
		if f.Stratum != "" {
			items[i] += " for " + f.Stratum
		}
		items[i] += fmt.Sprintf(" (%s, where about %s would be usual)", words.Plural(f.Observed, "death"), words.Count(f.Usual))
	}
	list, first := words.List(items, listed), found[0]
	switch {
	case first.Kind == Wild:
		return fmt.Sprintf("Far above the counts on either side: %s. That may be a slip in the file or a backlog, unless a disaster struck then.", list)
	case first.Kind == Low:
		return fmt.Sprintf("Far too few deaths to be complete: %s. Counts that are missing are sometimes written as zero, or in part.", list)
	case first.Kind == Late && first.Observed == 0:
		return fmt.Sprintf("The data end with %s of zeros: %s. They may be incomplete, or not yet filled in.", words.Plural(first.Len(), string(line.Frequency)), list)
	case first.Kind == Late:
		return fmt.Sprintf("The data end with %s far under the usual level: %s. They may be incomplete, as deaths are registered late.", words.Plural(first.Len(), string(line.Frequency)), list)
	}
	change, direction := 100*(first.Ratio()-1), "higher"
	if change < 0 {
		change, direction = -change, "lower"
	}
	return fmt.Sprintf("Deaths moved to a new level at about %s, %s%% %s, and stayed there.", line.Words(first.Start), words.Count(change), direction)
}
