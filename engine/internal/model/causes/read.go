package causes

import (
	"slices"
	"strings"

	"graunt/engine/internal/list"
	"graunt/engine/internal/method"
	"graunt/engine/internal/read/dataset"
	"graunt/engine/internal/words"
)

const mostStrata = 120

// read takes every cause's deaths from the files, in each stratum.
func read(job method.Job) (source, error) {
	along, strata, err := findStrata(job)
	if err != nil {
		return source{}, err
	}
	selection := job.Select
	if len(strata) > 0 {
		selection = job.Data.Without(selection, along)
		selection[along] = list.Map(strata, func(label dataset.Label) string { return label.Value })
	}
	whole, listed, err := job.Data.Causes(selection)
	if err != nil {
		return source{}, err
	}
	from := newSource(whole, listed)
	if len(strata) < 2 {
		from.addStratum("", whole.Timeline, listed)
	} else {
		selection = job.Data.Without(selection, dimension)
		for _, label := range strata {
			selection[along] = []string{label.Value}
			series, listed, err := job.Data.Causes(selection)
			if err != nil {
				return from, err
			}
			from.addStratum(label.Title, series.Timeline, listed)
		}
	}
	from.matchAcrossFiles()
	from.narrow()
	return from, nil
}

func findStrata(job method.Job) (along string, labels []dataset.Label, err error) {
	name := strataOption.Get(job.Options)
	if name == "" {
		return "", nil, nil
	}
	oneFit := strataOption.Fix("Make one fit", nil)
	dimensions := list.Filter(job.Data.Dimensions(job.Select), func(d dataset.Dimension) bool { return d.Name != dimension && !d.Single })
	at := slices.IndexFunc(dimensions, func(d dataset.Dimension) bool {
		return strings.EqualFold(d.Name, name) || strings.EqualFold(d.Title, name)
	})
	if at < 0 {
		remedy := "Beside the cause they have no dimension, so leave the option out."
		if len(dimensions) > 0 {
			remedy = "Choose one of " + strings.Join(list.Map(dimensions, func(d dataset.Dimension) string { return d.Name }), ", ") + "."
		}
		return "", nil, strataOption.Refuse("the files have no strata by %q. %s", name, remedy).WithFix(oneFit)
	}
	labels, err = job.Data.Parts(dimensions[at].Name, job.Select)
	if len(labels) > mostStrata {
		err = strataOption.Refuse("there are %s strata by %s, and the limit is %d. Select those that you want.", words.Count(len(labels)), name, mostStrata).WithFix(oneFit)
	}
	return dimensions[at].Name, labels, err
}

// narrow keeps the causes that the selection names, unless it names none or their total.
func (s *source) narrow() {
	kept := list.Filter(s.causes, func(c *cause) bool { return c.selected })
	if len(kept) > 0 && !slices.ContainsFunc(kept, func(c *cause) bool { return c.use == asTotal }) {
		s.causes, s.narrowed = kept, true
		s.notes.Inform("The selection names some causes only, so the total is their sum and not all deaths.")
	}
}
