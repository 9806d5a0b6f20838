package run

import (
	"context"
	"encoding/json"
	"errors"
	"slices"

	"graunt/engine/internal/fault"
	"graunt/engine/internal/measure"
	"graunt/engine/internal/method"
	"graunt/engine/internal/report"
	"graunt/engine/internal/result"
	"graunt/engine/internal/words"
)

// depth is how much of an analysis a summary keeps.
type depth int

const (
	// totalsOnly has the totals, and the observed and expected deaths of each period.
	totalsOnly depth = iota
	// explained adds the bands, and the model's own columns and notes.
	explained
	// charted adds the charts that can become small multiples.
	charted
)

// summary is an analysis as it stands beside others, in a form that can pass between workers. It has a refusal or the rest.
type summary struct {
	Method  string
	Refusal asJSON[*fault.Error]
	Whole   *measure.Comparison
	Notes   asJSON[[]result.Note]
	// Totals has the whole selection's rows of the table totals.
	Totals *result.Table
	// Parts has the period of interest's row for each part of a breakdown that is set side by side. Its key is the first column.
	Parts      *result.Table
	PartsTable string
	Charts     []result.Chart
	// Caveats are for the answer, and Doubts are layers for a chart of the counts.
	Caveats []string
	Doubts  []result.Layer
	// Misstated is that of report.Findings.
	Misstated float64
	// Reported has one for each total, where the files have reported deaths of just these people.
	Reported []measure.Attributed
}

// asJSON carries a value with fields of any type, which gob cannot.
type asJSON[T any] struct{ Value T }

func (j asJSON[T]) GobEncode() ([]byte, error)   { return json.Marshal(j.Value) }
func (j *asJSON[T]) GobDecode(text []byte) error { return json.Unmarshal(text, &j.Value) }

func (s *summary) refused() bool { return s.Refusal.Value != nil }

// excuse gives a refusal as a sentence.
func (s *summary) excuse() string { return words.Capital(s.Refusal.Value.Message) }

// totalOf returns that of a named window. It has no periods where there is no such window.
func (s *summary) totalOf(window string) measure.Total {
	if at := slices.IndexFunc(s.Whole.Totals, func(t measure.Total) bool { return t.Name == window }); at >= 0 {
		return s.Whole.Totals[at]
	}
	return s.Whole.Sum(measure.Window{})
}

// total is that of the whole period of interest.
func (s *summary) total() measure.Total { return s.Whole.Totals[0] }

func (a *analysis) summaries(ctx context.Context, depth depth) ([]*summary, error) {
	fit, err := a.fit(ctx)
	if err != nil {
		return nil, err
	}
	b, err := a.report(ctx, fit, depth)
	if err != nil {
		return nil, err
	}
	whole, series := *b.Whole, *b.Whole.Series
	s := &summary{Method: a.method.Name, Whole: &whole, Totals: b.WholeTotals()}
	s.Caveats, s.Doubts, s.Misstated = b.Caveats, b.DoubtLayers(), b.Misstated
	measures, err := a.measureColumns(ctx, fit, b.Whole)
	if err != nil {
		return nil, err
	}
	s.Totals.Add(measures...)
	s.Notes.Value = slices.Concat(b.Notes, series.Notes)
	whole.Series, series.Notes, series.Remarks = &series, nil, nil
	if fit.Breakdown != nil && fit.Breakdown.GroupsTable != "" {
		s.Parts, s.PartsTable = b.PartsTotals(), fit.Breakdown.GroupsTable
	}
	s.Reported = a.attributed(b.Whole)
	if depth == charted {
		report.MarkWindows(b.Charts, method.Windows.Get(a.job.Options), b.Whole)
		s.Charts = timeCharts(b.Charts)
	}
	return []*summary{s}, nil
}

// summarise settles a job and sums it up. A refusal is a summary too, so that one bad group or method never sinks the rest.
func (m Method) summarise(ctx context.Context, job method.Job, depth depth) ([]*summary, error) {
	var found []*summary
	err := m.Check(job)
	if err == nil {
		var one settled
		if one, err = m.settle(job); err == nil {
			found, err = one.summaries(ctx, depth)
		}
	}
	if refusal, refused := errors.AsType[*fault.Error](err); refused {
		return []*summary{{Method: m.Name, Refusal: asJSON[*fault.Error]{refusal}}}, nil
	}
	return found, err
}

// warnings returns the texts of those that are not among the known notes.
func (s *summary) warnings(known []result.Note) (texts []string) {
	for _, note := range s.Notes.Value {
		if note.Level == result.Warning && !slices.ContainsFunc(known, func(n result.Note) bool { return n.Text == note.Text }) {
			texts = append(texts, note.Text)
		}
	}
	return texts
}

// sayings gathers texts in order, each with those who say it.
type sayings struct {
	texts []string
	who   map[string][]string
}

func (s *sayings) add(who string, texts ...string) {
	if s.who == nil {
		s.who = map[string][]string{}
	}
	for _, text := range texts {
		if s.who[text] == nil {
			s.texts = append(s.texts, text)
		}
		if !slices.Contains(s.who[text], who) {
			s.who[text] = append(s.who[text], who)
		}
	}
}
