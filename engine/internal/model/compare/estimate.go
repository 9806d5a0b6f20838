package compare

import (
	"context"
	"encoding/json"
	"errors"

	"graunt/engine/internal/calendar"
	"graunt/engine/internal/fault"
	"graunt/engine/internal/method"
	"graunt/engine/internal/result"
)

// The columns that every method has. A method's further ones mean nothing beside another's.
var (
	totalsColumns = []string{"window", "periods", "observed", "expected", "excess", "sd", "excess_lower", "excess_upper", "p_score", "per_100k"}
	seriesColumns = []string{"date", "week", "observed", "population", "expected", "lower", "upper", "excess", "cumulative_excess"}
)

// estimate is what one method made of the period of interest. It has either a Refusal or the rest.
type estimate struct {
	entry          method.Method
	Refusal        *fault.Error
	Notes          []result.Note
	Totals, Series []column
}

// column is a result.Column that can be read back from JSON. Its numbers travel beside that.
type column struct {
	Name, Label string
	Format      result.Format
	Texts       []string
	numbers     []float64
}

func (c *comparison) estimateTask(entry method.Method) method.Task {
	return method.Task{Stage: "Running " + entry.Name, Do: func(ctx context.Context, progress func(float64)) (*method.Output, error) {
		found, err := entry.Do(ctx, c.jobFor(entry, c.period, progress))
		if refusal, refused := errors.AsType[*fault.Error](err); refused {
			return (&estimate{Refusal: refusal}).encode()
		}
		if err != nil {
			return nil, err
		}
		return (&estimate{
			Notes:  found.Notes,
			Totals: common(found.Tables["totals"], totalsColumns), Series: common(found.Tables["series"], seriesColumns),
		}).encode()
	}}
}

func common(table *result.Table, names []string) []column {
	if table == nil {
		return nil
	}
	var columns []column
	table = table.Overall()
	for _, name := range names {
		if own := table.Column(name); own != nil {
			columns = append(columns, column{own.Name, own.Label, own.Format, own.Texts, own.Numbers})
		}
	}
	return columns
}

func (e *estimate) columns() []*column {
	var all []*column
	for _, table := range [][]column{e.Totals, e.Series} {
		for i := range table {
			all = append(all, &table[i])
		}
	}
	return all
}

func (e *estimate) encode() (*method.Output, error) {
	text, err := json.Marshal(e)
	output := &method.Output{Text: string(text)}
	for _, column := range e.columns() {
		output.Numbers = append(output.Numbers, column.numbers)
	}
	return output, err
}

func decodeEstimate(entry method.Method, output *method.Output) (*estimate, error) {
	e := &estimate{entry: entry}
	if err := json.Unmarshal([]byte(output.Text), e); err != nil {
		return nil, err
	}
	for i, column := range e.columns() {
		column.numbers = output.Numbers[i]
	}
	return e, nil
}

func tableOf(columns []column) *result.Table {
	table := &result.Table{}
	for _, c := range columns {
		table.Add(result.Column{Name: c.Name, Label: c.Label, Format: c.Format, Texts: c.Texts, Numbers: c.numbers})
	}
	return table
}

// rowSpans returns the periods of line that each row of a method's series covers.
// That is one period, or seven where the method summed days to weeks. It returns nil for any other frequency.
func rowSpans(line calendar.Timeline, series *result.Table) []calendar.Span {
	spans := make([]calendar.Span, series.Rows())
	for row := range spans {
		last, ok := rowPeriod(line, series, row)
		if !ok {
			return nil
		}
		spans[row] = calendar.Span{Start: last, End: last + 1}
	}
	if len(spans) < 2 {
		return spans
	}
	const week = 7
	step := spans[1].End - spans[0].End
	if step != 1 && (step != week || line.Frequency != calendar.Daily) {
		return nil
	}
	for row := range spans {
		spans[row].Start = spans[row].End - step
	}
	return spans
}

func rowPeriod(line calendar.Timeline, series *result.Table, row int) (int, bool) {
	if line.Undated {
		return int(series.Number("week", row)) - line.FirstWeek, series.Column("week") != nil
	}
	dates := series.Column("date")
	if dates == nil || !dates.IsText() {
		return 0, false
	}
	moment, err := calendar.ParseMoment(dates.Texts[row])
	if err != nil {
		return 0, false
	}
	at, err := line.Locate(moment)
	return at.Start, err == nil && at.Len() == 1
}
