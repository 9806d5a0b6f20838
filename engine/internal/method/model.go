package method

import (
	"context"

	"graunt/engine/internal/calendar"
	"graunt/engine/internal/forecast"
	"graunt/engine/internal/measure"
	"graunt/engine/internal/option"
	"graunt/engine/internal/panel"
	"graunt/engine/internal/report"
	"graunt/engine/internal/result"
)

// Model is a method at work on one job. Its steps are called once each, in order.
// Embed Usual to have the first two.
type Model interface {
	// Read returns the deaths in the strata and the frequency that the model needs.
	Read(job Job) (*panel.Panel, error)
	// Scope settles the period of interest, and the periods that the model may not learn from.
	Scope(job Job, deaths *panel.Panel) (Scope, error)
	// Fit sees only the counts that it may learn from.
	Fit(ctx context.Context, train Training) (*Fit, error)
}

// Regional is a model that fits each of several selected regions on its own, and is then given their sum.
type Regional interface {
	FitsRegionsApart(options *option.Values) bool
}

// Reacher is a Model that learns from a set number of years, and can be told to take more or fewer.
type Reacher interface {
	// Reach gives the options that make it learn from a span which ends where the period of interest starts.
	Reach(options *option.Values, line calendar.Timeline, span calendar.Span)
}

// Scope is the time that an analysis is about, and the time that it learns from.
type Scope struct {
	Period calendar.Span
	// Withheld marks the periods whose counts the model does not see.
	Withheld []bool
	Notes    []result.Note
}

// Fit is a forecast, with what only its model knows of it. All else may be left out.
type Fit struct {
	forecast.Forecast
	// Notes are on the fit.
	Notes []result.Note
	// SetAside are the stretches that the model itself chose not to learn from.
	SetAside []calendar.Span
	// Hindsight says why the forecast cannot fairly be scored on its period, as where the files' own rates are of that time.
	// It is empty where it can.
	Hindsight string
	// JudgesHistory says that the model deals with the pandemic and the period of interest itself, and says how.
	JudgesHistory bool
	// Steps are the periods at which the model found a lasting change of level, and followed it.
	Steps []int
	// Headline is a further window, which the answer is then about.
	Headline *measure.Window
	// Breakdown splits the tables totals and series.
	Breakdown *Breakdown
	// Explain adds the model's own notes, columns, tables and charts. It may set the forecast beside the observed deaths.
	Explain func(ctx context.Context, b *report.Builder) error
	// Further is work after Explain that can be shared among workers, such as chains of MCMC. It changes no total.
	// Its Finish adds to the builder, and returns b.Result.
	Further func(b *report.Builder) (*Work, error)
	// Export writes the analysis as a script, with its data, for the method's Export.
	Export func(whole *measure.Comparison) ([]File, error)
}

// Breakdown is rows of figures for sums of strata, such as each sex or each cause.
type Breakdown struct {
	// Key is the name and the label of the column that tells them apart.
	Key result.Column
	// GroupsTable names the table that sets the parts of every group side by side. It is empty for none.
	GroupsTable string
	// Parts has the whole selection too, as the first part whose Strata are nil.
	Parts []measure.Part
}

// Usual reads the selection as one series, and withholds what the option "exclude" says or else all from the period of interest on.
type Usual struct{}

// Read returns a panel of one stratum.
func (Usual) Read(job Job) (*panel.Panel, error) {
	series, err := job.Series()
	if err != nil {
		return nil, err
	}
	return panel.Pooled(series), nil
}

// Scope takes the usual period of interest, unless the options give another.
func (Usual) Scope(job Job, deaths *panel.Panel) (Scope, error) {
	return ScopeOf(job, deaths, DefaultPeriod(&deaths.Series, job.Options))
}

// ScopeOf is the usual scope with another default for the period of interest.
func ScopeOf(job Job, deaths *panel.Panel, fallback calendar.Span) (Scope, error) {
	period, err := Period(&deaths.Series, job.Options, fallback)
	if err != nil {
		return Scope{}, err
	}
	withheld, err := Excluded(deaths.Timeline, job.Options, period)
	return Scope{Period: period, Withheld: withheld}, err
}

// OwnHistory is Usual for a model that chooses its own stretch of the past: it withholds only what the option "exclude" is given.
type OwnHistory struct{ Usual }

// Scope leaves the option "exclude" with no default.
func (OwnHistory) Scope(job Job, deaths *panel.Panel) (Scope, error) {
	if Exclude.Given(job.Options) {
		return Usual{}.Scope(job, deaths)
	}
	period, err := Period(&deaths.Series, job.Options, DefaultPeriod(&deaths.Series, job.Options))
	return Scope{Period: period, Withheld: make([]bool, deaths.Len)}, err
}

// WithholdPeriod also withholds every count from the start of the period of interest on.
func (s Scope) WithholdPeriod() {
	for i := s.Period.Start; i < len(s.Withheld); i++ {
		s.Withheld[i] = true
	}
}

// ReadWeeks is the usual Read with days summed to weeks.
func ReadWeeks(job Job) (*panel.Panel, error) {
	deaths, err := Usual{}.Read(job)
	if err != nil {
		return nil, err
	}
	return deaths.InWeeks(), nil
}

// BySlot is OwnHistory for a model of the weeks or months of the year.
type BySlot struct{ OwnHistory }

// Read sums days to weeks.
func (BySlot) Read(job Job) (*panel.Panel, error) { return ReadWeeks(job) }
