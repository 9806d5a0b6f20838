package report

import (
	"fmt"
	"slices"
	"strconv"

	"graunt/engine/internal/fault"
	"graunt/engine/internal/list"
	"graunt/engine/internal/measure"
	"graunt/engine/internal/result"
	"graunt/engine/internal/words"
)

// Sensitivity is the same analysis with other years to learn from. FirstYear and LastYear are those of the answer's own baseline.
type Sensitivity struct {
	FirstYear, LastYear int
	Variants            []Variant
}

// Variant is a baseline that starts in a year, or that omits it. It has no totals where the method refused so little.
type Variant struct {
	Year   int
	Omits  bool
	Totals []measure.Total
}

const sensitivityTitle = "Does the answer depend on the years that the baseline learns from?"

// OfferSensitivity offers to turn the switch of that name on.
func (b *Builder) OfferSensitivity(option string) {
	b.Offers = append(b.Offers, result.Offer{
		In: result.InChecks, Title: sensitivityTitle,
		Text: "Graunt can fit the baseline again from each other starting year, and with each of its latest years left out.",
		Fix:  fault.Fix{Label: "Vary the years", Options: map[string]any{option: true}},
	})
}

// DeclineSensitivity says why there is none, although it was asked for.
func (b *Builder) DeclineSensitivity() {
	b.AddNotes(result.Inform("The years are not varied: that needs a baseline that learns from the deaths of three known years or more."))
}

// variantRow is one window's total under one variant.
type variantRow struct {
	Variant
	measure.Total
	label string
	own   bool
}

func (s Sensitivity) rows(own measure.Total) (rows []variantRow, refused int) {
	span := func(first int) string { return fmt.Sprintf("%d to %d", first, s.LastYear) }
	rows = []variantRow{{Variant{Year: s.FirstYear}, own, span(s.FirstYear) + ", as in the answer", true}}
	for _, v := range s.Variants {
		at := slices.IndexFunc(v.Totals, func(t measure.Total) bool { return t.Window == own.Window && t.Periods == own.Periods })
		switch {
		case at < 0:
			refused++
		case v.Omits:
			rows = append(rows, variantRow{v, v.Totals[at], "Without " + strconv.Itoa(v.Year), false})
		default:
			rows = append(rows, variantRow{v, v.Totals[at], span(v.Year), false})
		}
	}
	order := func(r variantRow) int {
		if r.Omits {
			return r.Year + s.LastYear
		}
		return r.Year
	}
	slices.SortStableFunc(rows, func(a, b variantRow) int { return order(a) - order(b) })
	return rows, refused
}

// AddSensitivity adds a chart for each window and the table history, and warns where a variant leaves the answer's interval.
func (b *Builder) AddSensitivity(s Sensitivity) {
	var all []variantRow
	for k, own := range b.Whole.Totals {
		if own.Periods == 0 {
			continue
		}
		rows, refused := s.rows(own)
		all = append(all, rows...)
		b.AddCharts(sensitivityTitle, sensitivityChart(own, rows, refused))
		if k == b.Headline {
			b.AddNotes(sensitivityNote(own, rows))
		}
	}
	count := func(name, label string, value func(variantRow) float64) result.Column {
		return result.ColumnOf(name, label, result.Count, all, value)
	}
	b.AddTable("history", &result.Table{
		Title: "The excess by the years learnt from", In: result.InChecks, Folded: true,
		Columns: []result.Column{
			result.TextColumnOf("window", "Window", all, func(r variantRow) string { return r.Name }),
			result.TextColumnOf("years", "Learnt from", all, func(r variantRow) string { return r.label }),
			count("expected", "Expected", func(r variantRow) float64 { return r.Expected }),
			count("excess", "Excess", func(r variantRow) float64 { return r.Excess }),
			count("excess_lower", "Lower", func(r variantRow) float64 { return r.Lower }),
			count("excess_upper", "Upper", func(r variantRow) float64 { return r.Upper }),
			result.ColumnOf("p_score", "P-score", result.Percent, all, func(r variantRow) float64 { return r.PScore() }),
		},
	})
}

func sensitivityNote(own measure.Total, rows []variantRow) result.Note {
	if len(rows) == 1 {
		return result.Inform("The method refused every other choice of years, so none is shown.")
	}
	excess := list.Map(rows, func(r variantRow) float64 { return r.Excess })
	least, greatest := slices.Min(excess), slices.Max(excess)
	if least == greatest {
		return result.Inform("Varying the years changes nothing: this baseline does not rest on their deaths.")
	}
	text := fmt.Sprintf("With other years to learn from, the excess runs from %s to %s", words.Count(least), words.Count(greatest))
	if least < own.Lower || greatest > own.Upper {
		return result.Warn("%s. That reaches outside the answer’s own interval, so the choice of years matters more than the interval shows.", text)
	}
	return result.Inform("%s.", text)
}

func sensitivityChart(own measure.Total, rows []variantRow, refused int) result.Chart {
	chart := result.Chart{
		ID: "history", View: own.Name, In: result.InChecks, Title: "The excess, by the years that the baseline learns from",
		Caption: "Each row is the same method with other years. Lines are 95% intervals.",
		X:       result.Count.Axis("Excess deaths"),
		Y:       result.Axis{Label: "Learnt from", Scale: result.Categories},
	}
	if own.Name == measure.AllWindow {
		chart.View = "Whole period"
	}
	if refused > 0 {
		chart.Caption += fmt.Sprintf(" The method could not be fitted to %s.", words.Plural(refused, "further choice"))
	}
	answer, others := result.Excess.Empty(result.Intervals, "The answer"), result.Model.Empty(result.Intervals, "Other years")
	for i, r := range rows {
		layer := &others
		if r.own {
			layer = &answer
		}
		layer.AddInterval(i, r.Excess, r.Lower, r.Upper)
		chart.Y.Categories, layer.Texts = append(chart.Y.Categories, r.label), append(layer.Texts, words.Count(r.Excess))
	}
	chart.Layers = []result.Layer{NoExcessRule(), answer, others}
	return chart
}
