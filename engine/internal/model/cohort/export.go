package cohort

import (
	"bytes"
	_ "embed"
	"fmt"
	"math"
	"strings"

	"graunt/engine/internal/calendar"
	"graunt/engine/internal/measure"
	"graunt/engine/internal/method"
	"graunt/engine/internal/report"
	"graunt/engine/internal/result"
)

var (
	//go:embed rjags/analysis.R
	rScript string
	//go:embed rjags/model.jags
	jagsModel string
)

// export writes the analysis for R and JAGS. Only numbers enter the script: the user's own words stay in the CSV files.
func export(job method.Job) ([]method.File, error) {
	b, c, err := compared(job)
	if err != nil {
		return nil, err
	}
	p, err := b.newPosterior(c)
	if err != nil {
		return nil, err
	}
	files := []method.File{
		{Name: "analysis.R", Bytes: []byte(strings.Replace(rScript, "#SETTINGS\n", groupsNote(job)+rSettings(b, p), 1))},
		{Name: "model.jags", Bytes: []byte(jagsModel)},
	}
	tables := []*result.Table{b.populationTable(), b.weeksTable(c.Deaths, p), b.windowsTable(c.Totals)}
	for i, name := range []string{"population.csv", "weeks.csv", "windows.csv"} {
		var text bytes.Buffer
		if err := tables[i].WriteCSV(&text); err != nil {
			return nil, err
		}
		files = append(files, method.File{Name: name, Bytes: text.Bytes()})
	}
	return files, nil
}

// compared takes a job as far as its totals.
func compared(job method.Job) (*baseline, *measure.Comparison, error) {
	p := &plan{}
	deaths, err := p.Read(job)
	if err != nil {
		return nil, nil, err
	}
	scope, err := p.Scope(job, deaths)
	if err != nil {
		return nil, nil, err
	}
	b, err := p.project(method.NewTraining(job, deaths, scope))
	if err != nil {
		return nil, nil, err
	}
	windows, _, err := method.WindowsOf(p.line, p.options, p.period, p.run.Within(p.line.All()))
	c := &measure.Comparison{Series: &deaths.Series, Expected: b.mean}
	for _, window := range windows {
		c.Totals = append(c.Totals, c.Sum(window))
	}
	return b, c, err
}

// groupsNote makes the script say, where groups were set side by side, that it has only their whole.
func groupsNote(job method.Job) string {
	if by, _ := job.Options.Used()["by"].(string); by == "" {
		return ""
	}
	return `message("The groups side by side are left out: this script covers their whole. ",
        "For one group, select it in Graunt and export again.")
`
}

func rSettings(b *baseline, p *posterior) string {
	return fmt.Sprintf(`correction <- %v  # a factor on all expected deaths
improvement <- %v  # the yearly fall of every death rate, in percent
chains <- %d
draws <- %d  # kept from each chain
warmup <- %d
seed <- %d
priors <- list(rho_min = %v, rho_max = %v, k_min = %v, k_max = %v, alpha_mean = %v, alpha_sd = %v, tau_rate = %v)
`, b.correction.Value, improvement.Get(b.options), p.settings.Chains, p.settings.Draws, p.settings.Warmup, p.settings.Seed,
		p.priors.RhoMin, p.priors.RhoMax, p.priors.KMin, p.priors.KMax, p.priors.AlphaMean, p.priors.AlphaSD, p.priors.TauRate)
}

// populationTable has each sex's people as the run opens, in single years and already moved to that week.
func (b *baseline) populationTable() *result.Table {
	names, tables := make([]string, len(b.rates)), make([]*result.Table, len(b.rates))
	for sex, rates := range b.rates {
		ages, counted := make([]float64, len(rates)), make([]float64, len(rates))
		for age, isCounted := range b.people.countedAges(sex, len(rates)) {
			ages[age], counted[age] = float64(age), indicator(isCounted)
		}
		names[sex] = "all"
		if chosen := b.people.sexes[sex]["sex"]; len(chosen) == 1 && (chosen[0] == "female" || chosen[0] == "male") {
			names[sex] = chosen[0]
		}
		tables[sex] = numberTable([]string{"age", "population", "rate", "counted"},
			ages, b.opening(b.start, sex, b.run.Start, b.correction.Value).alive, rates, counted)
	}
	return result.Stack(result.Column{Name: "sex"}, names, tables)
}

func (b *baseline) weeksTable(observed []float64, p *posterior) *result.Table {
	deaths, season, doubtful := result.Missing(b.run.Len()), make([]float64, b.run.Len()), make([]float64, b.run.Len())
	for j := range season {
		week := b.run.Start + j
		if b.line.All().Has(week) {
			deaths[j] = observed[week]
		}
		season[j] = b.season(week)
		doubtful[j] = indicator(b.period.Has(week) && !math.IsNaN(deaths[j]) && p.unknown(week-b.period.Start))
	}
	table := &result.Table{Columns: []result.Column{report.TimeColumn(b.line, b.run)}}
	table.Add(numberTable([]string{"deaths", "d", "doubtful"}, deaths, season, doubtful).Columns...)
	return table
}

func (b *baseline) windowsTable(windows []measure.Total) *result.Table {
	row := func(name string, week func(calendar.Span) int) result.Column {
		return result.ColumnOf(name, "", result.Plain, windows, func(w measure.Total) float64 { return float64(week(w.Span) - b.run.Start + 1) })
	}
	return &result.Table{Columns: []result.Column{
		result.TextColumnOf("window", "", windows, func(w measure.Total) string { return w.Name }),
		row("first", func(s calendar.Span) int { return s.Start }),
		row("last", func(s calendar.Span) int { return s.End - 1 }),
	}}
}

func numberTable(names []string, columns ...[]float64) *result.Table {
	table := &result.Table{}
	for i, name := range names {
		table.Add(result.Column{Name: name, Numbers: columns[i]})
	}
	return table
}

func indicator(holds bool) float64 {
	if holds {
		return 1
	}
	return 0
}
