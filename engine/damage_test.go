package engine_test

import (
	"errors"
	"fmt"
	"maps"
	"math"
	"slices"
	"strconv"
	"strings"
	"testing"

	"graunt/engine"
	"graunt/engine/internal/calendar"
	"graunt/engine/internal/enginetest"
	"graunt/engine/internal/simulate"
)

// fixture is simulated deaths with no excess, in the shape that some methods need.
type fixture struct {
	name    string
	line    calendar.Timeline
	methods []string
	// from is the first period of interest.
	from int
	// yearly has each stratum's deaths in a year.
	yearly []float64
	header string
	row    func(line calendar.Timeline, i, stratum int, count string) string
}

func datedRow(line calendar.Timeline, i, _ int, count string) string {
	return line.Date(i).String() + "," + count
}

// fixtures gives every method at least one. A method that is not named here must run on a plain weekly series.
func fixtures() []fixture {
	special := []string{"cohort", "causes", "agetrend", "ons", "observed", "compare"}
	var plain []string
	for _, m := range engine.Methods() {
		if !slices.Contains(special, m.Name) {
			plain = append(plain, m.Name)
		}
	}
	weeks := calendar.Timeline{Frequency: calendar.Weekly, Len: 469, First: calendar.Date(2011, 1, 9)}
	months := calendar.Timeline{Frequency: calendar.Monthly, Len: 108, First: calendar.Date(2011, 1, 31)}
	days := calendar.Timeline{Frequency: calendar.Daily, Len: 2556, First: calendar.Date(2013, 1, 1)}
	years := calendar.Timeline{Frequency: calendar.Yearly, Len: 20, First: calendar.Date(2000, 12, 31)}
	undated := calendar.Timeline{Frequency: calendar.Weekly, Len: 312, Undated: true, FirstWeek: 1}
	return []fixture{
		{"weeks", weeks, append(plain, "compare"), 417, []float64{40_000}, "date,deaths", datedRow},
		{"months", months, []string{"ensemble", "harmonic", "average", "linear"}, 96, []float64{9000}, "date,deaths", datedRow},
		{"days", days, []string{"ensemble", "linear"}, 2191, []float64{20_000}, "date,deaths", datedRow},
		{"years", years, []string{"ensemble", "average", "linear"}, 19, []float64{30_000}, "date,deaths", datedRow},
		{"causes", months, []string{"causes"}, 96, []float64{20_000, 9000, 2000}, "date,deaths,cause", func(line calendar.Timeline, i, s int, count string) string {
			return datedRow(line, i, s, count) + "," + []string{"Heart disease", "Cancer", "Falls"}[s]
		}},
		{"ages", years, []string{"agetrend"}, 19, []float64{500, 2000, 6000, 15_000}, "year,age,deaths,population", func(line calendar.Timeline, i, s int, count string) string {
			return fmt.Sprintf("%d,%s,%s,200000", line.Year(i), []string{"0-39", "40-59", "60-79", "80+"}[s], count)
		}},
		{"months by age", months, []string{"ons", "ensemble"}, 96, []float64{2000, 6000, 15_000}, "date,deaths,age,population", func(line calendar.Timeline, i, s int, count string) string {
			return datedRow(line, i, s, count) + "," + []string{"0-59", "60-79", "80+"}[s] + ",200000"
		}},
		{"undated weeks", undated, []string{"cohort"}, 156, []float64{210_000}, "week,deaths,d", func(_ calendar.Timeline, i, _ int, count string) string {
			return fmt.Sprintf("%d,%s,%.4f", i+1, count, simulate.Season((float64(i)+0.5)/52, 0.12))
		}},
	}
}

func (f fixture) counts(random simulate.Source) [][]float64 {
	counts := make([][]float64, len(f.yearly))
	for s, yearly := range f.yearly {
		counts[s] = random.Ordinary(f.line, yearly, 0.005)
	}
	return counts
}

