package lexicon

import (
	"slices"
	"strings"
	"sync/atomic"
	"unicode/utf8"
)

// Set is a table of words. It is built when it is first used.
type Set struct {
	entries func() []string
	// latin has the entries that can match a word in ASCII. Most files need no others, which are slow to fold.
	latin, all atomic.Pointer[table]
}

// tableFor avoids sync.OnceValue, whose call costs more than a look-up in WebAssembly. Two that race build the same.
func (s *Set) tableFor(word string) *table {
	built := &s.all
	if isASCII(word) {
		built = &s.latin
	}
	t := built.Load()
	if t == nil {
		entries := s.entries()
		if built == &s.latin {
			entries = slices.DeleteFunc(entries, opensInOtherScript)
		}
		t = newTable(entries)
		built.Store(t)
	}
	return t
}

// opensInOtherScript reports an entry whose first letter lies from Greek to Mongolian, or is East Asian.
func opensInOtherScript(entry string) bool {
	first, _ := utf8.DecodeRuneInString(strings.TrimLeft(entry, "~=!"))
	return first >= 0x370 && first < 0x1900 || first >= 0x3041 && first < 0xD7A4
}

type table struct {
	words map[string]bool
	alone []string
	runs  map[string][]Phrase // by first word
	// prefixes and stems are filed by bucket.
	prefixes, stems *[buckets][]string
	// numeric says that some entry opens with a digit. Most sets have none, and most headers of a wide table are numbers.
	numeric bool
}

const buckets = 64

// bucket files a text of two bytes or more.
func bucket(text string) int { return (int(text[0])*7 + int(text[1])) % buckets }

// NewSet reads entries that are parted by spaces:
//
//	word           that word, in any case, with or without its accents
//	several_words  those words in a row, or written as one
//	start*         any word that starts so
//	~stem          any word that holds the stem
//	=word          that word, where it is the whole text
//	!word          that word with its accents, which Split then keeps (only in a language's file)
func NewSet(entries string) *Set {
	return &Set{entries: func() []string { return strings.Fields(entries) }}
}

// list is the set of the named lists of every language. Inlined in its many calls, it would slow the engine's start.
//
//go:noinline
func list(names ...string) *Set {
	return &Set{entries: func() (entries []string) {
		for _, name := range names {
			entries = append(entries, vocabulary().lists[name]...)
		}
		return entries
	}}
}

func newTable(entries []string) *table {
	t := &table{words: make(map[string]bool, len(entries)), runs: map[string][]Phrase{}}
	for _, entry := range entries {
		switch {
		case entry[0] == '~':
			t.stems = file(t.stems, fold(entry[1:]))
			t.numeric = t.numeric || IsNumber(fold(entry[1:]))
		case entry[0] == '=':
			t.alone = append(t.alone, fold(entry[1:]))
		case strings.HasSuffix(entry, "*"):
			t.prefixes = file(t.prefixes, fold(entry[:len(entry)-1]))
			t.numeric = t.numeric || IsNumber(fold(entry))
		default:
			run := Split(entry)
			t.words[strings.Join(run, "")] = true
			t.numeric = t.numeric || len(run) > 0 && IsNumber(run[0])
			if len(run) > 1 {
				t.runs[run[0]] = append(t.runs[run[0]], run)
			}
		}
	}
	return t
}

func file(in *[buckets][]string, text string) *[buckets][]string {
	if in == nil {
		in = new([buckets][]string)
	}
	in[bucket(text)] = append(in[bucket(text)], text)
	return in
}

func opens(filed *[buckets][]string, text string) bool {
	if filed == nil || len(text) < 2 {
		return false
	}
	return slices.ContainsFunc(filed[bucket(text)], func(start string) bool { return strings.HasPrefix(text, start) })
}

// Holds reports whether one word is an entry.
func (s *Set) Holds(word string) bool { return s.tableFor(word).holds(word) }

func (t *table) holds(word string) bool {
	if t.words[word] || opens(t.prefixes, word) {
		return true
	}
	for i := 0; t.stems != nil && i < len(word); i++ {
		if opens(t.stems, word[i:]) {
			return true
		}
	}
	return false
}

func (s *Set) isAlone(p Phrase) bool {
	return len(p) == 1 && slices.Contains(s.tableFor(p[0]).alone, p[0])
}

// match returns the number of words in the longest entry that opens the phrase.
func (s *Set) match(p Phrase) int {
	t, length := s.tableFor(p[0]), 0
	if !t.numeric && IsNumber(p[0]) {
		return 0
	}
	if t.holds(p[0]) {
		length = 1
	}
	if len(p) == 1 {
		return length
	}
	for _, run := range t.runs[p[0]] {
		if len(run) <= len(p) && slices.Equal(run, p[:len(run)]) {
			length = max(length, len(run))
		}
	}
	return length
}
