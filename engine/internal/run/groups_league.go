package run

import (
	"fmt"
	"math"
	"slices"
	"strings"

	"graunt/engine/internal/measure"
	"graunt/engine/internal/report"
	"graunt/engine/internal/result"
	"graunt/engine/internal/stat/vector"
	"graunt/engine/internal/words"
)

// rankings are offered where the table groups has a figure in their column.
var rankings = []result.Ranking{
	{Label: "Percent", Title: "Excess deaths as a share of those expected", Column: "p_score", Lower: "p_score_lower", Upper: "p_score_upper"},
	{Label: "Deaths", Title: "Excess deaths", Column: "excess", Lower: "excess_lower", Upper: "excess_upper"},
	{Label: "Per 100,000", Title: "Excess deaths per 100,000 people", Column: "per_100k", Lower: "per_100k_lower", Upper: "per_100k_upper"},
	{Label: "Per reported", Title: "Excess deaths for each reported death", Column: "reported_ratio", Lower: "reported_ratio_lower", Upper: "reported_ratio_upper"},
}

var byCount = result.Ranking{Label: "Deaths", Title: "Deaths", Column: "observed"}

// leagueRow is one row of the table groups.
type leagueRow struct {
	measure.Total
	summary  *summary
	reported measure.Attributed
}

// addLeague adds what the page needs to rank the groups: the windows, further columns of their table, and the heat map.
func (g *grouping) addLeague(found *result.Result, fitted []group) {
	league := &result.League{Label: g.key().Label}
	var rows []leagueRow
	for _, each := range g.groups {
		entrant := result.Entrant{Title: each.title(), Select: g.selectionOf(each), FirstRow: len(rows)}
		if s := each.lead(); s.refused() {
			entrant.Caution = "No result. " + words.Capital(strings.TrimPrefix(s.Refusal.Value.Message, fmt.Sprintf("option %q: ", s.Refusal.Value.Option)))
		} else {
			rows = append(rows, rowsOf(each)...)
		}
		entrant.Rows = len(rows) - entrant.FirstRow
		league.Groups = append(league.Groups, entrant)
	}
	table := found.Tables["groups"]
	addLeagueColumns(table, rows)
	for _, ranking := range rankings {
		if column := table.Column(ranking.Column); column != nil && slices.ContainsFunc(column.Numbers, vector.Known) {
			ranking.Title += g.shownMethod(fitted)
			league.Rankings = append(league.Rankings, ranking)
		}
	}
	if league.Rankings == nil {
		league.Rankings = []result.Ranking{byCount}
	}
	league.Rankings = append(league.Rankings, report.MeasureRankings(table)...)
	if chart, drawn := g.heatMap(fitted); drawn {
		league.HeatMap, found.Charts = chart.ID, append(found.Charts, chart)
	}
	found.League, found.Windows = league, withGroupWindows(found.Windows, rows)
	if found.Answer.Subject == "" || found.Tables["totals"] == nil {
		found.Answer.Subject = g.subject(len(g.groups))
	}
}

// selectionOf also clears a choice that the request made under another name for the same dimension.
func (g *grouping) selectionOf(each group) map[string][]string {
	changes := map[string][]string{}
	for name := range g.job.Select {
		if _, kept := each.selection[name]; !kept {
			changes[name] = []string{}
		}
	}
	for _, d := range g.dimensions {
		changes[d.Name] = each.selection[d.Name]
	}
	return changes
}

func rowsOf(each group) (rows []leagueRow) {
	nan := math.NaN()
	for _, s := range ran(each.summaries) {
		for k, total := range s.Whole.Totals {
			row := leagueRow{total, s, measure.Attributed{Reported: nan, Ratio: measure.Estimate{Value: nan, Lower: nan, Upper: nan}}}
			if k < len(s.Reported) {
				row.reported = s.Reported[k]
			}
			rows = append(rows, row)
		}
	}
	return rows
}

