package agetrend

import (
	"fmt"
	"math"
	"slices"
	"strconv"

	"graunt/engine/internal/calendar"
	"graunt/engine/internal/fault"
	"graunt/engine/internal/option"
	"graunt/engine/internal/read/dataset"
	"graunt/engine/internal/result"
)

// ageWords writes a run of bands for a sentence: "age 85", "ages 0 to 89" or "ages 85 and over".
func ageWords(bands ...dataset.AgeBand) string {
	switch first, last := bands[0], bands[len(bands)-1]; {
	case last.Open && first.From == 0:
		return "all ages"
	case last.Open:
		return fmt.Sprintf("ages %d and over", first.From)
	case first.From == last.To:
		return fmt.Sprintf("age %d", first.From)
	default:
		return fmt.Sprintf("ages %d to %d", first.From, last.To)
	}
}

// sexWords names a sex in the plural: "females".
func sexWords(name string) string {
	switch name {
	case "female", "male":
		return name + "s"
	case totalSex:
		return "everyone"
	default:
		return name
	}
}

// words names the stratum for a sentence: "males at age 85".
func (s *stratum) words() string {
	if s.sex == totalSex {
		return ageWords(s.age)
	}
	return sexWords(s.sex) + " at " + ageWords(s.age)
}

// banded reports whether any closed band is wider than a year.
func (c *counts) banded() bool {
	return slices.ContainsFunc(c.ages, func(band dataset.AgeBand) bool { return band.To > band.From })
}

// bandOf returns the place of the band that holds an age, or -1.
func (c *counts) bandOf(age int) int {
	return slices.IndexFunc(c.ages, func(band dataset.AgeBand) bool { return age >= band.From && (age <= band.To || band.Open) })
}

func rangeOf(bands []dataset.AgeBand) calendar.Range {
	return calendar.Range{From: calendar.Number(bands[0].From), To: calendar.Number(bands[len(bands)-1].To)}
}

func agesFix(bands []dataset.AgeBand) fault.Fix {
	return fault.Fix{Label: "Use " + ageWords(bands...), Options: map[string]any{ageRange.Describe().Name: rangeOf(bands)}}
}

func readAge[T any](from option.Option[T], age calendar.Moment, open int) (int, error) {
	if age.IsZero() {
		return open, nil
	}
	years, err := strconv.Atoi(age.String())
	if err != nil {
		return 0, from.Refuse("%s is not an age. Give whole years, such as 65.", age)
	}
	return years, nil
}

// limitAges applies the option "ages". Its ends must not cut a closed band, whose deaths cannot be shared out.
func (c *counts) limitAges(options *option.Values) error {
	asked := ageRange.Get(options)
	from, err := readAge(ageRange, asked.From, 0)
	if err != nil {
		return err
	}
	to, err := readAge(ageRange, asked.To, math.MaxInt)
	if err != nil {
		return err
	}
	start, end := c.bandOf(max(from, c.ages[0].From)), c.bandOf(min(to, c.ages[len(c.ages)-1].To))+1
	if (start < 0 || end == 0) && len(c.ages) == 1 {
		// Naming no age lets ages side by side share one note.
		return ageRange.Refuse("%s does not hold the selected age. Widen the range, or select other ages.", asked).WithFix(agesFix(c.ages))
	}
	if start < 0 || end == 0 {
		return ageRange.Refuse("%s holds none of the data, which cover %s. Choose ages among those.", asked, ageWords(c.ages...)).WithFix(agesFix(c.ages))
	}
	kept := c.ages[start:end]
	for _, band := range kept {
		if from > band.From || to < band.To {
			return ageRange.Refuse("%s cuts through the band %s, whose deaths cannot be shared out by age. Start and end where a band does.",
				asked, band.String()).WithFix(agesFix(kept))
		}
	}
	if last := kept[len(kept)-1]; last.Open && !asked.To.IsZero() {
		c.notes = append(c.notes, result.Inform("The oldest band, %s, has no upper end, so it counts all deaths at %s.", last.String(), ageWords(last)))
	}
	c.keepAges(start, end)
	return nil
}

// chosenAges returns the places of the bands whose rates are charted, and of those up to which the excess is summed.
func (c *counts) chosenAges(options *option.Values) (charted, summed []int, err error) {
	const panels, oldestCharted = 6, 95
	youngest, oldest := c.ages[0].From, c.ages[len(c.ages)-1].To
	usual := []int{0, 25, 45, 65, 80, min(oldest, oldestCharted)}
	if youngest > 0 || oldest <= 80 {
		for i := range usual {
			usual[i] = youngest + i*(max(youngest, usual[panels-1])-youngest)/(panels-1)
		}
	}
	if charted, err = c.bandsOf(chartAges, options, usual); err != nil {
		return nil, nil, err
	}
	summed, err = c.bandsOf(sumAges, options, []int{50, 70, oldest})
	return charted, summed, err
}

// bandsOf passes over chosen ages that the data lack, with a note, so that narrowing "ages" never stops a run.
func (c *counts) bandsOf(chosen option.Option[[]calendar.Moment], options *option.Values, usual []int) ([]int, error) {
	ages := usual
	if chosen.Given(options) {
		ages = nil
	}
	for _, moment := range chosen.Get(options) {
		age, err := readAge(chosen, moment, 0)
		if err != nil {
			return nil, err
		}
		ages = append(ages, age)
	}
	var places []int
	var absent []string
	for _, age := range ages {
		if place := c.bandOf(age); place >= 0 {
			places = append(places, place)
		} else if chosen.Given(options) {
			absent = append(absent, strconv.Itoa(age))
		}
	}
	if absent != nil {
		c.notes = append(c.notes, result.Inform("“%s” passes over %s: the results cover %s.", chosen.Describe().Label, list(absent), ageWords(c.ages...)))
	}
	slices.Sort(places)
	places = slices.Compact(places)
	var settled []calendar.Moment
	for _, place := range places {
		settled = append(settled, calendar.Number(c.ages[place].From))
	}
	chosen.Settle(options, settled)
	return places, nil
}
