package cohort

import (
	"bytes"
	_ "embed"
	"fmt"
	"maps"
	"math"
	"slices"
	"strconv"
	"strings"

	"graunt/engine/internal/calendar"
	"graunt/engine/internal/measure"
	"graunt/engine/internal/method"
	"graunt/engine/internal/report"
	"graunt/engine/internal/result"
	"graunt/engine/internal/stat/robustar"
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
		{Name: "analysis.R", Bytes: []byte(strings.Replace(rScript, "#SETTINGS\n", groupsNote(job)+leftOutNote(b, p)+rSettings(b, p), 1))},
		{Name: "model.jags", Bytes: []byte(jagsModelFor(p.priors))},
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
	deaths, err := job.Series()
	if err != nil {
		return nil, nil, err
	}
	p := &plan{}
	train, err := p.settle(job)
	if err != nil {
		return nil, nil, err
	}
	b, err := p.project(train)
	if err != nil {
		return nil, nil, err
	}
	windows, _, err := method.WindowsOf(p.line, p.options, p.period, p.run.Within(p.line.All()))
	c := &measure.Comparison{Series: deaths, Expected: b.mean}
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

// leftOutNote makes the script say which options it does not follow.
func leftOutNote(b *baseline, p *posterior) (note string) {
	if p.settings.Step != 0 {
		note += "message(\"The options sampler and step are left out: JAGS chooses its own moves.\")\n"
	}
	if p.variants(b.options) != nil {
		note += "message(\"The comparison of variants is left out: this script fits the chosen model alone.\")\n"
	}
	return note
}

// jagsParameter is a parameter's line in the JAGS model, and the settings that it reads.
type jagsParameter struct {
	name, fixedAt string
	settings      map[string]float64
}

// jagsParameters returns those that the model has. One that is fixed reads only the setting fixedAt.
func jagsParameters(p robustar.Priors) []jagsParameter {
	all := []jagsParameter{
		{"rho", "rho_min", map[string]float64{"rho_min": p.RhoMin, "rho_max": p.RhoMax}},
		{"k", "k_min", map[string]float64{"k_min": p.KMin, "k_max": p.KMax}},
		{"alpha", "alpha_mean", map[string]float64{"alpha_mean": p.AlphaMean, "alpha_sd": p.AlphaSD}},
		{"tau", "tau_fixed", map[string]float64{"tau_rate": p.TauRate}},
	}
	if p.FixedTau != 0 {
		all[tauIndex].settings["tau_fixed"] = p.FixedTau
	}
	for i, fixed := range p.Fixed() {
		if each := &all[i]; fixed {
			each.settings = map[string]float64{each.fixedAt: each.settings[each.fixedAt]}
		} else {
			each.fixedAt = ""
		}
	}
	if p.Normal {
		return slices.Delete(all, kIndex, kIndex+1)
	}
	return all
}

// jagsModelFor changes the usual model's lines for normal errors and for each fixed parameter.
func jagsModelFor(priors robustar.Priors) string {
	text := jagsModel
	replaceLine := func(opening, with string) {
		before, rest, _ := strings.Cut(text, opening)
		_, after, _ := strings.Cut(rest, "\n")
		text = before + with + after
	}
	if priors.Normal {
		replaceLine("x[i] ~", "x[i] ~ dnorm(mu[i], tau)  # mean, precision\n")
		replaceLine("  k ~", "")
	}
	for _, each := range jagsParameters(priors) {
		if each.fixedAt != "" {
			replaceLine(each.name+" ~", each.name+" <- "+each.fixedAt+"\n")
		}
	}
	return text
}

func rSettings(b *baseline, p *posterior) string {
	var priors, sampled []string
	for _, each := range jagsParameters(p.priors) {
		for _, name := range slices.Sorted(maps.Keys(each.settings)) {
			priors = append(priors, fmt.Sprintf("%s = %v", name, each.settings[name]))
		}
		if each.fixedAt == "" {
			sampled = append(sampled, strconv.Quote(each.name))
		}
	}
	return fmt.Sprintf(`correction <- %v  # a factor on all expected deaths
improvement <- %v  # the yearly fall of every death rate, in percent
weeks_improved <- %v  # the weeks of it that have passed as the first week opens
ageing <- %s  # FALSE keeps the population as it starts
births <- %v  # as a percentage of the youngest age's starting size
chains <- %d
draws <- %d  # kept from each chain
warmup <- %d
seed <- %d
priors <- list(%s)
sampled <- c(%s)
`, b.correction, b.improvement, float64(b.run.Start)-b.origin, strings.ToUpper(strconv.FormatBool(!b.frozen)), births.Get(b.options),
		p.settings.Chains, p.settings.Draws, p.settings.Warmup, p.settings.Seed, strings.Join(priors, ", "), strings.Join(sampled, ", "))
}

// populationTable has each sex's people as the run opens, in single years and already moved to that week.
func (b *baseline) populationTable() *result.Table {
	opening := b.begin(b.start, b.run.Start, b.assumptions)
	names, tables, arrivals := make([]string, len(b.rates)), make([]*result.Table, len(b.rates)), opening.spreadMigrants(b.migration)
	for sex, c := range opening.sexes {
		ages, counted := make([]float64, len(c.rates)), make([]float64, len(c.rates))
		for class, isCounted := range opening.counted[sex] {
			ages[class], counted[class] = float64(b.people.youngest(sex)+class), indicator(isCounted)
		}
		names[sex] = b.people.sexName(sex)
		tables[sex] = numberTable([]string{"age", "population", "rate", "counted", "arrivals"}, ages, c.alive, c.rates, counted, arrivals[sex])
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
