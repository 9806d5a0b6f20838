// Package report puts figures into words, notes, tables and charts.
package report

import (
	"slices"

	"graunt/engine/internal/calendar"
	"graunt/engine/internal/fault"
	"graunt/engine/internal/list"
	"graunt/engine/internal/measure"
	"graunt/engine/internal/panel"
	"graunt/engine/internal/result"
	"graunt/engine/internal/words"
)

// Findings are the figures of one analysis.
type Findings struct {
	// Panel has every count, also those that the model did not see.
	Panel *panel.Panel
	// Whole is the whole selection. Parts has it too, among the rows of a method that splits it by Key.
	Whole *measure.Comparison
	Parts []*measure.Comparison
	// Key is the column that tells the parts apart, such as cause. It has no name where there is only the whole.
	Key result.Column
	// Headline is the index of the window that the answer is about.
	Headline int
	// SetAside are the stretches of the baseline's history that it did not learn from.
	SetAside []calendar.Span
	// TotalsOnly says that single periods were not measured, so there is no table series and no chart.
	TotalsOnly bool
	// AlertFixes are further ways to look at the alerts.
	AlertFixes []fault.Fix
	// ScopeNotes are on the period and the windows, and ModelNotes on the fit.
	ScopeNotes, ModelNotes []result.Note
	// Doubts are the warnings on the counts and the history, which come first. Caveats are the sentences that they add to the answer.
	Doubts  []result.Note
	Caveats []string
	// Suspect are the counts that look wrong, and Steps the periods at which their level changed.
	Suspect []calendar.Span
	Steps   []int
	// Misstated is the deaths by which the suspect counts differ from the usual ones, in all.
	Misstated float64
}

// Builder is a result in the making. It starts with what every method reports, and a model adds what only it can explain.
// The model's tables and charts follow the shared ones, unless it says otherwise.
type Builder struct {
	*result.Result
	Findings
	totals, series []*result.Table
	// leading is the number of tables that stand before the totals.
	leading int
}

// New starts a result with the answer, and the charts of observed deaths and of cumulative excess.
func New(found Findings) *Builder {
	b := &Builder{Result: result.New(), Findings: found}
	b.Answer = Answer(b.Whole, b.Whole.Totals[b.Headline])
	b.AddNotes(slices.Concat(b.Doubts, b.ScopeNotes, LeftOutNotes(b.Whole.Series, b.Whole.Windows()), b.ModelNotes)...)
	if b.totals = list.Map(b.Parts, TotalsTable); b.TotalsOnly {
		return b
	}
	b.Windows = Windows(b.Whole.Timeline, b.Whole.Totals)
	b.series = list.Map(b.Parts, SeriesTable)
	if b.Whole.Expected != nil {
		b.AddCharts("", b.observedChart())
		if b.Whole.Period.Len() > 1 {
			b.AddCharts("", CumulativeChart(b.Whole))
		}
	}
	return b
}

// observedChart marks where the period of interest starts, and the counts that the baseline did not learn from.
func (b *Builder) observedChart() result.Chart {
	c := b.Whole
	chart, x := ObservedChart(c), Positions(c.Timeline, c.All())
	aside := c.Shown.Where(func(i int) bool {
		return c.Known(i) && !c.Period.Has(i) && calendar.InAny(b.SetAside, i)
	})
	if aside != nil {
		chart.Layers = append(chart.Layers, result.Alert.Points("Left out of the baseline", list.Pick(x, aside), list.Pick(c.Deaths, aside)))
	}
	if c.Period.Start > c.Shown.Start {
		chart.Layers = append(chart.Layers, StartRule(c.Timeline, c.Period))
	}
	return chart
}

// StartRule marks the start of the period of interest.
func StartRule(line calendar.Timeline, period calendar.Span) result.Layer {
	return result.Muted.Upright("Start of the period", position(line, period.Start)).AsDashed()
}

