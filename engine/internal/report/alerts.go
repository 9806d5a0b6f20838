package report

import (
	"cmp"
	"fmt"
	"math"
	"slices"

	"gonum.org/v1/gonum/mathext"

	"graunt/engine/internal/calendar"
	"graunt/engine/internal/fault"
	"graunt/engine/internal/list"
	"graunt/engine/internal/measure"
	"graunt/engine/internal/panel"
	"graunt/engine/internal/result"
	"graunt/engine/internal/words"
)

// Watch is the latest periods of one series, or of several groups side by side.
type Watch struct {
	calendar.Timeline
	// Latest is the span that each of Groups covers.
	Latest calendar.Span
	Groups []measure.Alerts
	// Keys are text columns that tell the groups apart, with a row for each. Only the first is shown. A lone series has none.
	Keys []result.Column
	// Omitted counts the groups that are left out for having another frequency.
	Omitted int
	// Rate is the share of ordinary counts that should raise an alert.
	Rate float64
	// Fixes are offered at the top of the view.
	Fixes []fault.Fix
}

// addAlerts adds the columns z, threshold and alert to the table series, and the view of the latest periods.
func (b *Builder) addAlerts() {
	c := b.Whole
	watch := Watch{Timeline: c.Timeline, Latest: measure.Latest(c.Frequency, c.Period), Rate: c.AlertRate, Fixes: append(LatestYear(c.Series, c.Period), b.AlertFixes...)}
	for k, part := range b.Parts {
		b.series[k].Add(alertColumns(part.Alerts(part.Shown))...)
		watch.Groups = append(watch.Groups, part.Alerts(watch.Latest))
	}
	if b.Key.Name != "" {
		watch.Keys = []result.Column{result.TextColumn(b.Key.Name, b.Key.Label, namesOf(b.Parts))}
	}
	if c.Period.Len() > 1 {
		chart := zChart(c.Timeline, watch.Rate)
		chart.Layers = zLayers(Positions(c.Timeline, c.Period), c.Alerts(c.Period), watch.Rate)
		b.AddCharts("", chart)
	}
	watch.AddTo(b.Result)
}

// LatestYear offers to set the period of interest to the last year of the counts, unless it is that already.
func LatestYear(series *panel.Series, period calendar.Span) []fault.Fix {
	counted := series.Counted()
	year := calendar.Span{Start: counted.End - series.Slots(), End: counted.End}
	if year == period || year.Start <= counted.Start {
		return nil
	}
	return []fault.Fix{{Label: "Look at the latest year", Options: map[string]any{"from": series.Moment(year.Start), "to": series.Moment(year.End - 1)}}}
}

func alertColumns(a measure.Alerts) []result.Column {
	return []result.Column{
		result.NumberColumn("z", "Z-score", result.OneDecimal, a.Z),
		result.NumberColumn("threshold", "Threshold", result.Count, a.Threshold),
		result.NumberColumn("alert", "Alert", result.Plain, a.Raised()),
	}
}

// AddTo adds the table alerts and, for several groups, their heat map and z-scores.
func (w Watch) AddTo(found *result.Result) {
	if len(w.Groups) > 1 {
		found.AddCharts("", w.charts()...)
	}
	found.AddTable("alerts", w.table())
	found.Offers = slices.DeleteFunc(found.Offers, func(offer result.Offer) bool { return offer.In == result.InAlerts })
	for _, fix := range w.Fixes {
		found.Offers = append(found.Offers, result.Offer{In: result.InAlerts, Fix: fix})
	}
	found.Place(result.InAlerts, "alerts", "z", "alerts_map", "alerts_z")
}

// table has each group's periods together, the latest first.
func (w Watch) table() *result.Table {
	var rows measure.Alerts
	var periods, groups []int
	for g, a := range w.Groups {
		for k := w.Latest.Len() - 1; k >= 0; k-- {
			periods, groups = append(periods, w.Latest.Start+k), append(groups, g)
			rows.Observed, rows.Expected = append(rows.Observed, a.Observed[k]), append(rows.Expected, a.Expected[k])
			rows.Reported = append(rows.Reported, a.Reported[k])
			rows.Z, rows.Threshold = append(rows.Z, a.Z[k]), append(rows.Threshold, a.Threshold[k])
		}
	}
	table := &result.Table{Title: "The latest " + string(w.Frequency) + "s", Caption: w.chanceWords(rows), Folded: len(w.Groups) > 1}
	for k, key := range w.Keys {
		if k > 0 {
			table.Unshown = append(table.Unshown, key.Name)
		}
		table.Add(result.TextColumnOf(key.Name, key.Label, groups, func(g int) string { return key.Texts[g] }))
	}
	table.Add(TimeColumnAt(w.Timeline, periods),
		result.NumberColumn("observed", "Observed", result.Count, rows.Reported), result.NumberColumn("expected", "Expected", result.Count, rows.Expected))
	if !slices.EqualFunc(rows.Observed, rows.Reported, func(a, b float64) bool { return cmp.Compare(a, b) == 0 }) {
		afterObserved(table, result.NumberColumn("nowcast", "Nowcast", result.Count, rows.Observed))
		table.Caption += " An incomplete count is judged by its nowcast, against a threshold that allows for the doubt."
	}
	table.Add(alertColumns(rows)...)
	return table
}

