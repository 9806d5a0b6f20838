// Package words writes numbers and lists for sentences.
package words

import (
	"math"
	"strconv"
	"strings"

	"graunt/engine/internal/list"
)

// Fixed writes x with that many decimals and commas between thousands.
func Fixed(x float64, decimals int) string {
	digits := strconv.FormatFloat(math.Abs(x), 'f', decimals, 64)
	whole, fraction, _ := strings.Cut(digits, ".")
	var text strings.Builder
	if x < 0 && strings.Trim(digits, "0.") != "" {
		text.WriteByte('-')
	}
	for i := range len(whole) {
		if i > 0 && (len(whole)-i)%3 == 0 {
			text.WriteByte(',')
		}
		text.WriteByte(whole[i])
	}
	if fraction != "" {
		text.WriteString("." + fraction)
	}
	return text.String()
}

// Count writes x rounded to a whole number: 91,368.
func Count[N int | float64](x N) string { return Fixed(float64(x), 0) }

// Percent writes a percentage with one decimal: 5.0%.
func Percent(x float64) string { return Fixed(x, 1) + "%" }

// Trend words a yearly change in percent: "rising by 1.2% a year".
func Trend(percent float64) string {
	switch {
	case math.Abs(percent) < 0.05:
		return "staying level"
	case percent < 0:
		return "falling by " + Percent(-percent) + " a year"
	default:
		return "rising by " + Percent(percent) + " a year"
	}
}

// Number writes x to about three significant digits, keeping all of its whole part.
func Number(x float64) string {
	size := math.Abs(x)
	if size != 0 && (size < 1e-4 || size >= 1e15) {
		return strconv.FormatFloat(x, 'g', 3, 64)
	}
	if size == 0 || size >= 100 {
		return Count(x)
	}
	text := Fixed(x, 2-int(math.Floor(math.Log10(size))))
	return strings.TrimSuffix(strings.TrimRight(text, "0"), ".")
}

// Plural writes a count with its noun: "1 week", "3 weeks".
func Plural[N int | float64](n N, noun string) string {
	count := Count(n)
	if count == "1" {
		return "1 " + noun
	}
	return count + " " + noun + "s"
}

// List joins items as "a, b and c". Past limit items it ends with "and 12 more".
func List(items []string, limit int) string {
	if len(items) > limit {
		return strings.Join(items[:limit], ", ") + " and " + Count(len(items)-limit) + " more"
	}
	if len(items) < 2 {
		return strings.Join(items, "")
	}
	return strings.Join(items[:len(items)-1], ", ") + " and " + items[len(items)-1]
}

// Capital upper-cases the first letter of one of our own phrases.
func Capital(phrase string) string {
	if phrase == "" || phrase[0] < 'a' || phrase[0] > 'z' {
		return phrase
	}
	return strings.ToUpper(phrase[:1]) + phrase[1:]
}

// All is List with no limit.
func All(items []string) string { return List(items, len(items)) }

// Quoted puts a user's name in quotation marks.
func Quoted(name string) string { return "“" + name + "”" }

// Agree picks the word that suits one thing or several.
func Agree(n int, one, several string) string {
	if n == 1 {
		return one
	}
	return several
}

// Sentences joins those that are not empty.
func Sentences(sentences ...string) string {
	return strings.Join(list.Filter(sentences, func(s string) bool { return s != "" }), " ")
}
