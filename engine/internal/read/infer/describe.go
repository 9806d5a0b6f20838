package infer

import (
	"cmp"
	"slices"
	"strconv"
	"strings"

	"graunt/engine/internal/read/cell"
	"graunt/engine/internal/read/frame"
	"graunt/engine/internal/read/lexicon"
)

// describer reads texts that stand side by side and may each name several things, such as "Deaths, males, 65-74".
type describer struct {
	// header names the dimension of whatever else they say, and role is its role if that is known.
	header string
	role   lexicon.Role
	// years, months and ages say whether a text may name a year, a month or week, or an age.
	years, months, ages bool
	// people says that the title speaks of a population.
	people bool
}

// piece is one text, as far as it has been read.
type piece struct {
	text string
	// rest is the words not yet accounted for, and cut says that some went to a sex or a year.
	rest lexicon.Phrase
	cut  bool
	sex  string
	age  *cell.Age
}

func (d describer) describe(texts []string) []traits {
	all, pieces := make([]traits, len(texts)), make([]piece, len(texts))
	for i, text := range texts {
		phrase := lexicon.Split(text)
		all[i] = traits{measure: lexicon.Measure(phrase), scale: scaleOf(phrase)}
		// Under a title of people, "widowed (by a partner's death)" counts no deaths.
		if name, _, qualified := strings.Cut(text, "("); qualified && d.people && all[i].measure == lexicon.Deaths {
			all[i].measure = lexicon.Measure(lexicon.Split(name))
		}
		pieces[i] = piece{text: text, rest: phrase.Without(lexicon.Counts, lexicon.LifeTable)}
		if all[i].scale > 0 {
			pieces[i].rest = pieces[i].rest.Without(lexicon.Millions, lexicon.TenThousands, lexicon.Thousands, lexicon.Hundreds, lexicon.Tens)
		}
		if d.years {
			all[i].time = pieces[i].takeTime()
		}
	}
	if d.months {
		takePeriods(pieces, all)
	}
	d.takeProjections(pieces, all)
	// A lone label for all ages names the whole table, whatever else it says.
	if at := slices.IndexFunc(pieces, func(p piece) bool { return p.rest.Has(lexicon.AllAges) }); at >= 0 && cell.SexIn(pieces[at].rest) == "" &&
		countIf(texts, func(text string) bool { return text != "" }) == 1 {
		pieces[at].rest = nil
	}
	sexes, ages := takeSexes(pieces), d.ages && takeAges(pieces, all)
	role, named := cmp.Or(d.role, roleOfRest(pieces, all)), false
	for i := range pieces {
		p := &pieces[i]
		p.rest = p.rest.Without(lexicon.CountWords, lexicon.Filler, lexicon.AllAges, lexicon.BothSexes)
		named = named || all[i].measure != lexicon.Ignored && len(p.rest) > 0 && !lexicon.IsTotal(p.rest) && !lexicon.IsUnknown(p.rest)
	}
	total := soleTotal(pieces, all)
	for i, p := range pieces {
		add := func(role lexicon.Role, label frame.Label) {
			all[i].tags = append(all[i].tags, tag{role: role, header: d.header, Label: label})
		}
		if p.sex != "" {
			add(lexicon.Sex, sexLabel(p.sex, p.name(p.sex)))
		}
		if p.age != nil {
			add(lexicon.Age, ageLabel(p.age.Band, p.name(p.age.String())))
		}
		switch unknown := lexicon.IsUnknown(p.rest); {
		case len(p.rest) == 0:
		case ages && !unknown && isAmongAges(pieces, all, i):
			add(lexicon.Age, plainLabel(p.name(p.rest.String())))
		case unknown && ages && (p.sex != "" || !sexes || !slices.Contains(p.rest, "sex")):
			add(lexicon.Age, plainLabel("unknown"))
		case sexes && (unknown || p.sex == "" && p.rest.Is(lexicon.OtherSex)):
			add(lexicon.Sex, plainLabel("unknown"))
		case lexicon.IsTotal(p.rest) && named, i == total:
			add(role, frame.Label{Key: frame.TotalKey, Text: p.name("Total"), Total: true})
		case !lexicon.IsTotal(p.rest):
			label := plainLabel(p.name(p.rest.String()))
			if all[i].measure != "" && role != lexicon.Cause && label.Key != lexicon.Key(p.rest.String()) {
				label.Aliases = []string{p.rest.String()} // "Deaths, Wales" answers to Wales.
			}
			add(role, label)
		}
	}
	return all
}

// soleTotal returns the one piece that calls itself a total among further words, or -1.
func soleTotal(pieces []piece, all []traits) int {
	total, said := -1, slices.ContainsFunc(all, func(t traits) bool { return t.measure == lexicon.Deaths })
	for i, p := range pieces {
		switch {
		case all[i].measure == lexicon.Ignored || all[i].measure == lexicon.Population:
		case len(p.rest) == 0 || lexicon.IsTotal(p.rest) || total >= 0 && lexicon.MayBeTotal(p.rest):
			return -1
		case lexicon.MayBeTotal(p.rest) && (!said || all[i].measure == lexicon.Deaths):
			total = i
		}
	}
	return total
}