// request asks for few draws and a short backtest, where a method has any.
func (f fixture) request(t *testing.T, method string, counts [][]float64) engine.Request {
	t.Helper()
	lines := []string{f.header}
	for i := range f.line.Len {
		for s, row := range counts {
			lines = append(lines, f.row(f.line, i, s, strings.Replace(strconv.FormatFloat(row[i], 'f', -1, 64), "NaN", "NA", 1)))
		}
	}
	request := engine.Request{
		Method: method, Files: []engine.File{enginetest.Text("deaths.csv", strings.Join(lines, "\n"))}, Options: map[string]any{"from": f.line.Moment(f.from)},
	}
	for _, spec := range methodNamed(method).Options {
		if few, has := map[string]float64{"draws": 200, "backtest_years": 1}[spec.Name]; has {
			request.Options[spec.Name] = max(few, *spec.Min)
		}
	}
	if method == "cohort" {
		example, err := engine.Example(method)
		if err != nil {
			t.Fatal(err)
		}
		request.Files = append(request.Files, example.Request.Files[0])
	}
	return request
}

func methodNamed(name string) engine.Method {
	methods := engine.Methods()
	return methods[slices.IndexFunc(methods, func(m engine.Method) bool { return m.Name == name })]
}

// damage harms the counts, or the request, and returns the phrases of which a warning must have one.
type damage func(f fixture, random simulate.Source, counts [][]float64, options map[string]any) []string

// scale multiplies a span of every stratum, and returns the names of its first periods.
func scale(f fixture, counts [][]float64, start, end int, factor float64) (names []string) {
	for _, row := range counts {
		for i := start; i < end; i++ {
			row[i] = math.Round(row[i] * factor)
		}
	}
	// Days may be summed to weeks, and a step in noisy counts is dated roughly.
	for i := start - f.line.Slots()/12; i <= start+f.line.Slots()/12; i++ {
		names = append(names, strings.TrimPrefix(f.line.Words(i), "week"))
	}
	return names
}

// recent returns a period between one and three years before the period of interest.
func (f fixture) recent(random simulate.Source) int {
	year := f.line.Slots()
	return f.from - year - random.IntN(min(2*year, f.from-2*year)) - 1
}

var damages = map[string]damage{
	"a wild count": func(f fixture, random simulate.Source, counts [][]float64, _ map[string]any) []string {
		at := f.recent(random)
		return scale(f, counts[len(counts)-1:], at, at+1, 1000)
	},
	"a count with a digit too many": func(f fixture, random simulate.Source, counts [][]float64, _ map[string]any) []string {
		at := f.from + random.IntN(f.line.Len-f.from)
		return scale(f, counts, at, at+1, 10+60*float64(f.line.Slots()/365))
	},
	"a count with a digit too few": func(f fixture, random simulate.Source, counts [][]float64, _ map[string]any) []string {
		at := f.from + random.IntN(f.line.Len-f.from)
		return scale(f, counts, at, at+1, 0.1)
	},
	"months at half the level": func(f fixture, random simulate.Source, counts [][]float64, _ map[string]any) []string {
		at := f.from + random.IntN(1+f.line.Slots()/2)
		return scale(f, counts, at, at+max(1, f.line.Slots()/4), 0.5)
	},
	"a year of zeros": func(f fixture, random simulate.Source, counts [][]float64, _ map[string]any) []string {
		at := f.recent(random)
		return scale(f, counts, at, at+f.line.Slots(), 0)
	},
	"a tail of zeros": func(f fixture, _ simulate.Source, counts [][]float64, _ map[string]any) []string {
		return scale(f, counts, f.line.Len-max(1, f.line.Slots()/2), f.line.Len, 0)
	},
	"a step up": func(f fixture, random simulate.Source, counts [][]float64, _ map[string]any) []string {
		return scale(f, counts, f.recent(random), f.line.Len, 1.3)
	},
	"a step down": func(f fixture, random simulate.Source, counts [][]float64, _ map[string]any) []string {
		return scale(f, counts, f.recent(random), f.line.Len, 0.75)
	},
	"a count that no population could have": func(f fixture, random simulate.Source, counts [][]float64, _ map[string]any) []string {
		counts[0][f.recent(random)] = 1e18
		return []string{", line "}
	},
	"summers only": func(f fixture, _ simulate.Source, counts [][]float64, _ map[string]any) []string {
		for i := range f.from {
			if phase := math.Mod(float64(i)/f.line.Frequency.PerYear(), 1); f.line.Slots() > 1 && (phase < 0.35 || phase > 0.75) {
				scale(f, counts, i, i+1, math.NaN())
			}
		}
		return []string{"season", "of the year", "time of year", "needs at least"}
	},
	"a period that the baseline may learn from": func(f fixture, _ simulate.Source, _ [][]float64, options map[string]any) []string {
		options["exclude"] = []calendar.Range{f.line.Range(calendar.Span{End: 1})}
		return []string{"period of interest"}
	},
}

