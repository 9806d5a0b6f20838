package infer

import (
	"cmp"
	"slices"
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
	takeCauses(pieces, all)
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
		if lexicon.IsCountry(strings.Join(p.rest, "")) || isNUTS(p.text) {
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

// isNUTS reports whether a text is the code of a European region, such as PL21.
func isNUTS(text string) bool {
	return len(text) > 2 && len(text) <= 5 && text == strings.ToUpper(text) && lexicon.Country(text[:2]) != "" && strings.ContainsAny(text, "0123456789")
}