func addLeagueColumns(table *result.Table, rows []leagueRow) {
	unshown := func(name, label string, format result.Format, value func(leagueRow) float64) {
		table.Add(result.ColumnOf(name, label, format, rows, value))
		table.Unshown = append(table.Unshown, name)
	}
	interval := func(name, label string, format result.Format, estimate func(leagueRow) measure.Estimate) {
		unshown(name+"_lower", label+", lower", format, func(r leagueRow) float64 { return estimate(r).Lower })
		unshown(name+"_upper", label+", upper", format, func(r leagueRow) float64 { return estimate(r).Upper })
	}
	interval("p_score", "P-score", result.Percent, func(r leagueRow) measure.Estimate { return r.Estimate().PercentOf(r.Expected) })
	interval("per_100k", "Per 100,000", result.OneDecimal, func(r leagueRow) measure.Estimate { return r.Estimate().PercentOf(r.Population / 1000) })
	if slices.ContainsFunc(rows, func(r leagueRow) bool { return r.reported.Periods > 0 }) {
		table.Add(
			result.ColumnOf("reported", "Reported", result.Count, rows, func(r leagueRow) float64 { return r.reported.Reported }),
			result.ColumnOf("reported_ratio", report.RatioLabel, result.TwoDecimals, rows, func(r leagueRow) float64 { return r.reported.Ratio.Value }),
		)
		interval("reported_ratio", report.RatioLabel, result.TwoDecimals, func(r leagueRow) measure.Estimate { return r.reported.Ratio })
	}
	fullest := fullestWindows(rows)
	table.Add(result.TextColumnOf("caution", "Why it has no rank", rows, func(r leagueRow) string { return cautionOf(r, fullest[r.Name]) }))
	table.Unshown = append(table.Unshown, "caution")
}

// countedYears is the length of the periods that have counts, so that weekly and monthly groups can be compared.
func (r leagueRow) countedYears() float64 {
	return float64(r.Periods) / r.summary.Whole.Frequency.PerYear()
}

func (r leagueRow) countedWords() string {
	return words.Plural(r.Periods, string(r.summary.Whole.Frequency))
}

// minCoverage is the share of a window's time that a group must have counts for, to be ranked against the fullest.
// The few weeks that it lacks could be a wave's.
const minCoverage = 0.95

func (r leagueRow) fallsShortOf(fullest leagueRow) bool {
	return r.countedYears() < minCoverage*fullest.countedYears()
}

// fullestWindows returns for each window the row that has counts for the longest time.
func fullestWindows(rows []leagueRow) map[string]leagueRow {
	fullest := map[string]leagueRow{}
	for _, r := range rows {
		if known, has := fullest[r.Name]; !has || r.countedYears() > known.countedYears() {
			fullest[r.Name] = r
		}
	}
	return fullest
}

// cautionOf says why a row is not to be ranked against the others of its window, or nothing.
func cautionOf(r, fullest leagueRow) string {
	if r.Periods > 0 && r.fallsShortOf(fullest) {
		return "It has counts for only " + r.countedWords() + "."
	}
	return ""
}

// withGroupWindows adds the windows that the whole selection lacks, each with the dates of the group that covers most of it.
func withGroupWindows(windows []result.Window, rows []leagueRow) []result.Window {
	fullest := fullestWindows(rows)
	for _, window := range windows {
		delete(fullest, window.Name)
	}
	for _, r := range rows {
		if best, wanted := fullest[r.Name]; wanted {
			windows = append(windows, result.Window{Name: r.Name, Dates: report.Dates(best.summary.Whole.Timeline, best.Span)})
			delete(fullest, r.Name)
		}
	}
	return windows
}

// subject says whose deaths these are where the whole selection has no name: "37 places, female".
func (g *grouping) subject(count int) string {
	names := dimensionNames(g.dimensions)
	parts := []string{words.Plural(count, "place")}
	if !g.byRegion() {
		parts[0] = words.Plural(count, "group") + " by " + words.All(names)
	}
	for _, d := range g.job.Data.Dimensions(g.job.Select) {
		var chosen []string
		for _, label := range d.Labels {
			if label.Chosen && !label.Total && !d.Single {
				chosen = append(chosen, label.Title)
			}
		}
		if len(chosen) > 0 && !slices.Contains(names, d.Name) {
			parts = append(parts, words.List(chosen, 3))
		}
	}
	return strings.Join(parts, ", ")
}
