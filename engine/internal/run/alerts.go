package run

import (
	"slices"

	"graunt/engine/internal/calendar"
	"graunt/engine/internal/fault"
	"graunt/engine/internal/measure"
	"graunt/engine/internal/method"
	"graunt/engine/internal/report"
	"graunt/engine/internal/result"
)

// alertSplits offers the alerts of each age group or region, where the selection has several.
func alertSplits(job method.Job) (fixes []fault.Fix) {
	for _, name := range []string{"age", regionDimension} {
		if parts, err := job.Data.Parts(name, job.Select); err == nil && len(parts) > 1 && len(parts) <= maxGroups {
			fixes = append(fixes, by.Fix("Show each "+name, name))
		}
	}
	return fixes
}

// addAlerts sets the groups' latest periods side by side, in place of the whole selection's table.
func (g *grouping) addAlerts(found *result.Result, groups []group) {
	if g.method.compared != nil || groups[0].lead().Whole.Expected == nil {
		return
	}
	// The groups may differ in their frequency and their last count. The commonest frequency and the median end stand for all.
	byFrequency := map[calendar.Frequency][]group{}
	var shown []group
	for _, each := range groups {
		frequency := each.lead().Whole.Frequency
		if byFrequency[frequency] = append(byFrequency[frequency], each); len(byFrequency[frequency]) > len(shown) {
			shown = byFrequency[frequency]
		}
	}
	end := func(each group) int { return each.lead().Whole.Position(each.lead().Whole.Period.End) }
	usual := slices.SortedStableFunc(slices.Values(shown), func(a, b group) int { return end(a) - end(b) })[len(shown)/2].lead().Whole
	watch := report.Watch{
		Timeline: usual.Timeline, Latest: measure.Latest(usual.Frequency, usual.Period), Rate: usual.AlertRate,
		Fixes: report.LatestYear(usual.Series, usual.Period), Omitted: len(groups) - len(shown),
	}
	latest, oneRow := usual.Slice(watch.Latest), &result.Table{Columns: []result.Column{result.NumberColumn("z", "", result.General, []float64{0})}}
	for _, each := range shown {
		c := each.lead().Whole
		in := func(values []float64) []float64 { return latest.Align(c.Timeline, values) }
		watch.Groups = append(watch.Groups, measure.Alerts{Observed: in(c.Deaths), Reported: in(c.AsReported()), Expected: in(c.Expected), Z: in(c.Z), Threshold: in(c.Threshold)})
	}
	keys := g.stack(shown, func(group) *result.Table { return oneRow })
	watch.Keys = slices.DeleteFunc(keys.Columns, func(c result.Column) bool { return !c.IsText() })
	found.Charts = slices.DeleteFunc(found.Charts, func(c result.Chart) bool { return c.In == result.InAlerts && c.ID != "z" })
	watch.AddTo(found)
}
