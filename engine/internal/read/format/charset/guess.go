package charset

import (
	"bytes"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"graunt/engine/internal/read/lexicon"
)

// IsLegacy reports whether a sample is plainly not UTF-8.
func IsLegacy(sample []byte) bool { return isLegacy(countRunes(sample)) }

// Text in two bytes a character is valid UTF-8 here and there, by chance.
func isLegacy(valid, invalid int) bool { return invalid > valid }

// countRunes counts the characters of several bytes, and the bytes that belong to none. The last may be cut short.
func countRunes(sample []byte) (valid, invalid int) {
	for i := 0; i < len(sample); i++ {
		if sample[i] < utf8.RuneSelf {
			continue
		}
		if _, size := utf8.DecodeRune(sample[i:]); size > 1 {
			valid, i = valid+1, i+size-1
		} else if utf8.FullRune(sample[i:]) {
			invalid++
		}
	}
	return valid, invalid
}

// Guess returns the likeliest encoding of text that is not UTF-8. It is the one under which most letters belong to
// one language's alphabet and most words are in the lexicon. An East Asian one needs such a word.
func Guess(sample []byte) *Charset {
	const knownWeight = 0.3
	words := foreignWords(sample)
	best, bestScore := Western, 0.0
	for _, c := range slices.Concat(narrow, wide) {
		decoded := strings.Fields(string(c.Append(nil, words)))
		known := 0
		for _, word := range decoded {
			if slices.ContainsFunc(lexicon.Split(word), isKnown) {
				known++
			}
		}
		score := c.plausibility(decoded) + knownWeight*float64(min(known, 4))
		if score > bestScore && (known > 0 || c.alphabets != nil) {
			best, bestScore = c, score
		}
	}
	return best
}

// isKnown passes over short words, which a wrong decoding makes by chance.
func isKnown(word string) bool {
	return (len(word) > 3 || len(word) == 3 && utf8.RuneCountInString(word) < 3) && lexicon.Common.Holds(word)
}

// foreignWords lists the first distinct words that have a byte outside ASCII, with spaces between them.
func foreignWords(sample []byte) []byte {
	const mostWords, longest = 200, 100
	var words []byte
	seen := map[string]bool{}
	for start, i := 0, 0; i <= len(sample) && len(seen) < mostWords; i++ {
		// No encoding has a second byte below @.
		if i < len(sample) && sample[i] >= '@' {
			continue
		}
		word := sample[start:min(i, start+longest)]
		if start = i + 1; bytes.ContainsFunc(word, func(r rune) bool { return r >= utf8.RuneSelf }) && !seen[string(word)] {
			seen[string(word)], words = true, append(append(words, word...), ' ')
		}
	}
	return words
}

// plausibility is the share of the characters outside ASCII that suit the best language.
func (c *Charset) plausibility(words []string) float64 {
	alphabets := c.alphabets
	if alphabets == nil {
		alphabets = []string{""}
	}
	best := 0.0
	for _, alphabet := range alphabets {
		var suited, all float64
		for _, word := range words {
			letters := []rune(word)
			for i, r := range letters {
				if r < utf8.RuneSelf {
					continue
				}
				if all++; suits(letters, i, alphabet) {
					suited++
				}
			}
		}
		best = max(best, suited/max(all, 1))
	}
	return best
}

// suits reports whether a character fits its language and its neighbours: a Latin word has few accents in a row,
// and other scripts do not mix with Latin letters.
func suits(word []rune, i int, alphabet string) bool {
	r := word[i]
	if strings.ContainsRune("\u00a0–—…‘’“”„«»€°§©№±", r) {
		return true
	}
	plain, foreign := 0, 0
	for _, near := range word[max(0, i-2):min(len(word), i+3)] {
		if near >= utf8.RuneSelf {
			foreign++
		} else if unicode.IsLetter(near) {
			plain++
		}
	}
	switch {
	case alphabet == "":
		const halfWidthKana, endOfKana = 0xFF61, 0xFF9F
		return r != utf8.RuneError && r >= 0x3000 && (r < halfWidthKana || r > endOfKana) && plain == 0
	case !strings.ContainsRune(alphabet, r) && !strings.ContainsRune(alphabet, unicode.ToLower(r)):
		return false
	case unicode.Is(unicode.Latin, r):
		return plain > 0 || foreign < 3
	}
	return plain == 0
}
