package report

import (
	"fmt"
	"math"

	"graunt/engine/internal/calendar"
	"graunt/engine/internal/measure"
	"graunt/engine/internal/result"
	"graunt/engine/internal/words"
)

// Answer puts a window's total in words, with its interval and its dates.
func Answer(c *measure.Comparison, total measure.Total) result.Answer {
	answer := result.Answer{Subject: c.Subject}
	when := words.Capital(During(c.Timeline, total.Span))
	if c.Expected == nil {
		return observedAnswer(c, total, when)
	}
	if total.Periods == 0 {
		answer.Sentence = when + " there is no count to compare with the baseline."
		return answer
	}
	direction, lower, upper := "more", total.Lower, total.Upper
	if math.Round(total.Excess) < 0 {
		direction, lower, upper = "fewer", -upper, -lower
	}
	size := words.Count(math.Abs(total.Excess))
	verb, noun := "were", "deaths"
	if size == "1" {
		verb, noun = "was", "death"
	}
	answer.Figure = fmt.Sprintf("%s %s %s", size, direction, noun)
	than := "than"
	if size == "0" {
		answer.Figure, than = "about as many deaths", "as"
	}
	answer.Sentence = fmt.Sprintf("%s there %s %s %s expected%s.", when, verb, answer.Figure, than, intervalWords(lower, upper, direction))
	answer.Detail = detail(total)
	return answer
}

func observedAnswer(c *measure.Comparison, total measure.Total, when string) result.Answer {
	if total.Periods == 0 {
		return result.Answer{Subject: c.Subject, Sentence: when + " the data have no count."}
	}
	figure := words.Plural(total.Observed, "death")
	return result.Answer{
		Subject: c.Subject, Figure: figure,
		Sentence: fmt.Sprintf("%s the data hold %s.", when, figure),
		Detail: fmt.Sprintf("That is %s a %s on average, over %s.",
			words.Number(total.Observed/float64(total.Periods)), c.Frequency, words.Plural(total.Periods, string(c.Frequency))),
	}
}

// intervalWords words an interval whose ends are counted in the given direction.
func intervalWords(lower, upper float64, direction string) string {
	switch {
	case math.IsNaN(lower + upper):
		return ""
	case math.Round(lower) >= 0:
		return fmt.Sprintf(" (95%% interval %s to %s)", words.Count(lower), words.Count(upper))
	case direction == "more":
		return fmt.Sprintf(" (95%% interval %s fewer to %s more)", words.Count(-lower), words.Count(upper))
	default:
		return fmt.Sprintf(" (95%% interval %s fewer to %s more)", words.Count(upper), words.Count(-lower))
	}
}

func detail(total measure.Total) string {
	text := fmt.Sprintf("That is %s against %s expected", words.Plural(total.Observed, "death"), words.Count(total.Expected))
	if score := total.PScore(); total.Expected >= 1 {
		side := "above"
		if score < 0 {
			side = "below"
		}
		text += fmt.Sprintf(", %s %s the baseline", words.Percent(math.Abs(score)), side)
	}
	if total.Lower <= 0 && total.Upper >= 0 {
		return text + ". The interval includes zero, so ordinary variation could explain the difference."
	}
	return text + "."
}

// During says when a span is, to open or close a sentence: "from March 2020 to May 2020".
func During(line calendar.Timeline, span calendar.Span) string {
	text := line.SpanWords(span)
	switch {
	case line.Undated:
		return "in " + text + undatedYears(line, span)
	case line.Frequency == calendar.Weekly && span.Len() == 1:
		return "in the week dated " + text
	case line.Frequency == calendar.Weekly:
		return "in the weeks from " + text
	case span.Len() > 1:
		return "from " + text
	case line.Frequency == calendar.Daily:
		return "on " + text
	default:
		return "in " + text
	}
}

func undatedYears(line calendar.Timeline, span calendar.Span) string {
	switch first, last := line.Year(span.Start), line.Year(span.End-1); first {
	case 0:
		return ""
	case last:
		return fmt.Sprintf(" (%d)", first)
	default:
		return fmt.Sprintf(" (%d to %d)", first, last)
	}
}
