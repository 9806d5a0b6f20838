package report

import (
	"fmt"
	"math"
	"slices"
	"strings"

	"graunt/engine/internal/calendar"
	"graunt/engine/internal/fault"
	"graunt/engine/internal/measure"
	"graunt/engine/internal/panel"
	"graunt/engine/internal/result"
	"graunt/engine/internal/stat/nowcast"
	"graunt/engine/internal/words"
)

// NowcastFix turns the correction for late registrations on or off.
func NowcastFix(on bool) fault.Fix {
	return fault.Fix{Label: map[bool]string{true: "Correct them", false: "Take them as reported"}[on], Options: map[string]any{"nowcast": on}}
}

// openSpan runs from the first incomplete period to the last.
func openSpan(series *panel.Series) calendar.Span {
	return calendar.Hull(series.All().Runs(series.Late.Open)...)
}

// AddNowcast says in the answer and a note what was corrected. backlog is the probability of one that the editions do not show.
func (b *Builder) AddNowcast(t *panel.Triangle, backlog float64) {
	c, source := b.Whole, words.Plural(len(t.Editions), "edition")+" up to "+t.AsOf.Words()
	if t.Registrations {
		source = "the dates of registration up to " + t.AsOf.Words()
	}
	open := openSpan(c.Series)
	if open.Len() == 0 {
		b.AddNotes(result.Inform("Going by %s, the counts are complete, so none is corrected for late registrations.", source))
		return
	}
	text := fmt.Sprintf("The last counts are corrected for late registrations, by the delays seen in %s.", source)
	if c.Expected != nil {
		text += " The excess and the alerts use this nowcast, and their intervals carry its doubt."
	}
	if len(b.Parts) > 1 {
		text += " Each " + strings.ToLower(b.Key.Label) + " is taken to be as late as the whole."
	}
	const few, likelyBacklog = 4, 0.5
	if len(t.Editions) < few {
		text += " So few editions give only a rough idea of the delays: add more if you can."
	}
	b.AddNotes(result.Inform("%s", text).WithFix(NowcastFix(false)))
	if backlog > likelyBacklog {
		b.AddNotes(result.Warn("Even allowing for the usual delays, the last counts are far under those of the year before. The nowcast takes that for a backlog at the office, " +
			"and raises them toward the usual level. If deaths truly fell, or fewer are now counted, its lower bound is the better figure.").WithFix(NowcastFix(false)))
	}
	total := c.Totals[b.Headline]
	if added := c.SumOf(c.Late.Nowcast, total) - c.SumOf(c.Late.Reported, total); math.Abs(added) >= 1 {
		b.Answer.Detail = words.Sentences(b.Answer.Detail, pendingWords(added, c.Expected != nil))
	}
}

func pendingWords(added float64, included bool) string {
	deaths := words.Plural(math.Round(math.Abs(added)), "death")
	switch {
	case added > 0 && included:
		return "The count includes about " + deaths + " not yet registered."
	case added > 0:
		return "Late registrations are likely to add about " + deaths + "."
	case included:
		return "The count leaves out about " + deaths + " that revisions are likely to remove."
	}
	return "Revisions are likely to remove about " + deaths + "."
}

func afterObserved(table *result.Table, columns ...result.Column) {
	at := slices.IndexFunc(table.Columns, func(c result.Column) bool { return c.Name == "observed" })
	table.Columns = slices.Insert(table.Columns, at+1, columns...)
}

// putNowcast sets its columns beside the counts as they were reported.
func putNowcast(table *result.Table, c *measure.Comparison, columns ...result.Column) {
	afterObserved(table, columns...)
	caption := "The nowcast adds the deaths that are likely still to be registered"
	if c.Expected != nil {
		caption += ", and the excess is worked out from it"
	}
	table.Caption = words.Sentences(table.Caption, caption+".")
}

// LabelNowcast renames the observed deaths in each table that has no column for the nowcast, as they are then the corrected ones.
func LabelNowcast(found *result.Result, series *panel.Series) {
	if series.Late == nil || openSpan(series).Len() == 0 {
		return
	}
	for _, table := range found.Tables {
		if observed := table.Column("observed"); observed != nil && observed.Label == "Observed" && table.Column("nowcast") == nil {
			observed.Label = "Observed, with nowcast"
		}
	}
}

func nowcastColumns(late *panel.Late, span calendar.Span) []result.Column {
	return []result.Column{
		result.NumberColumn("nowcast", "Nowcast", result.Count, In(span, late.Nowcast)),
		result.NumberColumn("nowcast_lower", "Nowcast, lower", result.Count, In(span, late.Lower)),
		result.NumberColumn("nowcast_upper", "Nowcast, upper", result.Count, In(span, late.Upper)),
	}
}

