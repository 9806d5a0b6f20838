package option

import (
	"fmt"
	"maps"
	"slices"
	"strings"
)

// The kinds that name labels of the dimension in Spec.Unit. Only the files can tell whether they are labels.
const (
	KindLabels Kind = "labels" // ["heart", "stroke"]
	KindGroups Kind = "groups" // [{"name": "circulatory", "labels": ["heart", "stroke"]}]
)

// Labels declares a list of a dimension's labels. As text they are parted by semicolons, since labels often hold commas.
func Labels(spec Spec) Option[[]string] {
	return declare(spec, KindLabels, []string{}, func(raw any) ([]string, error) { return listOf(parted(raw, ";"), label) })
}

// Group is a name for several labels.
type Group struct {
	Name   string   `json:"name"`
	Labels []string `json:"labels"`
}

// Groups declares a list of named groups of labels. As text it is "NAME:LABEL+LABEL;NAME:LABEL+LABEL".
// An object from names to lists of labels is taken too.
func Groups(spec Spec) Option[[]Group] {
	return declare(spec, KindGroups, []Group{}, func(raw any) ([]Group, error) {
		groups, err := listOf(parted(byName(raw), ";"), group)
		for i, each := range groups {
			if slices.ContainsFunc(groups[:i], func(g Group) bool { return strings.EqualFold(g.Name, each.Name) }) {
				return nil, fmt.Errorf("the name %s is used twice. Give each group its own", show(each.Name))
			}
		}
		return groups, err
	})
}

// byName turns an object from names to labels into a list of groups, and leaves anything else as it is.
func byName(raw any) any {
	fields, isObject := raw.(map[string]any)
	if !isObject || fields["labels"] != nil {
		return raw
	}
	groups := []any{}
	for _, name := range slices.Sorted(maps.Keys(fields)) {
		groups = append(groups, map[string]any{"name": name, "labels": fields[name]})
	}
	return groups
}

func group(raw any) (Group, error) {
	fields, _ := raw.(map[string]any)
	if text, isText := raw.(string); isText {
		name, labels, _ := strings.Cut(text, ":")
		fields = map[string]any{"name": name, "labels": labels}
	}
	name := strings.TrimSpace(asText(fields["name"]))
	labels, err := listOf(parted(fields["labels"], "+"), label)
	if err != nil || len(fields) != 2 || name == "" || len(labels) == 0 {
		return Group{}, fmt.Errorf(`%s is not a group. Give its "name" and a list of its "labels", or write NAME:LABEL+LABEL`, show(raw))
	}
	return Group{name, labels}, nil
}

func label(raw any) (string, error) {
	switch raw.(type) {
	case string, float64:
		if text := strings.TrimSpace(asText(raw)); text != "" {
			return text, nil
		}
	}
	return "", fmt.Errorf("%s is not a label. Give it as the file writes it", show(raw))
}

// parted cuts text into a list at each separator, and leaves anything else as it is.
func parted(raw any, separator string) any {
	text, isText := raw.(string)
	if !isText {
		return raw
	}
	items := []any{}
	for part := range strings.SplitSeq(text, separator) {
		if strings.TrimSpace(part) != "" {
			items = append(items, part)
		}
	}
	return items
}