// name returns the text, or a stand-in where the text names several things.
func (p piece) name(instead string) string {
	if p.cut && len(lexicon.Split(p.text)) > 1 {
		return instead
	}
	return p.text
}

// takeTime removes and returns the text's year, if it has just one, with any week or month that follows it to the end.
func (p *piece) takeTime() cell.Time {
	at := slices.IndexFunc(p.rest, isYear)
	if countIf(p.rest, isYear) != 1 {
		return cell.Time{}
	}
	p.cut = true
	if t, ok := cell.ParseTime(p.rest[at:].String()); ok && t.Form == cell.Settled && (t.Month > 0 || t.HasWeek) {
		p.rest = p.rest[:at]
		return t
	}
	year, _ := strconv.Atoi(p.rest[at])
	p.rest = slices.Delete(p.rest, at, at+1)
	return cell.Time{Year: year}
}

// takePeriods reads the months or weeks that stand inside many of the texts, as in "Deaths in March".
func takePeriods(pieces []piece, all []traits) {
	const fewest = 6
	times, rests, distinct := make([]cell.Time, len(pieces)), make([]lexicon.Phrase, len(pieces)), map[cell.Time]bool{}
	isMonth := func(word string) bool { return lexicon.MonthNumber(word) > 0 }
	for i, p := range pieces {
		month, week := slices.IndexFunc(p.rest, isMonth), slices.IndexFunc(p.rest, lexicon.Weekly.Holds)
		switch {
		case countIf(p.rest, isMonth) > 1:
			times[i].Form = cell.Unused
		case month >= 0 && (month == 0 || !lexicon.IsNumber(p.rest[month-1])):
			times[i].Month, rests[i] = lexicon.MonthNumber(p.rest[month]), slices.Concat(p.rest[:month], p.rest[month+1:])
		case week >= 0 && week+1 < len(p.rest) && len(p.rest[week+1]) <= 2 && lexicon.IsNumber(p.rest[week+1]):
			times[i].Week, _ = strconv.Atoi(p.rest[week+1])
			times[i].HasWeek, rests[i] = true, slices.Concat(p.rest[:week], p.rest[week+2:])
		default:
			continue
		}
		distinct[times[i]] = true
	}
	for i, t := range times {
		if len(distinct) >= fewest && t != (cell.Time{}) {
			all[i].time, pieces[i].rest, pieces[i].cut = merged(all[i].time, t), rests[i], true
		}
	}
}

// takeProjections reads estimates and their projection as one population. Projected deaths are no counts.
func (d describer) takeProjections(pieces []piece, all []traits) {
	projects := func(p piece) bool { return p.rest.Has(lexicon.Projection) }
	if !slices.ContainsFunc(pieces, projects) || !slices.ContainsFunc(pieces, func(p piece) bool { return p.rest.Has(lexicon.Estimate) && !projects(p) }) &&
		!slices.ContainsFunc(pieces, func(p piece) bool { return len(p.rest) == 0 && p.text != "" }) {
		return
	}
	for i, p := range pieces {
		if projects(p) {
			counted := lexicon.Counted(lexicon.Split(p.text))
			if all[i].projected, all[i].measure = true, lexicon.Ignored; counted == lexicon.Population || counted == "" && d.people {
				all[i].measure = lexicon.Population
			}
		}
		rest := p.rest.Without(lexicon.Projection, lexicon.Estimate)
		pieces[i].rest, pieces[i].cut = rest, p.cut || len(rest) < len(p.rest)
	}
}

// isName reports whether a text has words that say nothing of what is counted, or of whom.
func (p piece) isName() bool {
	phrase := lexicon.Split(p.text)
	return len(p.rest.Without(lexicon.CountWords, lexicon.Filler)) > 0 && lexicon.Measure(phrase) == "" && cell.SexIn(p.rest) == "" &&
		!lexicon.IsTotal(p.rest) && !lexicon.IsUnknown(p.rest) && !slices.ContainsFunc(p.rest, lexicon.IsNumber) && !p.rest.Has(lexicon.CauseWords)
}

// isAmongAges reports whether a text that is not understood stands next to an age, in a list that is nearly all ages.
func isAmongAges(pieces []piece, all []traits, i int) bool {
	const mostStrangers = 2
	isStranger := func(p piece) bool { return p.age == nil && len(p.rest) > 0 && !lexicon.IsTotal(p.rest) }
	beside := func(j int) bool {
		return j >= 0 && j < len(pieces) && pieces[j].age != nil && all[j].measure == all[i].measure
	}
	p := pieces[i]
	if !isStranger(p) || p.rest.Has(lexicon.CauseWords) || p.rest.Has(lexicon.Total) || all[i].measure == lexicon.Ignored || !beside(i-1) && !beside(i+1) {
		return false
	}
	strangers := map[string]bool{}
	for j, other := range pieces {
		if isStranger(other) && all[j].measure == all[i].measure {
			strangers[other.rest.String()] = true
		}
	}
	return len(strangers) <= mostStrangers
}

