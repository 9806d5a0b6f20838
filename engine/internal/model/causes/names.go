package causes

import (
	"slices"
	"strings"
	"unicode"

	"graunt/engine/internal/list"
	"graunt/engine/internal/result"
	"graunt/engine/internal/words"
)

// The names of the two rows that no file needs to have.
const (
	totalName = result.TotalLabel
	otherName = "other"
)

// plainName drops the ICD codes that open or close a cause's name, and the mark that CDC WONDER puts before some.
func plainName(name string) string {
	if open := strings.LastIndexAny(name, "(["); open > 0 && strings.LastIndexAny(name, ")]") == len(name)-1 && len(icdRanges(name[open:])) > 0 {
		name = name[:open]
	}
	fields := strings.Fields(strings.TrimPrefix(name, "#"))
	isWord := func(field string) bool {
		return strings.ContainsFunc(field, unicode.IsLetter) && len(icdRanges(field)) == 0
	}
	first, last := slices.IndexFunc(fields, isWord), len(fields)-1
	if first < 0 || len(icdRanges(name)) == 0 {
		return strings.Join(fields, " ")
	}
	for len(icdRanges(fields[last])) > 0 || fields[last] == "-" {
		last--
	}
	return strings.TrimRight(strings.Join(fields[first:last+1], " "), " ,:")
}

// isDetail reports whether a name says that it is within the cause before it.
func isDetail(name string) bool {
	opening := strings.Join(strings.FieldsFunc(strings.ToLower(name), func(r rune) bool { return !unicode.IsLetter(r) }), " ")
	return slices.ContainsFunc([]string{"of which ", "darunter ", "dar ", "dont ", "de los cuales ", "de las cuales ", "waarvan ", "di cui "},
		func(mark string) bool { return strings.HasPrefix(opening, mark) })
}

// shortName fits a name to a chart or a sentence.
func shortName(name string) string {
	const longest = 40
	runes := []rune(plainName(name))
	if len(runes) <= longest {
		return string(runes)
	}
	cut := string(runes[:longest])
	if space := strings.LastIndex(cut, " "); space > longest/2 {
		cut = cut[:space]
	}
	return strings.TrimRight(cut, " ,;") + "…"
}

// shortNames shortens each name that is then still told from the others.
func shortNames(names []string) []string {
	short, uses := list.Map(names, shortName), map[string]int{}
	for _, name := range short {
		uses[name]++
	}
	for i, name := range short {
		if uses[name] > 1 || name == "" {
			short[i] = names[i]
		}
	}
	return short
}

// quotedList lists names for a sentence, up to a limit.
func quotedList(names []string, limit int) string {
	return words.List(list.Map(names, words.Quoted), limit)
}

// inWords lists causes by their short names.
func inWords(names ...string) string { return quotedList(shortNames(names), 6) }

// matches returns the causes that a user's text can mean: by a whole name or code, else by a name without
// its ICD codes, else by a piece of a name. Case does not matter.
func matches(causes []*cause, text string) []*cause {
	lower := strings.ToLower(text)
	for _, fits := range []func(name string) bool{
		func(name string) bool { return name == text },
		func(name string) bool { return strings.EqualFold(name, text) },
		func(name string) bool { return strings.EqualFold(plainName(name), text) },
		func(name string) bool { return strings.Contains(strings.ToLower(name), lower) },
	} {
		found := list.Filter(causes, func(c *cause) bool { return fits(c.name) || slices.ContainsFunc(c.aliases, fits) })
		if len(found) > 0 {
			return found
		}
	}
	return nil
}

// resolve finds the cause that each text means. Of several, it takes the only one that is fitted.
func resolve(causes []*cause, texts []string, refuse refuser) ([]*cause, error) {
	var resolved []*cause
	for _, text := range texts {
		found := matches(causes, text)
		if fitted := list.Filter(found, func(c *cause) bool { return c.use == asPart }); len(fitted) == 1 {
			found = fitted
		}
		switch {
		case len(found) > 1:
			return nil, refuse("%q could be %s. Give more of its name.", text, quotedList(namesOf(found), 4))
		case len(found) == 0:
			return nil, refuse("the files have no cause %q. They have %s. In text, part causes with semicolons.",
				text, quotedList(shortNames(namesOf(causes)), 20))
		case !slices.Contains(resolved, found[0]):
			resolved = append(resolved, found[0])
		}
	}
	return resolved, nil
}

func namesOf(causes []*cause) []string {
	return list.Map(causes, func(c *cause) string { return c.name })
}