// AddNowcastCharts draws the corrected counts, the delays and the earlier nowcasts.
func (b *Builder) AddNowcastCharts(shares []nowcast.Share, trials []nowcast.Trial) {
	if openSpan(b.Whole.Series).Len() == 0 {
		return
	}
	second := 0
	for second < len(b.Charts) && b.Charts[second].ID == b.Charts[0].ID {
		second++
	}
	b.Charts = slices.Insert(b.Charts, second, nowcastChart(b.Whole.Series))
	b.AddCharts("Late registrations", delayChart(b.Whole.Frequency, shares))
	if len(trials) > 1 {
		b.AddCharts("Late registrations", trialsChart(b.Whole.Timeline, trials))
	}
	b.Place(result.InChecks, "Late registrations")
}

// nowcastLayers mark the corrected counts of a span, if it has any.
func nowcastLayers(series *panel.Series, span calendar.Span) []result.Layer {
	if series.Late == nil {
		return nil
	}
	if span = openSpan(series).Within(span); span.Len() == 0 {
		return nil
	}
	return []result.Layer{result.Excess.Points("Nowcast", Positions(series.Timeline, span), In(span, series.Late.Nowcast))}
}

func nowcastChart(series *panel.Series) result.Chart {
	late, open := series.Late, openSpan(series)
	// The corrected line sets out from the last complete count.
	open.Start = max(0, open.Start-1)
	shown := calendar.Span{Start: open.Start - max(series.Slots()/4, open.Len()/2), End: open.End}.Within(series.All())
	x := Positions(series.Timeline, open)
	return result.Chart{
		ID: "nowcast", Title: "The last " + string(series.Frequency) + "s, corrected for late registrations",
		Caption: "The points are the counts so far. The line is where they are likely to end up, once every death is registered.",
		X:       TimeAxis(series.Timeline), Y: result.Count.Axis(DeathsAxis(series.Frequency).Label),
		Layers: []result.Layer{
			result.Excess.Band("95% interval", x, In(open, late.Lower), In(open, late.Upper)),
			result.Excess.Line("Nowcast", x, In(open, late.Nowcast)),
			result.Observed.Points("Reported", Positions(series.Timeline, shown), In(shown, late.Reported)),
		},
	}
}

func delayChart(frequency calendar.Frequency, shares []nowcast.Share) result.Chart {
	line := result.Model.Empty(result.Line, "Share known")
	band := result.Model.Empty(result.Band, "Usual range")
	for delay, share := range shares {
		if share.Seen {
			line.AddPoint(float64(delay), 100*share.Known)
			band.AddRange(float64(delay), 100*max(0, share.Known-2*share.SD), 100*min(max(1, share.Highest), share.Known+2*share.SD))
		}
	}
	line.AddPoint(float64(len(shares)), 100)
	band.AddRange(float64(len(shares)), 100, 100)
	return result.Chart{
		ID: "nowcast_delays", Title: "The share of deaths known after each delay", Half: true,
		Caption: fmt.Sprintf("A delay of 1 is a count given in the next %s. The wider the band, the less an early count says.", frequency),
		X:       result.Axis{Label: "Delay in " + string(frequency) + "s", Format: result.Plain}, Y: result.Percent.Axis("Known"),
		Layers: []result.Layer{band, line},
	}
}

func trialsChart(line calendar.Timeline, trials []nowcast.Trial) result.Chart {
	band, then := result.Excess.Empty(result.Band, "95% interval"), result.Excess.Empty(result.Line, "Nowcast then")
	first, now := result.Muted.Empty(result.Line, "Reported then").AsDashed(), result.Observed.Empty(result.Points, "Reported now")
	var held, final, missed, short float64
	for _, t := range trials {
		x := float64(line.Position(t.Period))
		band.AddRange(x, t.Lower, t.Upper)
		then.AddPoint(x, t.Mean)
		first.AddPoint(x, t.Reported)
		now.AddPoint(x, t.Final)
		final, missed, short = final+t.Final, missed+math.Abs(t.Mean-t.Final), short+math.Abs(t.Reported-t.Final)
		if t.Lower <= t.Final && t.Final <= t.Upper {
			held++
		}
	}
	return result.Chart{
		ID: "nowcast_trials", Title: "How earlier nowcasts fared", Half: true,
		Caption: fmt.Sprintf("Each is for the last %s of its time, from what was known then. They were out by %s, against %s for the first counts, and the interval held %s of %s.",
			line.Frequency, words.Percent(100*missed/max(1, final)), words.Percent(100*short/max(1, final)), words.Count(held), words.Count(len(trials))),
		X: TimeAxis(line), Y: result.Count.Axis(DeathsAxis(line.Frequency).Label), Layers: []result.Layer{band, then, first, now},
	}
}
