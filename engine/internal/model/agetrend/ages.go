package agetrend

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strconv"

	"graunt/engine/internal/calendar"
	"graunt/engine/internal/fault"
	"graunt/engine/internal/list"
	"graunt/engine/internal/option"
	"graunt/engine/internal/read/dataset"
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

// sexAt names some ages of a sex for a sentence: "males at age 85".
func sexAt(sex, ages string) string {
	if sex == totalSex {
		return ages
	}
	return sexWords(sex) + " at " + ages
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
	return ageRange.Fix("Use "+ageWords(bands...), rangeOf(bands))
}

// readAges returns whole years, and 0 for an age that is not given.
func readAges[T any](from option.Option[T], moments ...calendar.Moment) ([]int, error) {
	ages := make([]int, len(moments))
	for i, age := range moments {
		var err error
		if ages[i], err = strconv.Atoi(age.String()); err != nil && !age.IsZero() {
			return nil, from.Refuse("%s is not an age. Give whole years, such as 65.", age)
		}
	}
	return ages, nil
}

// limitAges applies the option "ages". Its ends must not cut a closed band, whose deaths cannot be shared out.
func (c *counts) limitAges(options *option.Values) error {
	asked := ageRange.Get(options)
	ends, err := readAges(ageRange, asked.From, cmp.Or(asked.To, calendar.Number(math.MaxInt32)))
	if err != nil {
		return err
	}
	from, to := ends[0], ends[1]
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
		c.notes.Inform("The oldest band, %s, has no upper end, so it counts all deaths at %s.", last.String(), ageWords(last))
	}
	c.keepAges(kept)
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
	ages, err := readAges(chosen, chosen.Get(options)...)
	if !chosen.Given(options) {
		ages = usual
	} else if absent := list.Filter(ages, func(age int) bool { return c.bandOf(age) < 0 }); absent != nil {
		c.notes.Inform("“%s” passes over %s: the results cover %s.", chosen.Describe().Label, some(list.Map(absent, strconv.Itoa)), ageWords(c.ages...))
	}
	held := list.Map(ages, c.bandOf)
	places := calendar.Span{End: len(c.ages)}.Where(func(place int) bool { return slices.Contains(held, place) })
	chosen.Settle(options, list.Map(places, func(place int) calendar.Moment { return calendar.Number(c.ages[place].From) }))
	return places, err
}
