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
	runs := series.All().Runs(series.Late.Open)
	if len(runs) == 0 {
		return calendar.Span{}
	}
	return calendar.Span{Start: runs[0].Start, End: runs[len(runs)-1].End}
}

// AddNowcast adds the corrected counts to the tables, and says in the answer and a note what was done.
func (b *Builder) AddNowcast(t *panel.Triangle) {
	for k, c := range b.Parts {
		afterObserved(b.totals[k], result.ColumnOf("nowcast", "Nowcast", result.Count, c.Totals, func(t measure.Total) float64 { return c.SumOf(c.Late.Nowcast, t) }))
		if b.TotalsOnly {
			continue
		}
		afterObserved(b.series[k], nowcastColumns(c.Late, c.Shown)...)
		caption := " The nowcast adds the deaths that are likely still to be registered"
		if c.Expected != nil {
			caption += ", and the excess is worked out from it"
		}
		b.totals[k].Caption, b.series[k].Caption = strings.TrimSpace(b.totals[k].Caption+caption+"."), strings.TrimSpace(b.series[k].Caption+caption+".")
	}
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
	const few = 4
	if len(t.Editions) < few {
		text += " So few editions give only a rough idea of the delays: add more if you can."
	}
	b.AddNotes(result.Inform("%s", text).WithFix(NowcastFix(false)))
	total := c.Totals[b.Headline]
	if added := c.SumOf(c.Late.Nowcast, total) - c.SumOf(c.Late.Reported, total); math.Abs(added) >= 1 {
		b.Answer.Detail = strings.TrimSpace(b.Answer.Detail + " " + pendingWords(added, c.Expected != nil))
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
	return []result.Layer{{Mark: result.Points, Label: "Nowcast", Tone: result.Excess, X: Positions(series.Timeline, span), Y: In(span, series.Late.Nowcast)}}
}

func nowcastChart(series *panel.Series) result.Chart {
	late, open := series.Late, openSpan(series)
	// The corrected line sets out from the last complete count.
	open.Start = max(0, open.Start-1)
	shown := calendar.Span{Start: open.Start - max(series.Slots()/4, open.Len()/2), End: open.End}.Within(series.All())
	x, axis := Positions(series.Timeline, open), DeathsAxis(series.Frequency)
	axis.Zero = true
	return result.Chart{
		ID: "nowcast", Title: "The last " + string(series.Frequency) + "s, corrected for late registrations",
		Caption: "The points are the counts so far. The line is where they are likely to end up, once every death is registered.",
		X:       TimeAxis(series.Timeline), Y: axis,
		Layers: []result.Layer{
			{Mark: result.Band, Label: "95% interval", Tone: result.Excess, X: x, Lower: In(open, late.Lower), Upper: In(open, late.Upper)},
			{Mark: result.Line, Label: "Nowcast", Tone: result.Excess, X: x, Y: In(open, late.Nowcast)},
			{Mark: result.Points, Label: "Reported", Tone: result.Observed, X: Positions(series.Timeline, shown), Y: In(shown, late.Reported)},
		},
	}
}

func delayChart(frequency calendar.Frequency, shares []nowcast.Share) result.Chart {
	line := result.Layer{Mark: result.Line, Label: "Share known", Tone: result.Model}
	band := result.Layer{Mark: result.Band, Label: "Usual range", Tone: result.Model}
	for delay, share := range shares {
		if share.Seen {
			line.X, line.Y = append(line.X, float64(delay)), append(line.Y, 100*share.Known)
			band.Lower, band.Upper = append(band.Lower, 100*max(0, share.Known-2*share.SD)), append(band.Upper, 100*min(max(1, share.Highest), share.Known+2*share.SD))
		}
	}
	line.X, line.Y = append(line.X, float64(len(shares))), append(line.Y, 100)
	band.X, band.Lower, band.Upper = line.X, append(band.Lower, 100), append(band.Upper, 100)
	return result.Chart{
		ID: "nowcast_delays", Title: "The share of deaths known after each delay", Half: true,
		Caption: fmt.Sprintf("A delay of 1 is a count given in the next %s. The wider the band, the less an early count says.", frequency),
		X:       result.Axis{Label: "Delay in " + string(frequency) + "s", Format: result.Plain}, Y: result.Axis{Label: "Known", Format: result.Percent, Zero: true},
		Layers: []result.Layer{band, line},
	}
}

func trialsChart(line calendar.Timeline, trials []nowcast.Trial) result.Chart {
	each := func(value func(nowcast.Trial) float64) (values result.Numbers) {
		for _, t := range trials {
			values = append(values, value(t))
		}
		return values
	}
	var held, final, missed, short float64
	for _, t := range trials {
		final, missed, short = final+t.Final, missed+math.Abs(t.Mean-t.Final), short+math.Abs(t.Reported-t.Final)
		if t.Lower <= t.Final && t.Final <= t.Upper {
			held++
		}
	}
	x, axis := each(func(t nowcast.Trial) float64 { return float64(line.Position(t.Period)) }), DeathsAxis(line.Frequency)
	axis.Zero = true
	return result.Chart{
		ID: "nowcast_trials", Title: "How earlier nowcasts fared", Half: true,
		Caption: fmt.Sprintf("Each is for the last %s of its time, from what was known then. They were out by %s, against %s for the first counts, and the interval held %s of %s.",
			line.Frequency, words.Percent(100*missed/max(1, final)), words.Percent(100*short/max(1, final)), words.Count(held), words.Count(len(trials))),
		X: TimeAxis(line), Y: axis,
		Layers: []result.Layer{
			{Mark: result.Band, Label: "95% interval", Tone: result.Excess, X: x, Lower: each(func(t nowcast.Trial) float64 { return t.Lower }), Upper: each(func(t nowcast.Trial) float64 { return t.Upper })},
			{Mark: result.Line, Label: "Nowcast then", Tone: result.Excess, X: x, Y: each(func(t nowcast.Trial) float64 { return t.Mean })},
			{Mark: result.Line, Label: "Reported then", Tone: result.Muted, Dashed: true, X: x, Y: each(func(t nowcast.Trial) float64 { return t.Reported })},
			{Mark: result.Points, Label: "Reported now", Tone: result.Observed, X: x, Y: each(func(t nowcast.Trial) float64 { return t.Final })},
		},
	}
}
