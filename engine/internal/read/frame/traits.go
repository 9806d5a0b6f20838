package frame

import (
	"cmp"
	"slices"
	"strconv"
	"strings"

	"graunt/engine/internal/read/cell"
	"graunt/engine/internal/read/lexicon"
)

// traits is what one text says of the numbers that it heads, be it a header, a heading or a row's label.
type traits struct {
	measure lexicon.Role
	// thousands says that the numbers are given in thousands.
	thousands bool
	time      cell.Time
	tags      []tag
	// by is the role that a heading such as "Deaths by region" gives to the labels under it.
	by lexicon.Role
}

// tag is a label and its dimension.
type tag struct {
	role   lexicon.Role
	header string
	coarse bool
	// also are the headers of columns that give other names for it.
	also []string
	Label
}

func (t *traits) tagged(role lexicon.Role) bool {
	return slices.ContainsFunc(t.tags, func(g tag) bool { return g.role == role })
}

// labelKey is the same for traits that have the same labels, with or without regard to totals.
func (t *traits) labelKey(totals bool) string {
	var key strings.Builder
	for _, g := range t.tags {
		if totals || !g.Total {
			key.WriteString("|" + string(g.role) + g.Key)
		}
	}
	return key.String()
}

// add takes in what another text says. Anything that rules the numbers out as counts stands.
func (t *traits) add(other traits) {
	if t.measure != lexicon.Ignored && other.measure != "" {
		t.measure = other.measure
	}
	t.thousands, t.by = t.thousands || other.thousands, cmp.Or(other.by, t.by)
	t.time = merged(t.time, other.time)
	t.tags = append(slices.Clip(t.tags), other.tags...)
}

// describer reads texts that stand side by side and may each name several things, such as "Deaths, males, 65-74".
type describer struct {
	// header names the dimension of whatever else they say, and role is its role if that is known.
	header string
	role   lexicon.Role
	// years and ages say whether a number in a text may be a year or an age.
	years, ages bool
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
		all[i] = traits{measure: lexicon.Measure(phrase), thousands: phrase.Has(lexicon.Thousands)}
		pieces[i] = piece{text: text, rest: phrase.Without(lexicon.Counts, lexicon.Thousands, lexicon.LifeTable)}
		if d.years {
			all[i].time = pieces[i].takeTime()
		}
	}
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
		add := func(role lexicon.Role, label Label) {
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
		case unknown && ages && (p.sex != "" || !sexes || !slices.Contains(p.rest, "sex")):
			add(lexicon.Age, plainLabel("unknown"))
		case sexes && (unknown || p.sex == "" && p.rest.Is(lexicon.OtherSex)):
			add(lexicon.Sex, plainLabel("unknown"))
		case lexicon.IsTotal(p.rest) && named, i == total:
			add(role, Label{Key: totalKey, Text: p.name("Total"), Total: true})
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
	for i := range pieces {
		p := &pieces[i]
		sex, rest := cell.SexIn(p.rest), p.rest.Without(lexicon.Female, lexicon.Male, lexicon.SexWords)
		if at := slices.IndexFunc(p.rest, lexicon.SexLetters.Holds); coded && sex == "" && at >= 0 && (at == 0 || at == len(p.rest)-1) {
			sex, rest = cell.ParseSex(p.rest[at]), slices.Delete(slices.Clone(p.rest), at, at+1)
		}
		mayBePlace := len(pieces) > 2 && p.rest.Has(lexicon.SexOrPlace)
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
