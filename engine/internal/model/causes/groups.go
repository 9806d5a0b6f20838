package causes

import (
	"slices"
	"strings"
)

// mergeGroups lays out the rows: each group, each part that is in none, and last the total.
func (p *plan) mergeGroups() error {
	for _, group := range groupsOption.Get(p.options) {
		members, err := p.fittedAmong(group.Labels, groupsOption.Refuse)
		if err != nil {
			return err
		}
		for _, c := range members {
			if c.group != "" {
				return groupsOption.Refuse("%s is in both %s and %s, so its deaths would count twice. Keep it in one.", quoted(c.name), quoted(c.group), quoted(group.Name))
			}
			c.group = group.Name
		}
		if len(members) > 0 {
			p.addRow(group.Name, members, p.sumOf(members))
		}
	}
	groups := len(p.rows)
	for _, c := range p.parts {
		if c.group == "" {
			p.addRow(c.name, []*cause{c}, c.summed)
		}
	}
	p.addRow(totalName, p.parts, p.total.summed)
	for _, group := range p.rows[:groups] {
		if slices.ContainsFunc(p.rows[groups:], func(r *row) bool { return strings.EqualFold(r.name, group.name) }) {
			return groupsOption.Refuse("%s already names a row of the results. Give the group another name, or put that cause in it.", quoted(group.name))
		}
	}
	return nil
}

func (p *plan) addRow(name string, members []*cause, observed []float64) {
	parts := each(members, func(c *cause) int { return slices.Index(p.parts, c) })
	p.rows = append(p.rows, &row{name: name, observed: observed, expected: make([]float64, p.line.Len), parts: parts})
}
