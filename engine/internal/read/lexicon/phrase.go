// Package lexicon holds the words by which headers, labels and titles are known, in English,
// German, French, Spanish, Dutch and Italian, with the codes that statistics offices commonly use.
package lexicon

import (
	"slices"
	"strings"
	"unicode"
)

// Phrase is a text as words in lower case without accents. Digits are words of their own, and so are + < > % ≥ ≤.
type Phrase []string

// Split cuts a text into words, also where a capital follows a small letter.
func Split(text string) Phrase {
	var (
		phrase Phrase
		word   []byte
		last   rune
	)
	flush := func() {
		if len(word) > 0 {
			phrase, word = append(phrase, string(word)), word[:0]
		}
	}
	for _, r := range text {
		if r >= '！' && r <= '～' {
			r -= '！' - '!' // Full-width forms.
		}
		switch {
		case unicode.Is(unicode.Mn, r):
			continue
		case isDigit(r) || unicode.IsLetter(r):
			if isDigit(r) != isDigit(last) || unicode.IsUpper(r) && unicode.IsLower(last) {
				flush()
			}
			word = append(word, plain(r)...)
		case strings.ContainsRune("+<>%≥≤", r):
			flush()
			phrase = append(phrase, string(r))
		default:
			flush()
		}
		last = r
	}
	flush()
	return phrase
}

func isDigit(r rune) bool { return r >= '0' && r <= '9' }

var accents = map[rune]string{
	'à': "a", 'á': "a", 'â': "a", 'ä': "a", 'ã': "a", 'å': "a", 'ç': "c", 'è': "e", 'é': "e", 'ê': "e", 'ë': "e",
	'ì': "i", 'í': "i", 'î': "i", 'ï': "i", 'ñ': "n", 'ò': "o", 'ó': "o", 'ô': "o", 'ö': "o", 'õ': "o", 'ø': "o",
	'ù': "u", 'ú': "u", 'û': "u", 'ü': "u", 'ß': "ss",
}

func plain(r rune) string {
	r = unicode.ToLower(r)
	if r > unicode.MaxASCII && accents[r] != "" {
		return accents[r]
	}
	return string(r)
}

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
	for i := range p {
		if set.match(p[i:]) > 0 {
			return true
		}
	}
	return false
}

// Without returns the words that are left when the entries of the sets are taken out.
func (p Phrase) Without(sets ...*Set) Phrase {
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

// Set is a table of words.
type Set struct {
	words map[string]bool
	stems []string
	runs  map[string][]Phrase // by first word
}

// NewSet reads entries that are parted by spaces: a word, "~stem" for any word that holds the stem,
// or "several_words", which also match when they are written as one.
func NewSet(entries string) *Set {
	set := &Set{words: map[string]bool{}, runs: map[string][]Phrase{}}
	for entry := range strings.FieldsSeq(entries) {
		if stem, isStem := strings.CutPrefix(entry, "~"); isStem {
			set.stems = append(set.stems, stem)
			continue
		}
		run := strings.Split(entry, "_")
		set.words[strings.Join(run, "")] = true
		if len(run) > 1 {
			set.runs[run[0]] = append(set.runs[run[0]], run)
		}
	}
	return set
}

// Holds reports whether one word is an entry.
func (s *Set) Holds(word string) bool {
	return s.words[word] || slices.ContainsFunc(s.stems, func(stem string) bool { return strings.Contains(word, stem) })
}

// match returns the number of words in the longest entry that opens the phrase.
func (s *Set) match(p Phrase) int {
	length := 0
	if s.Holds(p[0]) {
		length = 1
	}
	for _, run := range s.runs[p[0]] {
		if len(run) <= len(p) && slices.Equal(run, p[:len(run)]) {
			length = max(length, len(run))
		}
	}
	return length
}
