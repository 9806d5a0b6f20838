// Package lexicon holds the words by which headers, labels and titles are known. They are data: the folder
// words has one file a language, whose form docs/reference/formats.md describes.
package lexicon

import (
	"slices"
	"strings"
)

// Phrase is a text as words in lower case without accents. Digits are words of their own, and so are + < > % ≥ ≤.
type Phrase []string

// Key is the same for texts that differ only in case, accents, spacing and punctuation.
func Key(text string) string {
	var key strings.Builder
	phrase := Split(text)
	for i, word := range phrase {
		if i > 0 && IsNumber(word) && IsNumber(phrase[i-1]) {
			key.WriteByte('-')
		}
		key.WriteString(word)
	}
	if key.Len() == 0 {
		return text
	}
	return key.String()
}

// IsNumber reports whether a word of a Phrase is digits.
func IsNumber(word string) bool { return isDigit(rune(word[0])) }

// Has reports whether any of the set's entries is in the phrase.
func (p Phrase) Has(set *Set) bool {
	if set.isAlone(p) {
		return true
	}
	for i := range p {
		if set.match(p[i:]) > 0 {
			return true
		}
	}
	return false
}

// Without returns the words that are left when the entries of the sets are taken out.
func (p Phrase) Without(sets ...*Set) Phrase {
	if slices.ContainsFunc(sets, func(set *Set) bool { return set.isAlone(p) }) {
		return nil
	}
	var rest Phrase
	for i := 0; i < len(p); {
		length := 0
		for _, set := range sets {
			length = max(length, set.match(p[i:]))
		}
		if length == 0 {
			rest = append(rest, p[i])
		}
		i += max(1, length)
	}
	return rest
}

// Is reports whether the phrase has an entry of the set, and otherwise only entries of the others.
func (p Phrase) Is(set *Set, others ...*Set) bool {
	return p.Has(set) && len(p.Without(append([]*Set{set}, others...)...)) == 0
}

func (p Phrase) String() string { return strings.Join(p, " ") }
