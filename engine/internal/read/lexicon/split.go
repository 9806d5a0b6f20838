package lexicon

import (
	"strings"
	"unicode"
	"unicode/utf8"

	"golang.org/x/text/unicode/norm"
)

// Split cuts a text into words, also where a capital follows a small letter.
func Split(text string) Phrase {
	if !isASCII(text) {
		text = norm.NFC.String(text)
	}
	var (
		phrase Phrase
		start  int
		within script
		last   rune
	)
	for i, r := range text {
		r = narrow(r)
		now := scriptOf(r)
		if now == mark {
			continue
		}
		if now != within || now == sign || now == alphabet && unicode.IsUpper(r) && unicode.IsLower(last) {
			phrase, start = appendWord(phrase, text[start:i], within), i
		}
		within, last = now, r
	}
	return appendWord(phrase, text[start:], within)
}

// script is a class of characters. A word is made of one class.
type script uint8

const (
	space script = iota
	digit
	alphabet
	unspaced // Chinese, Japanese and Korean, whose words are not parted by spaces
	sign
	mark // an accent on the character before
)

func scriptOf(r rune) script {
	const firstUnspaced = 0x2E80
	switch {
	case isDigit(r):
		return digit
	case r >= firstUnspaced && (r == 'ー' || unicode.In(r, unicode.Han, unicode.Hiragana, unicode.Katakana, unicode.Hangul)):
		return unspaced
	case unicode.IsLetter(r):
		return alphabet
	case r == '+' || r == '<' || r == '>' || r == '%' || r == '≥' || r == '≤':
		return sign
	case r > unicode.MaxASCII && unicode.Is(unicode.Mn, r):
		return mark
	}
	return space
}

func appendWord(phrase Phrase, word string, of script) Phrase {
	switch {
	case of == space:
		return phrase
	case of == unspaced:
		return appendSegments(phrase, word)
	case isASCII(word):
		return append(phrase, strings.ToLower(word))
	}
	if word = strings.ToLower(word); vocabulary().accented[word] {
		return append(phrase, word)
	}
	return append(phrase, fold(word))
}

// appendSegments cuts a run of unspaced script at the longest known words. A known word of one character is
// cut out only if the whole run is known: 男 is male, but 男鹿市 is a city.
func appendSegments(phrase Phrase, run string) Phrase {
	if words, known := segment(run, 1); known {
		return append(phrase, words...)
	}
	words, _ := segment(run, 2)
	return append(phrase, words...)
}

func segment(run string, shortest int) (words []string, known bool) {
	const longest = 8
	dictionary, characters := vocabulary().unspaced, []rune(run)
	unknownFrom := 0
	known = true
	flush := func(to int) {
		if unknownFrom < to {
			words, known = append(words, string(characters[unknownFrom:to])), false
		}
	}
	for i := 0; i < len(characters); {
		length := min(longest, len(characters)-i)
		for length >= shortest && !dictionary[string(characters[i:i+length])] {
			length--
		}
		if length < shortest {
			i++
			continue
		}
		flush(i)
		words = append(words, string(characters[i:i+length]))
		i += length
		unknownFrom = i
	}
	flush(len(characters))
	return words, known
}

// ligatures are the letters that Unicode does not decompose into a plain one and an accent.
var ligatures = map[rune]string{
	'ß': "ss", 'æ': "ae", 'œ': "oe", 'ø': "o", 'ł': "l", 'đ': "d", 'ð': "d", 'þ': "th", 'ħ': "h", 'ı': "i", 'ς': "σ",
}

// fold takes the accents off a word in lower case.
func fold(word string) string {
	if isASCII(word) {
		return word
	}
	plain := make([]byte, 0, len(word))
	for _, r := range norm.NFD.String(word) {
		if r < utf8.RuneSelf {
			plain = append(plain, byte(r))
		} else if letters, found := ligatures[r]; found {
			plain = append(plain, letters...)
		} else if !unicode.Is(unicode.Mn, r) {
			plain = utf8.AppendRune(plain, narrow(r))
		}
	}
	return string(plain)
}

// narrow gives the usual form of a full-width character.
func narrow(r rune) rune {
	if r >= '！' && r <= '～' {
		return r - ('！' - '!')
	}
	return r
}

func isDigit(r rune) bool { return r >= '0' && r <= '9' }

func isASCII(text string) bool {
	for i := range len(text) {
		if text[i] >= utf8.RuneSelf {
			return false
		}
	}
	return true
}
