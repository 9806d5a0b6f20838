package causes

import (
	"cmp"
	"slices"
	"strings"

	"graunt/engine/internal/list"
	"graunt/engine/internal/measure"
	"graunt/engine/internal/words"
)

func (c *cause) rowName() string { return cmp.Or(c.group, c.name) }

// mergeGroups lays out the rows: the total, each group, and each part that is in none.
// No count decides their order, so two runs' tables line up.
func (p *plan) mergeGroups() ([]measure.Part, error) {
	rows := []measure.Part{{Name: totalName, Series: p.series(p.total.summed), Detailed: true}}
	for _, group := range groupsOption.Get(p.options) {
		members, err := p.fittedAmong(group.Labels, groupsOption.Refuse)
		if err != nil {
			return nil, err
		}
		for _, c := range members {
			if c.group != "" {
				return nil, groupsOption.Refuse("%s is in both %s and %s, so its deaths would count twice. Keep it in one.", words.Quoted(c.name), words.Quoted(c.group), words.Quoted(group.Name))
			}
			c.group = group.Name
		}
		if len(members) > 0 {
			rows = append(rows, p.rowOf(members...))
		}
	}
	groups := len(rows)
	for _, c := range list.Filter(p.parts, func(c *cause) bool { return c.group == "" }) {
		rows = append(rows, p.rowOf(c))
	}
	for _, group := range rows[1:groups] {
		if slices.ContainsFunc(slices.Concat(rows[:1], rows[groups:]), func(r measure.Part) bool { return strings.EqualFold(r.Name, group.Name) }) {
			return nil, groupsOption.Refuse("%s already names a row of the results. Give the group another name, or put that cause in it.", words.Quoted(group.Name))
		}
	}
	return rows, nil
}

func (p *plan) rowOf(members ...*cause) measure.Part {
	r := measure.Part{Name: members[0].rowName(), Series: p.series(p.sumOf(members).summed), Detailed: true}
	for s := range p.strata {
		for _, c := range members {
			r.Strata = append(r.Strata, s*len(p.parts)+slices.Index(p.parts, c))
		}
	}
	return r
}
