package cohort

import (
	"bytes"
	_ "embed"
	"fmt"
	"strconv"
	"strings"

	"graunt/engine/internal/measure"
	"graunt/engine/internal/method"
	"graunt/engine/internal/option"
	"graunt/engine/internal/report"
	"graunt/engine/internal/result"
	"graunt/engine/internal/stat/vector"
)

var (
	//go:embed rjags/analysis.R
	rScript string
	//go:embed rjags/model.jags
	jagsModel string
)

// export writes the analysis for R and JAGS. Only numbers enter the script: the user's own words stay in the CSV files.
func (b *baseline) export(c *measure.Comparison) ([]method.File, error) {
	p, err := b.newPosterior(c)
	if err != nil {
		return nil, err
	}
	files := []method.File{
		{Name: "analysis.R", Bytes: []byte(strings.Replace(rScript, "#SETTINGS\n", leftOutNote(b, p)+rSettings(b, p), 1))},
		{Name: "model.jags", Bytes: []byte(p.jagsModel())},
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

// leftOutNote makes the script say which options it does not follow.
func leftOutNote(b *baseline, p *posterior) (note string) {
	if by, _ := b.options.Used()["by"].(string); by != "" {
		note += `message("The groups side by side are left out: this script covers their whole. ",
        "For one group, select it in Graunt and export again.")
`
	}
	if p.settings.Step != 0 {
		note += "message(\"The options sampler and step are left out: JAGS chooses its own moves.\")\n"
	}
	if p.variants(b.options) != nil {
		note += "message(\"The comparison of variants is left out: this script fits the chosen model alone.\")\n"
	}
	return note
}

// jagsModel changes the usual model's lines for normal errors and for each fixed parameter.
func (p *posterior) jagsModel() string {
	text := jagsModel
	replaceLine := func(opening, with string) {
		before, rest, _ := strings.Cut(text, opening)
		_, after, _ := strings.Cut(rest, "\n")
		text = before + with + after
	}
	if p.priors.Normal {
		replaceLine("x[i] ~", "x[i] ~ dnorm(mu[i], tau)  # mean, precision\n")
		replaceLine("  k ~", "")
	}
	for _, q := range p.inModel() {
		if q.fixed {
			replaceLine(q.name+" ~", q.name+" <- "+q.fixedAt.Describe().Name+"\n")
		}
	}
	return text
}

func rSettings(b *baseline, p *posterior) string {
	var priors, sampled []string
	for _, q := range p.inModel() {
		// JAGS warns of a setting that its model does not read.
		read := []option.Declared{q.fixedAt}
		if !q.fixed {
			read, sampled = q.settings, append(sampled, strconv.Quote(q.name))
		}
		for _, setting := range read {
			name := setting.Describe().Name
			priors = append(priors, fmt.Sprintf("%s = %v", name, b.options.Used()[name]))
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
	table, arrivals := &result.Table{}, opening.spreadMigrants(b.migration)
	for k, c := range b.classes {
		table.PutText("sex", "", c.sex.name)
		table.PutCount("age", "", float64(c.age))
		table.PutCount("population", "", opening.alive[k])
		table.PutCount("rate", "", c.rate)
		table.PutCount("counted", "", indicator(c.counted))
		table.PutCount("arrivals", "", arrivals[k])
	}
	return table
}

func (b *baseline) weeksTable(observed []float64, p *posterior) *result.Table {
	deaths := b.line.Slice(b.run).Align(b.line, observed)
	doubtful := b.run.Map(func(week int) float64 {
		return indicator(b.period.Has(week) && vector.Known(observed[week]) && p.unknown(week-b.period.Start))
	})
	return &result.Table{Columns: []result.Column{
		report.TimeColumn(b.line, b.run), {Name: "deaths", Numbers: deaths}, {Name: "d", Numbers: b.run.Map(b.season)}, {Name: "doubtful", Numbers: doubtful},
	}}
}

func (b *baseline) windowsTable(windows []measure.Total) *result.Table {
	table := &result.Table{}
	for _, w := range windows {
		table.PutText("window", "", w.Name)
		table.PutCount("first", "", float64(w.Start-b.run.Start+1))
		table.PutCount("last", "", float64(w.End-b.run.Start))
	}
	return table
}

func indicator(holds bool) float64 {
	if holds {
		return 1
	}
	return 0
}