// AddTotalsColumn adds a column to the table totals. value takes the indices of a part and of a window.
func (b *Builder) AddTotalsColumn(name, label string, format result.Format, value func(part, window int) float64) {
	for part, table := range b.totals {
		values := list.Of(table.Rows(), func(window int) float64 { return value(part, window) })
		table.Add(result.NumberColumn(name, label, format, values))
	}
}

// AddSeriesColumn adds a column to the table series. Each part gives a value for each period of the timeline, or nil.
func (b *Builder) AddSeriesColumn(name, label string, format result.Format, byPart ...[]float64) {
	for part, table := range b.series {
		table.Add(result.NumberColumn(name, label, format, In(b.Parts[part].Shown, byPart[part])))
	}
}

// AddCaptions says what a model's own columns mean in the tables totals and series.
func (b *Builder) AddCaptions(totals, series string) {
	for part := range b.Parts {
		b.totals[part].Caption = words.Sentences(b.totals[part].Caption, totals)
		b.series[part].Caption = words.Sentences(b.series[part].Caption, series)
	}
}

// EditTables hands over each part's rows of the tables totals and series.
func (b *Builder) EditTables(edit func(part *measure.Comparison, totals, series *result.Table)) {
	for i, part := range b.Parts {
		edit(part, b.totals[i], b.series[i])
	}
}

// LeadTable adds a table before the totals. Call it before AddTable.
func (b *Builder) LeadTable(name string, table *result.Table) {
	b.AddTable(name, table)
	b.leading++
}

// LeadCharts adds charts before all the others.
func (b *Builder) LeadCharts(charts ...result.Chart) { b.Charts = slices.Concat(charts, b.Charts) }

// ReplaceChart hands over the shared chart with that ID, "observed" or "cumulative", and puts those returned in its place.
func (b *Builder) ReplaceChart(id string, with func(shared result.Chart) []result.Chart) {
	if at := slices.IndexFunc(b.Charts, func(c result.Chart) bool { return c.ID == id }); at >= 0 {
		b.Charts = slices.Replace(b.Charts, at, at+1, with(b.Charts[at])...)
	}
}

// WholeTotals returns the rows of the table totals that are for the whole selection.
func (b *Builder) WholeTotals() *result.Table {
	at := slices.Index(b.Parts, b.Whole)
	return b.keyed(b.totals, at, at+1)
}

// PartsTotals returns each part's row of the table totals for the period of interest, with the key in place of the window.
func (b *Builder) PartsTotals() *result.Table {
	table := b.keyed(b.totals, 0, len(b.Parts)).Every(len(b.Whole.Totals))
	table.Columns = table.Columns[1:]
	return table
}

// Finish adds the tables totals and series, and last the notes on how the files were read.
func (b *Builder) Finish() *result.Result {
	if b.Whole.Expected != nil {
		b.addAlerts()
	}
	b.Tables["totals"], b.TableOrder = b.keyed(b.totals, 0, len(b.Parts)), slices.Insert(b.TableOrder, b.leading, "totals")
	series := b.series[slices.Index(b.Parts, b.Whole)]
	if slices.ContainsFunc(b.Parts, func(part *measure.Comparison) bool { return part != b.Whole && part.Shown.Len() > 0 }) {
		series = b.keyed(b.series, 0, len(b.Parts))
	}
	b.AddTable("series", series)
	b.AddNotes(b.Whole.Notes...)
	return b.Result
}

// keyed stacks the tables of the parts from first up to end, with the key as the second column.
func (b *Builder) keyed(tables []*result.Table, first, end int) *result.Table {
	if b.Key.Name == "" {
		return tables[first]
	}
	stacked := *tables[first]
	stacked.Columns = result.Stack(b.Key, namesOf(b.Parts[first:end]), tables[first:end]).Columns
	stacked.Columns[0], stacked.Columns[1] = stacked.Columns[1], stacked.Columns[0]
	return &stacked
}

func namesOf(parts []*measure.Comparison) []string {
	return list.Map(parts, func(part *measure.Comparison) string { return part.Name })
}
