package engine

import (
	"context"

	"graunt/engine/internal/calendar"
	"graunt/engine/internal/read/dataset"
)

// Inspection says what a set of files holds and what can be run on it.
type Inspection struct {
	// Files has one report for each file of the request, in its order. A file that cannot be read has an Error.
	Files []FileReport `json:"files"`
	// Dimensions are what the request's Select can choose along.
	Dimensions []Dimension `json:"dimensions"`
	// Roles are those that a correction can give to a column.
	Roles []dataset.Role `json:"roles"`
	// HasDeaths says that some file that can be read holds deaths.
	HasDeaths bool `json:"has_deaths"`
	// Timeline is that of the selected deaths. It is nil until the files and the selection give a series.
	Timeline *Timeline `json:"timeline,omitempty"`
	// Lacks maps the name of each method that the files cannot serve to what it still needs.
	Lacks map[string]string `json:"lacks"`
	// Suggested is the method that suits the files best.
	Suggested string `json:"suggested"`
	// FormerlySuggested is the one that release 1.0 would have run, where that is another.
	FormerlySuggested string `json:"formerly_suggested,omitempty"`
}

// Timeline is the extent of a series.
type Timeline struct {
	// Frequency is "day", "week", "month" or "year".
	Frequency string `json:"frequency"`
	// Dated is false for plain week numbers.
	Dated bool `json:"dated"`
	// From and To are the first and the last period, as options take them.
	From string `json:"from"`
	To   string `json:"to"`
}

// Inspect reads a request's files and says what it understood. It ignores Method and Options.
// A file that cannot be read is reported in its place and is not an error. progress may be nil.
func Inspect(ctx context.Context, request Request, progress func(Progress)) (*Inspection, error) {
	return new(Session).Inspect(ctx, request, progress)
}

// Inspect is the package's Inspect, but it reads again only the files that changed since the session's last call.
func (s *Session) Inspect(ctx context.Context, request Request, progress func(Progress)) (*Inspection, error) {
	request, err := Open(request)
	if err != nil {
		return nil, err
	}
	files, err := s.read(ctx, request, reporter(progress))
	if err != nil {
		return nil, err
	}
	inspection := &Inspection{Files: []FileReport{}, Roles: dataset.Roles, Lacks: map[string]string{}}
	var readable []*dataset.File
	for _, file := range files {
		report := file.Report(request.Select)
		inspection.Files = append(inspection.Files, report)
		if report.Error == nil {
			readable = append(readable, file)
		}
	}
	data := dataset.Join(readable...)
	inspection.HasDeaths = data.Has(dataset.Deaths)
	inspection.Dimensions = append([]Dimension{}, data.Dimensions(request.Select)...)
	if series, err := data.Series(request.Select); err == nil {
		inspection.Timeline = describeTimeline(series.Timeline)
	}
	for _, m := range registry {
		if lacks := m.Lacks(data, request.Select); lacks != "" {
			inspection.Lacks[m.Name] = lacks
		}
	}
	inspection.Suggested = suggest(data, request.Select)
	if former := formerSuggestion(data, request.Select, inspection.Suggested); former != inspection.Suggested {
		inspection.FormerlySuggested = former
	}
	return inspection, nil
}

func describeTimeline(line calendar.Timeline) *Timeline {
	whole := line.Range(line.All())
	return &Timeline{Frequency: string(line.Frequency), Dated: !line.Undated, From: whole.From.String(), To: whole.To.String()}
}
