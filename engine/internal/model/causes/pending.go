package causes

import (
	"slices"
	"strings"

	"graunt/engine/internal/fault"
	"graunt/engine/internal/result"
)

// holdsPending reports whether a cause is where offices put deaths until their cause is known.
func holdsPending(name string) bool {
	marks := []string{"unknown", "unavailable", "pending", "ill-defined", "unbekannt", "inconnue", "desconocid", "onbekend", "sconosciut"}
	return holds([]icdRange{{"R000", "R999"}}, icdRanges(name)) ||
		slices.ContainsFunc(marks, func(mark string) bool { return strings.Contains(strings.ToLower(name), mark) })
}

// pendingNotes warns where such a cause swells at the end of the data, as it does in provisional counts.
func (a *analysis) pendingNotes() []result.Note {
	const swollen, leastRun = 1.5, 2
	for _, r := range filter(a.ranked, func(r row) bool { return holdsPending(r.Name) }) {
		counted := knownPeriods(r.Deaths)
		run := 0
		for _, t := range slices.Backward(counted) {
			if r.Deaths[t] <= max(r.Upper[t], swollen*r.Expected[t]) {
				break
			}
			run++
		}
		if run < leastRun || counted[len(counted)-run] >= a.period.End {
			continue
		}
		start := counted[len(counted)-run]
		note := result.Warn("From %s to the end of the data, %s is far above its usual level. Those deaths may still be waiting for a cause, which would make other causes too low.",
			a.line.Words(start), quoted(shortName(r.Name)))
		if start > a.period.Start {
			note = note.WithFix(fault.Fix{Label: "End with " + a.line.Words(start-1), Options: map[string]any{"to": a.line.Moment(start - 1)}})
		}
		return []result.Note{note}
	}
	return nil
}
