// Package option lets a method declare each option once.
// Validation, the page's form and the command's help all come from that declaration.
package option

import (
	"maps"
	"slices"
	"strings"

	"graunt/engine/internal/fault"
)

// Kind is the shape of an option's value.
type Kind string

// The kinds, with the JSON that each takes.
const (
	KindInteger Kind = "integer" // 2500
	KindNumber  Kind = "number"  // 0.9885, or Spec.Keyword
	KindSwitch  Kind = "switch"  // true
	KindChoice  Kind = "choice"  // one of Spec.Choices
	KindMoment  Kind = "moment"  // "2020-03-01", a year or a week number
	KindMoments Kind = "moments" // [207, 208]
	KindRange   Kind = "range"   // {"from": ..., "to": ...}
	KindRanges  Kind = "ranges"  // a list of ranges
	KindWindows Kind = "windows" // a list of ranges, each with a "name" and perhaps Spec.Flag
)

// Choice is one value of a choice, with its label on the page.
type Choice struct {
	Value string `json:"value"`
	Label string `json:"label"`
}

// Slider is the usual range of a number. One that is typed may lie outside it.
type Slider struct {
	Min  float64 `json:"min"`
	Max  float64 `json:"max"`
	Step float64 `json:"step"`
}

// Spec describes an option.
type Spec struct {
	Name  string `json:"name"`
	Label string `json:"label"`
	// Help is one line.
	Help string `json:"help"`
	// Section is the heading of a group of rarely used options, which the page folds away.
	Section string `json:"section,omitempty"`
	Kind    Kind   `json:"kind"`
	// Default is nil where the data decide. Otherwise then says in a few words how.
	Default   any    `json:"default,omitempty"`
	Otherwise string `json:"otherwise,omitempty"`
	// Formerly is the default of release 1.0, where that was another. Work saved then is given it, and so keeps its figures.
	Formerly any `json:"formerly,omitempty" ts:"OptionValue"`
	// Min and Max bound a number. Both are allowed values, unless AboveMin is set.
	Min      *float64 `json:"min,omitempty"`
	Max      *float64 `json:"max,omitempty"`
	AboveMin bool     `json:"above_min,omitempty"`
	// Keyword is a word that may stand for a number, such as "auto".
	Keyword string   `json:"keyword,omitempty"`
	Choices []Choice `json:"choices,omitempty"`
	// Unit is set on a range that is not on the series' own timeline: "year" or "age".
	Unit string `json:"unit,omitempty"`
	// Several says that a list of dimensions is taken too.
	Several bool `json:"several,omitempty"`
	// Flag is a true-or-false field that each window may have beside its name and range.
	Flag *Choice `json:"flag,omitempty"`
	// Slider is set on a number that is worth dragging. The page previews the result while it moves.
	Slider *Slider `json:"slider,omitempty"`
}

// Declared is an option of any type.
type Declared interface {
	Describe() Spec
	read(raw any) (any, error)
}

// Option is a declared option whose value is a T.
type Option[T any] struct {
	spec     Spec
	fallback T
	parse    func(raw any) (T, error)
}

func declare[T any](spec Spec, kind Kind, fallback T, parse func(any) (T, error)) Option[T] {
	spec.Kind = kind
	if spec.Otherwise == "" {
		spec.Default = fallback
	}
	return Option[T]{spec, fallback, parse}
}

// Describe returns the declaration.
func (o Option[T]) Describe() Spec { return o.spec }

func (o Option[T]) read(raw any) (any, error) { return o.parse(raw) }

// Get returns the value that was given, or else the default.
func (o Option[T]) Get(v *Values) T {
	if value, given := v.given[o.spec.Name].(T); given {
		return value
	}
	return o.fallback
}

// Given reports whether the request has a value for the option.
func (o Option[T]) Given(v *Values) bool {
	_, given := v.given[o.spec.Name]
	return given
}

// Settle records the value that the data decided for an option that was not given, so that the page can show it.
func (o Option[T]) Settle(v *Values, value T) {
	if !o.Given(v) {
		v.used[o.spec.Name] = value
	}
}

