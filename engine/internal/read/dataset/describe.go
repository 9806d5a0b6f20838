package dataset

import (
	"slices"
	"strings"

	"graunt/engine/internal/calendar"
	"graunt/engine/internal/read/frame"
	"graunt/engine/internal/read/lexicon"
	"graunt/engine/internal/words"
)

// Role is a role that a correction can give to a column.
type Role struct {
	Value string `json:"value"`
	Label string `json:"label"`
}

// Roles lists the roles in the order of a menu.
var Roles = []Role{
	{string(lexicon.Date), "Date"}, {string(lexicon.Year), "Year"}, {string(lexicon.Month), "Month"}, {string(lexicon.Week), "Week"}, {string(lexicon.Day), "Day"},
	{string(lexicon.Region), "Region"}, {string(lexicon.Sex), "Sex"}, {string(lexicon.Age), "Age"}, {string(lexicon.Cause), "Cause"}, {string(lexicon.Other), "Other group"},
	{string(lexicon.Deaths), "Deaths"}, {string(lexicon.Population), "Population"}, {string(lexicon.Exposure), "Person-years"},
	{string(lexicon.Rate), "Death rate"}, {string(lexicon.Probability), "Chance of dying"}, {string(lexicon.Season), "Seasonal factor"},
	{string(lexicon.Edition), "Date of the edition"}, {string(lexicon.Registration), "Date of registration"},
	{ReportedRole, "Reported deaths"}, {string(lexicon.Ignored), "Ignored"},
}

var measureNouns = map[lexicon.Role]string{
	lexicon.Deaths: "deaths", lexicon.Population: "population", lexicon.Exposure: "person-years",
	lexicon.Rate: "death rates", lexicon.Probability: "chances of dying", lexicon.Season: "a seasonal factor",
}

// Report says what was understood of the file. Of a workbook it shows the first sheet that the selection uses.
func (f *File) Report(selection Selection) Report {
	const previewRows = 6
	report := Report{Name: f.name, Format: f.format, Error: f.Refusal(selection)}
	if len(f.sheets) == 0 {
		return report
	}
	sheets, _ := f.choose(selection.sheets())
	chosen := len(sheets) > 0
	switch {
	case !chosen && len(f.groups) > 0:
		sheets = f.groups[0].sheets
	case !chosen:
		sheets = []*sheet{f.likeliest()}
	}
	var frames []*frame.Frame
	for _, s := range sheets {
		frames = append(frames, s.frames...)
	}
	if len(f.sheets) > 1 {
		for _, s := range f.sheets {
			report.Sheets = append(report.Sheets, s.name)
		}
		report.Sheet = sheets[0].name
	}
	if len(frames) == 0 {
		return report
	}
	main := frames[0]
	report.HeaderLine, report.DateOrder, report.Weeks = main.HeaderLine, main.DateOrder, main.Weeks
	if main.AsOf() != 0 {
		report.AsOf = main.AsOf().String()
	}
	report.Headings = main.Headings
	report.Preview, report.SetAside = main.Preview(previewRows), slices.Clone(main.SetAside)
	for _, c := range main.Columns {
		report.Columns = append(report.Columns, ColumnReport{Key: c.Key, Header: c.Header, Role: string(c.Role), Reason: c.Reason, Labels: c.Labels})
	}
	for _, table := range frames {
		report.Rows += table.Rows()
	}
	if flaw := sheets[0].flaw; flaw != nil {
		report.SetAside = append(report.SetAside, "a bad cell on line "+words.Count(flaw.Line)+", which is refused where it is selected")
	}
	if unused := len(f.sheets) - len(sheets); unused > 0 {
		report.SetAside = append(report.SetAside, words.Plural(unused, "other sheet"))
	}
	report.Account = accountOf(sheets)
	if len(main.Strands) > 0 {
		report.Frequency = frequencyOf(main)
		report.Holds, report.Span = holds(frames, report.Frequency), span(frames, report.Frequency)
	}
	f.showReported(&report)
	return report
}

func holds(frames []*frame.Frame, frequency calendar.Frequency) string {
	var measures, dimensions []string
	labels := map[string]map[string]bool{}
	for _, f := range frames {
		for _, measure := range f.Measures() {
			if !slices.Contains(measures, measureNouns[measure]) {
				measures = append(measures, measureNouns[measure])
			}
		}
		for _, d := range f.Dimensions {
			if labels[d.Name] == nil {
				labels[d.Name], dimensions = map[string]bool{}, append(dimensions, d.Name)
			}
			for _, l := range d.Labels[:min(2, len(d.Labels))] {
				labels[d.Name][l.Key] = true
			}
		}
	}
	phrase := words.List(measures, len(measures))
	if frames[0].Records {
		phrase = "records of deaths"
	} else if frequency != "" && frames[0].Measures()[0] != lexicon.Rate {
		phrase = frequency.Adjective() + " " + phrase
	}
	if dimensions = slices.DeleteFunc(dimensions, func(name string) bool { return len(labels[name]) < 2 }); len(dimensions) > 0 {
		phrase += " by " + words.List(dimensions, len(dimensions))
	}
	return strings.TrimSpace(phrase)
}

func span(frames []*frame.Frame, frequency calendar.Frequency) string {
	var days []calendar.Day
	for _, f := range frames {
		if f.Grain() == frames[0].Grain() {
			days = append(days, f.Days()...)
		}
	}
	if frequency == "" || len(days) == 0 {
		return ""
	}
	line := calendar.Timeline{Frequency: frequency, First: slices.Min(days), Undated: frames[0].Grain() == frame.Undated, FirstWeek: int(slices.Min(days))}
	if frequency == calendar.Weekly && !line.Undated {
		line.Frequency = calendar.Daily
	}
	return line.SpanWords(calendar.Span{End: indexOf(line, frame.Period{Day: slices.Max(days)}) + 1})
}
