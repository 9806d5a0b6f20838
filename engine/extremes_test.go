package engine_test

import (
	"errors"
	"fmt"
	"math"
	"testing"

	"graunt/engine"
	"graunt/engine/internal/enginetest"
	"graunt/engine/internal/option"
	"graunt/engine/internal/simulate"
)

// survives checks that a request ends in a refusal or a sound result.
func survives(t *testing.T, what string, request engine.Request) {
	t.Helper()
	defer func() {
		if panicked := recover(); panicked != nil {
			t.Errorf("%s: a panic: %v", what, panicked)
		}
	}()
	found, err := engine.Run(t.Context(), request, nil)
	if _, refused := errors.AsType[*engine.Refusal](err); err != nil && !refused {
		t.Errorf("%s: %v", what, err)
	}
	if err == nil && enginetest.Faults(found) != nil {
		t.Errorf("%s: %v", what, enginetest.Faults(found))
	}
}

// extremeCounts each give the count of period i of n, from a sound one and a uniform number.
var extremeCounts = map[string]func(i, n int, count, u float64) float64{
	"zeros":            func(_, _ int, _, _ float64) float64 { return 0 },
	"constant":         func(_, _ int, _, _ float64) float64 { return 7 },
	"the greatest":     func(_, _ int, _, u float64) float64 { return 1e9 - math.Round(u) },
	"minute":           func(_, _ int, count, _ float64) float64 { return count * 1e-30 },
	"every size":       func(_, _ int, _, u float64) float64 { return math.Floor(math.Pow(1e9, u) - 1) },
	"rare":             func(_, _ int, _, u float64) float64 { return math.Floor(u + 0.02) },
	"rare and huge":    func(_, _ int, _, u float64) float64 { return 1e9 * math.Floor(u+0.05) },
	"exploding":        func(i, n int, _, _ float64) float64 { return math.Floor(math.Pow(1e9, float64(i)/float64(n))) },
	"dying out":        func(i, n int, _, _ float64) float64 { return math.Floor(math.Pow(1e9, 1-1.5*float64(i)/float64(n))) },
	"only at the last": func(i, n int, count, _ float64) float64 { return count * float64(i/(n-1)) },
	"mostly missing":   func(_, _ int, count, u float64) float64 { return count + 0*math.Log(0.4-u) },
}

func TestNoCountPanics(t *testing.T) {
	for seed, f := range fixtures() {
		for _, method := range f.methods {
			t.Run(f.name+"/"+method, func(t *testing.T) {
				t.Parallel()
				for name, extreme := range extremeCounts {
					random := simulate.New(uint64(seed))
					counts := f.counts(random)
					for _, row := range counts {
						for i := range row {
							row[i] = extreme(i, len(row), row[i], random.Float64())
						}
					}
					survives(t, name, f.request(t, method, counts))
				}
			})
		}
	}
}

// extremeValues are the ends of an option's range, less those that only ask for a long run.
func extremeValues(f fixture, spec engine.Option) []any {
	const longRun = 1000
	first, last := f.line.Moment(0).String(), f.line.Moment(f.line.Len-1).String()
	var values []any
	switch spec.Kind {
	case option.KindInteger, option.KindNumber:
		if spec.Min != nil && spec.AboveMin {
			values = append(values, *spec.Min+1e-12)
		} else if spec.Min != nil {
			values = append(values, *spec.Min)
		}
		if spec.Max != nil && (spec.Kind == option.KindNumber || *spec.Max <= longRun || spec.Name == "seed") {
			values = append(values, *spec.Max)
		}
	case option.KindSwitch:
		values = []any{spec.Default != true}
	case option.KindChoice:
		for _, choice := range spec.Choices {
			values = append(values, choice.Value)
		}
	case option.KindMoment, option.KindMoments:
		values = []any{first, last}
	case option.KindRange, option.KindRanges, option.KindWindows:
		values = []any{first + ".." + first, last + ".." + last, first + ".." + last, "1000..9999"}
	default:
	}
	return values
}

func TestNoOptionInRangePanics(t *testing.T) {
	tried := map[string]bool{}
	for seed, f := range fixtures() {
		for _, method := range f.methods {
			if tried[method] {
				continue
			}
			tried[method] = true
			t.Run(method, func(t *testing.T) {
				t.Parallel()
				counts := f.counts(simulate.New(uint64(seed)))
				for _, spec := range methodNamed(method).Options {
					for _, value := range extremeValues(f, spec) {
						request := f.request(t, method, counts)
						request.Options[spec.Name] = value
						survives(t, fmt.Sprint(spec.Name, "=", value), request)
					}
				}
			})
		}
	}
}
