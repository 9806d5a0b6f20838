package run

import (
	"graunt/engine/internal/calendar"
	"graunt/engine/internal/measure"
	"graunt/engine/internal/method"
	"graunt/engine/internal/read/dataset"
	"graunt/engine/internal/report"
	"graunt/engine/internal/result"
)

// reportedOn returns the selection's reported deaths on a timeline. Where the files have none it is nil.
func reportedOn(job method.Job, line calendar.Timeline) (*dataset.Reported, []float64, error) {
	found, err := job.Data.Reported(job.Select)
	if found == nil || found.Undated != line.Undated {
		return found, nil, err
	}
	return found, measure.Retime(found.Deaths, found.Timeline, line), nil
}

// attributed is for a group, which cannot take on trust deaths that may be another's.
func (a *analysis) attributed(c *measure.Comparison) []measure.Attributed {
	found, counts, _ := reportedOn(a.job, c.Timeline)
	if counts == nil || found.Unmatched || c.Expected == nil {
		return nil
	}
	return c.Attribute(counts)
}

// addReported never refuses: the excess stands without the second series.
func addReported(job method.Job, b *report.Builder) {
	switch found, counts, err := reportedOn(job, b.Whole.Timeline); {
	case b.Whole.Expected == nil || found == nil && err == nil:
	case err != nil:
		b.AddNotes(result.Warn("The reported deaths are not drawn. %v", err))
	case counts == nil:
		b.AddNotes(result.Warn("The reported deaths are not drawn, because only one of the two series has dates. Give both dates, or neither."))
	case found.IsPart && b.Key.Name == "cause":
		// The method shows that cause already.
	default:
		b.AddNotes(found.Notes...)
		if found.Frequency != b.Whole.Frequency && found.Frequency != calendar.Daily {
			b.AddNotes(result.Inform("%s is %s, so each count is shared out evenly over its days.", found.Label, found.Frequency.Adjective()))
		}
		b.AddReported(found.Label, counts)
	}
}

// addReported draws them beside the recommended method's excess, and gives every method's ratio.
func (c *comparison) addReported(found *result.Result, findings []*summary) {
	lead := recommended(findings)
	addReported(c.job, &report.Builder{Result: found, Findings: report.Findings{Whole: lead.Whole}})
	if table := found.Tables["reported"]; table != nil {
		table.Caption += " The excess, here and in the chart, is that of the method " + lead.Method + "."
		ratio := func(r leagueRow) float64 { return r.reported.Ratio.Value }
		found.Tables["totals"].Add(result.ColumnOf("reported_ratio", report.RatioLabel, result.TwoDecimals, rowsOf(group{summaries: findings}), ratio))
	}
}