func pieceTexts(pieces []piece, all []traits) []string {
	texts := make([]string, len(pieces))
	for i, p := range pieces {
		if all[i].measure != lexicon.Ignored {
			texts[i] = p.rest.String()
		}
	}
	return texts
}

// takeSexes reads the sexes where both are named, or one stands alone: the Isle of Man is no sex.
func takeSexes(pieces []piece) bool {
	found, letters := map[string]bool{}, map[string]bool{}
	for _, p := range pieces {
		found[cell.SexIn(p.rest)] = true
		if len(p.rest) > 0 {
			letters[p.rest[0]], letters[p.rest[len(p.rest)-1]] = true, true
		}
	}
	both, coded, taken := found[cell.Female] && found[cell.Male], letters["m"] && letters["w"] || letters["f"] && letters["m"] != letters["h"], false
	// One sex among names that are not understood may be a place, or have the other among them.
	among := !found[cell.Both] && slices.ContainsFunc(pieces, piece.isName)
	for i := range pieces {
		p := &pieces[i]
		sex, rest := cell.SexIn(p.rest), p.rest.Without(lexicon.Female, lexicon.Male, lexicon.SexWords)
		if at := slices.IndexFunc(p.rest, lexicon.SexLetters.Holds); coded && sex == "" && at >= 0 && (at == 0 || at == len(p.rest)-1) {
			sex, rest = cell.ParseSex(p.rest[at]), slices.Delete(slices.Clone(p.rest), at, at+1)
		}
		mayBePlace := among || len(pieces) > 2 && p.rest.Has(lexicon.SexOrPlace)
		if sex != "" && (both || coded || sex != cell.Both && !mayBePlace && len(rest.Without(lexicon.CountWords, lexicon.Filler)) == 0) {
			p.sex, p.rest, p.cut, taken = sex, rest, true, true
		}
	}
	return taken
}

// takeAges reads the ages where there are several. D and R before one mark deaths and rates, as in D65_74.
func takeAges(pieces []piece, all []traits) bool {
	ages, measures, found, banded := make([]*cell.Age, len(pieces)), make([]lexicon.Role, len(pieces)), 0, false
	for i, p := range pieces {
		rest := p.rest.Without(lexicon.CountWords, lexicon.BothSexes, lexicon.Totals)
		if len(rest) > 1 && rest[0] == "x" {
			rest = rest[1:] // R puts an X before a header that starts with a digit.
		}
		if len(rest) > 1 && lexicon.IsNumber(rest[1]) {
			if measures[i] = map[string]lexicon.Role{"d": lexicon.Deaths, "r": lexicon.Ignored}[rest[0]]; measures[i] != "" {
				rest = rest[1:]
			}
		}
		age, ok := cell.ParseAge(p.text)
		if !ok || p.cut {
			age, ok = cell.AgeOf(rest)
		}
		if ok && (all[i].measure != lexicon.Ignored || !age.Bare) {
			ages[i], found = &age, found+1
			role, _ := lexicon.LabelRole(rest)
			banded = banded || !age.Bare || role == lexicon.Age || age.From == 0
		}
	}
	if guessed := guessAges(pieceTexts(pieces, all), ages); isLifetime(guessed) {
		ages, banded, found = guessed, true, len(guessed)
	}
	if !banded || found < 2 && !slices.ContainsFunc(ages, func(a *cell.Age) bool { return a != nil && a.Open }) {
		return false
	}
	settleAges(ages)
	for i, age := range ages {
		if age != nil {
			pieces[i].age, pieces[i].rest, all[i].measure = age, nil, cmp.Or(measures[i], all[i].measure)
		}
	}
	return true
}

// roleOfRest tells causes and countries by their names.
func roleOfRest(pieces []piece, all []traits) lexicon.Role {
	named, causes, countries := 0, 0, 0
	for i, p := range pieces {
		if len(p.rest) == 0 || all[i].measure == lexicon.Ignored || lexicon.IsTotal(p.rest) && !p.rest.Has(lexicon.CauseWords) {
			continue
		}
		if named++; p.rest.Has(lexicon.CauseWords) || cell.HasICD(p.text) {
			causes++
		}
		if lexicon.IsCountry(strings.Join(p.rest, "")) {
			countries++
		}
	}
	switch {
	case causes > 0 && (causes > 1 || named <= 2) && 5*causes >= named:
		return lexicon.Cause
	case countries > 0 && 2*countries >= named:
		return lexicon.Region
	}
	return lexicon.Other
}
