package report

import (
	"slices"

	"graunt/engine/internal/list"
	"graunt/engine/internal/measure"
	"graunt/engine/internal/result"
	"graunt/engine/internal/stat/vector"
)

// groupMeasure is a column of the table groups, with two more for its interval.
type groupMeasure struct {
	name, label, title string
	format             result.Format
	of                 func(measure.Vitals) measure.Estimate
}

var groupMeasures = []groupMeasure{
	{"standardised_p_score", "Standardised P-score", "Excess in the age-standardised rate, as a share of that expected", result.Percent,
		func(v measure.Vitals) measure.Estimate { return v.Rate.Excess.PercentOf(v.Rate.Expected) }},
	{"standardised_excess", "Standardised excess", "Age-standardised excess deaths a year per 100,000", result.OneDecimal,
		func(v measure.Vitals) measure.Estimate { return v.Rate.Excess }},
	{"standardised", "Standardised rate", "Age-standardised deaths a year per 100,000", result.OneDecimal,
		func(v measure.Vitals) measure.Estimate { return v.Rate.Observed }},
	{"life_expectancy_change", "Change in life expectancy", "Life expectancy at birth, less that expected", result.TwoDecimals,
		func(v measure.Vitals) measure.Estimate { return v.AtBirth().Change }},
	{"life_expectancy", "Life expectancy", "Life expectancy at birth", result.TwoDecimals,
		func(v measure.Vitals) measure.Estimate { return v.AtBirth().Observed }},
	{"years_lost_per_100k", "Years lost per 100,000", "Years of life lost per 100,000 people", result.Count, measure.Vitals.LostPer100k},
}

// MeasureColumns gives a group's measures, with a row for each window. It leaves out those that no window has.
func MeasureColumns(d *measure.Demography) []result.Column {
	var table result.Table
	for _, m := range groupMeasures {
		if d == nil || !slices.ContainsFunc(d.Windows, func(v measure.Vitals) bool { return vector.Known(m.of(v).Value) }) {
			continue
		}
		for _, e := range list.Map(d.Windows, m.of) {
			table.Put(m.name, m.label, m.format, e.Value)
			table.Put(m.name+"_lower", m.label+", lower", m.format, e.Lower)
			table.Put(m.name+"_upper", m.label+", upper", m.format, e.Upper)
		}
	}
	return table.Columns
}

// MeasureRankings lists the measures that a table of groups has.
func MeasureRankings(groups *result.Table) (rankings []result.Ranking) {
	for _, m := range groupMeasures {
		if groups.Column(m.name) != nil {
			rankings = append(rankings, result.Ranking{Label: m.label, Title: m.title, Column: m.name, Lower: m.name + "_lower", Upper: m.name + "_upper"})
		}
	}
	return rankings
}

// ExplainMeasureColumns keeps the measures' intervals for the league table and for downloads.
func ExplainMeasureColumns(groups *result.Table) {
	rankings := MeasureRankings(groups)
	for _, r := range rankings {
		groups.Unshown = append(groups.Unshown, r.Lower, r.Upper)
	}
	if rankings != nil {
		groups.Caption += " Life expectancy is given for whole years only. Where another measure is empty, select that group to read why."
	}
}
