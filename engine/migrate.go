package engine

import (
	"context"
)

// withFormerDefaults gives a request that was saved in format 1 the method and the defaults that it had then, so that it keeps its figures.
func withFormerDefaults(request Request) Request {
	if request.Method == "" {
		request.Method = formerSuggestion(request)
	}
	chosen, _ := find(request.Method) // Run refuses an unknown method.
	for _, declared := range chosen.Options {
		if spec := declared.Describe(); spec.Formerly != nil && request.Options[spec.Name] == nil {
			request.Options[spec.Name] = spec.Formerly
		}
	}
	return request
}

// formerSuggestion is that of release 1.0, which took the cohort projection wherever the files could serve it.
func formerSuggestion(request Request) string {
	data, err := new(Session).collect(context.Background(), request, reporter(nil))
	switch {
	case err != nil:
		return ""
	case cohortMethod.Lacks(data, request.Select) == "":
		return cohortMethod.Name
	}
	return suggest(data, request.Select)
}
