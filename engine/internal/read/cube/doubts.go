package cube

import (
	"fmt"
	"slices"

	"graunt/engine/internal/fault"
	"graunt/engine/internal/read/cell"
	"graunt/engine/internal/read/frame"
	"graunt/engine/internal/read/lexicon"
	"graunt/engine/internal/result"
)

// A label that is not understood is neither dropped from a sum nor added to it on a guess.
// The user is asked, and shown what each reading gives.

// renaming returns a fix that reads a label as another.
func (l *Label) renaming(name, format string, args ...any) fault.Fix {
	return l.from[0].Renaming(fmt.Sprintf(format, args...), l.Origin, name)
}

func (p planner) askIfTotal(parts []int) *fault.Error {
	l := p.d.suspect
	own, all := p.size(p.at, []int{slices.Index(p.d.Labels, l)}), p.size(p.at, parts)
	name := frame.Quote(l.Text)
	refusal := p.refuse(p.d, "%s is not understood as a label for %s. It has %s and the other labels have %s, so it may be their total or one more part. Say which, or select the labels to sum.",
		name, p.d.Name, p.amount(own), p.amount(all-own))
	if l.Origin.Column == "" {
		return refusal
	}
	return refusal.
		WithFix(l.renaming(cell.Both, "%s is the total: %s", name, p.amount(own))).
		WithFix(l.renaming(l.Origin.Text, "Add it to the others: %s", p.amount(all))).
		WithFix(l.renaming(string(lexicon.Ignored), "Leave it out: %s", p.amount(all-own)))
}

// noteSuspect warns of a cause that is taken for a part, although it may be the total.
func (q *Query) noteSuspect(l *Label) {
	name := frame.Quote(l.Text)
	note := result.Warn("%s is not known as a cause, and has more deaths than the others together. It is taken for one more cause: if it is their total, they count twice.", name)
	if l.Origin.Column != "" {
		note = note.WithFix(l.renaming(cell.Both, "Read %s as the total", name))
	}
	q.attach(note)
}

// withStrange sums all ages where some labels are no ages. They are added if the user named them, or if
// the bands leave a gap for each.
func (p planner) withStrange(parts, strange, unknown []int) (*node, error) {
	bands, found := p.d.tile(parts, p.d.extent(parts), false, true)
	if !found {
		return p.tiled(p.d.extent(parts))
	}
	doubtful := slices.DeleteFunc(slices.Clone(strange), func(id int) bool { return p.d.Labels[id].Origin.Given })
	gaps := p.d.gaps(bands)
	switch {
	case len(doubtful) == 0 || p.trusting:
	case p.Frames[0].Records:
		// Each record is a death, whatever its age.
	case (len(doubtful) == len(gaps) || p.d.areInfants(doubtful, gaps)) && !slices.ContainsFunc(doubtful, func(id int) bool { return p.d.Labels[id] == p.d.suspect }):
		l := p.d.Labels[doubtful[0]]
		note := result.Warn("The sum over ages takes in what could not be read as an age, as the bands leave a gap for it: %s, with %s.", p.d.list(doubtful), p.amount(p.size(p.at, doubtful)))
		if len(gaps) == 1 && len(doubtful) == 1 && l.Origin.Column != "" {
			note = note.WithFix(l.renaming(gaps[0].String(), "Read %s as %s", frame.Quote(l.Text), gaps[0].Words()))
		}
		p.attach(note)
	default:
		return nil, p.askIfAge(doubtful[0], slices.Concat(bands, unknown))
	}
	return p.sum(slices.Concat(bands, strange, unknown))
}

func (p planner) askIfAge(id int, others []int) *fault.Error {
	l := p.d.Labels[id]
	name, own, rest := frame.Quote(l.Text), p.size(p.at, []int{id}), p.size(p.at, others)
	refusal := p.refuse(p.d, "%s could not be read as an age. It has %s, which may or may not be among the %s of the age bands. Say which, or rename it to its ages.",
		name, p.amount(own), p.amount(rest))
	if l.Origin.Column == "" {
		return refusal
	}
	if own >= rest {
		refusal = refusal.WithFix(l.renaming(cell.Both, "%s is the total: %s", name, p.amount(own)))
	}
	return refusal.
		WithFix(l.renaming("unknown", "Add it, as of unknown age: %s", p.amount(rest+own))).
		WithFix(l.renaming(string(lexicon.Ignored), "Leave it out: %s", p.amount(rest)))
}

// areInfants reports whether some labels are ages in days, weeks or months, and the bands lack only the first year.
func (d *Dimension) areInfants(ids []int, gaps []cell.Band) bool {
	return slices.Equal(gaps, []cell.Band{cell.Between(0, 1)}) &&
		!slices.ContainsFunc(ids, func(id int) bool { return !lexicon.Split(d.Labels[id].Text).Has(lexicon.AgeInLess) })
}

// gaps returns the ages that bands, which are in order, leave out.
func (d *Dimension) gaps(bands []int) []cell.Band {
	var gaps []cell.Band
	next := 0
	for _, id := range bands {
		band := d.Labels[id].Band
		if band.From > next {
			gaps = append(gaps, cell.Between(next, band.From))
		}
		next = band.End()
	}
	if next <= cell.Oldest {
		gaps = append(gaps, cell.Between(next, cell.Oldest+1))
	}
	return gaps
}
