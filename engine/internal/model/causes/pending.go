package causes

import (
	"slices"
	"strings"

	"graunt/engine/internal/list"
	"graunt/engine/internal/method"
	"graunt/engine/internal/stat/vector"
)

// holdsPending reports whether a cause is where offices put deaths until their cause is known.
func holdsPending(name string) bool {
	marks := []string{"unknown", "unavailable", "pending", "ill-defined", "unbekannt", "inconnue", "desconocid", "onbekend", "sconosciut"}
	return holds([]icdRange{{"R000", "R999"}}, icdRanges(name)) ||
		slices.ContainsFunc(marks, func(mark string) bool { return strings.Contains(strings.ToLower(name), mark) })
}

// notePending warns where such a cause swells at the end of the data, as it does in provisional counts.
func (a *analysis) notePending() {
	const swollen, leastRun = 1.5, 2
	for _, r := range list.Filter(a.ranked, func(r row) bool { return holdsPending(r.Name) }) {
		counted := vector.KnownAt(r.Deaths)
		usual := func(t int) bool { return r.Deaths[t] <= max(r.Upper[t], swollen*r.Expected[t]) }
		first := len(counted)
		for first > 0 && !usual(counted[first-1]) {
			first--
		}
		if run := counted[first:]; len(run) >= leastRun && run[0] < a.period.End {
			a.notes.Warn("From %s to the end of the data, %s is far above its usual level. Those deaths may still be waiting for a cause, which would make other causes too low.",
				a.line.Words(run[0]), inWords(r.Name))
			if last := run[0] - 1; last >= a.period.Start {
				a.notes.Offer(method.To.Fix("End with "+a.line.Words(last), a.line.Moment(last)))
			}
			return
		}
	}
}
