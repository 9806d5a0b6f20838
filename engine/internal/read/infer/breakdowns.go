package infer

import (
	"slices"

	"graunt/engine/internal/read/frame"
	"graunt/engine/internal/read/lexicon"
)

// mostBreakdowns is the number of labels up to which a column may name breakdowns.
const mostBreakdowns = 30

// breakdownColumns claims two columns that stack several breakdowns of the same deaths: one says "Age" or "Sex",
// and the next has the labels of each.
func breakdownColumns(tb *table) []claim {
	for i := 1; i < len(tb.columns); i++ {
		kind, label := tb.columns[i-1], tb.columns[i]
		if !kind.Role.IsDimension() || kind.numeric() || !label.Role.IsDimension() || kind.corrected() || label.corrected() || !tb.namesBreakdowns(kind) {
			continue
		}
		if pairs := tb.cross([]*column{kind, label}); 2*pairs.Count() <= 3*label.Count()+2*kind.Count() {
			tb.breakdown = []*column{kind, label}
			return []claim{
				kind.claim(lexicon.Ignored, byRepeats, "it says which breakdown each label of %s belongs to", frame.Quote(label.Key)),
				label.claim(lexicon.Other, byRepeats, "it has the labels of several breakdowns, each of which is a dimension"),
			}
		}
	}
	return nil
}

func (tb *table) namesBreakdowns(c *column) bool {
	texts := tb.distinct(c)
	return len(texts) > 1 && len(texts) <= mostBreakdowns && slices.ContainsFunc(texts, func(text string) bool {
		role := breakdownRole(text)
		return role == lexicon.Sex || role == lexicon.Age
	})
}

// breakdownRole returns the dimension that the name of a breakdown gives, as "Age group" and "By sex" do.
func breakdownRole(name string) lexicon.Role {
	phrase := lexicon.Split(name).Without(lexicon.DeathWords)
	if role, pure := lexicon.LabelRole(phrase); pure && role.IsDimension() {
		return role
	}
	return lexicon.Other
}

// breakdowns gives each breakdown's labels a dimension of their own. Of the rows that are totals, the first kind is kept.
func (l labeller) breakdowns(kind, label *column) *labelling {
	pairs := l.cross(l.breakdown)
	k := &labelling{pairs, make([]traits, pairs.Count()), label}
	members := make([][]int, kind.Count())
	for id, first := range pairs.First {
		members[kind.At(int(first))] = append(members[kind.At(int(first))], id)
	}
	taken, totalled := map[lexicon.Role]bool{}, false
	for at, name := range kind.texts {
		role := breakdownRole(name)
		if taken[role] || l.has(role) {
			role = lexicon.Other
		}
		taken[role] = true
		var texts []string
		for _, id := range members[at] {
			texts = append(texts, label.texts[label.At(int(pairs.First[id]))])
		}
		for i, own := range labelsOf(role, texts) {
			t := &k.traits[members[at][i]]
			switch total := own.Total || len(texts) == 1 && lexicon.Split(name).Has(lexicon.Total); {
			case total && totalled:
				t.measure = lexicon.Ignored
			case total:
				totalled = true
			default:
				t.tags = []tag{{role: role, header: name, Label: own}}
			}
			t.trace(label.origin(texts[i]), texts[i])
		}
	}
	return k
}
