package run

import (
	"graunt/engine/internal/calendar"
	"graunt/engine/internal/measure"
	"graunt/engine/internal/read/dataset"
	"graunt/engine/internal/report"
	"graunt/engine/internal/result"
)

// reported returns the selection's reported deaths on the analysis's timeline. Where the files have none it is nil.
func (a *analysis) reported() (*dataset.Reported, []float64, error) {
	found, err := a.job.Data.Reported(a.job.Select)
	if found == nil || found.Undated != a.deaths.Undated {
		return found, nil, err
	}
	return found, measure.Retime(found.Deaths, found.Timeline, a.deaths.Timeline), nil
}

// attributed is for a group, which cannot take on trust deaths that may be another's.
func (a *analysis) attributed(c *measure.Comparison) []measure.Attributed {
	found, counts, _ := a.reported()
	if counts == nil || found.Unmatched || c.Expected == nil {
		return nil
	}
	return c.Attribute(counts)
}

// addReported never refuses: the excess stands without the second series.
func (a *analysis) addReported(b *report.Builder) {
	switch found, counts, err := a.reported(); {
	case b.Whole.Expected == nil || found == nil && err == nil:
	case err != nil:
		b.AddNotes(result.Warn("The reported deaths are not drawn. %v", err))
	case counts == nil:
		b.AddNotes(result.Warn("The reported deaths are not drawn, because only one of the two series has dates. Give both dates, or neither."))
	case found.IsPart && b.Key.Name == "cause":
		// The method shows that cause already.
	default:
		b.AddNotes(found.Notes...)
		if found.Frequency != a.deaths.Frequency && found.Frequency != calendar.Daily {
			b.AddNotes(result.Inform("%s is %s, so each count is shared out evenly over its days.", found.Label, found.Frequency.Adjective()))
		}
		b.AddReported(found.Label, counts)
	}
}
