package screen

import (
	"fmt"
	"math"
	"testing"

	"graunt/engine/internal/calendar"
	"graunt/engine/internal/panel"
	"graunt/engine/internal/simulate"
)

func timeline(frequency calendar.Frequency, years int) calendar.Timeline {
	first := map[calendar.Frequency]calendar.Day{calendar.Monthly: calendar.Date(2000, 1, 31), calendar.Yearly: calendar.Date(2000, 12, 31)}[frequency]
	return calendar.Timeline{Frequency: frequency, Len: int(float64(years) * frequency.PerYear()), First: max(first, calendar.Date(2000, 1, 2))}
}

// lastYear screens with the last year as the period of interest.
func lastYear(line calendar.Timeline, counts []float64) []Finding {
	return Panel(panel.Pooled(&panel.Series{Timeline: line, Deaths: counts}), Times{Period: calendar.Span{Start: line.Len - line.Slots(), End: line.Len}})
}

func TestOrdinarySeriesAndWavesSeldomRaiseAnAlarm(t *testing.T) {
	series, alarms := 0, 0
	for _, frequency := range []calendar.Frequency{calendar.Daily, calendar.Weekly, calendar.Monthly, calendar.Yearly} {
		for _, yearly := range []float64{5, 100, 2000, 500_000} {
			for seed := range 25 {
				random, line := simulate.New(uint64(seed)), timeline(frequency, 5+seed%10)
				counts := random.Ordinary(line, yearly, 0.01*float64(seed%7-3))
				if year := frequency.PerYear(); seed%2 == 0 && frequency != calendar.Yearly {
					random.AddWave(counts, 4*yearly/year, float64(line.Len)-0.7*year, year/25, year/15)
				}
				if found := lastYear(line, counts); len(found) > 0 {
					t.Logf("%s, %g a year, seed %d: %v", frequency, yearly, seed, found)
					alarms++
				}
				series++
			}
		}
	}
	if 100*alarms > series {
		t.Errorf("%d of %d series raised an alarm", alarms, series)
	}
}

func TestFaultsAreFoundWithTheirDatesAndSize(t *testing.T) {
	line := timeline(calendar.Weekly, 10)
	for _, c := range []struct {
		kind       Kind
		start, end int
		factor     float64
	}{
		{Wild, 0, 1, 10}, {Wild, 300, 302, 50}, {Wild, line.Len - 1, line.Len, 10},
		{Low, 0, 30, 0}, {Low, 200, 201, 0.4}, {Low, 480, 490, 0.5}, {Low, 200, 360, 0},
		{Late, line.Len - 2, line.Len, 0.6}, {Late, 200, line.Len, 0},
		{Step, 400, line.Len, 1.3}, {Step, 200, line.Len, 0.6}, {Step, 380, line.Len, 2},
	} {
		t.Run(fmt.Sprint(c), func(t *testing.T) {
			counts := simulate.New(1).Ordinary(line, 100_000, 0.01)
			for i := c.start; i < c.end; i++ {
				counts[i] = math.Round(c.factor * counts[i])
			}
			found := lastYear(line, counts)
			if len(found) != 1 || found[0].Kind != c.kind || found[0].Start != c.start || c.kind != Step && found[0].End != c.end ||
				!(math.Abs(found[0].Ratio()-c.factor) <= 0.2*c.factor) {
				t.Errorf("found %v", found)
			}
		})
	}
}

func TestADipEachChristmasIsNoFault(t *testing.T) {
	line := timeline(calendar.Weekly, 8)
	counts := simulate.New(1).Ordinary(line, 500_000, 0)
	for year := 1; year < 8; year++ {
		counts[line.YearStart(2000+year)-1] *= 0.5
	}
	if found := lastYear(line, counts); len(found) > 0 {
		t.Errorf("found %v", found)
	}
}

func TestAWildCountInOneCauseIsFoundThoughTheSumHidesIt(t *testing.T) {
	line, random := timeline(calendar.Weekly, 6), simulate.New(1)
	heart, falls := random.Ordinary(line, 100_000, 0), random.Ordinary(line, 1000, 0)
	falls[100] = 999
	deaths := &panel.Panel{
		Series: panel.Series{Timeline: line, Deaths: panel.Sum(heart, falls)},
		Strata: []panel.Stratum{{Deaths: heart}, {Labels: panel.Labels{Cause: "Falls"}, Deaths: falls}},
	}
	if found := Panel(deaths, Times{Period: calendar.Span{Start: 260, End: line.Len}}); len(found) != 1 || found[0].Stratum != "Falls" || found[0].Start != 100 {
		t.Errorf("found %v", found)
	}
}

func BenchmarkPanel(b *testing.B) {
	for frequency, years := range map[calendar.Frequency]int{calendar.Weekly: 11, calendar.Daily: 35} {
		line := timeline(frequency, years)
		counts := simulate.New(1).Ordinary(line, 20_000, 0.01)
		b.Run(fmt.Sprint(line.Len, frequency), func(b *testing.B) {
			for b.Loop() {
				lastYear(line, counts)
			}
		})
	}
}