// chanceWords sets the number of alerts beside the number that ordinary times would give.
func (w Watch) chanceWords(groups ...measure.Alerts) string {
	var raised, judged float64
	for _, a := range groups {
		for i, alert := range a.Raised() {
			if !math.IsNaN(alert + a.Threshold[i]) {
				raised, judged = raised+alert, judged+1
			}
		}
	}
	text := fmt.Sprintf("An alert is a count above its threshold. There %s %s among %s, where chance alone would give about %s.",
		words.Agree(int(raised), "is", "are"), words.Plural(raised, "alert"), words.Plural(judged, "count"), words.Fixed(w.Rate*judged, 1))
	if w.Omitted > 0 {
		text += fmt.Sprintf(" That leaves out %s whose counts are not %s.", words.Plural(w.Omitted, "group"), w.Frequency.Adjective())
	}
	return text
}

func zChart(line calendar.Timeline, rate float64) result.Chart {
	return result.Chart{
		ID: "z", Title: "How unusual each " + string(line.Frequency) + " was",
		Caption: fmt.Sprintf("A z-score is a count's distance from its baseline, in standard deviations. In ordinary times about %s in 100 would pass the dashed line.", words.Number(100*rate)),
		X:       TimeAxis(line), Y: result.Axis{Label: "Z-score", Zero: true},
	}
}

func zLayers(x result.Numbers, a measure.Alerts, rate float64) []result.Layer {
	raised := result.Alert.Empty(result.Points, "Alert")
	for i, alert := range a.Raised() {
		if alert == 1 {
			raised.AddPoint(x[i], a.Z[i])
		}
	}
	threshold := result.Alert.Level("Threshold", -mathext.NormalQuantile(rate)).AsDashed()
	return result.Filled(result.ZeroRule(), threshold, result.Observed.Line("Z-score", x, a.Z).AsThin(), raised)
}

// charts draws the groups in their own order. Of many, it draws those with the highest z-scores.
func (w Watch) charts() []result.Chart {
	const maxRows, maxPanels = 60, 12
	x := Positions(w.Timeline, w.Latest)
	cells := result.Layer{Mark: result.Heatmap, Label: "Z-score", Tone: result.Excess, Format: result.OneDecimal, X: x}
	rows := result.Axis{Label: w.Keys[0].Label, Scale: result.Categories}
	chosen, choice := w.highest(maxRows)
	for row, g := range chosen {
		rows.Categories, cells.Y, cells.Z = append(rows.Categories, w.Keys[0].Texts[g]), append(cells.Y, float64(row)), append(cells.Z, w.Groups[g].Z...)
	}
	charts := []result.Chart{{
		ID: "alerts_map", Title: "Z-scores of the latest " + string(w.Frequency) + "s", Caption: w.chanceWords(w.Groups...) + choice,
		X: TimeAxis(w.Timeline), Y: rows, Layers: []result.Layer{cells},
	}}
	if w.Latest.Len() == 1 {
		return charts
	}
	panels := zChart(w.Timeline, w.Rate)
	chosen, choice = w.highest(maxPanels)
	panels.ID, panels.Title, panels.Caption, panels.SharedY = "alerts_z", "Each group against its threshold", panels.Caption+choice, true
	for _, g := range chosen {
		panels.Panels = append(panels.Panels, result.Panel{Title: w.Keys[0].Texts[g], Layers: zLayers(x, w.Groups[g], w.Rate)})
	}
	return append(charts, panels)
}

// highest returns up to so many groups, and a sentence where that is not all of them.
func (w Watch) highest(limit int) (groups []int, choice string) {
	if groups = list.Of(len(w.Groups), func(g int) int { return g }); len(groups) <= limit {
		return groups, ""
	}
	peaks := list.Map(w.Groups, func(a measure.Alerts) float64 { return slices.MaxFunc(a.Z, cmp.Compare) })
	slices.SortStableFunc(groups, func(a, b int) int { return cmp.Compare(peaks[b], peaks[a]) })
	return groups[:limit], fmt.Sprintf(" These are the %d groups of %s with the highest z-scores.", limit, words.Count(len(groups)))
}