// Give sets a value as though the request had it, for a run that another run makes.
func (o Option[T]) Give(v *Values, value T) { v.given[o.spec.Name], v.used[o.spec.Name] = value, value }

// Refuse returns a refusal that names the option.
func (o Option[T]) Refuse(format string, args ...any) *fault.Error {
	return fault.InOption(o.spec.Name, format, args...)
}

// Fix returns the remedy that gives the option a value, as a request would have it. Nil restores the default.
func (o Option[T]) Fix(label string, value any) fault.Fix {
	return fault.Fix{Label: label, Options: map[string]any{o.spec.Name: value}}
}

// Ordered refuses a pair of bounds where the least is above the greatest.
// It blames the greatest, or the least where only that was given, and names the other by its label.
func Ordered(v *Values, least, greatest Option[float64]) error {
	low, high := least.Get(v), greatest.Get(v)
	switch {
	case low <= high:
		return nil
	case greatest.Given(v):
		return greatest.Refuse("%g is below “%s”, which is %g. Raise the one or lower the other.", high, least.spec.Label, low)
	default:
		return least.Refuse("%g is above “%s”, which is %g. Lower the one or raise the other.", low, greatest.spec.Label, high)
	}
}

// Values holds a request's checked options.
type Values struct{ given, used map[string]any }

func defaults(declared []Declared) *Values {
	values := &Values{given: map[string]any{}, used: map[string]any{}}
	for _, option := range declared {
		if spec := option.Describe(); spec.Default != nil {
			values.used[spec.Name] = spec.Default
		}
	}
	return values
}

// Parse checks decoded JSON against the declarations. A null counts as not given.
func Parse(declared []Declared, raw map[string]any) (*Values, error) {
	values := defaults(declared)
	names := make([]string, len(declared))
	for i, option := range declared {
		names[i] = option.Describe().Name
	}
	for _, name := range slices.Sorted(maps.Keys(raw)) {
		if !slices.Contains(names, name) {
			return nil, fault.InOption(name, "this method has no such option. Its options are %s.", strings.Join(names, ", "))
		}
	}
	// In the order of the form, so that the first fault in it is the one that is named.
	for at, name := range names {
		if raw[name] == nil {
			continue
		}
		value, err := declared[at].read(raw[name])
		if err != nil {
			return nil, fault.InOption(name, "%v.", err)
		}
		values.given[name], values.used[name] = value, value
	}
	return values, nil
}

// Used returns the value of each option that has one, in a form that a request accepts.
func (v *Values) Used() map[string]any { return maps.Clone(v.used) }

// For returns values for another run with those options. It carries over what was given for each, and nothing that was settled.
func (v *Values) For(declared []Declared) *Values {
	values := defaults(declared)
	for _, option := range declared {
		name := option.Describe().Name
		if value, given := v.given[name]; given {
			values.given[name], values.used[name] = value, value
		}
	}
	return values
}

// GiveFormer gives each option that was not given its default of release 1.0.
func (v *Values) GiveFormer(declared []Declared) {
	for _, option := range declared {
		spec := option.Describe()
		if _, given := v.given[spec.Name]; spec.Formerly != nil && !given {
			value, _ := option.read(spec.Formerly) // A test reads every one.
			v.given[spec.Name], v.used[spec.Name] = value, value
		}
	}
}

// Used returns the value that the option had in a run, whether given or settled.
func (o Option[T]) Used(v *Values) T {
	value, _ := v.used[o.spec.Name].(T)
	return value
}

// Adopt settles each option that was not given as another run settled it.
func (v *Values) Adopt(other *Values) {
	for name, value := range other.used {
		if _, given := v.given[name]; !given {
			v.used[name] = value
		}
	}
}

// Follow gives the option the value that it had in another run, whether given or settled there.
func (o Option[T]) Follow(v, other *Values) {
	if value, has := other.used[o.spec.Name].(T); has {
		o.Give(v, value)
	}
}
