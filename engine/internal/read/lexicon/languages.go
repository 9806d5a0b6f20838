package lexicon

import (
	"embed"
	"strings"
	"sync"
	"unicode/utf8"
)

//go:embed words/*.txt
var files embed.FS

// language is the lists of one file, by name.
type language map[string][]string

// parseLanguage reads lines of "name: entries". A line without a name continues the one before.
func parseLanguage(text string) language {
	lists, name := language{}, ""
	for line := range strings.Lines(text) {
		if strings.HasPrefix(line, "#") {
			continue
		}
		if before, entries, named := strings.Cut(line, ":"); named {
			name, line = before, entries
		}
		lists[name] = append(lists[name], strings.Fields(line)...)
	}
	return lists
}

// dictionary is the words of all languages.
type dictionary struct {
	languages []language
	lists     map[string][]string
	// accented are the words that keep their accents, and unspaced those at which Split cuts East Asian text.
	accented, unspaced map[string]bool
}

var vocabulary = sync.OnceValue(func() *dictionary {
	d := &dictionary{lists: map[string][]string{}, accented: map[string]bool{}, unspaced: map[string]bool{}}
	names, _ := files.ReadDir("words") // Embedded files cannot fail to be read.
	for _, name := range names {
		text, _ := files.ReadFile("words/" + name.Name())
		d.add(parseLanguage(string(text)))
	}
	return d
})

func (d *dictionary) add(l language) {
	d.languages = append(d.languages, l)
	for name, entries := range l {
		d.lists[name] = append(d.lists[name], entries...)
		for _, entry := range entries {
			if first, _ := utf8.DecodeRuneInString(entry); first == '!' {
				d.accented[entry[1:]] = true
			} else if first >= utf8.RuneSelf && scriptOf(first) == unspaced {
				d.unspaced[entry] = true
			}
		}
	}
}
