package report

import (
	"fmt"
	"math"

	"graunt/engine/internal/calendar"
	"graunt/engine/internal/list"
	"graunt/engine/internal/measure"
	"graunt/engine/internal/result"
	"graunt/engine/internal/words"
)

// Answer puts a window's total in words, with its interval and its dates.
func Answer(c *measure.Comparison, total measure.Total) result.Answer {
	figure, clause := stated(c, total)
	answer := result.Answer{Subject: c.Subject, Figure: figure, Sentence: words.Capital(During(c.Timeline, total.Span)) + " " + clause}
	switch {
	case total.Periods == 0:
	case c.Expected == nil:
		answer.Detail = words.Sentences(average(c.Frequency, total), ownWindows(c, total))
	default:
		answer.Detail = words.Sentences(proportion(total), meaning(c, total), ownWindows(c, total))
	}
	return answer
}

// stated is Finding for any total, also one with no count or no baseline.
func stated(c *measure.Comparison, total measure.Total) (figure, clause string) {
	switch {
	case total.Periods == 0 && c.Expected == nil:
		return "", "the data have no count."
	case total.Periods == 0:
		return "", "there is no count to compare with the baseline."
	case c.Expected == nil:
		figure = words.Plural(total.Observed, "death")
		return figure, "the data hold " + figure + "."
	}
	return Finding(total)
}

// Finding returns "there were 40 more deaths than expected (95% interval 20 to 60 more).", and the figure in it.
func Finding(total measure.Total) (figure, clause string) {
	verb, than := "were", "than"
	switch figure = Difference(total.Excess); math.Abs(math.Round(total.Excess)) {
	case 0:
		figure, than = "about as many deaths", "as"
	case 1:
		verb = "was"
	}
	return figure, fmt.Sprintf("there %s %s %s expected%s.", verb, figure, than, intervalWords(total.Lower, total.Upper))
}

// Difference words an excess: "40 more deaths" or "1 fewer death".
func Difference(excess float64) string {
	return MoreOrFewer(excess) + words.Agree(int(math.Abs(math.Round(excess))), " death", " deaths")
}

// MoreOrFewer words an excess with no noun: "40 more".
func MoreOrFewer(excess float64) string {
	if math.Round(excess) < 0 {
		return words.Count(-excess) + " fewer"
	}
	return words.Count(math.Abs(excess)) + " more"
}

func average(frequency calendar.Frequency, total measure.Total) string {
	return fmt.Sprintf("That is %s a %s on average, over %s.",
		words.Number(total.Observed/float64(total.Periods)), frequency, words.Plural(total.Periods, string(frequency)))
}

// intervalWords runs from the least excess to the greatest, and says which way each end lies.
func intervalWords(lower, upper float64) string {
	switch {
	case math.IsNaN(lower + upper):
		return ""
	case math.Round(lower) >= 0:
		return fmt.Sprintf(" (95%% interval %s to %s)", words.Count(math.Abs(lower)), MoreOrFewer(upper))
	default:
		return fmt.Sprintf(" (95%% interval %s to %s)", MoreOrFewer(lower), MoreOrFewer(upper))
	}
}

func proportion(total measure.Total) string {
	text := fmt.Sprintf("That is %s against %s expected", words.Plural(total.Observed, "death"), words.Count(total.Expected))
	if total.Expected >= 1 {
		text += ", " + AboveOrBelow(total.PScore()) + " the baseline"
	}
	return text + "."
}

// AboveOrBelow words a P-score: "4.2% above".
func AboveOrBelow(percent float64) string {
	if percent < 0 {
		return words.Percent(-percent) + " below"
	}
	return words.Percent(percent) + " above"
}

// ownWindows states the first few windows that the user added, unless the answer is about one already.
func ownWindows(c *measure.Comparison, headline measure.Total) (text string) {
	const mostStated = 3
	own := list.Filter(c.Totals, func(t measure.Total) bool {
		return t.Kind == measure.OwnWindow && t.Name != headline.Name && t.Periods > 0
	})
	for k, total := range own {
		if k == mostStated {
			return text + " The table of totals has the other windows."
		}
		_, clause := stated(c, total)
		text = words.Sentences(text, fmt.Sprintf("In “%s”, %s, %s", total.Name, c.SpanWords(total.Span), clause))
	}
	return text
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