func warnings(found *engine.Result) (texts []string, fixes []map[string]any) {
	for _, note := range found.Notes {
		if note.Level == "warning" {
			if texts = append(texts, note.Text); note.Fix != nil && note.Fix.Options["set_aside"] != nil {
				fixes = append(fixes, note.Fix.Options)
			}
		}
	}
	return texts, fixes
}

func excessOf(found *engine.Result) (excess, lower, upper float64) {
	totals := found.Tables["totals"].Overall()
	return totals.Number("excess", 0), totals.Number("excess_lower", 0), totals.Number("excess_upper", 0)
}

func TestDamageIsHarmlessOrNamed(t *testing.T) {
	for seed, f := range fixtures() {
		for _, method := range f.methods {
			t.Run(f.name+"/"+method, func(t *testing.T) {
				t.Parallel()
				clean := f.counts(simulate.New(uint64(seed)))
				found := enginetest.Run(t, f.request(t, method, clean))
				if detail := found.Answer.Detail; strings.Contains(detail, "look wrong") || strings.Contains(detail, "changed level") || strings.Contains(detail, "The baseline") {
					t.Fatalf("a false alarm: %v", found.Notes)
				}
				for k, name := range slices.Sorted(maps.Keys(damages)) {
					counts, options := f.counts(simulate.New(uint64(seed))), map[string]any{}
					phrases := damages[name](f, simulate.New(uint64(100*seed+k)), counts, options)
					request := f.request(t, method, counts)
					maps.Copy(request.Options, options)
					checkDamaged(t, name, request, found.Result, phrases)
				}
			})
		}
	}
}

func checkDamaged(t *testing.T, name string, request engine.Request, clean *engine.Result, phrases []string) {
	t.Helper()
	names := func(said string) bool {
		return slices.ContainsFunc(phrases, func(phrase string) bool { return strings.Contains(said, phrase) })
	}
	found, err := engine.Run(t.Context(), request, nil)
	if err != nil {
		if _, refused := errors.AsType[*engine.Refusal](err); !refused || !names(err.Error()) {
			t.Errorf("%s: the refusal has none of %q: %v", name, phrases, err)
		}
		return
	}
	if faults := enginetest.Faults(found); faults != nil {
		t.Errorf("%s: %v", name, faults)
	}
	want, _, _ := excessOf(clean)
	_, lower, upper := excessOf(found)
	said, fixes := warnings(found)
	if harmless := lower <= want && want <= upper; !harmless && !slices.ContainsFunc(said, names) {
		t.Errorf("%s: the excess was %.0f and is now %.0f to %.0f, and no warning has any of %q: %q", name, want, lower, upper, phrases, said)
	}
	if len(fixes) == 0 || name == "summers only" {
		return
	}
	// The remedy ends the warning, and brings back the clean baseline. It may leave too little for any.
	maps.Copy(request.Options, fixes[0])
	if mended, err := engine.Run(t.Context(), request, nil); err == nil {
		before, after := clean.Tables["totals"].Overall().Number("p_score", 0), mended.Tables["totals"].Overall().Number("p_score", 0)
		if said, fixes := warnings(mended); len(fixes) > 0 || !(math.Abs(after-before) < 8) {
			t.Errorf("%s: after the remedy the P-score is %.1f and not %.1f, with %q", name, after, before, said)
		}
	}
}
