package option

import (
	"fmt"
	"slices"
	"strings"
)

// KindDimension is the name of one of the files' dimensions, such as "age".
const KindDimension Kind = "dimension"

// Dimension declares the name of a dimension, which is empty where it is not given.
// Only the files can tell whether it is one. Spec.Otherwise says what stands without it.
func Dimension(spec Spec) Option[string] {
	return declare(spec, KindDimension, "", func(raw any) (string, error) {
		name, isText := raw.(string)
		if !isText {
			return "", fmt.Errorf("%s is not the name of a dimension. Give one such as \"age\", \"sex\" or \"region\"", show(raw))
		}
		return strings.TrimSpace(name), nil
	})
}

// Dimensions is Dimension that also takes a list of names. Its value is a name or a list, as it was given: see DimensionNames.
func Dimensions(spec Spec) Option[any] {
	one := Dimension(spec)
	spec.Several = true
	return declare(spec, KindDimension, nil, func(raw any) (any, error) {
		if _, isList := raw.([]any); isList {
			return listOf(raw, one.parse)
		}
		return one.parse(raw)
	})
}

// DimensionNames returns the names in a value of Dimensions.
func DimensionNames(value any) []string {
	names, _ := value.([]string)
	if name, single := value.(string); single {
		names = []string{name}
	}
	return slices.DeleteFunc(slices.Clone(names), func(name string) bool { return name == "" })
}
