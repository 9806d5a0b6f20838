package method

import (
	"slices"
	"strconv"

	"graunt/engine/internal/calendar"
	"graunt/engine/internal/measure"
	"graunt/engine/internal/option"
	"graunt/engine/internal/panel"
)

const ownStandard = "own"

// Standard is declared by each method that reports standardised rates, life expectancy and years of life lost.
var Standard = option.OneOfOrYear(option.Spec{
	Name: "standard", Label: "Standard population", Section: "Rates and years",
	Help: "The ages that standardised rates are weighted to. Only rates with the same standard can be compared.",
},
	option.Choice{Value: "esp2013", Label: "Europe, 2013"},
	option.Choice{Value: "who", Label: "World (WHO)"},
	option.Choice{Value: "us2000", Label: "United States, 2000"},
	option.Choice{Value: ownStandard, Label: "Its own, as the period starts"},
)

// Declares reports whether an option is among the method's.
func (m Method) Declares(wanted option.Declared) bool {
	return slices.ContainsFunc(m.Options, func(o option.Declared) bool { return o.Describe().Name == wanted.Describe().Name })
}

// StandardOf settles that option. A year must be one of the panel's, as the population of any other is not known.
func StandardOf(options *option.Values, deaths *panel.Panel, period calendar.Span) (measure.Standard, error) {
	name := Standard.Get(options)
	if at := slices.IndexFunc(measure.Standards, func(s measure.Standard) bool { return s.Name == name }); at >= 0 {
		return measure.Standards[at], nil
	}
	year, err := strconv.Atoi(name)
	if err != nil {
		year = deaths.Year(period.Start)
	}
	if year == 0 || year < deaths.Year(0) || year > deaths.Year(deaths.Len-1) {
		return measure.Standard{}, Standard.Refuse("the data cover %s, so they cannot give the population of that year. Choose a year among those, or a published standard.", deaths.SpanWords(deaths.All()))
	}
	return measure.Standard{Name: name, Title: "selection's own population in " + strconv.Itoa(year), Year: year}, nil
}
