package cell

import (
	"fmt"
	"strconv"
	"strings"

	"graunt/engine/internal/read/lexicon"
)

// Oldest is above any age.
const Oldest = 130

// Band is the whole years of age from From to To, both included. An Open band has no upper end, and its To equals From.
type Band struct {
	From, To int
	Open     bool
}

// End is the first age past the band.
func (b Band) End() int {
	if b.Open {
		return Oldest + 1
	}
	return b.To + 1
}

// Between returns the band from one age up to, but not including, another.
func Between(from, end int) Band {
	if end > Oldest {
		return Band{from, from, true}
	}
	return Band{From: from, To: end - 1}
}

// String writes the band as a selection takes it: 7, 0-44 or 85+.
func (b Band) String() string {
	switch {
	case b.Open:
		return fmt.Sprintf("%d+", b.From)
	case b.From == b.To:
		return strconv.Itoa(b.From)
	}
	return fmt.Sprintf("%d-%d", b.From, b.To)
}

// Words writes the band for a sentence.
func (b Band) Words() string {
	switch {
	case b.Open:
		return fmt.Sprintf("%d and over", b.From)
	case b.From == b.To:
		return fmt.Sprintf("age %d", b.From)
	}
	return fmt.Sprintf("%d to %d", b.From, b.To)
}

// Age is a band as one label gives it.
type Age struct {
	Band
	// Bare says that the label is one number, which may be where a wider band starts.
	Bare bool
	// Over says that an open band may start a year later: "over 64".
	Over bool
}

// R cuts ages into bands such as (-Inf,14] and (-1,14].
var ageSigns = strings.NewReplacer(">=", "≥", "<=", "≤", "-Inf,", "0,", "-inf,", "0,", "(-1,", "(0,")

// ParseAge reads a year of age or a band of them.
func ParseAge(text string) (Age, bool) {
	if n, ok := ParseNumber(text); ok && isDigit(text[len(text)-1]) && text[0] != '[' {
		years := n.Point
		if !(years >= 0) {
			years = n.Comma
		}
		if !(years >= 0 && years < Oldest) {
			return Age{}, false
		}
		return Age{Band: Band{From: int(years), To: int(years)}, Bare: true}, true
	}
	age, ok := AgeOf(lexicon.Split(ageSigns.Replace(text)))
	switch {
	case ok && age.Open && text[0] == '(' && strings.HasSuffix(text, "]"):
		age.Band = Between(age.From+1, Oldest+1)
	case age.Open || !ok || strings.HasPrefix(text, "(-") && strings.HasSuffix(text, "]"):
	case (text[0] == '[' || strings.HasPrefix(text, "(-")) && strings.HasSuffix(text, ")") && age.To > age.From:
		age.To--
	case text[0] == '(' && strings.HasSuffix(text, "]") && age.To > age.From:
		age.From++
	case age.Bare && strings.HasSuffix(text, "-"):
		age = Age{Band: Between(age.From, Oldest+1)}
	}
	return age, ok
}

// AgeOf is ParseAge for a text that is already split.
func AgeOf(phrase lexicon.Phrase) (Age, bool) {
	if phrase.Is(lexicon.Infant, lexicon.AgeFiller) {
		return Age{Band: Between(0, 1)}, true
	}
	rest := phrase.Without(lexicon.AgeFiller, lexicon.AgeUnder, lexicon.AgeUpTo, lexicon.AgeFrom, lexicon.AgeOver)
	if len(rest) == 0 || len(rest) > 2 {
		return Age{}, false
	}
	from, fromErr := strconv.Atoi(rest[0])
	to, toErr := strconv.Atoi(rest[len(rest)-1])
	const noLimit = 999
	if fromErr != nil || toErr != nil || from >= Oldest || to < from || to > noLimit {
		return Age{}, false
	}
	under := phrase.Has(lexicon.AgeUnder) && !phrase.Has(lexicon.AgeUpTo)
	switch {
	case len(rest) == 2 && under:
		return Age{Band: Between(from, to)}, to > from
	case len(rest) == 2 && phrase[len(phrase)-1] == "+":
		return Age{Band: Between(from, Oldest+1)}, true
	case len(rest) == 2:
		return Age{Band: Between(from, to+1)}, true
	case under:
		return Age{Band: Between(0, from)}, from > 0
	case phrase.Has(lexicon.AgeUpTo):
		return Age{Band: Between(0, from+1)}, true
	case phrase.Has(lexicon.AgeFrom) || phrase.Has(lexicon.AgeOver):
		return Age{Band: Between(from, Oldest+1), Over: lexicon.AgeOver.Holds(phrase[0]) || phrase[0] == "mas"}, true
	}
	return Age{Band: Between(from, from+1), Bare: true}, true
}
