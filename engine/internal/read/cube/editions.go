package cube

import (
	"slices"

	"graunt/engine/internal/calendar"
	"graunt/engine/internal/read/frame"
)

// Editions returns the days of all the tables' editions, in order.
func (c *Cube) Editions() []calendar.Day {
	var days []calendar.Day
	for _, f := range c.Frames {
		days = append(days, f.Editions...)
	}
	slices.Sort(days)
	return slices.Compact(days)
}

// SumAsOf is Sum for the edition of one day.
func (q *Query) SumAsOf(day calendar.Day) (Vector, error) {
	then := *q
	then.edition, then.Notes = day, nil
	return then.Sum()
}

// inEdition returns the strands as they stood in the edition that is asked for. Without one, they are the latest.
func (q *Query) inEdition(strands []*strand) []*strand {
	if q.edition == 0 {
		return strands
	}
	var found []*strand
	for _, s := range strands {
		if then := s.InEdition(q.edition); then != nil {
			found = append(found, &strand{Strand: then, labels: s.labels, periods: s.periods})
		}
	}
	return found
}

// EachValue visits the values that Sum adds up, with the index of each one's period.
func (q *Query) EachValue(visit func(period int32, value float64, at frame.Place)) error {
	root, err := q.plan(q.chosen, 0)
	if err != nil {
		return err
	}
	return q.eachUnder(root, visit)
}

// eachUnder passes over what a later download restates.
func (q *Query) eachUnder(n *node, visit func(period int32, value float64, at frame.Place)) error {
	if n.step == fallBack {
		return q.eachUnder(n.children[0], visit)
	}
	for _, child := range n.children {
		if err := q.eachUnder(child, visit); err != nil {
			return err
		}
	}
	for _, s := range q.inEdition(n.strands) {
		from, refusal := q.supersededFrom(s.Frame)
		if refusal == nil {
			refusal = s.Each(func(period int32, value float64, at frame.Place) {
				if i := s.periods[period]; q.edition != 0 || from == never || q.Periods[i].Day < from && q.Periods[i].Grain.IsTime() {
					visit(i, value, at)
				}
			})
		}
		if refusal != nil {
			return refusal
		}
	}
	return nil
}
