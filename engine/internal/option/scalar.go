package option

import (
	"encoding/json"
	"fmt"
	"math"
	"strconv"
	"strings"

	"graunt/engine/internal/pattern"
)

// Every kind also takes its value as text, which is how the command line gives it.

// Integer declares a whole number from least to most.
func Integer(spec Spec, fallback, least, most int) Option[int] {
	spec.Min, spec.Max = new(float64(least)), new(float64(most))
	return declare(spec, KindInteger, fallback, func(raw any) (int, error) {
		value, err := spec.number(raw)
		if err == nil && value != math.Trunc(value) {
			err = fmt.Errorf("%s is not a whole number. Give one %s", show(raw), spec.Bounds())
		}
		return int(value), err
	})
}

// Number declares a number from least to most.
func Number(spec Spec, fallback, least, most float64) Option[float64] {
	spec.Min, spec.Max = &least, &most
	return declare(spec, KindNumber, fallback, spec.number)
}

// Positive declares a number above zero and up to most.
func Positive(spec Spec, fallback, most float64) Option[float64] {
	spec.AboveMin = true
	return Number(spec, fallback, 0, most)
}

// Tunable is a number that may be left to the method to find.
type Tunable struct {
	Value float64
	Auto  bool
}

const autoKeyword = "auto"

// MarshalJSON writes the number, or "auto".
func (t Tunable) MarshalJSON() ([]byte, error) {
	if t.Auto {
		return json.Marshal(autoKeyword)
	}
	return json.Marshal(t.Value)
}

// NumberOrAuto declares a number from least to most that may also be "auto".
func NumberOrAuto(spec Spec, fallback Tunable, least, most float64) Option[Tunable] {
	spec.Min, spec.Max, spec.Keyword = &least, &most, autoKeyword
	return declare(spec, KindNumber, fallback, func(raw any) (Tunable, error) {
		if isWord(raw, autoKeyword) {
			return Tunable{Auto: true}, nil
		}
		value, err := spec.number(raw)
		return Tunable{Value: value}, err
	})
}

// Switch declares an option that is true or false.
func Switch(spec Spec, fallback bool) Option[bool] {
	return declare(spec, KindSwitch, fallback, truth)
}

// OneOf declares a choice. The first is the default.
func OneOf(spec Spec, choices ...Choice) Option[string] {
	spec.Choices = choices
	return declare(spec, KindChoice, choices[0].Value, func(raw any) (string, error) {
		values := make([]string, len(choices))
		for i, choice := range choices {
			// The command reads 1.0 as a number.
			if number, err := strconv.ParseFloat(choice.Value, 64); isWord(raw, choice.Value) || err == nil && raw == any(number) {
				return choice.Value, nil
			}
			values[i] = choice.Value
		}
		return "", fmt.Errorf("%s is not one of its choices, which are %s", show(raw), strings.Join(values, ", "))
	})
}

// OneOfOrYear declares a choice that may also be a year, which is then kept as text.
func OneOfOrYear(spec Spec, choices ...Choice) Option[string] {
	named := OneOf(spec, choices...)
	return declare(named.spec, KindChoice, choices[0].Value, func(raw any) (string, error) {
		if year, err := strconv.Atoi(asText(raw)); err == nil && year >= 1000 && year <= 9999 {
			return strconv.Itoa(year), nil
		}
		value, err := named.parse(raw)
		if err != nil {
			err = fmt.Errorf("%w, or a year", err)
		}
		return value, err
	})
}

// Bounds says in words which numbers the option takes.
func (s Spec) Bounds() string {
	form := "from %s to %s"
	if s.AboveMin {
		form = "above %s and up to %s"
	}
	bounds := fmt.Sprintf(form, show(*s.Min), show(*s.Max))
	if s.Keyword != "" {
		bounds += ", or " + strconv.Quote(s.Keyword)
	}
	return bounds
}

func (s Spec) number(raw any) (float64, error) {
	value, isNumber := raw.(float64)
	if text, isText := raw.(string); isText {
		parsed, err := strconv.ParseFloat(withoutThousands(strings.TrimSpace(text)), 64)
		value, isNumber = parsed, err == nil
	}
	switch {
	case !isNumber || math.IsNaN(value):
		return 0, fmt.Errorf("%s is not a number. Give one %s", show(raw), s.Bounds())
	case value < *s.Min || value > *s.Max || (s.AboveMin && value == *s.Min):
		return 0, fmt.Errorf("%s is out of range. Give a number %s", show(value), s.Bounds())
	default:
		return value, nil
	}
}

// thousands matches a number whose commas can only part thousands: 1,000 but not 0,500 or 1,5.
var thousands = pattern.Lazy(`^[-+]?[1-9]\d{0,2}(,\d{3})+(\.\d*)?$`)

func withoutThousands(text string) string {
	if strings.Contains(text, ",") && thousands().MatchString(text) {
		return strings.ReplaceAll(text, ",", "")
	}
	return text
}

func truth(raw any) (bool, error) {
	switch {
	case raw == true || isWord(raw, "true"):
		return true, nil
	case raw == false || isWord(raw, "false"):
		return false, nil
	default:
		return false, fmt.Errorf("%s is neither true nor false", show(raw))
	}
}

func isWord(raw any, word string) bool {
	text, isText := raw.(string)
	return isText && strings.EqualFold(strings.TrimSpace(text), word)
}

// show writes a value as the request had it, cut short where it is long.
func show(raw any) string {
	var text strings.Builder
	encoder := json.NewEncoder(&text)
	encoder.SetEscapeHTML(false)
	if encoder.Encode(raw) != nil {
		return fmt.Sprint(raw)
	}
	const longest = 60
	runes := []rune(strings.TrimSpace(text.String()))
	if len(runes) > longest {
		return string(runes[:longest]) + "…"
	}
	return string(runes)
}
