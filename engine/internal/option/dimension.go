package option

import (
	"fmt"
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
