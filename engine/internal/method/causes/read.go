package causes

import (
	"maps"
	"slices"
	"strings"

	"graunt/engine/internal/dataset"
	"graunt/engine/internal/fault"
	"graunt/engine/internal/method"
	"graunt/engine/internal/result"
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
		selection = choosing(job.Data, selection, along, strata...)
	}
	open := job.Data.Without(selection, dimension)
	labels := causeLabels(job.Data, selection)
	whole, err := seriesOf(job.Data, open, labels)
	if err != nil {
		return source{}, err
	}
	from := newSource(whole)
	if err := from.list(job.Data, open, labels); err != nil {
		return from, err
	}
	if len(strata) < 2 {
		from.addStratum("", whole)
	} else {
		for _, label := range strata {
			series, err := seriesOf(job.Data, choosing(job.Data, open, along, label), labels)
			if err != nil {
				return from, err
			}
			from.addStratum(label.Title, series)
		}
	}
	from.matchAcrossFiles()
	return from, from.narrow(job.Data, selection)
}

// seriesOf returns the deaths of each cause. Days are summed to weeks.
func seriesOf(data *dataset.Collection, selection dataset.Selection, labels []dataset.Label) (series []*dataset.Series, err error) {
	series = make([]*dataset.Series, len(labels))
	for i, label := range labels {
		if series[i], err = data.Series(choosing(data, selection, dimension, label)); err != nil {
			return nil, err
		}
		series[i] = method.InWeeks(series[i])
	}
	return series, nil
}

// choosing returns a selection with these labels along a dimension.
func choosing(data *dataset.Collection, from dataset.Selection, along string, labels ...dataset.Label) dataset.Selection {
	selection := dataset.Selection{}
	maps.Copy(selection, data.Without(from, along))
	selection[along] = each(labels, func(label dataset.Label) string { return label.Value })
	return selection
}

func findStrata(job method.Job) (along string, labels []dataset.Label, err error) {
	name := strataOption.Get(job.Options)
	if name == "" {
		return "", nil, nil
	}
	oneFit := fault.Fix{Label: "Make one fit", Options: map[string]any{"strata": nil}}
	dimensions := filter(job.Data.Dimensions(job.Select), func(d dataset.Dimension) bool { return d.Name != dimension && !d.Single })
	at := slices.IndexFunc(dimensions, func(d dataset.Dimension) bool {
		return strings.EqualFold(d.Name, name) || strings.EqualFold(d.Title, name)
	})
	if at < 0 {
		remedy := "Beside the cause they have no dimension, so leave the option out."
		if len(dimensions) > 0 {
			remedy = "Choose one of " + strings.Join(each(dimensions, func(d dataset.Dimension) string { return d.Name }), ", ") + "."
		}
		return "", nil, strataOption.Refuse("the files have no strata by %q. %s", name, remedy).WithFix(oneFit)
	}
	labels, err = job.Data.Parts(dimensions[at].Name, job.Select)
	if len(labels) > mostStrata {
		err = strataOption.Refuse("there are %s strata by %s, and the limit is %d. Select those that you want.", words.Count(len(labels)), name, mostStrata).WithFix(oneFit)
	}
	return dimensions[at].Name, labels, err
}

// list makes a cause of each label, and sets aside those that the files' words show to be no part.
func (s *source) list(data *dataset.Collection, selection dataset.Selection, labels []dataset.Label) error {
	parts, err := data.Parts(dimension, selection)
	for _, label := range labels {
		c := &cause{name: label.Title, code: label.Value, listed: true, selected: label.Chosen}
		switch {
		case label.Total:
			c.set(asTotal, "Deaths from all causes.")
		case isDetail(label.Title) || !slices.ContainsFunc(parts, func(part dataset.Label) bool { return part.Value == label.Value }):
			c.set(overlapping, "By its name, it counts deaths that other causes count too.")
		}
		s.causes = append(s.causes, c)
	}
	return err
}

// narrow keeps the causes that the selection names, unless it names none, all or their total.
func (s *source) narrow(data *dataset.Collection, selection dataset.Selection) error {
	open := data.Without(selection, dimension)
	for name, named := range selection {
		if _, stays := open[name]; stays || len(named) == 0 || slices.Contains(named, "*") {
			continue
		}
		// The reader refuses a label that the files do not have.
		if _, err := data.Series(selection); err != nil {
			return err
		}
		kept := filter(s.causes, func(c *cause) bool { return c.selected })
		if len(kept) > 0 && !slices.ContainsFunc(kept, func(c *cause) bool { return c.use == asTotal }) {
			s.causes, s.narrowed = kept, true
			s.note(result.Inform("The selection names some causes only, so the total is their sum and not all deaths."))
		}
	}
	return nil
}
