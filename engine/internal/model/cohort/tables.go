package cohort

import (
	"cmp"
	"math"
	"slices"

	"gonum.org/v1/gonum/stat/distuv"

	"graunt/engine/internal/list"
	"graunt/engine/internal/report"
	"graunt/engine/internal/result"
	"graunt/engine/internal/stat/vector"
)

func (p *posterior) addTables(r *report.Builder, found []report.Parameter) {
	parameters := quantitiesTable(p.inModel(), found...)
	parameters.Caption = "Posterior means and quantiles. The draws can be trusted where R-hat is under 1.01 and there are 400 or more effective draws."
	r.AddTable("parameters", parameters)
	r.AddTable("unusual", unusualTable(p))
	if len(p.gaps) > 0 {
		r.AddTable("missing", missingTable(p))
	}
	onTimeline := func(values []float64) []float64 { return append(result.Missing(r.Whole.Period.Start), values...) }
	r.AddSeriesColumn("mu", "Mean of mu", result.Count, onTimeline(p.mu))
	r.AddSeriesColumn("residual", "Residual", result.Count, onTimeline(p.residuals()))
	r.AddTable("draws", drawsTable(p))
	r.Place(result.InModel, "parameters", "unusual", "missing")
}

func quantitiesTable(quantities []quantity, more ...report.Parameter) *result.Table {
	rows, tails := make([]report.Parameter, len(quantities)), result.Missing(len(quantities)+len(more))
	for i, q := range quantities {
		rows[i] = report.Parameter{Name: q.name, Meaning: q.meaning, Mean: q.Mean, SD: q.SD, Q025: q.Q025, Q500: q.Q500, Q975: q.Q975, ESS: q.ESSBulk, Rhat: min(q.Rhat, greatestShownRhat)}
		if tails[i] = q.ESSTail; q.fixed {
			rows[i].Meaning += " (fixed)"
		}
	}
	table := report.ParametersTable(slices.Concat(rows, more))
	table.Add(result.NumberColumn("ess_tail", "Effective in tails", result.Count, tails))
	return table
}

func missingTable(p *posterior) *result.Table {
	table := quantitiesTable(p.gaps)
	table.Title, table.Folded = "Weeks treated as missing", true
	table.Caption = "The excess that the model infers for each from its neighbours, beside the excess that was recorded."
	table.Add(result.ColumnOf("recorded", "Recorded", result.Count, p.Missing, func(week int) float64 { return p.recorded[week] }))
	return table
}

// unusualTable ranks the fitted weeks by the size of their residual.
func unusualTable(p *posterior) *result.Table {
	const listed = 10
	residuals, weeks := p.residuals(), vector.KnownAt(p.fitted)
	slices.SortStableFunc(weeks, func(i, j int) int { return cmp.Compare(math.Abs(residuals[j]), math.Abs(residuals[i])) })
	weeks = weeks[:min(listed, len(weeks))]

	scale := 1 / math.Sqrt(p.parameters[tauIndex].Q500)
	survival := distuv.StudentsT{Sigma: scale, Nu: p.parameters[kIndex].Q500}.Survival
	if p.priors.Normal {
		survival = distuv.Normal{Sigma: scale}.Survival
	}
	count := func(name, label string, values []float64) result.Column {
		return result.ColumnOf(name, label, result.Count, weeks, func(week int) float64 { return values[week] })
	}
	return &result.Table{
		Title:   "The most unusual weeks",
		Caption: "The weeks furthest from what the week before led the model to expect. The last column is how often it gives so large a shock, either way.",
		Columns: []result.Column{
			report.TimeColumnAt(p.line, weeks),
			count("observed", "Observed", p.deaths),
			count("excess", "Excess", p.recorded),
			count("mu", "Mean of mu", p.mu),
			count("residual", "Residual", residuals),
			result.ColumnOf("tail_percent", "Chance", result.Percent, weeks, func(week int) float64 {
				return 200 * survival(math.Abs(residuals[week]))
			}),
		},
	}
}

func samplersTable(plain, tuned *posterior) *result.Table {
	both := []*posterior{plain, tuned}
	table := &result.Table{
		Title:   "Metropolis beside the tuned sampler",
		Caption: "Both draw from one posterior, so their means agree once both have converged. A random walk does best when it accepts about 44% of its proposals. For the tuned sampler the figure is the share of draws that moved.",
		Columns: []result.Column{
			result.TextColumn("sampler", "Sampler", []string{metropolis, "tuned"}),
			result.ColumnOf("acceptance", "Accepted", result.Percent, both, func(p *posterior) float64 { return 100 * p.acceptance() }),
			result.ColumnOf("rhat", "Greatest R-hat", result.ThreeDecimals, both, func(p *posterior) float64 { return p.worstRhat }),
			result.ColumnOf("ess", "Fewest effective draws", result.Count, both, func(p *posterior) float64 { return p.fewest }),
		},
	}
	for i, q := range plain.free() {
		table.Add(result.ColumnOf(q.name, "Mean of "+q.name, result.General, both, func(p *posterior) float64 { return p.free()[i].Mean }))
	}
	return table
}

func drawsTable(p *posterior) *result.Table {
	chain := list.Of(len(p.Rho), func(draw int) float64 { return float64(draw/p.settings.Draws + 1) })
	table := &result.Table{Title: "Posterior draws", Folded: true, Columns: []result.Column{result.NumberColumn("chain", "Chain", result.Plain, chain)}}
	for _, q := range slices.Concat(p.inModel(), p.gaps) {
		table.Add(result.NumberColumn(q.name, q.name, result.General, q.draws))
	}
	return table
}
