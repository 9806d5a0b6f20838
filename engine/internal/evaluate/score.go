package main

import (
	"context"
	"errors"
	"fmt"
	"math"
	"slices"

	"graunt/engine"
)

// The horizons. Single periods and waves are all those of the first year.
const (
	single = iota
	wave
	oneYear
	threeYears
	horizons
)

// score sums percentages over n predictions: the error's size and sign, whether the interval held, and
// the interval score, which is the width plus 40 times any miss (Gneiting and Raftery, 2007).
type score struct{ n, size, bias, held, interval float64 }

// add passes over a prediction that has no interval, or no deaths to take a percentage of.
func (s *score) add(observed, expected, lower, upper float64) {
	if observed == 0 || math.IsNaN(observed+expected+lower+upper) {
		return
	}
	percent, miss := 100/observed, max(0, lower-observed, observed-upper)
	s.n++
	s.size += percent * math.Abs(expected-observed)
	s.bias += percent * (expected - observed)
	s.interval += percent * (upper - lower + 40*miss)
	if miss == 0 {
		s.held += 100
	}
}

// cell gives the means of some of the sums as a cell of a table.
func (s score) cell(format string, sums ...float64) string {
	if s.n == 0 {
		return " |"
	}
	means := make([]any, len(sums))
	for i, sum := range sums {
		means[i] = sum / s.n
	}
	return " " + fmt.Sprintf(format, means...) + " |"
}

type scorecard struct {
	scores   [horizons]score
	refusals []string
}

func together(cards []scorecard) (sum scorecard) {
	for _, card := range cards {
		for h, s := range card.scores {
			t := sum.scores[h]
			sum.scores[h] = score{t.n + s.n, t.size + s.size, t.bias + s.bias, t.held + s.held, t.interval + s.interval}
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
			c.scores[single].add(series.Number("observed", row), series.Number("expected", row), series.Number("lower", row), series.Number("upper", row))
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
		// The interval holds the count exactly where that of the excess holds zero.
		observed := totals.Number("observed", row)
		c.scores[horizon].add(observed, totals.Number("expected", row), observed-totals.Number("excess_upper", row), observed-totals.Number("excess_lower", row))
	}
}
