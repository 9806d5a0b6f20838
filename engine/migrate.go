package engine

import (
	"context"

	"graunt/engine/internal/read/dataset"
)

// withFormerDefaults gives a request that was saved in format 1 the method and the defaults that it had then, so that it keeps its figures.
func withFormerDefaults(request Request) Request {
	if request.Method == "" {
		request.Method = formerMethod(request)
	}
	chosen, _ := find(request.Method) // Run refuses an unknown method.
	for _, declared := range chosen.Options {
		if spec := declared.Describe(); spec.Formerly != nil && request.Options[spec.Name] == nil {
			request.Options[spec.Name] = spec.Formerly
		}
	}
	return request
}

func formerMethod(request Request) string {
	data, err := new(Session).collect(context.Background(), request, reporter(nil))
	if err != nil {
		return ""
	}
	return formerSuggestion(data, request.Select, suggest(data, request.Select))
}

// formerSuggestion is that of release 1.0, which took the cohort projection wherever the files could serve it.
func formerSuggestion(data *dataset.Collection, selection dataset.Selection, today string) string {
	if cohortMethod.Lacks(data, selection) == "" {
		return cohortMethod.Name
	}
	return today
}
