package engine

import (
	"cmp"
	"strings"

	"graunt/engine/internal/fault"
	"graunt/engine/internal/list"
	"graunt/engine/internal/method"
	"graunt/engine/internal/option"
	"graunt/engine/internal/read/dataset"
	"graunt/engine/internal/run"
)

// Method describes a way to estimate excess deaths.
type Method struct {
	Name    string `json:"name"`
	Title   string `json:"title"`
	Summary string `json:"summary"`
	// Question is what the method answers. Several methods may share one.
	Question string `json:"question"`
	// Description is the method in words, a paragraph to an element, and Source is whom it comes from.
	Description []string `json:"description"`
	Source      string   `json:"source"`
	Options     []Option `json:"options"`
	HasExample  bool     `json:"has_example"`
	// Export names the software that the method can be exported to, such as "R and JAGS". It is empty where there is none.
	Export string `json:"export,omitempty"`
	// Lesson guides a student through the example. Most methods have none.
	Lesson []LessonStep `json:"lesson,omitempty"`
	// CountsOnly marks the method that fits nothing, which any table of deaths can serve.
	CountsOnly bool `json:"counts_only,omitempty"`
}

// Methods lists the methods with their options.
func Methods() []Method {
	methods := make([]Method, len(registry))
	for i, m := range registry {
		methods[i] = Method{
			Name: m.Name, Title: m.Title, Summary: m.Summary, Question: string(cmp.Or(m.Answers, method.HowMany)),
			Description: m.Description, Source: m.Source, HasExample: m.Example != nil, Export: m.Export,
			Options: list.Map(m.Options, option.Declared.Describe),
			Lesson:  m.Lesson, CountsOnly: m.Answers == method.WhatWasCounted,
		}
	}
	return methods
}

// Simulation is a request on simulated files.
type Simulation struct {
	Title string `json:"title"`
	// Truth says that the data are simulated, and states the excess that was put in.
	Truth   string  `json:"truth"`
	Request Request `json:"request"`
}

// Example returns a method's simulated example.
func Example(name string) (*Simulation, error) {
	chosen, err := find(name)
	if err != nil {
		return nil, err
	}
	if chosen.Example == nil {
		return nil, fault.New("The method %q has no example of its own. Take another method's.", name)
	}
	example := chosen.Example()
	request := Request{Method: name, Files: example.Files, Select: example.Select, Options: example.Options}
	return &Simulation{Title: example.Title, Truth: example.Truth, Request: request}, nil
}

func find(name string) (run.Method, error) {
	names := make([]string, len(registry))
	for i, m := range registry {
		if m.Name == name {
			return m, nil
		}
		names[i] = m.Name
	}
	return run.Method{}, fault.New("There is no method %q. Choose one of %s.", name, strings.Join(names, ", "))
}

// suggest returns the first method that suits the files, or else the last, which shows the counts or says what it lacks.
func suggest(data *dataset.Collection, selection dataset.Selection) string {
	for _, m := range registry {
		if m.Suits != nil && m.Suits(data, selection) {
			return m.Name
		}
	}
	return registry[len(registry)-1].Name
}
