package main

import (
	"context"
	"errors"
	"fmt"
	"slices"

	"graunt/engine"
	"graunt/engine/internal/evaluate/scoring"
)

// The horizons. Single periods and waves are all those of the first year.
const (
	single = iota
	wave
	oneYear
	threeYears
	horizons
)

// cell gives the means of some of the sums as a cell of a table.
func cell(s scoring.Score, format string, sums ...float64) string {
	if s.N == 0 {
		return " |"
	}
	means := make([]any, len(sums))
	for i, sum := range sums {
		means[i] = sum / s.N
	}
	return " " + fmt.Sprintf(format, means...) + " |"
}

type scorecard struct {
	scores   [horizons]scoring.Score
	refusals []string
}

func together(cards []scorecard) (sum scorecard) {
	for _, card := range cards {
		for h, s := range card.scores {
			t := sum.scores[h]
			sum.scores[h] = scoring.Score{N: t.N + s.N, Size: t.Size + s.Size, Bias: t.Bias + s.Bias, Held: t.Held + s.Held, Interval: t.Interval + s.Interval}
		}
		sum.refusals = append(sum.refusals, card.refusals...)
	}
	return sum
}

func judge(ctx context.Context, method string, trials []trial) (scorecard, error) {
	var card scorecard
	var session engine.Session
	for _, t := range trials {
		t.request.Method = method
		found, err := session.Run(ctx, t.request, nil)
		if refusal, refused := errors.AsType[*engine.Refusal](err); refused {
			card.refusals = append(card.refusals, refusal.Message)
			continue
		}
		if err != nil {
			return card, err
		}
		card.add(t, found.Tables["series"].Overall(), found.Tables["totals"].Overall())
	}
	return card, nil
}

func (c *scorecard) add(t trial, series, totals *engine.Table) {
	for row := range series.Rows() {
		if yearOf(series.Column("date").Texts[row]) == t.year {
			c.scores[single].Add(series.Number("observed", row), series.Number("expected", row), series.Number("lower", row), series.Number("upper", row))
		}
	}
	for row, name := range totals.Column("window").Texts {
		var horizon int
		switch {
		case name == firstYear:
			horizon = oneYear
		case name == "all" && t.full:
			horizon = threeYears
		case slices.ContainsFunc(quarters[:], func(ends [2]string) bool { return ends[0] == name }):
			horizon = wave
		default:
			continue
		}
		c.scores[horizon].AddTotal(totals, row)
	}
}
