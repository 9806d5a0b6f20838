package run

import (
	"fmt"
	"math"
	"slices"

	"graunt/engine/internal/calendar"
	"graunt/engine/internal/list"
	"graunt/engine/internal/measure"
	"graunt/engine/internal/method"
	"graunt/engine/internal/panel"
	"graunt/engine/internal/report"
	"graunt/engine/internal/result"
	"graunt/engine/internal/stat/nowcast"
)

// lateness is what the files show of late registrations. It has no nowcast where they cannot give one.
type lateness struct {
	triangle *panel.Triangle
	nowcast  *nowcast.Nowcast
	err      error
}

// correct puts the nowcast in place of the incomplete counts, once the model has settled its panel.
func (a *analysis) correct() error {
	line := a.deaths.Timeline
	a.late = method.Remember(a.job.Memo, fmt.Sprintf("nowcast %q %v", a.job.Select, line), func() (l lateness) {
		if l.triangle, l.err = a.job.Data.Triangle(a.job.Select, line); l.err == nil && l.triangle != nil && l.triangle.Editions != nil {
			l.nowcast = nowcast.Estimate(l.triangle.Editions, int(line.Frequency.PerYear()))
		}
		return l
	})
	n, reported := a.late.nowcast, a.deaths.Deaths
	if n == nil || !method.Nowcast.Get(a.job.Options) {
		return a.late.err
	}
	moved := func(to []float64) []float64 {
		counts := slices.Clone(reported)
		for i, estimate := range to {
			if !math.IsNaN(estimate) {
				counts[i] = max(0, counts[i]+(estimate-n.Reported[i]))
			}
		}
		return counts
	}
	a.deaths = a.deaths.Corrected(&panel.Late{Reported: reported, Nowcast: moved(n.Mean), Lower: moved(n.Lower), Upper: moved(n.Upper), Own: n.Own, Shared: n.Shared})
	return nil
}

// correctedParts gives the nowcast to a model's own parts, which it made from the counts as they were read.
// A method that expects nothing keeps those counts.
func (a *analysis) correctedParts(parts []measure.Part, fit *method.Fit) []measure.Part {
	if a.deaths.Late == nil {
		return parts
	}
	parts = slices.Clone(parts)
	for k, part := range parts {
		series := *part.Series
		if series.Late == nil {
			series.Late = a.deaths.Late.Part(series.Deaths, series.Slots())
		}
		if series.Deaths = series.Late.Nowcast; fit.Mean == nil {
			series.Deaths = series.Late.Reported
		}
		parts[k].Series = &series
	}
	return parts
}

// addNowcast says what was corrected, or why nothing was.
func (a *analysis) addNowcast(b *report.Builder, depth depth) {
	t := a.late.triangle
	switch {
	case t == nil:
	case a.deaths.Late != nil:
		b.AddNotes(t.Notes...)
		b.AddNowcast(t, a.late.nowcast.Backlog)
	case t.Editions == nil && method.Nowcast.Get(a.job.Options) && b.Whole.Period.End >= a.deaths.Counted().End:
		b.AddNotes(t.Notes...)
	case t.Editions != nil && len(a.late.nowcast.Shares) > 0 && depth == charted:
		note := result.Inform("The files show when deaths became known, but the last counts are taken as reported.")
		b.AddNotes(note.WithFix(report.NowcastFix(true)))
	}
}

// addNowcastCharts is for a result of its own, and not for one among groups.
func (a *analysis) addNowcastCharts(b *report.Builder) {
	if a.deaths.Late != nil {
		editions := a.late.triangle.Editions
		b.AddNowcastCharts(a.late.nowcast.Shares, nowcast.Trials(editions, a.late.nowcast, int(a.deaths.Frequency.PerYear())))
	}
}

// lateRemedy says what a low tail needs, where the files cannot correct it.
func (a *analysis) lateRemedy() string {
	if a.late.nowcast != nil || a.deaths.Undated || a.deaths.Frequency == calendar.Yearly {
		return ""
	}
	return " To have them corrected, add an earlier download of the same table, or use a file with dates of registration."
}

// nowcastNotes returns those that say whether the last counts were corrected. Warnings are passed on with the others.
func nowcastNotes(s *summary) []result.Note {
	return list.Filter(s.Notes.Value, func(note result.Note) bool {
		return note.Level != result.Warning && note.Fix != nil && note.Fix.Options[method.Nowcast.Describe().Name] != nil
	})
}
