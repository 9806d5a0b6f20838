package cohort

import (
	"slices"
	"strconv"

	"graunt/engine/internal/calendar"
	"graunt/engine/internal/fault"
	"graunt/engine/internal/method"
	"graunt/engine/internal/option"
	"graunt/engine/internal/panel"
	"graunt/engine/internal/read/dataset"
	"graunt/engine/internal/result"
	"graunt/engine/internal/words"
)

// leastWeeks is one more than the autoregression has parameters.
const leastWeeks = 5

// plan is a request settled against its files: what is projected, from when, and on which rates.
type plan struct {
	model
	sources []rateSource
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
	notes   []result.Note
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
	p.sources = make([]rateSource, len(p.people.sexes))
	for i, sex := range p.people.sexes {
		if p.sources[i], err = readRateSource(job.Data, sex); err != nil {
			return nil, err
		}
		p.notes = slices.Concat(p.notes, p.people.tables[i].Notes, p.sources[i].table.Notes)
	}
	p.course = p.sources[0].yearless()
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

// settle reads a job and settles its time, for a caller that makes no run.
func (p *plan) settle(job method.Job) (train method.Training, err error) {
	deaths, err := p.Read(job)
	if err != nil {
		return train, err
	}
	scope, err := p.Scope(job, deaths)
	if err != nil {
		return train, err
	}
	return method.NewTraining(job, deaths, scope), nil
}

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
	if chosen {
		if p.start, err = p.chosenCensus(); err != nil {
			return err
		}
	} else {
		p.start, _ = p.people.latestFor(fallback.End - leastWeeks)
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
		p.start, _ = p.people.latestFor(p.period.Start)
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
		p.notes = append(p.notes, result.Inform("The population is that of %s. It was aged by the same model to %s.", p.start, p.line.Words(p.run.Start)))
	}
	return nil
}

func (p *plan) chosenCensus() (census, error) {
	years := make([]string, len(p.people.censuses))
	for i, c := range slices.Backward(p.people.censuses) {
		if c.year == populationYear.Get(p.options) {
			return c, nil
		}
		years[len(years)-1-i] = strconv.Itoa(c.year)
	}
	const listed = 10
	return census{}, populationYear.Refuse("%s has no whole population for %d. Choose one of its years: %s.",
		p.people.file(), populationYear.Get(p.options), words.List(years, listed))
}

func (p *plan) settleRates() error {
	wanted, err := p.wantedRateYears(p.sources[0])
	if err != nil {
		return err
	}
	for sex, source := range p.sources {
		rows, err := source.rowsFor(wanted)
		if err != nil {
			return err
		}
		rates, err := source.singleYears(rows, p.people.tables[sex].Ages)
		if err != nil {
			return err
		}
		p.rates, p.rateYears = append(p.rates, rates), dataset.Years{From: rows[0].From, To: rows[len(rows)-1].To}
	}
	if p.course {
		return nil
	}
	rateYears.Settle(p.options, calendar.Range{From: calendar.Number(p.rateYears.From), To: calendar.Number(p.rateYears.To)})
	p.notes = append(p.notes, result.Inform("The death rates are those of %s in %s.", yearsWords(p.rateYears), p.sources[0].file()))
	if p.rateYears != wanted {
		p.notes = append(p.notes, result.Warn("The files do not have rates for all of %s, so those of %s were used.", yearsWords(wanted), yearsWords(p.rateYears)))
	}
	if p.rateYears.To >= p.line.Year(p.period.Start) {
		p.notes = append(p.notes, result.Warn("The death rates run to %d, so they already hold any excess of that time, and the excess here is understated. Use rates from before the period.", p.rateYears.To))
	}
	return nil
}

func (p *plan) wantedRateYears(source rateSource) (dataset.Years, error) {
	if p.course {
		if rateYears.Given(p.options) {
			p.notes = append(p.notes, result.Inform("%s has one set of rates, so the option “rates” has no effect.", source.file()))
		}
		return dataset.Years{}, nil
	}
	wanted, given := source.usualYears(p.line.Year(p.period.Start)), rateYears.Get(p.options)
	for _, end := range []struct {
		given calendar.Moment
		year  *int
	}{{given.From, &wanted.From}, {given.To, &wanted.To}} {
		if end.given.IsZero() {
			continue
		}
		day, _, err := end.given.Days()
		if err != nil {
			return wanted, rateYears.Refuse("%s is not a year. Give the first and the last year to pool, such as 2017 and 2019.", end.given)
		}
		*end.year = day.Year()
	}
	return wanted, nil
}
