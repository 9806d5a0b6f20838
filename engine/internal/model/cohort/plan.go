package cohort

import (
	"slices"

	"graunt/engine/internal/calendar"
	"graunt/engine/internal/fault"
	"graunt/engine/internal/method"
	"graunt/engine/internal/option"
	"graunt/engine/internal/panel"
	"graunt/engine/internal/read/dataset"
	"graunt/engine/internal/result"
)

// leastWeeks is one more than the autoregression has parameters.
const leastWeeks = 5

// plan is a request settled against its files: what is projected, from when, and on which rates.
type plan struct {
	model
	// average is the plain baseline that the answer is set beside.
	average method.Method
	options *option.Values
	// course is true for the course's life table, whose rates have no years, and false for published tables.
	course    bool
	rateYears dataset.Years
	start     census
	// period is the period of interest. run is the weeks projected, which may start before the series does.
	period, run calendar.Span
	// counted runs from the first count to the last, whether or not the model may see them.
	counted calendar.Span
	notes   result.Notes
}

// Read takes the weekly deaths, by age and sex where it can, and the tables of population and of rates.
func (p *plan) Read(job method.Job) (*panel.Panel, error) {
	deaths, err := job.Strata()
	if err != nil {
		return nil, err
	}
	p.options, p.line, p.counted = job.Options, deaths.Timeline, deaths.Counted()
	if p.people, err = readPeople(job.Data, job.Select, p.line); err != nil {
		return nil, err
	}
	for _, s := range p.people.sexes {
		p.notes = slices.Concat(p.notes, s.table.Notes, s.source.table.Notes)
	}
	p.course = p.source().yearless()
	if !p.people.canSplit(deaths.Strata) {
		deaths = panel.Pooled(&deaths.Series)
	}
	return deaths, nil
}

// Scope starts the period of interest no earlier than the population.
func (p *plan) Scope(_ method.Job, deaths *panel.Panel) (method.Scope, error) {
	if err := p.settlePeriod(&deaths.Series); err != nil {
		return method.Scope{}, err
	}
	withheld, err := method.Excluded(p.line, p.options, p.period)
	return method.Scope{Period: p.period, Withheld: withheld}, err
}

// source is the first sex's rates, which stand for all in the choice of years and in what is said.
func (p *plan) source() rateSource { return p.people.sexes[0].source }

// hindsight says what the projection knows of the time that it predicts.
func (p *plan) hindsight() string {
	switch {
	case p.course:
		return "Its death rates have no year, so they may be those of the years that it would predict."
	case p.rateYears.To >= p.line.Year(p.period.Start):
		return "Its death rates are those of the years that it would predict."
	case p.start.week > p.period.Start:
		return "Its population was counted during the time that it would predict."
	default:
		return ""
	}
}

// settlePeriod picks the period of interest and the population. Either one, when given, decides the other's default.
func (p *plan) settlePeriod(deaths *panel.Series) (err error) {
	fallback := method.DefaultPeriod(deaths, p.options)
	chosen := populationYear.Given(p.options)
	p.start = p.people.latestFor(fallback.End - leastWeeks)
	if chosen {
		if p.start, err = p.people.censusOf(populationYear.Get(p.options)); err != nil {
			return err
		}
	}
	if p.course || (chosen && p.start.earliest() > fallback.Start) {
		fallback.Start = p.start.earliest()
	}
	if p.counted.Len() > 0 && p.start.earliest() >= p.counted.End {
		return populationYear.Refuse("the population at %s in %s comes after the last count, in %s. Use an earlier population, or add later weeks.",
			p.start, p.people.file(), p.line.Words(p.counted.End-1))
	}
	if p.period, err = method.Period(deaths, p.options, fallback); err != nil {
		return err
	}
	if !chosen {
		p.start = p.people.latestFor(p.period.Start)
		populationYear.Settle(p.options, p.start.year)
	}
	if p.start.earliest() > p.period.Start {
		return method.From.Refuse("the period starts with %s, before the population at %s in %s. Start from %s, or use an earlier population.",
			p.line.Words(p.period.Start), p.start, p.people.file(), p.line.Moment(p.start.earliest()))
	}
	if p.period.Len() < leastWeeks {
		return fault.New("The period of interest, %s, has too few weeks to fit: %d, where the model needs at least %d. Widen it with “from” and “to”, or add weeks to the deaths file.",
			p.line.SpanWords(p.period), p.period.Len(), leastWeeks)
	}
	p.run = calendar.Span{Start: p.start.week, End: p.counted.End}
	if p.start.midYear {
		p.run.Start = min(p.period.Start, p.line.YearStart(p.start.year+1))
		p.notes.Inform("The population is that of %s. It was aged by the same model to %s.", p.start, p.line.Words(p.run.Start))
	}
	return nil
}

func (p *plan) settleRates() error {
	wanted, err := p.wantedRateYears()
	if err != nil {
		return err
	}
	for _, s := range p.people.sexes {
		rows, err := s.source.rowsFor(wanted)
		if err != nil {
			return err
		}
		if s.rates, err = s.source.singleYears(rows, s.table.Ages); err != nil {
			return err
		}
		p.rateYears = dataset.Years{From: rows[0].From, To: rows[len(rows)-1].To}
		p.addClasses(s)
	}
	if p.course {
		return nil
	}
	rateYears.Settle(p.options, calendar.Range{From: calendar.Number(p.rateYears.From), To: calendar.Number(p.rateYears.To)})
	p.notes.Inform("The death rates are those of %s in %s.", yearsWords(p.rateYears), p.source().file())
	if p.rateYears != wanted {
		p.notes.Warn("The files do not have rates for all of %s, so those of %s were used.", yearsWords(wanted), yearsWords(p.rateYears))
	}
	if p.rateYears.To >= p.line.Year(p.period.Start) {
		p.notes.Warn("The death rates run to %d, so they already hold any excess of that time, and the excess here is understated. Use rates from before the period.", p.rateYears.To)
	}
	return nil
}

func (p *plan) wantedRateYears() (dataset.Years, error) {
	if p.course {
		if rateYears.Given(p.options) {
			p.notes.Inform("%s has one set of rates, so the option “rates” has no effect.", p.source().file())
		}
		return dataset.Years{}, nil
	}
	wanted, given := p.source().usualYears(p.line.Year(p.period.Start)), rateYears.Get(p.options)
	years := []*int{&wanted.From, &wanted.To}
	for k, end := range []calendar.Moment{given.From, given.To} {
		if end.IsZero() {
			continue
		}
		day, _, err := end.Days()
		if err != nil {
			return wanted, rateYears.Refuse("%s is not a year. Give the first and the last year to pool, such as 2017 and 2019.", end)
		}
		*years[k] = day.Year()
	}
	return wanted, nil
}
