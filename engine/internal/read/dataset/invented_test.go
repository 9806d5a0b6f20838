package dataset_test

import (
	"errors"
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"gonum.org/v1/gonum/stat/distuv"

	"graunt/engine/internal/calendar"
	"graunt/engine/internal/fault"
	"graunt/engine/internal/read/dataset"
	"graunt/engine/internal/result"
)

// invented is simulated deaths in a table whose labels, and some of whose headers, are in a language that nobody speaks.
type invented struct {
	*rand.Rand
	text  string
	words []string
	// deaths is the right sum for each period.
	deaths []float64
}

func (v *invented) word() string {
	var word strings.Builder
	for range 3 {
		word.WriteString(v.pick("zq", "xw", "qv", "wz", "jx", "kq") + v.pick("a", "e", "i", "o", "u"))
	}
	if slices.Contains(v.words, word.String()) {
		return v.word()
	}
	v.words = append(v.words, word.String())
	return word.String()
}

func (v *invented) pick(texts ...string) string { return texts[v.IntN(len(texts))] }

// axis is one dimension. Each line is a label with the parts that it sums.
type axis struct {
	header string
	shares []float64
	lines  []line
}

type line struct {
	label string
	parts []int
}

func (v *invented) axis(kind string) axis {
	a := axis{header: v.pick(kind, kind, v.word())}
	add := func(label string, share float64) {
		a.lines, a.shares = append(a.lines, line{label, []int{len(a.shares)}}), append(a.shares, share)
	}
	unit, to := v.word(), v.pick("-", " "+v.word()+" ")
	switch kind {
	case "sex":
		add(v.pick(v.word(), v.word(), "Female"), 0.48)
		add(v.word(), 0.52)
	case "age":
		add(v.pick(v.word(), v.word()+" 15 "+unit, "0"+to+"14 "+unit), 0.03)
		add("15"+to+"64 "+unit, 0.2)
		add("65"+to+"84 "+unit, 0.4)
		add(v.pick("85 "+unit+" "+v.word(), "85+", v.word()), 0.37)
	default:
		for range 2 + v.IntN(8) {
			add(v.word(), 0.05+0.3*v.Float64())
		}
	}
	listed := len(a.shares)
	if len(a.shares) > 3 && kind != "age" && v.IntN(4) == 0 {
		a.lines = slices.Insert(a.lines, 0, line{v.word(), []int{0, 1}})
	}
	// Some deaths could not be placed. They have a label, or show only in the total.
	unplaced, totalled := v.IntN(3) == 0, v.IntN(3) > 0
	if unplaced {
		if add(v.word(), 0.01); totalled && v.IntN(2) == 0 {
			a.lines = a.lines[:len(a.lines)-1]
		}
	}
	if totalled {
		total := line{label: v.word()}
		for part := range max(listed, len(a.shares)) {
			total.parts = append(total.parts, part)
		}
		a.lines = slices.Insert(a.lines, v.IntN(2)*len(a.lines), total)
	}
	return a
}

// times returns the headers and cells that give some weeks, months or years.
func (v *invented) times() (headers string, cells []string) {
	n, kind := 12+v.IntN(100), v.IntN(4)
	for i := range n {
		cells = append(cells, []string{
			(calendar.Date(2018, 1, 7) + calendar.Day(7*i)).String(), fmt.Sprintf("%d,%d", 2015+i/12, i%12+1), fmt.Sprint(1900 + i), fmt.Sprintf("%d-%02d", 2015+i/12, i%12+1),
		}[kind])
	}
	if headers = v.pick("date", v.word()); kind == 1 {
		headers = v.pick("year", v.word()) + "," + v.pick("month", v.word())
	}
	return headers, cells
}

func invent(seed uint64) *invented {
	v := &invented{Rand: rand.New(rand.NewPCG(seed, 14))}
	kinds := []string{"sex", "age", "cause", "region"}
	v.Shuffle(len(kinds), func(i, j int) { kinds[i], kinds[j] = kinds[j], kinds[i] })
	first, second := v.axis(kinds[0]), axis{shares: []float64{1}, lines: []line{{parts: []int{0}}}}
	if v.IntN(2) == 0 {
		second = v.axis(kinds[1])
	}
	level, wide := math.Pow(10, 2+2*v.Float64()), v.IntN(3) == 0
	header, times := v.times()
	column := func(a axis, text string) string { return map[bool]string{true: "," + text}[a.header != ""] }
	if header += column(second, second.header); wide {
		for _, l := range first.lines {
			header += "," + l.label
		}
	} else {
		header += "," + first.header + "," + v.pick("deaths", v.word())
	}
	rows := []string{header}
	for i, time := range times {
		counts, sum := map[[2]int]float64{}, 0.0
		for p, one := range first.shares {
			for q, other := range second.shares {
				counts[[2]int{p, q}] = distuv.Poisson{Lambda: level * one * other * (1 + 0.15*math.Cos(float64(i)/2)), Src: v}.Rand()
				sum += counts[[2]int{p, q}]
			}
		}
		v.deaths = append(v.deaths, sum)
		for _, outer := range second.lines {
			row, cells := time+column(second, outer.label), []string{}
			for _, inner := range first.lines {
				count := 0.0
				for _, p := range inner.parts {
					for _, q := range outer.parts {
						count += counts[[2]int{p, q}]
					}
				}
				if cells = append(cells, fmt.Sprint(count)); !wide {
					rows = append(rows, fmt.Sprint(row, ",", inner.label, ",", count))
				}
			}
			if wide {
				rows = append(rows, row+","+strings.Join(cells, ","))
			}
		}
	}
	v.text = strings.Join(rows, "\n")
	return v
}

// sum reads the table, and answers "*" where a label is to be chosen.
func (v *invented) sum() (*dataset.Series, error) {
	data, err := join(v.text, dataset.Corrections{})
	selection := dataset.Selection{}
	for err == nil {
		var series *dataset.Series
		series, err = data.Series(selection)
		refusal, refused := errors.AsType[*fault.Error](err)
		if !refused || !refusal.Incomplete || selection[refusal.Dimension] != nil {
			return series, err
		}
		selection[refusal.Dimension], err = []string{"*"}, nil
	}
	return nil, err
}

func TestInventedLanguages(t *testing.T) {
	const tables = 400
	outcomes := map[string]int{}
	for seed := range uint64(tables) {
		v := invent(seed)
		series, err := v.sum()
		refusal, _ := errors.AsType[*fault.Error](err)
		switch {
		case err == nil && slices.Equal(series.Deaths, v.deaths):
			outcomes["right"]++
		case refusal != nil && len(refusal.Fixes) > 0:
			outcomes["asked"]++
		case err == nil && slices.ContainsFunc(series.Notes, func(n result.Note) bool { return n.Level == result.Warning }):
			outcomes["wrong, with a warning"]++
			t.Logf("seed %d is wrong: %v\n%.300s", seed, series.Notes, v.text)
		case err == nil:
			t.Errorf("seed %d is wrong in silence: %.60s, want %.60s\n%.400s", seed, numbers(series.Deaths), numbers(v.deaths), v.text)
		default:
			t.Errorf("seed %d is refused with no way on: %v\n%.400s", seed, err, v.text)
		}
	}
	t.Log(outcomes)
	if 10*outcomes["right"] < 9*tables || outcomes["wrong, with a warning"] > 0 {
		t.Errorf("of %d tables: %v", tables, outcomes)
	}
}
