package engine

import (
	"cmp"
	"maps"
	"slices"

	"graunt/engine/internal/fault"
	"graunt/engine/internal/method"
	"graunt/engine/internal/option"
	"graunt/engine/internal/saved"
)

// Save returns a request as one file, to be named NAME.graunt. Given as a request's file, it repeats the analysis.
// Work in progress can be saved too: the request need not be one that runs.
func Save(request Request) ([]byte, error) {
	request, err := Open(request)
	if err != nil {
		return nil, err
	}
	if len(request.Files) == 0 {
		return nil, fault.Needs("There is nothing to save yet. Add a table of deaths.")
	}
	for _, file := range request.Files {
		if len(file.Bytes) > MaxFileSize {
			return nil, fault.InFile(file.Name, "the file is past the limit of %d MB. Remove it, and save again.", MaxFileSize>>20)
		}
	}
	options, err := plainOptions(request.Options)
	if err != nil {
		return nil, err
	}
	if seed := method.Seed.Describe(); options[seed.Name] == nil && kindOf(request.Method, seed.Name) != "" {
		options[seed.Name] = seed.Default
	}
	return saved.Write(saved.Analysis{
		Method: request.Method, Select: request.Select, Options: options, Read: request.Read, Files: request.Files,
		Presentation: request.Presentation,
	}, Version)
}

// Open returns the request with a saved analysis among its files unpacked. What the request itself says overrules what was saved.
// Run and Inspect do this for themselves.
func Open(request Request) (Request, error) {
	at := slices.IndexFunc(request.Files, saved.Is)
	if at < 0 {
		return request, nil
	}
	analysis, err := saved.Read(request.Files[at])
	if err != nil {
		return request, err
	}
	files := slices.Concat(request.Files[:at], analysis.Files, request.Files[at+1:])
	if second := slices.IndexFunc(files, saved.Is); second >= 0 {
		return request, fault.InFile(files[second].Name, "this is a second saved analysis, beside %s. Open one at a time.", request.Files[at].Name)
	}
	if request.Method != "" && request.Method != analysis.Method {
		maps.DeleteFunc(analysis.Options, func(name string, _ any) bool { return !carriesOver(name, analysis.Method, request.Method) })
	}
	opened := Request{
		Method: cmp.Or(request.Method, analysis.Method), Files: files,
		Select: overruled(analysis.Select, request.Select), Options: overruled(analysis.Options, request.Options), Read: overruled(analysis.Read, request.Read),
		Presentation: cmp.Or(request.Presentation, analysis.Presentation),
	}
	if analysis.FirstFormat {
		opened = withFormerDefaults(opened)
	}
	return opened, nil
}

func overruled[T any](base, over map[string]T) map[string]T {
	merged := map[string]T{}
	maps.Copy(merged, base)
	maps.Copy(merged, over)
	return merged
}

// kindOf returns the kind of a method's option, or "" where it has none of that name.
func kindOf(methodName, name string) option.Kind {
	chosen, _ := find(methodName) // An unknown method has no options.
	for _, declared := range chosen.Options {
		if spec := declared.Describe(); spec.Name == name {
			return spec.Kind
		}
	}
	return ""
}

// carriesOver reports whether an option that was saved for one method means the same to another.
func carriesOver(name, from, to string) bool {
	kind := kindOf(to, name)
	return kind != "" && (from == "" || kind == kindOf(from, name))
}
