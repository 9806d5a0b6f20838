package panel

import (
	"fmt"
	"math"
	"slices"
	"strconv"
)

// Panel is a selection's deaths, as one series and split into strata.
type Panel struct {
	// Series is the whole selection. It is the files' own total where they have one, so it may be known where a stratum is not.
	Series
	// Strata do not overlap, and make up the selection. There is at least one.
	Strata []Stratum
	// Everyone is set for a model that fits all ages and sexes together, whichever are selected.
	Everyone *Everyone
}

// Everyone is a selection with its ages and sexes left open, on the same timeline.
type Everyone struct {
	*Panel
	// ID is the same for all the selections of one job that it serves.
	ID string
	// Selected has the index here of each of the selection's strata.
	Selected []int
}

// Stratum is the people of one sex and age, or the deaths from one cause. A label that does not split the panel is empty.
type Stratum struct {
	Labels
	// Deaths and Population are on the panel's timeline. Population is nil where the files have none for just these people.
	Deaths, Population []float64
	// BothSexes is the population of its age, where the files do not split that by sex.
	BothSexes []float64
}

// Labels say whom a stratum holds, as a selection would.
type Labels struct {
	Region, Sex, Age, Cause string
	// Band is the age, where Age is a band of years.
	Band AgeBand
}

// Unknown is the sex or the age of the deaths that a total holds beyond its parts.
const Unknown = "unknown"

// AgeBand is the whole years of age from From to To, both included. An Open band has no upper end, and its To equals From.
type AgeBand struct {
	From, To int
	Open     bool
}

// String writes a band for a table or a sentence: "85", "85–89" or "85+".
func (b AgeBand) String() string {
	switch {
	case b.Open:
		return fmt.Sprintf("%d+", b.From)
	case b.From == b.To:
		return strconv.Itoa(b.From)
	default:
		return fmt.Sprintf("%d–%d", b.From, b.To)
	}
}

// Through returns the band from the start of this one to the end of a later one.
func (b AgeBand) Through(last AgeBand) AgeBand {
	if last.Open {
		return AgeBand{b.From, b.From, true}
	}
	return AgeBand{From: b.From, To: last.To}
}

// HasAge reports whether the stratum is of one band of ages.
func (l Labels) HasAge() bool { return l.Age != "" && l.Age != Unknown }

// Words names the stratum for a sentence: "females aged 85+".
func (l Labels) Words() string {
	who := "people"
	if l.Sex != "" && l.Sex != Unknown {
		who = l.Sex + "s"
	}
	if l.HasAge() {
		who += " aged " + l.Age
	}
	return who
}

// IsRemainder reports whether the stratum holds deaths of unknown sex or age.
func (l Labels) IsRemainder() bool { return l.Age == Unknown || l.Sex == Unknown }

// Pooled returns a series as a panel of one stratum.
func Pooled(series *Series) *Panel {
	return &Panel{Series: *series, Strata: []Stratum{{Deaths: series.Deaths, Population: series.Population}}}
}

// Without returns the panel with no counts in the marked periods.
func (p *Panel) Without(periods []bool) *Panel {
	if !slices.Contains(periods, true) {
		return p
	}
	return p.mapped(func(deaths []float64) []float64 { return Blanked(deaths, periods) }, func(people []float64) []float64 { return people })
}

// Blanked returns a copy of the values in which the marked periods are missing.
func Blanked(values []float64, periods []bool) []float64 {
	values = slices.Clone(values)
	for i, marked := range periods {
		if marked {
			values[i] = math.NaN()
		}
	}
	return values
}

// mapped returns a copy in which every row of deaths and of population has passed through a function.
func (p *Panel) mapped(deaths, people func([]float64) []float64) *Panel {
	made := &Panel{Series: p.Series, Strata: slices.Clone(p.Strata)}
	made.Deaths, made.Population = deaths(p.Deaths), people(p.Population)
	for i, s := range p.Strata {
		made.Strata[i].Deaths, made.Strata[i].Population = deaths(s.Deaths), people(s.Population)
		made.Strata[i].BothSexes = people(s.BothSexes)
	}
	if p.Everyone != nil {
		made.Everyone = &Everyone{p.Everyone.mapped(deaths, people), p.Everyone.ID, p.Everyone.Selected}
	}
	return made
}
