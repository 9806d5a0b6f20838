package option

import (
	"encoding/json"
	"fmt"
	"maps"
	"slices"
	"strconv"
	"strings"

	"graunt/engine/internal/calendar"
)

// Moment declares a date, a year or a week number. Spec.Otherwise says what stands when it is not given.
func Moment(spec Spec) Option[calendar.Moment] {
	return declare(spec, KindMoment, calendar.Moment{}, moment)
}

// Moments declares a list of dates or week numbers. As text it is "207-209, 261".
func Moments(spec Spec) Option[[]calendar.Moment] {
	return declare(spec, KindMoments, []calendar.Moment{}, func(raw any) ([]calendar.Moment, error) {
		runs, err := listOf(raw, momentRun)
		return append([]calendar.Moment{}, slices.Concat(runs...)...), err
	})
}

// Range declares one range. As text it is "FROM..TO".
func Range(spec Spec) Option[calendar.Range] {
	return declare(spec, KindRange, calendar.Range{}, plainRange)
}

// Ranges declares a list of ranges. As text they are parted by commas.
func Ranges(spec Spec) Option[[]calendar.Range] {
	return declare(spec, KindRanges, []calendar.Range{}, func(raw any) ([]calendar.Range, error) {
		return listOf(raw, plainRange)
	})
}

// Window is a named range.
type Window struct {
	Name  string
	Range calendar.Range
	// Flag is the value of the field that Spec.Flag names.
	Flag     bool
	flagName string
}

// MarshalJSON writes the window as a request gives it.
func (w Window) MarshalJSON() ([]byte, error) {
	fields := map[string]any{"name": w.Name}
	for name, end := range map[string]calendar.Moment{"from": w.Range.From, "to": w.Range.To} {
		if !end.IsZero() {
			fields[name] = end
		}
	}
	if w.Flag {
		fields[w.flagName] = true
	}
	return json.Marshal(fields)
}

// Windows declares a list of named ranges. As text each is "NAME:FROM..TO". One with no name is called by its range.
func Windows(spec Spec) Option[[]Window] {
	return declare(spec, KindWindows, []Window{}, func(raw any) ([]Window, error) {
		windows, err := listOf(raw, spec.window)
		for i, window := range windows {
			if slices.ContainsFunc(windows[:i], func(w Window) bool { return w.Name == window.Name }) {
				return nil, fmt.Errorf("the name %s is used twice. Give each its own", show(window.Name))
			}
		}
		return windows, err
	})
}

func (s Spec) window(raw any) (window Window, err error) {
	if text, isText := raw.(string); isText {
		if colon := strings.LastIndex(text, ":"); colon >= 0 {
			window.Name, raw = text[:colon], text[colon+1:]
		}
		if strings.Contains(window.Name, ":") && strings.Contains(window.Name, "..") {
			return window, fmt.Errorf("%s holds more than one range. Part them with commas", show(text))
		}
	} else if fields, isObject := raw.(map[string]any); isObject {
		fields = maps.Clone(fields)
		window.Name = asText(fields["name"])
		delete(fields, "name")
		if s.Flag != nil {
			window.flagName = s.Flag.Value
			if flag := fields[window.flagName]; flag != nil {
				if window.Flag, err = truth(flag); err != nil {
					return window, err
				}
			}
			delete(fields, window.flagName)
		}
		raw = fields
	}
	window.Name = strings.TrimSpace(window.Name)
	if window.Range, err = plainRange(raw); err != nil && window.Name != "" {
		return window, fmt.Errorf("in %s, %w", show(window.Name), err)
	}
	if window.Name == "" {
		window.Name = window.Range.String()
	}
	return window, err
}

func plainRange(raw any) (span calendar.Range, err error) {
	fields, isObject := raw.(map[string]any)
	if from, to, isText := strings.Cut(asText(raw), ".."); isText && !isObject {
		fields = map[string]any{"from": from, "to": to}
	}
	for _, name := range slices.Sorted(maps.Keys(fields)) {
		switch {
		case name != "from" && name != "to":
			err = fmt.Errorf(`a range has no field %s. Give "from" and "to"`, show(name))
		case strings.TrimSpace(asText(fields[name])) == "":
		case name == "from":
			span.From, err = moment(fields[name])
		default:
			span.To, err = moment(fields[name])
		}
		if err != nil {
			return span, err
		}
	}
	switch {
	case span == calendar.Range{}:
		return span, fmt.Errorf(`%s is not a range. Give its "from" and its "to"`, show(raw))
	case span.Reversed():
		return span, fmt.Errorf("the range %s ends before it starts. Swap its ends", span)
	default:
		return span, nil
	}
}

func moment(raw any) (calendar.Moment, error) { return calendar.ParseMoment(asText(raw)) }

// momentRun reads one moment, or a run of week numbers such as 207-209.
func momentRun(raw any) ([]calendar.Moment, error) {
	const longestRun = 100_000
	first, last, _ := strings.Cut(strings.Replace(asText(raw), "..", "-", 1), "-")
	from, fromErr := strconv.Atoi(strings.TrimSpace(first))
	to, toErr := strconv.Atoi(strings.TrimSpace(last))
	if fromErr != nil || toErr != nil || to < from || to-from > longestRun {
		one, err := moment(raw)
		return []calendar.Moment{one}, err
	}
	run := make([]calendar.Moment, to-from+1)
	for i := range run {
		run[i] = calendar.Number(from + i)
	}
	return run, nil
}

// listOf reads a JSON list, text parted by commas or semicolons, or one item alone.
func listOf[T any](raw any, item func(any) (T, error)) ([]T, error) {
	raws, isList := raw.([]any)
	if text, isText := raw.(string); isText {
		for part := range strings.FieldsFuncSeq(text, func(r rune) bool { return r == ',' || r == ';' }) {
			if strings.TrimSpace(part) != "" {
				raws = append(raws, part)
			}
		}
	} else if !isList {
		raws = []any{raw}
	}
	items := make([]T, len(raws))
	for i := range raws {
		var err error
		if items[i], err = item(raws[i]); err != nil {
			return nil, err
		}
	}
	return items, nil
}

func asText(raw any) string {
	switch value := raw.(type) {
	case nil:
		return ""
	case string:
		return value
	default:
		return show(raw)
	}
}
