package infer

import (
	"maps"
	"slices"
	"strconv"
	"strings"

	"graunt/engine/internal/read/cell"
	"graunt/engine/internal/read/lexicon"
)

// guessAges reads the labels whose words are not understood by their numbers, and by the bands around them.
// Two numbers are a band. One is a single year among others so written, or else the end of the lowest band or the start of the highest.
func guessAges(texts []string, known []*cell.Age) []*cell.Age {
	const fewestSingles = 4
	ages := slices.Clone(known)
	lone, wording, worded := map[int]int{}, map[int]string{}, map[string]int{}
	for i, text := range texts {
		if ages[i] != nil {
			continue
		}
		phrase := lexicon.Split(text)
		found := wholeNumbers(phrase)
		switch {
		case len(found) == 0 || slices.Max(found) >= cell.Oldest || phrase.Has(lexicon.AgeInLess) || phrase.Has(lexicon.Total) || lexicon.Measure(phrase) == lexicon.Ignored:
		case len(found) == 2 && found[0] < found[1]:
			ages[i] = &cell.Age{Band: cell.Between(found[0], found[1]+1)}
		case len(found) == 1:
			lone[i], wording[i] = found[0], strings.Join(slices.DeleteFunc(phrase, lexicon.IsNumber), " ")
			worded[wording[i]]++
		}
	}
	for i, n := range lone {
		if worded[wording[i]] >= fewestSingles {
			ages[i] = &cell.Age{Band: cell.Between(n, n+1), Bare: true}
			delete(lone, i)
		}
	}
	lowest, end, held := cell.Oldest, 0, map[int]bool{}
	for _, a := range filter(ages, func(a *cell.Age) bool { return a != nil }) {
		lowest, end = min(lowest, a.From), max(end, a.End())
		for age := a.From; age < a.End(); age++ {
			held[age] = true
		}
	}
	for i, n := range lone {
		switch {
		case end == 0:
		case lowest > 0 && (n == lowest || n == lowest-1) && !slices.ContainsFunc(slices.Collect(maps.Values(lone)), func(other int) bool { return other < n }):
			ages[i] = &cell.Age{Band: cell.Between(0, lowest)}
		case end <= cell.Oldest && (n == end || n == end-1):
			ages[i] = &cell.Age{Band: cell.Between(n, cell.Oldest+1), Over: n < end}
		case !held[n] && n < end && len(lone) > 1 && (held[n+1] || held[n-1]):
			// Many languages have a form of their own for "1 year" or "2 years".
			ages[i] = &cell.Age{Band: cell.Between(n, n+1)}
		}
	}
	return ages
}

// isLifetime reports whether some bands run without a gap from childhood to an open end, as only ages do.
func isLifetime(ages []*cell.Age) bool {
	const fewest, childhood = 3, 25
	bands := filter(ages, func(a *cell.Age) bool { return a != nil })
	slices.SortFunc(bands, func(a, b *cell.Age) int { return a.From - b.From })
	end := 0
	for i, a := range bands {
		if a.From > end && (i > 0 || a.From > childhood) {
			return false
		}
		end = max(end, a.End())
	}
	return len(bands) >= fewest && end > cell.Oldest
}

// settleAges decides what single labels leave open: whether 0, 5, 10 are the starts of bands,
// whether "0 to 65" stops short of 65, and whether "over 64" starts at 65.
func settleAges(all []*cell.Age) {
	ages := slices.DeleteFunc(slices.Clone(all), func(a *cell.Age) bool { return a == nil })
	var starts []int
	fives, bare, touching, following := true, 0, 0, 0
	from, to := map[int]bool{}, map[int]bool{}
	for _, a := range ages {
		starts, from[a.From] = append(starts, a.From), true
		fives = fives && (a.Bare || a.Open) && (a.From%5 == 0 || a.From == 1)
		to[a.To] = to[a.To] || !a.Open
		if a.Bare {
			bare++
		}
	}
	for _, a := range ages {
		switch {
		case a.Open || a.To == a.From:
		case from[a.To+1]:
			following++
		case from[a.To]:
			touching++
		}
	}
	slices.Sort(starts)
	starts = append(slices.Compact(starts), cell.Oldest+1)
	for _, a := range ages {
		switch {
		case a.Open && a.From == starts[0] && a.From > 0 && a.From < 20 && from[a.From+1]:
			// "9-" under 10-19 is not the 85- of other offices.
			a.Band = cell.Between(0, a.From+1)
		case fives && bare > 2:
			a.Band = cell.Between(a.From, starts[slices.Index(starts, a.From)+1])
		case a.Bare && a.From >= 60 && a.From == starts[len(starts)-2] && len(starts) > 2 && starts[len(starts)-3] < a.From-1 && bare < len(ages):
			// One number after wide bands has lost its plus.
			a.Band = cell.Between(a.From, cell.Oldest+1)
		case touching >= max(1, following) && !a.Open && a.To > a.From && !from[a.To+1]:
			a.To--
		case touching < max(1, following) && a.Over && to[a.From]:
			a.Band = cell.Between(a.From+1, cell.Oldest+1)
		}
	}
}

// withoutOrdinals drops the numbers or letters that only keep bands in order, as in "1. 0-14", "2. 15-64" and "3. 65+".
func withoutOrdinals(texts []string) []string {
	const fewest = 3
	bare, seen := slices.Clone(texts), map[string]bool{}
	for i, text := range texts {
		if at := strings.IndexAny(text, ".):_"); at == 1 || at == 2 {
			ordinal, rest := text[:at], strings.TrimSpace(text[at+1:])
			n, err := strconv.Atoi(ordinal)
			if counts := err == nil && (n <= len(texts)+1 || n >= 98) || at == 1; counts && strings.Trim(rest, "0123456789") != "" {
				bare[i], seen[ordinal] = rest, true
			}
		}
	}
	if len(seen) < max(fewest, len(texts)-2) {
		return texts
	}
	return bare
}
